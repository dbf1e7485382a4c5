package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundConstraint;
import java.util.Objects;

/**
 * One {@code subject to} statement in one {@link Problem}. It has an instance for each step of its loops, in their
 * order, or a single one. Instances count from 0, and one that doesn't exist throws {@link IndexOutOfBoundsException}.
 *
 * <p>An instance holds if its value lies between its sides. The value is the middle of a two-sided constraint, the left
 * side if the right one is constant, and otherwise the left side minus the right.
 */
public final class ConstraintFamily {
    private final BoundConstraint bound;

    ConstraintFamily(BoundConstraint bound) {
        this.bound = bound;
    }

    /** The name as declared, or for a constraint without one its place, such as {@code line 7}. */
    public String name() {
        return bound.constraint().label();
    }

    /** Whether the model gives it a name. */
    public boolean isNamed() {
        return bound.constraint().isNamed();
    }

    /** The number of its loops, which is 0 for a single constraint. */
    public int rank() {
        return bound.indices().size();
    }

    /** The number of instances, which may be 0. */
    public int size() {
        return bound.size();
    }

    /** The position of its first instance among those of all the problem's constraints. */
    public int offset() {
        return bound.offset();
    }

    /** An instance with its indices, such as {@code apart[3, 1]}. */
    public String instanceName(int instance) {
        return bound.nameOf(Objects.checkIndex(instance, size()));
    }

    /** The least value that an instance allows, which may be minus infinity. */
    public double lower(int instance) {
        return bound.lower()[instance];
    }

    /** The greatest value that an instance allows, which may be infinity. */
    public double upper(int instance) {
        return bound.upper()[instance];
    }

    /** By how much an instance is missed at this value of it: 0 if it holds, and NaN for NaN. */
    public double violation(int instance, double value) {
        return Math.abs(value - Math.max(lower(instance), Math.min(value, upper(instance))));
    }

    @Override
    public String toString() {
        return name();
    }
}
