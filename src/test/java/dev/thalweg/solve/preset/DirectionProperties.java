package dev.thalweg.solve.preset;

import static dev.thalweg.solve.Samples.dot;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;

/** What the papers prove of a direction, after any downhill step with positive curvature. */
@PropertyDefaults(tries = 100)
class DirectionProperties {
    private static final List<String> BASES =
            List.of("hs", "prp", "ls", "dy", "fr", "cd", "hs-perry", "prp-perry", "ls-perry");
    private static final int SIZE = 6;

    @Property(seed = "1")
    void scaledAndThreeTermDirectionsHaveTheSlopeOfSteepestDescent(@ForAll long seed) {
        GivenStep step = step(seed);
        for (String base : BASES) {
            for (String modification : List.of(":ms", ":mt", ":ms+", ":mt+")) {
                assertProduct(step.gradient, step.next(base + modification), -dot(step.gradient, step.gradient));
            }
        }
    }

    @Property(seed = "2")
    void descentModificationsKeepSevenEighthsOfThatSlope(@ForAll long seed) {
        GivenStep step = step(seed);
        double limit = -0.875 * (1 - 1e-12) * dot(step.gradient, step.gradient);
        assertThat(dot(step.gradient, step.next("cg-descent"))).isLessThanOrEqualTo(limit);
        for (String base : BASES) {
            assertThat(dot(step.gradient, step.next(base + ":md"))).as(base).isLessThanOrEqualTo(limit);
        }
    }

    @Property(seed = "3")
    void conjugacyAndSecantConditionsHold(@ForAll long seed) {
        GivenStep step = step(seed);
        assertProduct(change(step), step.next("hs"), 0);
        for (String name : List.of("dl", "scalcg", "conmin", "lbfgs", "bfgs", "dfp")) {
            assertProduct(change(step), step.next(name), -step.alpha * dot(step.direction, step.gradient));
        }
    }

    @Property(seed = "4")
    void amdynHasSufficientDescent(@ForAll long seed) {
        GivenStep step = step(seed);
        double gg = dot(step.gradient, step.gradient);
        double sg = step.alpha * dot(step.direction, step.gradient);
        double ys = step.alpha * dot(step.direction, change(step));
        double theta = (gg - gg * sg / ys + sg) / dot(change(step), step.gradient);
        theta = theta < 0.25 ? 1 : theta;
        assertThat(dot(step.gradient, step.next("amdyn"))).isLessThanOrEqualTo(-(theta - 0.25 - 1e-10) * gg);
    }

    private static void assertProduct(double[] u, double[] direction, double expected) {
        assertThat(dot(u, direction))
                .isCloseTo(expected, within(1e-10 * Math.sqrt(dot(u, u) * dot(direction, direction))));
    }

    private static double[] change(GivenStep step) {
        double[] y = new double[SIZE];
        Arrays.setAll(y, i -> step.gradient[i] - step.oldGradient[i]);
        return y;
    }

    private static GivenStep step(long seed) {
        Random random = new Random(seed);
        while (true) {
            GivenStep step =
                    new GivenStep(vector(random), vector(random), vector(random), 0.1 + 2 * random.nextDouble(), 10, 9);
            if (dot(step.oldGradient, step.direction) < -0.1 && dot(change(step), step.direction) > 0.1) {
                return step;
            }
        }
    }

    private static double[] vector(Random random) {
        return random.doubles(SIZE, -2, 2).toArray();
    }
}
