package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.GradientTest;
import java.util.Optional;

/** The method that the user chose, in the forms that subproblems need. */
public interface InnerMethod {
    Driver asChosen();

    /** The same steps, until the projected gradient's max-norm is at most this. */
    Driver toTolerance(double tolerance);

    /** The stopping test that the method promises; empty if it is to be free of units. */
    Optional<GradientTest> newTest();

    /** Whether it is {@code auto} with no part of its steps set. */
    boolean choosesItsSteps();

    /** {@code auto} with no setting. */
    Driver automatic();

    /** The final check for a minimum by itself. It ends at a lower point if it finds one. */
    Driver minimumCheck();
}
