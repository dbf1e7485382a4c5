package dev.thalweg.solve.verdict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Bounds;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class VerdictProperties {
    private static final String SCALED = """
            param n param unit[] param factor param floor param from[] param c[] param m[]
            var raw[i in 1..n] in [floor*unit[i], inf] = from[i]*unit[i]
            func x(i) = raw[i]/unit[i]
            """;

    /** Strictly convex terms of x and their derivatives. Each is tilted so that its minimum lies at m. */
    private static final String[][] TERMS = {
        {"X^2", "2*X"},
        {"X*log(X)", "log(X) + 1"},
        {"-sqrt(X)", "-0.5/sqrt(X)"},
        {"-log(X)", "-1/X"},
        {"X^1.5", "1.5*sqrt(X)"},
        {"hypot(1, X)", "X/hypot(1, X)"},
    };

    private static final Map<String, Model> MODELS = new HashMap<>();

    private static Model model(String text) {
        return MODELS.computeIfAbsent(text, Model::parse);
    }

    /**
     * The gradient is zero at m, or for the square is positive where m is on the bound. So m is the minimum, by the
     * Karush-Kuhn-Tucker conditions.
     */
    @Property(tries = 300, seed = "21")
    void aConvexProblemConvergesToItsMinimumInAnyUnits(@ForAll long seed) {
        Random random = new Random(seed);
        int kind = random.nextInt(TERMS.length);
        int size = random.nextInt(4) == 0 ? 60 + random.nextInt(60) : 1 + random.nextInt(6);
        double floor = random.nextBoolean() ? 0 : 1e-16;
        double[] minimum =
                random.doubles(size, -2, 2).map(power -> Math.pow(10, power)).toArray();
        double[] multiplier = new double[size];
        for (int i = 0; i < size && kind == 0; i++) {
            minimum[i] = random.nextInt(3) == 0 ? floor : minimum[i];
            multiplier[i] = minimum[i] == floor ? random.nextInt(2) : 0;
        }
        double[] unit =
                random.doubles(size, -12, 12).map(power -> Math.pow(10, power)).toArray();
        double start = new double[] {0, 1e-3, 1, 1e4}[random.nextInt(4)];
        String term =
                TERMS[kind][0].replace("X", "x(i)") + " + (c[i] - (" + TERMS[kind][1].replace("X", "m[i]") + "))*x(i)";
        String coupling = "sum((x(i) - m[i] - x(i-1) + m[i-1])^2 for i in 2..n)/10";
        Problem problem = model(SCALED + "minimize factor*(sum(" + term + " for i in 1..n) + " + coupling + ")")
                .with("n", size)
                .with("unit", unit)
                .with("factor", Math.pow(10, random.nextDouble(-12, 12)))
                .with("floor", floor)
                .with("from", random.doubles(size).map(unused -> start).toArray())
                .with("c", multiplier)
                .with("m", minimum)
                .compile();
        Solution solution = problem.solve();
        String story = TERMS[kind][0] + " in " + size + " unknowns from " + start + " above " + floor + ": " + solution
                + " " + solution.warnings();
        assertThat(solution.converged() && solution.warnings().isEmpty())
                .as(story)
                .isTrue();
        for (int i = 0; i < size; i++) {
            assertThat(solution.point()[i] / unit[i]).as(story).isCloseTo(minimum[i], within(1e-5 * minimum[i] + 1e-8));
        }
    }

    /**
     * Terms that vanish with their gradients at 0, or that treat the unknowns alike. The last term bounds each below.
     */
    private static final String[] NONCONVEX = {
        "sum(c[i]*x[i]*x[1 + i % n] for i in 1..n) + sum(x[i]^4 for i in 1..n)",
        "sum(c[i]*x[i]*x[1 + i % n]*x[1 + (i+1) % n] for i in 1..n) + sum(x[i]^4 for i in 1..n)",
        "sum(c[i]*x[i]^2*x[1 + i % n]^2 + c[1]*x[i]^3 for i in 1..n) + sum(x[i]^6 for i in 1..n)",
        "sum(c[i]*cos(x[i] - x[1 + i % n]) for i in 1..n) + sum(x[i]^2 for i in 1..n)/10",
        "sum((x[i]*x[1 + i % n] - c[i])^2 for i in 1..n) + sum(x[i]^2 for i in 1..n)/10",
        "sum((sum(x[j]*tanh(3*k/n*x[n+1-j]) for j in 1..n div 2) - c[k])^2 for k in 1..n) + sum(x[i]^2 for i in 1..n)/100",
        "sum((hypot(x[i], x[1 + i % n]) - c[i]^2)^2 for i in 1..n) + sum(x[i]^4 for i in 1..n)",
        "sum((x[i] - c[i]*x[1 + i % n]^2)*(x[i] - 2*c[i]*x[1 + i % n]^2) for i in 1..n) + sum(x[i]^6 for i in 1..n)",
        "(sum(x[i]^2 for i in 1..n) - 1)^2 + c[1]*sum(x[i]^4 for i in 1..n)/2",
    };

    @Property(tries = 300, seed = "22")
    void nothingNearAPlainConvergenceIsLower(@ForAll long seed) {
        Random random = new Random(seed);
        String objective = NONCONVEX[random.nextInt(NONCONVEX.length)];
        int size = random.nextInt(5) == 0 ? 101 + random.nextInt(20) : 2 + random.nextInt(6);
        int bounds = random.nextInt(3);
        double start = random.nextBoolean() ? 0 : 0.5;
        double[] lower = random.doubles(size)
                .map(draw -> 2 * draw < bounds ? 0 : Double.NEGATIVE_INFINITY)
                .toArray();
        Problem problem = model(
                        "param n param c[] param lower[] param from var x[i in 1..n] in [lower[i], inf] = from minimize "
                                + objective)
                .with("n", size)
                .with("c", random.doubles(size, -1, 1).toArray())
                .with("lower", lower)
                .with("from", start)
                .compile();
        ModelObjective function = problem.objective();
        boolean plain = random.nextInt(4) == 0;
        Result result = plain
                ? Solver.of("auto")
                        .minimize(
                                (x, g) -> function.evaluate(x, g),
                                problem.start(),
                                Bounds.of(lower, problem.upperBounds()))
                : problem.solve().result();
        String story = objective + " in " + size + " unknowns from " + start + ", bounds " + bounds
                + (plain ? ", in Java: " : ": ") + result;
        assertThat(result.converged() || result.reason().equals(Optional.of("kink")))
                .as(story)
                .isTrue();
        if (result.converged() && result.warnings().isEmpty()) {
            assertThat(lowestNearby(function, result.point(), lower, random))
                    .as(story)
                    .isGreaterThanOrEqualTo(result.value() - 1e-11 * (1 + Math.abs(result.value())));
        }
    }

    /** A random search by values alone, within 0.002 of each unknown, that moves one, two or all of them at a time. */
    private static double lowestNearby(ModelObjective function, double[] centre, double[] lower, Random random) {
        double[] best = centre;
        double lowest = function.value(centre);
        for (int trial = 0; trial < 3000; trial++) {
            double[] point = best.clone();
            double length = Math.pow(10, random.nextDouble(-6, -2.5));
            int count = new int[] {1, 2, point.length}[trial % 3];
            for (int moved = 0, first = random.nextInt(point.length); moved < count; moved++) {
                int i = (first + moved) % point.length;
                double to = point[i] + length * random.nextGaussian();
                point[i] = Math.max(Math.max(lower[i], centre[i] - 2e-3), Math.min(to, centre[i] + 2e-3));
            }
            double value = function.value(point);
            best = value < lowest ? point : best;
            lowest = Math.min(lowest, value);
        }
        return lowest;
    }
}
