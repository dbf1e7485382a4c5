package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.Set;

/** A named number in a lowered program. It equals only itself, and never occurs in a {@link Formulation}. */
public final class Local extends Node {
    private final Set<Counter> counters;
    private final boolean mutable;

    /**
     * Makes a local.
     *
     * @param counters the counter of the innermost loop that defines it, if any
     * @param mutable whether it is written again after its definition
     */
    public Local(Set<Counter> counters, boolean mutable) {
        super(new Object(), List.of(), Span.NONE, false);
        this.counters = counters;
        this.mutable = mutable;
    }

    public boolean mutable() {
        return mutable;
    }

    @Override
    public Set<Counter> counters() {
        return counters;
    }

    @Override
    public String toString() {
        return "t" + Integer.toHexString(hashCode() & 0xFFFF);
    }
}
