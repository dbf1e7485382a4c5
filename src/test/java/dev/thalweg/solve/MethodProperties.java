package dev.thalweg.solve;

import static dev.thalweg.solve.Samples.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.Samples.Quadratic;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class MethodProperties {
    private static final int SIZE = 6;

    @Property(seed = "1", tries = 4, shrinking = ShrinkingMode.OFF)
    void withExactSearchesOnAQuadraticMethodsVisitThePointsOfLinearCg(@ForAll long seed) {
        Quadratic quadratic = new Quadratic(SIZE, seed);
        List<double[]> expected = linearCg(quadratic, Samples.filled(SIZE, 1));
        for (String name : Samples.methods()) {
            if (!Set.of("auto", "steepest", "tn", "sr1").contains(name)) {
                assertVisits(Solver.of(name), quadratic, expected);
            }
        }
    }

    @Property(seed = "2", tries = 10, shrinking = ShrinkingMode.OFF)
    void withAPreconditionerTheyVisitThoseOfPreconditionedLinearCg(@ForAll long seed) {
        Quadratic quadratic = new Quadratic(SIZE, seed);
        double[] diagonal = new Random(seed).doubles(SIZE, 0.2, 3).toArray();
        List<double[]> expected = linearCg(quadratic, diagonal);
        for (String name :
                List.of("cg-descent", "prp+", "fr", "dk", "bm", "sfr", "amdyn", "ls:mt", "lbfgs", "scalcg")) {
            Preconditioner scaling = (point, vector, result) -> Arrays.setAll(result, i -> diagonal[i] * vector[i]);
            assertVisits(Solver.of(name).withPreconditioner(scaling), quadratic, expected);
        }
    }

    @Property(seed = "3", tries = 40, shrinking = ShrinkingMode.OFF)
    void nothingIsEvaluatedOutsideTheBoundsAndTheEndIsStationary(
            @ForAll long seed, @ForAll boolean convex, @ForAll boolean cheapValue) {
        Random random = new Random(seed);
        double[] lower = new double[SIZE];
        double[] upper = new double[SIZE];
        for (int i = 0; i < SIZE; i++) {
            double end = 2 * random.nextDouble() - 1;
            int kind = random.nextInt(6);
            lower[i] = kind < 2 ? Double.NEGATIVE_INFINITY : end;
            upper[i] = kind % 3 == 0 ? Double.POSITIVE_INFINITY : kind == 5 ? end : end + random.nextDouble();
        }
        Objective function = convex ? new Quadratic(SIZE, seed) : Samples.ROSENBROCK;
        Objective guarded = (x, g) -> {
            for (int i = 0; i < SIZE; i++) {
                if (!(lower[i] <= x[i] && x[i] <= upper[i])) {
                    throw new AssertionError(x[i] + " is outside [" + lower[i] + ", " + upper[i] + "]");
                }
            }
            return function.evaluate(x, g);
        };
        double[] start = random.doubles(SIZE, -2, 2).toArray();
        for (String name : Samples.kinds()) {
            Result result = Solver.of(name)
                    .minimize(cheapValue ? Samples.withValue(guarded, SIZE) : guarded, start, Bounds.of(lower, upper));
            assertThat(result.status()).as("%s", result).isEqualTo(Status.CONVERGED);
            double[] x = result.point();
            double[] g = new double[SIZE];
            assertThat(guarded.evaluate(x, g)).isEqualTo(result.value());
            for (int i = 0; i < SIZE; i++) {
                assertThat(Math.max(lower[i], Math.min(x[i] - g[i], upper[i])))
                        .as(name)
                        .isCloseTo(x[i], within(1.001e-6));
            }
        }
    }

    private static void assertVisits(Solver solver, Quadratic quadratic, List<double[]> expected) {
        List<double[]> points = new ArrayList<>();
        solver.withLineSearch("exact")
                .withTolerance(0)
                .withMaxIterations(SIZE)
                .withCallback(iteration -> points.add(iteration.point()))
                .minimize(quadratic, new double[SIZE]);
        assertThat(points).as(solver.method()).hasSameSizeAs(expected);
        for (int k = 0; k < points.size(); k++) {
            assertThat(points.get(k)).as("%s, point %d", solver, k).containsExactly(expected.get(k), within(1e-8));
        }
    }

    private static List<double[]> linearCg(Quadratic quadratic, double[] diagonal) {
        double[] x = new double[SIZE];
        double[] g = new double[SIZE];
        double[] z = new double[SIZE];
        double[] d = new double[SIZE];
        double[] product = new double[SIZE];
        List<double[]> points = new ArrayList<>(List.of(x.clone()));
        double old = Double.POSITIVE_INFINITY;
        for (int k = 0; k < SIZE; k++) {
            quadratic.evaluate(x, g);
            Arrays.setAll(z, i -> diagonal[i] * g[i]);
            double beta = dot(g, z) / old;
            old = dot(g, z);
            Arrays.setAll(d, i -> beta * d[i] - z[i]);
            quadratic.hessianProduct(x, d, product);
            double alpha = old / dot(d, product);
            Arrays.setAll(x, i -> x[i] + alpha * d[i]);
            points.add(x.clone());
        }
        return points;
    }
}
