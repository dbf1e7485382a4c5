package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Bounds;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.run.JavaTarget;
import dev.thalweg.solve.run.Target;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AutoProperties {
    private static final String UNKNOWNS = """
            param n param unit[] param factor param lower[] param upper[]
            var raw[i in 1..n] in [lower[i]*unit[i], upper[i]*unit[i]] = sin(i)*unit[i]
            func x(i) = raw[i]/unit[i]
            """;

    /** Each has one minimum in any box: linear least squares, a chain, a shared sum and a recurrence. */
    private static final List<Model> MODELS = List.of(
            model("", "sum((x(i) - 0.9*x(1 + i % n) - cos(i))^2 for i in 1..n)"),
            model("", "sum(cosh(x(i) - x(1 + i % n)) + softplus(2*x(i)) - x(i)*(1 + 0.5*sin(i*i)) for i in 1..n)"),
            model("", "sum(cosh(x(i) - cos(i)) for i in 1..n) + (sum(x(i) for i in 1..n) - 1)^2"),
            model(
                    "let s[i in 1..n] = x(i) + (if i > 1 then 0.8*s[i-1] else 0)",
                    "sum(hypot(1, s[i] - cos(i)) for i in 1..n)"));

    private static Model model(String lets, String objective) {
        return Model.parse(UNKNOWNS + lets + " minimize factor*(" + objective + ")");
    }

    private record Case(Model model, int size, Random random) {
        static Case of(long seed) {
            Random random = new Random(seed);
            Model model = MODELS.get(random.nextInt(MODELS.size()));
            int size = random.nextBoolean() ? 2 + random.nextInt(8) : 101 + random.nextInt(50);
            return new Case(model.with("n", size), size, random);
        }

        double[] constant(double value) {
            return random.doubles(size).map(unused -> value).toArray();
        }

        Problem bind(double factor, double[] unit, double[] lower, double[] upper) {
            return model.with("factor", factor)
                    .with("unit", unit)
                    .with("lower", lower)
                    .with("upper", upper)
                    .compile();
        }

        Problem unbounded(double factor, double[] unit) {
            return bind(factor, unit, constant(Double.NEGATIVE_INFINITY), constant(Double.POSITIVE_INFINITY));
        }
    }

    @Property(tries = 60, seed = "11")
    void unitsDoNotChangeTheAnswer(@ForAll long seed, @ForAll boolean structured) {
        Case drawn = Case.of(seed);
        double[] expected = drawn.unbounded(1, drawn.constant(1))
                .solve(Solver.of("auto").withTolerance(1e-11))
                .point();
        // First-order steps have to learn each unit, so they get few that differ.
        double spread = structured ? 12 : drawn.size < 10 ? 4 : 0.5;
        double common = drawn.random.nextDouble(-9, 9);
        double[] unit = drawn.random
                .doubles(drawn.size, -spread, spread)
                .map(power -> Math.pow(10, common + power))
                .toArray();
        Problem problem = drawn.unbounded(Math.pow(10, drawn.random.nextDouble(-20, 20)), unit);
        ModelObjective objective = problem.objective();
        Result result = structured
                ? problem.solve().result()
                : Solver.of("auto").minimize((x, gradient) -> objective.evaluate(x, gradient), problem.start());
        assertThat(result.converged()).as(result.toString()).isTrue();
        double[] point = result.point();
        for (int unknown = 0; unknown < point.length; unknown++) {
            assertThat(point[unknown] / unit[unknown]).isCloseTo(expected[unknown], within(1e-6));
        }
    }

    @Property(tries = 80, seed = "12")
    void noEvaluationLeavesTheBounds(@ForAll long seed, @ForAll boolean structured) {
        Case drawn = Case.of(seed);
        double[] lower = drawn.random.doubles(drawn.size, -1.5, 0.5).toArray();
        double[] upper = new double[drawn.size];
        for (int unknown = 0; unknown < upper.length; unknown++) {
            int kind = drawn.random.nextInt(6);
            upper[unknown] =
                    kind == 0 ? Double.POSITIVE_INFINITY : lower[unknown] + (kind - 1) * drawn.random.nextDouble();
        }
        Problem problem = drawn.bind(1, drawn.constant(1), lower, upper);
        Fenced fenced = new Fenced(problem.objective(), structured, lower, upper);
        Result result = Solver.of("auto").minimize(fenced, problem.start(), Bounds.of(lower, upper));

        assertThat(result.converged()).as(result.toString()).isTrue();
        double[] point = result.point();
        double[] gradient = new double[point.length];
        fenced.evaluate(point, gradient);
        for (int unknown = 0; unknown < point.length; unknown++) {
            double projected = Math.max(lower[unknown], Math.min(upper[unknown], point[unknown] - gradient[unknown]));
            assertThat(projected).isCloseTo(point[unknown], within(1e-6));
        }
    }

    /** Fails the test at a point outside the bounds. Hessians are taken only where there was an evaluation. */
    private static final class Fenced extends JavaTarget {
        private final ModelObjective objective;
        private final boolean structured;
        private final double[] lower;
        private final double[] upper;

        Fenced(ModelObjective objective, boolean structured, double[] lower, double[] upper) {
            super(objective);
            this.objective = objective;
            this.structured = structured;
            this.lower = lower;
            this.upper = upper;
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            for (int unknown = 0; unknown < point.length; unknown++) {
                if (!(lower[unknown] <= point[unknown] && point[unknown] <= upper[unknown])) {
                    throw new AssertionError("unknown " + unknown + " is " + point[unknown]);
                }
            }
            return objective.evaluate(point, gradient);
        }

        @Override
        public Optional<Structure> structure() {
            return structured ? Target.of(objective).structure() : Optional.empty();
        }
    }
}
