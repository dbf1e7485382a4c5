package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
}
