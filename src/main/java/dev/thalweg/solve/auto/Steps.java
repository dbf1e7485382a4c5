package dev.thalweg.solve.auto;

import dev.thalweg.solve.linalg.RoundOff;

/** One kind of step. Others may move the iterate between two calls. */
interface Steps {
    /** What the next step is expected to do. It evaluates nothing but the Hessian that the step would need anyway. */
    Forecast forecast();

    /** Takes one step, or returns false if none helps. */
    boolean take();

    /**
     * The step to the minimum of a quadratic model, which is {@code multiple} times the direction.
     *
     * @param gain the decrease that the model promises; infinite if it has no minimum
     * @param magnitude as {@link RoundOff} defines it
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or kept.
    record Forecast(Model model, double multiple, double[] direction, double gain, double magnitude) {}

    /** How far a forecast can be trusted. */
    enum Model {
        /** Second derivatives, with a minimum in every direction. Its step is long in a flat valley. */
        DEFINITE,
        /** Second derivatives, flat in some direction. Its gain can be trusted, but its step can't. */
        SINGULAR,
        /** Its step may be short merely because it hasn't found the valley yet. */
        APPROXIMATE
    }
}
