package dev.thalweg.solve;

/**
 * A smooth function to minimize, with its gradient. A solve calls it from the solving thread only, and lets any
 * exception that it throws pass.
 */
@FunctionalInterface
public interface Objective {
    /**
     * Returns the value at {@code point} and stores every element of the gradient there. Outside the function's domain,
     * return NaN or an infinity: the solver then takes a shorter step.
     *
     * @param point the solver's own array: don't change or keep it
     * @param gradient as long as {@code point}; on entry it holds old numbers, not zeros
     */
    double evaluate(double[] point, double[] gradient);
}
