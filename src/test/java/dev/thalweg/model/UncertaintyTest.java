package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.statistics.Quantiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The expected values are the textbook ones for y = 1, 3, 2, 5, 4 at t = 1..5. The line 0.6 + 0.8 t leaves a sum of
 * squares of 3.6, so s² = 1.2, and the sum of (t - 3)² is 10. The mean 3 leaves 10.
 */
class UncertaintyTest {
    private static final String DATA = "param y = [1, 3, 2, 5, 4] ";
    private static final double SLOPE_ERROR = Math.sqrt(1.2 / 10);

    private static Uncertainty of(String text) {
        Solution solution = Model.parse(DATA + text).compile().solve();
        assertThat(solution.converged()).as(solution.toString()).isTrue();
        return solution.uncertainty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum((y[t] - a - b*t)^2 for t in 1..5)",
                "let r[t in 1..5] = y[t] - a - b*t minimize sum(r[t]*r[t] for t in 1..5)/10",
                "func r(t) = y[t] - a - b*t minimize r(1)^2 + r(2)^2 + sum(r(t)^2 for t in 3..9 where t <= 5)",
                "minimize sum((t <= 5)*(y[min(t, 5)] - a - b*t)^2 for t in 1..8)",
                "minimize sum(if y[t] > a + b*t then (y[t] - a - b*t)^2 else (a + b*t - y[t])^2 for t in 1..5)",
            })
    void aLineHasTheTextbookCovariance(String objective) {
        Uncertainty fit = of("var a var b " + objective);
        assertThat(fit.basis()).isEqualTo(Uncertainty.Basis.LEAST_SQUARES);
        assertThat(fit.description()).contains("5 residuals", "3 degrees");
        assertThat(fit.covariance()[0]).containsExactly(new double[] {1.32, -0.36}, within(1e-12));
        assertThat(fit.scalar("b")).isCloseTo(SLOPE_ERROR, within(1e-12));
        assertThat(fit.undetermined()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"minimize ", "maximize -"})
    void aLikelihoodInvertsItsHessian(String sense) {
        Uncertainty fit =
                of("var m var s in [0.01, inf] = 1 " + sense + "sum(log(s) + (y[t] - m)^2/(2*s^2) for t in 1..5)");
        assertThat(fit.basis()).isEqualTo(Uncertainty.Basis.LIKELIHOOD);
        assertThat(fit.standardErrors())
                .containsExactly(new double[] {Math.sqrt(2.0 / 5), Math.sqrt(2.0 / 10)}, within(1e-8));
    }

    @Test
    void aLogLikelihoodWithAKnownVarianceIsNoFit() {
        Uncertainty fit = of("var m maximize -0.5*sum(((y[t] - m)/3)^2 for t in 1..5)");
        assertThat(fit.scalar("m")).isCloseTo(3 / Math.sqrt(5), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"c[1] + c[2]", "c[1]*c[2]", "c[1] + 1e9*c[2]"})
    void redundantUnknownsAreNamedAndTheOthersKeepTheirErrors(String intercept) {
        String start = "var c[1..2] = [1, 2] var b var unused minimize sum((y[t] - (" + intercept
                + ") - b*t)^2 for t in 1..5)";
        Uncertainty fit = of(start);
        assertThat(fit.undetermined()).containsExactly("c[1]", "c[2]", "unused");
        assertThat(fit.array("c")[0]).isNaN();
        assertThat(fit.scalar("b")).isCloseTo(SLOPE_ERROR, within(1e-9));

        Uncertainty likelihood = of(start + "/2 + 1");
        assertThat(likelihood.undetermined()).containsExactly("c[1]", "c[2]", "unused");
        assertThat(likelihood.scalar("b")).isCloseTo(Math.sqrt(0.1), within(1e-9));
    }

    @Test
    void anIllConditionedFitIsStillDetermined() {
        // The leading coefficient doesn't depend on where t starts. Its orthogonal polynomial has the squared norm
        // 14.4,
        // and the cubic leaves 15²/70.
        Uncertainty fit = of("var c[0..3] minimize sum((y[t] - sum(c[j]*(t + 300)^j for j in 0..3))^2 for t in 1..5)");
        assertThat(fit.undetermined()).isEmpty();
        assertThat(fit.array("c")[3]).isCloseTo(Math.sqrt(15.0 * 15 / 70 / 14.4), within(1e-5));
    }

    @Test
    void anUnknownOnABoundIsHeldThere() {
        Uncertainty fit = of("var a var b in [-1, 0] minimize sum((y[t] - a - b*t)^2 for t in 1..5)");
        assertThat(fit.onBounds()).containsExactly("b");
        assertThat(fit.undetermined()).isEmpty();
        assertThat(fit.scalar("b")).isNaN();
        assertThat(fit.scalar("a")).isCloseTo(Math.sqrt(10.0 / 4 / 5), within(1e-12));
    }

    @Test
    void aFitWithoutDegreesOfFreedomHasNoErrors() {
        assertThat(of("var a var b minimize (a - 1)^2 + (a - b)^2").undetermined())
                .containsExactly("a", "b");
    }

    @Test
    void refusesWhatItCannotAnswer() {
        Uncertainty fit = of("var x[1..2] minimize cosh(x[1]) + cosh(x[2])");
        assertThatIllegalArgumentException().isThrownBy(() -> fit.scalar("x"));
        assertThatIllegalArgumentException().isThrownBy(() -> fit.array("y"));
        assertThatThrownBy(() -> of("var x[1..5000] minimize sum(x[i]^2 for i in 1..5000)"))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("this model has 5000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sum(log(s) + (y[t] - m)^2/(2*s^2) for t in 1..5)                     | false
            5*log(s) + sum((y[t] - m)^2 for t in 1..5)/(2*s^2)                   | false
            sum(exp(m) - y[t]*m for t in 1..5) + s                               | true
            sum(s - y[t]*log(s) + exp(m) - y[t]*m for t in 1..5)                 | false
            mean(s - y[t]*log(s) + exp(m) - y[t]*m for t in 1..5)                | true
            sum(log(s^2) + (y[t] - m)^2/s^2 for t in 1..5)                       | true
            sum(hypot(y[t] - m - s*t, 1) for t in 1..5)                          | true
            sum((y[t] - m - s*t)^2 for t in 1..5) + 1                            | true
            sum((y[t] - m - s*t)^2 for t in 1..5) + 0.1*s^2                      | true
            """)
    void aGuessedBasisHasAWarning(String objective, boolean isGuess) {
        Solution solution = Model.parse(DATA + "var m var s in [0.01, inf] = 1 minimize " + objective)
                .compile()
                .solve();
        assertThat(solution.uncertainty().warnings())
                .hasSize(isGuess ? 1 : 0)
                .allMatch(warning -> warning.contains("--errors"));
        assertThat(solution.uncertainty("sandwich").warnings()).isEmpty();
    }

    /**
     * The residuals are ±2, ±1 and 0, so with σ² = 2 the scores r/σ² and (r²/σ² − 1)/σ have squares of 2.5 and 1.75.
     */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize sum(log(s) + (y[t] - m)^2/(2*s^2) for t in 1..5)",
                "maximize -5*log(s) - sum((y[t] - m)^2 for t in 1..5)/(2*s^2)",
                "minimize mean(log(s^2) for j in 1..5) + mean(((y[t] - m)/s)^2 for t in 1..5)",
                "minimize sum(log(s) + (y[t] - m)^2/(2*s^2) for t in 1..5 where t < 3) + sum(log(s) + (y[t] - m)^2/(2*s^2) for t in 1..5 where t >= 3)"
            })
    void theSandwichOfALikelihoodTakesOneTermForEachObservation(String objective) {
        Uncertainty sandwich = Model.parse(DATA + "var m var s in [0.01, inf] = 1 " + objective)
                .compile()
                .solve()
                .uncertainty("sandwich");
        assertThat(sandwich.standardErrors())
                .containsExactly(new double[] {Math.sqrt(2.5) / 2.5, Math.sqrt(1.75) / 5}, within(1e-7));
        assertThat(sandwich.fit().observations()).hasValue(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(((y[t] - m)/s)^2 for t in 1..5)",
                "sum((y[t] - m)^2/(2*s^2) for t in 1..5)",
                "sum((y[t] - m)^2 for t in 1..5)/s^2",
                "sum((y[t] - m)^2 for t in 1..5)/9",
                "mean(((y[t] - m)/s)^2 for t in 1..5)",
                "sqrt(sum(((y[t] - m)/s)^2 for t in 1..5)/4)"
            })
    void knownErrorsIgnoreAHalfAndAMean(String objective) {
        Uncertainty known = Model.parse(DATA + "param s = 3 var m minimize " + objective)
                .compile()
                .solve()
                .uncertainty("known");
        assertThat(known.scalar("m")).isCloseTo(3 / Math.sqrt(5), within(1e-12));
        assertThat(known.fit().aic().orElseThrow()).isCloseTo(10.0 / 9 + 5 * Math.log(18 * Math.PI) + 2, within(1e-9));
    }

    @Test
    void aLetHasItsErrorEvenIfItsUnknownsAreRedundant() {
        Uncertainty fit =
                of("var a var c var b let at[t in 0..1] = a + c + 3*t*b let part = a let square = b^2 let two = 2"
                        + " minimize sum((y[t] - a - c - b*t)^2 for t in 1..5)");
        assertThat(fit.array("at")).containsExactly(new double[] {Math.sqrt(1.32), Math.sqrt(1.2 / 5)}, within(1e-9));
        assertThat(fit.scalar("square")).isCloseTo(1.6 * SLOPE_ERROR, within(1e-9));
        assertThat(fit.scalar("part")).isNaN();
        assertThat(fit.scalar("two")).isZero();
    }

    /** Through the origin the slope is 53/55 and leaves 55 − 53²/55 of Σy² = 55. */
    @Test
    void aLineWithoutAnInterceptHasRSquaredAboutZeroAndCountsItsRowAtZero() {
        GoodnessOfFit fit = of("var b minimize sum(((if t == 0 then 0 else y[t]) - b*t)^2 for t in 0..5)")
                .fit();
        assertThat(fit.r2().orElseThrow()).isCloseTo(Math.pow(53.0 / 55, 2), within(1e-12));
        assertThat(fit.observations()).hasValue(6);
    }

    @ParameterizedTest
    @CsvSource({"1, 12.7062047361747", "2, 4.30265272974946", "30, 2.04227245630124", "10000000, 1.95996422176721"})
    void studentsQuantileIsThatOfR(long freedom, double quantile) {
        assertThat(Quantiles.student(freedom)).isCloseTo(quantile, within(1e-10));
    }

    @Test
    void absoluteDeviationsHaveNoErrorsAndNoUndeterminedUnknowns() {
        Uncertainty fit = of("var a var b minimize sum(abs(y[t] - a - b*t) for t in 1..5)");
        assertThat(fit.description()).startsWith("none");
        assertThat(fit.undetermined()).isEmpty();
    }

    /** The median is 3 and the absolute deviations add up to 6, so the scale is 6/5 and -log L is 5 log(12/5) + 5. */
    @ParameterizedTest
    @ValueSource(strings = {"m", "exp(m)"})
    void aKinkLeavesNoErrorsButTheStatistics(String location) {
        Uncertainty fit = of("var m = 1.5 var s in [0.01, inf] = 1 minimize sum(log(2*s) + abs(y[t] - " + location
                + ")/s for t in 1..5)");
        assertThat(fit.description()).contains("on a kink");
        assertThat(fit.scalar("m")).isNaN();
        assertThat(fit.fit().aic().orElseThrow()).isCloseTo(10 * Math.log(2.4) + 10 + 4, within(1e-6));
    }

    /** At 3, three of the five residuals are within 1.5, and each adds 1 to the curvature. */
    @Test
    void aPiecewiseLossWithoutKinksHasErrors() {
        Uncertainty fit = of(
                "var m func huber(r) = if abs(r) < 1.5 then r^2/2 else 1.5*abs(r) - 1.125 minimize sum(huber(y[t] - m) for t in 1..5)");
        assertThat(fit.scalar("m")).isCloseTo(Math.sqrt(1.0 / 3), within(1e-9));
    }
}
