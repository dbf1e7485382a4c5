package dev.thalweg.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.solve.GradientCheck.Verdict;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GradientCheckTest {
    private int evaluations;

    /** A chain of springs with one entry of its gradient scaled, in the given units. */
    private Objective chain(int faulty, double factor, double unit, double height, double offset) {
        return (x, gradient) -> {
            evaluations++;
            Arrays.fill(gradient, 0);
            double sum = 0;
            for (int i = 0; i + 1 < x.length; i++) {
                double a = x[i] / unit;
                double stretch = x[i + 1] / unit - a * a;
                sum += stretch * stretch + (1 - a) * (1 - a);
                gradient[i] += (-4 * a * stretch - 2 * (1 - a)) * height / unit;
                gradient[i + 1] += 2 * stretch * height / unit;
            }
            gradient[faulty] *= factor;
            return offset + height * sum;
        };
    }

    private static double[] point(int n, double unit) {
        double[] point = new double[n];
        Arrays.setAll(point, i -> unit * (StrictMath.sin(i) - 2));
        return point;
    }

    private static GradientCheck check(DoubleUnaryOperator function, double slope, double at) {
        return GradientCheck.of(
                (x, gradient) -> {
                    gradient[0] = slope;
                    return function.applyAsDouble(x[0]);
                },
                new double[] {at});
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1e-12, 1, 0", "1e12, 1, 0", "1, 1e-30, 0", "1e-9, 1e30, 0", "1, 1, 1e9", "1, 1, 1e13"})
    void unitsAndOffsetsNeitherRaiseNorHideAnAlarm(double unit, double height, double offset) {
        assertThat(GradientCheck.of(chain(0, 1, unit, height, offset), point(12, unit))
                        .verdict())
                .isEqualTo(Verdict.AGREES);
        GradientCheck wrong = GradientCheck.of(chain(7, 1.01, unit, height, offset), point(12, unit));
        assertThat(wrong.verdict()).isEqualTo(Verdict.DISAGREES);
        assertThat(wrong.worstComponent()).isEqualTo(7);
        assertThat(wrong.actual() / wrong.expected()).isCloseTo(1.01, within(1e-4));
        assertThat(wrong.message()).contains("component 7");
    }

    @Test
    void oneWrongEntryAmongManyIsFoundInAFewHundredEvaluations() {
        double[] point = point(50_000, 1);
        GradientCheck wrong = GradientCheck.of(chain(43_210, 1.01, 1, 1, 0), point);
        assertThat(wrong.verdict()).isEqualTo(Verdict.DISAGREES);
        assertThat(wrong.worstComponent()).isEqualTo(43_210);
        assertThat(evaluations).isLessThan(700);
    }

    @Test
    void aLargeRightGradientAgrees() {
        assertThat(GradientCheck.of(chain(0, 1, 1, 1, 0), point(5_000, 1)).message())
                .contains("agrees", "24 components of 5,000 and 3 directions");
    }

    @Test
    void whatRoundOffHidesIsInconclusive() {
        assertThat(check(x -> 1e30 + x * x, 2.02, 1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(check(x -> 1e15 + Math.sin(x), Math.cos(1), 1).verdict()).isEqualTo(Verdict.INCONCLUSIVE);
    }

    @Test
    void awkwardButRightGradientsAgree() {
        assertThat(new GradientCheck[] {
                    check(x -> (x - 1) * (x - 1), 0, 1),
                    check(x -> 5 + Math.cosh(x), 0, 0),
                    check(x -> x * x * x, 0, 0),
                    check(x -> 7, 0, 3),
                    check(x -> 1 + x * x, 2e-12, 1e-12),
                    check(x -> (x - 1) * (x - 1), -2, 1e-300),
                    check(Math::floor, 0, 0.5),
                    check(x -> Math.max(x - 5, 0), 0, 1),
                    check(Math::log, 1e9, 1e-9),
                    check(x -> Math.log(x - 1), 0x1p20, 1 + 0x1p-20),
                    check(x -> Math.sin(x - 1e6), 1, 1e6),
                    check(x -> Math.sin(1e7 * x), 1e7, 0),
                    check(x -> x < 0 ? Double.NaN : Math.exp(x), 1, 0),
                    check(x -> (float) Math.exp(x), Math.E, 1)
                })
                .allMatch(GradientCheck::agrees);
    }

    @Test
    void wrongGradientsAtAwkwardPointsDisagree() {
        assertThat(new GradientCheck[] {
                    check(x -> (x - 1) * (x - 1), 0.01, 1),
                    check(x -> (x - 1) * (x - 1), 0, 0),
                    check(x -> (x - 1) * (x - 1), -2.02, 1e-20),
                    check(x -> 7, 1, 3),
                    check(x -> x * x, Double.NaN, 3),
                    check(x -> x * x, Double.POSITIVE_INFINITY, 3),
                    check(Math::abs, 2, 0),
                    check(x -> x < 0 ? Double.NaN : Math.exp(x), 1.01, 0),
                    check(x -> (float) Math.exp(x), 1.01 * Math.E, 1)
                })
                .allMatch(check -> check.verdict() == Verdict.DISAGREES);
    }

    @Test
    void kinksJumpsAndPolesRaiseNoAlarm() {
        assertThat(check(x -> Math.max(x, 0), 0, 0).message()).contains("kink");
        assertThat(new GradientCheck[] {
                    check(x -> Math.max(x, 0), 1.0 / 3, 0),
                    check(Math::abs, 0, 0),
                    check(Math::floor, 0, 2),
                    check(Math::floor, 0, 1e6 + 0.5),
                    check(Math::signum, 0, 0),
                    check(Math::sqrt, Double.POSITIVE_INFINITY, 0),
                    check(x -> Math.tanh(1e30 * x), 1e30, 0),
                    check(Math::log, -1, -1)
                })
                .noneMatch(check -> check.verdict() == Verdict.DISAGREES);
    }

    @ParameterizedTest
    @CsvSource({"10", "1600"})
    void nothingIsEvaluatedOutsideTheBounds(int n) {
        double[] point = point(n, 1);
        double[] lower = new double[n];
        double[] upper = new double[n];
        Arrays.setAll(lower, i -> point[i] - (i % 3 == 0 ? 1 : 0));
        Arrays.setAll(upper, i -> point[i] + (i % 3 == 1 ? 1 : 0));
        for (int faulty = 3; faulty <= 5; faulty++) {
            Objective wrong = chain(faulty, 1.01, 1, 1, 0);
            Objective fenced = (x, gradient) -> {
                for (int i = 0; i < n; i++) {
                    if (x[i] < lower[i] || x[i] > upper[i]) {
                        throw new AssertionError("outside the bounds at " + i);
                    }
                }
                return wrong.evaluate(x, gradient);
            };
            boolean fixed = faulty == 5;
            assertThat(GradientCheck.of(fenced, point, Bounds.of(lower, upper)).verdict())
                    .isEqualTo(fixed ? Verdict.AGREES : Verdict.DISAGREES);
        }
    }

    @Test
    void badPointsAreRefused() {
        Objective any = chain(0, 1, 1, 1, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GradientCheck.of(any, new double[] {1, Double.NaN}))
                .withMessageContaining("index 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GradientCheck.of(any, new double[] {2}, Bounds.uniform(1, 0, 1)))
                .withMessageContaining("outside");
    }
}
