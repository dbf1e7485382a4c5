package dev.thalweg.solve;

/** An objective whose value alone costs clearly less than value and gradient. Some line searches make use of that. */
public interface ValueObjective extends Objective {
    /** The value that {@link #evaluate} would return, to round-off. A call counts as an evaluation. */
    double value(double[] point);
}
