package dev.thalweg.solve.constrained;

import dev.thalweg.solve.run.Constraints;

/**
 * The test of feasibility, which is free of units. A constraint may be missed by a small part of its size: that of its
 * side, plus how much it changes if each unknown changes by its own size.
 */
final class Feasibility {
    /** The part that a converged point may miss by. */
    static final double TOLERANCE = 1e-9;

    /** The part that steps aim for, as long as they gain. */
    static final double AIM = 1e-13;

    /** A violation above this, in the user's units, must be as small a part as rounding errors can be. */
    private static final double VISIBLE = 1e-6;

    private static final double ROUNDING = 1e-12;

    private final Constraints constraints;
    private double[] sensitivity;

    Feasibility(Constraints constraints) {
        this.constraints = constraints;
        sensitivity = new double[1 + constraints.count()];
    }

    /** Sets the sizes for the points near one where {@link Sensitivity} has measured. */
    void rescale(double[] measured) {
        sensitivity = measured;
    }

    /** By how much a value exceeds a constraint's upper side; negative if it falls short of the lower. */
    static double excess(Constraints constraints, int constraint, double value) {
        return value - Math.max(constraints.lower(constraint), Math.min(value, constraints.upper(constraint)));
    }

    /** The most by which a constraint is missed. */
    static double violation(Constraints constraints, double[] values) {
        double violation = 0;
        for (int constraint = 0; constraint < constraints.count(); constraint++) {
            violation = Math.max(violation, Math.abs(excess(constraints, constraint, values[1 + constraint])));
        }
        return violation;
    }

    double sizeOfObjective(double value) {
        return Math.abs(value) + sensitivity[0];
    }

    /** Whether no constraint among those that have values is missed by more than a part of its size. */
    boolean holds(double[] values, double part) {
        for (int constraint = 0; constraint < values.length - 1; constraint++) {
            if (misses(constraint, values[1 + constraint], part)) {
                return false;
            }
        }
        return true;
    }

    boolean misses(int constraint, double value, double part) {
        double excess = excess(constraints, constraint, value);
        return !(Math.abs(excess) <= allowance(constraint, value - excess, part));
    }

    /** By how much a constraint may miss a side, for a part of its size. */
    double allowance(int constraint, double side, double part) {
        double size = Math.abs(side) + sensitivity[1 + constraint];
        return part > TOLERANCE ? part * size : Math.min(part * size, Math.max(VISIBLE, ROUNDING * size));
    }
}
