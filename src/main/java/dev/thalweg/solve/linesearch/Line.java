package dev.thalweg.solve.linesearch;

/** The objective along a direction, as a function of the step. */
public interface Line {
    double value();

    /** The largest magnitude of the values that the solve has moved through, which bounds their round-off. */
    double largestValue();

    /** The slope at step 0. */
    double slope();

    /** Evaluates the value and the slope. The result is valid until the next call. */
    Trial evaluate(double step);

    /** Whether {@link #probe} costs less than {@link #evaluate}. */
    boolean probesCheaply();

    /** The value alone, or +∞ where it isn't finite. A step must be evaluated before a search ends on it. */
    double probe(double step);

    /** The last evaluation. */
    Trial trial();

    /** Sets the last evaluation aside. */
    void remember();

    /** Makes what was set aside the last evaluation again, at no cost in evaluations. */
    void recall();
}
