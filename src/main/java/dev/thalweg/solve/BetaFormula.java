package dev.thalweg.solve;

/** A conjugate gradient method of your own: the next direction is {@code -g + beta d}. */
@FunctionalInterface
public interface BetaFormula {
    /** The weight of the old direction. One that isn't finite, or gives no downhill direction, causes a restart. */
    double beta(Step step);

    /**
     * The inner products of the step just taken, valid during the call. As in the papers, g is the new gradient, g0 the
     * old one, d the old direction and y = g - g0. With a preconditioner they are taken in its metric, and with bounds
     * over the free unknowns. Not for applications to implement.
     */
    interface Step {
        /** The step was {@code alpha} times d. */
        double alpha();

        /** The value after the step, of the function as it is minimized. */
        double value();

        /** The value before the step. */
        double oldValue();

        /** Returns g'g. */
        double gg();

        /** Returns g0'g0. */
        double g0g0();

        /** Returns y'g. */
        double yg();

        /** Returns y'y. */
        double yy();

        /** Returns y'd. */
        double yd();

        /** Returns g'd. */
        double gd();

        /** Returns g0'd. */
        double g0d();

        /** Returns d'd. */
        double dd();
    }
}
