package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.Set;

/** A variable of a lowered program. It equals only itself, and never occurs in a {@link Formulation}. */
public final class Local extends Node {
    private final Set<Counter> counters;

    /** @param counters the counters of the loops in whose every iteration it takes a new value */
    public Local(Set<Counter> counters) {
        super(new Object(), List.of(), Span.NONE, false);
        this.counters = counters;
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
