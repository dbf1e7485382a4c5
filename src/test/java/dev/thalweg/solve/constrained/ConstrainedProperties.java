package dev.thalweg.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Strictly convex problems that are built around a solution and its multipliers. All share one compiled model. */
class ConstrainedProperties {
    private static final Model MODEL = Model.parse("""
            param best[] param lower[] param slope[] param A[,] param bend[] param least[] param most[] param start[]
            param n = len(best)
            param unit = 1
            var x[i in 1..n] in [lower[i], inf] = start[i]
            minimize unit*sum(slope[i]*(x[i] - best[i]) + (x[i] - best[i])^2 + (x[i] - best[i])^4 for i in 1..n)
            subject to c[k in 1..len(bend)]:
                least[k] <= sum(A[k, i]*(x[i] - best[i]) + bend[k]*(x[i] - best[i])^2 for i in 1..n) <= most[k]
            """);

    private static final class Built {
        final double[] best;
        final double[] multipliers;
        final double[] least;
        final double[] most;
        final double unit;
        final Model model;

        /** Fewer constraints and bounds are active than there are unknowns, so the multipliers are unique. */
        Built(long seed) {
            Random random = new Random(seed);
            int size = 4 + random.nextInt(20);
            int count = 1 + random.nextInt(2 * size);
            unit = Math.pow(10, random.nextInt(13) - 6);
            best = random.doubles(size, -3, 3).toArray();
            double[] slope = new double[size];
            double[] lower = new double[size];
            for (int i = 0; i < size; i++) {
                slope[i] = i < size / 4 ? 0.1 + random.nextDouble() : 0;
                lower[i] = i < size / 4 ? best[i] : random.nextBoolean() ? best[i] - 1 : Double.NEGATIVE_INFINITY;
            }
            multipliers = new double[count];
            least = new double[count];
            most = new double[count];
            double[] bend = new double[count];
            double[][] rows = new double[count][];
            for (int k = 0; k < count; k++) {
                boolean isActive = k < size / 2;
                boolean isEquation = isActive && random.nextInt(3) == 0;
                rows[k] = random.doubles(size, -1, 1).toArray();
                bend[k] = isEquation ? 0 : random.nextDouble() / 4;
                least[k] = isEquation ? 0 : Double.NEGATIVE_INFINITY;
                most[k] = isActive ? 0 : 0.1 + random.nextDouble();
                multipliers[k] = isEquation ? random.nextGaussian() : isActive ? -0.1 - random.nextDouble() : 0;
                for (int i = 0; i < size; i++) {
                    slope[i] += multipliers[k] * rows[k][i];
                }
            }
            model = MODEL.with("best", best)
                    .with("lower", lower)
                    .with("slope", slope)
                    .with("A", rows)
                    .with("bend", bend)
                    .with("least", least)
                    .with("most", most)
                    .with("start", random.doubles(size, -10, 10).toArray())
                    .with("unit", unit);
        }

        /** The minimum with a number added to the sides of the first constraint. */
        double minimumAfter(double shift) {
            double[] lowered = least.clone();
            double[] raised = most.clone();
            lowered[0] += shift;
            raised[0] += shift;
            return model.with("least", lowered)
                    .with("most", raised)
                    .compile()
                    .solve()
                    .value();
        }
    }

    @Property(tries = 200, seed = "1")
    void autoFindsTheSolutionAndItsMultipliers(@ForAll long seed) {
        Built built = new Built(seed);
        Solution solution = built.model.compile().solve();
        assertThat(solution.converged() && solution.warnings().isEmpty())
                .as("%s", solution)
                .isTrue();
        assertThat(solution.point()).containsExactly(built.best, within(1e-7));
        assertThat(solution.onBounds()).hasSize(built.best.length / 4);
        assertThat(Arrays.stream(solution.multipliers("c"))
                        .map(slope -> slope / built.unit)
                        .toArray())
                .containsExactly(built.multipliers, within(1e-6));
    }

    @Property(tries = 40, seed = "2")
    void aNamedMethodFindsItToo(@ForAll long seed) {
        Built built = new Built(seed);
        Solution solution = built.model.with("unit", 1).compile().solve(Solver.of("cg-descent"));
        assertThat(solution.converged()).as("%s", solution).isTrue();
        assertThat(solution.point()).containsExactly(built.best, within(1e-5));
    }

    @Property(tries = 40, seed = "3")
    void aMultiplierIsTheSlopeOfTheMinimum(@ForAll long seed) {
        Built built = new Built(seed);
        double slope = (built.minimumAfter(1e-5) - built.minimumAfter(-1e-5)) / 2e-5;
        assertThat(built.model.compile().solve().multipliers("c")[0]).isCloseTo(slope, within(1e-5 * built.unit));
    }
}
