package dev.thalweg.solve.run;

import dev.thalweg.machine.Digits;
import java.util.Arrays;

/** The papers' stopping tests, on a norm of the projected gradient. An instance serves one solve. */
public final class GradientTest {
    /** What is compared with the tolerance. */
    public enum Measure {
        MAX_NORM("the gradient's max-norm"),
        TWO_NORM("the gradient's 2-norm"),
        RELATIVE("the gradient's 2-norm over that at the start");

        private final String words;

        Measure(String words) {
            this.words = words;
        }
    }

    private final Measure measure;
    private final double tolerance;
    private double firstNorm = Double.NaN;

    public GradientTest(Measure measure, double tolerance) {
        this.measure = measure;
        this.tolerance = tolerance;
    }

    /** Asked at the start and after each iteration. */
    public boolean holds(Iterate iterate) {
        return holds(iterate.gradient(), iterate.gradientNorm(), iterate.last().gg);
    }

    /** The same for any projected gradient. */
    public boolean holds(double[] gradient) {
        return holds(
                gradient,
                Norms.max(gradient),
                Arrays.stream(gradient).map(element -> element * element).sum());
    }

    /** Takes the norm that a relative test is measured by, from the objective's gradient at the start. */
    public void begin(Box box, double[] start, double[] gradient) {
        double[] projected = gradient.clone();
        box.projectGradient(start, projected);
        holds(projected);
    }

    private boolean holds(double[] gradient, double largest, double square) {
        double norm = measure == Measure.MAX_NORM
                ? largest
                : square > Double.MIN_NORMAL && Double.isFinite(square)
                        ? Math.sqrt(square)
                        : Norms.two(gradient, gradient.length);
        // With constraints, a start where the objective is stationary need not be a solution, and gives no measure.
        if (!(firstNorm > 0)) {
            firstNorm = norm;
        }
        return norm <= limit();
    }

    /** Whether the test is sure to hold at any point whose projected gradient has this max-norm. */
    boolean holdsAt(double gradientNorm) {
        return measure == Measure.MAX_NORM && gradientNorm <= tolerance;
    }

    /** The norm up to which it holds, once it has been asked. */
    public double limit() {
        return measure == Measure.RELATIVE ? tolerance * firstNorm : tolerance;
    }

    /** What held, as a clause for the result's message. */
    public String describe() {
        return measure.words + " is at most " + Digits.exact(tolerance);
    }
}
