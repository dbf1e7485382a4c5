package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TrustRegionStepProperties {
    /** The reference is the best of a fine polar grid. Moré and Sorensen's step may be a tenth off the radius. */
    @Property(tries = 200, seed = "31")
    void theStepNearlyMinimizesTheModelOverTheBall(@ForAll long seed, @ForAll boolean stationary) {
        Random random = new Random(seed);
        double coupling = random.nextGaussian();
        double[][] matrix = {{random.nextGaussian(), coupling}, {coupling, random.nextGaussian()}};
        double[] gradient =
                stationary ? new double[2] : random.doubles(2, -1, 1).toArray();
        double radius = Math.exp(random.nextGaussian());
        double[] step = new double[2];
        new TrustRegionStep(2).solve(matrix, gradient, 2, radius, step);

        double lowest = 0;
        for (int ring = 1; ring <= 50; ring++) {
            for (int degree = 0; degree < 360; degree += 2) {
                double length = 0.9 * radius * ring / 50;
                lowest = Math.min(
                        lowest,
                        change(
                                matrix,
                                gradient,
                                length * Math.cos(Math.toRadians(degree)),
                                length * Math.sin(Math.toRadians(degree))));
            }
        }
        assertThat(Math.hypot(step[0], step[1])).isLessThanOrEqualTo(1.1 * radius);
        assertThat(change(matrix, gradient, step[0], step[1])).isLessThanOrEqualTo(0.95 * lowest);
    }

    private static double change(double[][] matrix, double[] gradient, double x, double y) {
        return gradient[0] * x
                + gradient[1] * y
                + (matrix[0][0] * x * x + matrix[1][1] * y * y) / 2
                + matrix[0][1] * x * y;
    }
}
