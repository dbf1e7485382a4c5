package dev.thalweg.solve.run;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.curvature.Structure;
import java.util.Optional;

/**
 * All that a solve may know of the function that it minimizes. No method has a default, so a target that wraps another
 * can't lose an ability by oversight. Methods evaluate it through {@link Iterate}, which charges the {@link Budget}.
 */
public interface Target extends Objective {
    /** A solve doubts any gradient but an exact one before it gives a verdict. */
    enum GradientSource {
        EXACT,
        HAND_WRITTEN,
        /** Only {@link #value} may be called. */
        DIFFERENCES
    }

    /** The objective itself if it is a compiled model's, and otherwise what its interfaces offer. */
    static Target of(Objective objective) {
        return objective instanceof Target target ? target : new JavaTarget(objective);
    }

    /** Whether the value alone costs clearly less than the value with the gradient. */
    boolean hasValue();

    /** Only if {@link #hasValue}. */
    double value(double[] point);

    boolean hasHessian();

    /** Only if {@link #hasHessian}. */
    void hessianProduct(double[] point, double[] direction, double[] product);

    Optional<Structure> structure();

    /** Empty if there are none but bounds. */
    Optional<Constraints> constraints();

    /** Empty unless there are kinks that more unknowns can remove. The start is projected on the bounds. */
    Optional<SmoothEquivalent> withoutKinks(double[] start, Supervision supervision);

    GradientSource gradientSource();

    /** How messages call an unknown. */
    String nameOf(int unknown);

    /** Sets the threads and the request to stop for all evaluations until the next call. */
    void supervise(Supervision supervision);

    /** Whether it is minus a function to maximize, so that results, callbacks and traces should change the sign. */
    boolean negated();
}
