package dev.thalweg.solve;

/**
 * One line of a trace; see {@link Iteration}.
 *
 * @param iteration the number of iterations done: 0 at the start
 * @param evaluations the calls so far for the value, the gradient or both
 * @param value the value at the point reached
 * @param gradientNorm the max-norm of the projected gradient there
 * @param step the multiple of its direction that the step took: 0 at the start
 * @param seconds the time since the solve began
 */
public record Progress(
        long iteration, long evaluations, double value, double gradientNorm, double step, double seconds) {}
