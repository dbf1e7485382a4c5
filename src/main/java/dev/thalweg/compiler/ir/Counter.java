package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.List;
import java.util.Set;

/** A loop variable. It equals only itself, whatever its name. */
public final class Counter extends Node {
    private final String name;
    private final Set<Counter> itself;

    public Counter(String name, Span span) {
        super(new Object(), List.of(), span, false);
        this.name = name;
        this.itself = Set.of(this);
    }

    /** Another counter of the same name. */
    public Counter fresh() {
        return new Counter(name, span());
    }

    public String name() {
        return name;
    }

    @Override
    public Set<Counter> counters() {
        return itself;
    }

    @Override
    public String toString() {
        return name;
    }
}
