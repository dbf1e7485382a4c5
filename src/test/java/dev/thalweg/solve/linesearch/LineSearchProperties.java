package dev.thalweg.solve.linesearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.linesearch.HagerZhangSearch.Settings;
import dev.thalweg.solve.linesearch.LineSearch.Outcome;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;

/** Each search ends on a step that meets its own conditions, on wavy curves of any scale that end in NaN. */
@PropertyDefaults(tries = 400, shrinking = ShrinkingMode.OFF)
class LineSearchProperties {
    @Property(seed = "1")
    void wolfe(@ForAll long seed, @ForAll boolean takesFirst) {
        Curve curve = Curve.searched(seed, new WolfeSearch(1e-4, 0.9, Double.POSITIVE_INFINITY, takesFirst));
        curve.assertMeets(1e-4, 0.9, Double.POSITIVE_INFINITY);
        assertThat(curve.evaluations).isGreaterThan(takesFirst ? 0 : 1);
    }

    @Property(seed = "2")
    void generalizedWolfe(@ForAll long seed) {
        Curve.searched(seed, new WolfeSearch(0.2, 0.3, 0.01, true)).assertMeets(0.2, 0.3, 0.01);
    }

    @Property(seed = "3")
    void strongWolfe(@ForAll long seed, @ForAll boolean tight) {
        double sigma = tight ? 0.01 : 0.9;
        Curve.searched(seed, new MoreThuenteSearch(1e-3, sigma, true)).assertMeets(1e-3, sigma, sigma);
    }

    @Property(seed = "4")
    void approximateWolfe(@ForAll long seed, @ForAll boolean takesFirst) {
        Curve curve = Curve.searched(seed, new HagerZhangSearch(Settings.USUAL, takesFirst));
        boolean armijo = curve.trial.value - curve.value() <= 0.1 * curve.trial.step * curve.slope();
        curve.assertMeets(0, 0.9, armijo ? Double.POSITIVE_INFINITY : 0.8);
    }

    @Property(seed = "5")
    void secantWolfe(@ForAll long seed) {
        Curve.searched(seed, new HagerZhangSearch(new Settings(0.1, 0.9, 1e-6, 0.5, 0.66, 5, false), false))
                .assertMeets(0.1, 0.9, Double.POSITIVE_INFINITY);
    }

    @Property(seed = "6")
    void exact(@ForAll long seed) {
        Curve.searched(seed, new ExactSearch()).assertMeets(0, 1e-11, 1e-11);
    }

    @Property(seed = "7")
    void quadratic(@ForAll long seed) {
        Curve rough = Curve.searched(seed, new QuadraticSearch(1, 0.01));
        rough.assertMeets(0, 1, Double.POSITIVE_INFINITY);
        assertThat(Curve.searched(seed, new QuadraticSearch(5, 0)).trial.value).isLessThan(rough.value());
    }

    @Property(seed = "8")
    void theStepIsExactOnAParabolaWhateverTheGuess(@ForAll long seed) {
        for (LineSearch search : new LineSearch[] {
            new QuadraticSearch(1, 0), new HagerZhangSearch(Settings.USUAL, false), new WolfeSearch(1e-4, 0.9, 1, false)
        }) {
            Curve parabola = new Curve(new Random(seed), 0);
            search.search(parabola, parabola.unit * Math.pow(10, 4 * new Random(~seed).nextDouble() - 3));
            assertThat(parabola.trial.step / parabola.unit).isCloseTo(1, within(1e-8));
        }
    }

    @Property(seed = "9")
    void accelerationNeverEndsHigher(@ForAll long seed) {
        Curve plain = Curve.searched(seed, new WolfeSearch(1e-4, 0.9, Double.POSITIVE_INFINITY, true));
        Curve accelerated =
                Curve.searched(seed, new AcceleratedSearch(new WolfeSearch(1e-4, 0.9, Double.POSITIVE_INFINITY, true)));
        assertThat(accelerated.trial.value)
                .isLessThanOrEqualTo(plain.trial.value + 1e-12 * Math.abs(plain.trial.value));
    }

    /** height (t²/2 - t + a t⁴ + b (1 - cos wt)/w) with t the step in its own unit. */
    private static final class Curve implements Line {
        final Trial trial = new Trial();
        final double unit;
        int evaluations;
        private final Trial remembered = new Trial();
        private final double height;
        private final double quartic;
        private final double wave;
        private final double frequency;
        private final boolean cheap;

        Curve(Random random, double roughness) {
            unit = Math.pow(10, 40 * random.nextDouble() - 20);
            height = Math.pow(10, 40 * random.nextDouble() - 20);
            quartic = roughness * Math.pow(10, 6 * random.nextDouble() - 3);
            wave = roughness * random.nextDouble();
            frequency = 1 + 30 * random.nextDouble();
            cheap = random.nextBoolean();
        }

        static Curve searched(long seed, LineSearch search) {
            Random random = new Random(seed);
            Curve curve = new Curve(random, 1);
            double guess = curve.unit * Math.pow(10, (random.nextBoolean() ? 2 : 15) * (2 * random.nextDouble() - 1));
            assertThat(search.search(curve, guess)).isEqualTo(Outcome.ACCEPTED);
            return curve;
        }

        void assertMeets(double decrease, double curvature, double rise) {
            assertThat(trial.step).isPositive();
            assertThat(trial.value).isLessThanOrEqualTo(decrease * trial.step * slope());
            assertThat(trial.slope / -slope()).isBetween(-curvature, rise);
        }

        @Override
        public Trial evaluate(double step) {
            evaluations++;
            double t = step / unit;
            double sine = Math.sin(frequency * t / 2);
            trial.set(
                    step,
                    height * (t * t / 2 - t + quartic * t * t * t * t + wave * 2 * sine * sine / frequency),
                    height / unit * (t - 1 + 4 * quartic * t * t * t + wave * Math.sin(frequency * t)),
                    slope());
            if (t > 1e9) {
                trial.setNotFinite(step);
            }
            return trial;
        }

        @Override
        public double probe(double step) {
            double value = evaluate(step).value;
            trial.setNotFinite(Double.NaN);
            return value;
        }

        @Override
        public double value() {
            return 0;
        }

        @Override
        public double largestValue() {
            return 0;
        }

        @Override
        public double slope() {
            return -height / unit;
        }

        @Override
        public boolean probesCheaply() {
            return cheap;
        }

        @Override
        public Trial trial() {
            return trial;
        }

        @Override
        public void remember() {
            remembered.set(trial);
        }

        @Override
        public void recall() {
            trial.set(remembered);
        }
    }
}
