package dev.thalweg.solve.run;

import dev.thalweg.solve.curvature.Tape;
import java.util.Optional;

/**
 * The constraints {@code lower <= c(x) <= upper} of a {@link Target}, for one thread. Arrays of values and of weights
 * hold the objective's first, as it is minimized, and then one for each constraint.
 */
public interface Constraints {
    int count();

    double lower(int constraint);

    double upper(int constraint);

    /** How messages call a constraint. */
    String nameOf(int constraint);

    void evaluate(double[] point, double[] values);

    /** Stores the gradient of the weighted sum of the values. */
    void gradient(double[] point, double[] weights, double[] gradient);

    /** The objective's second derivatives, with the constraints as the first intermediate values. */
    Optional<Tape> tape();

    /** False for a system of equations, of which every feasible point is a solution. */
    boolean hasObjective();

    /** For each array of unknowns, where it ends. The elements of one are likely to have the same unit. */
    int[] arrayEnds();
}
