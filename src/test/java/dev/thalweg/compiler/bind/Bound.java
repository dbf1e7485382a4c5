package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.source.Limits;
import dev.thalweg.machine.Supervision;
import java.util.Map;

/** Binds a model's text, for tests. */
public final class Bound {
    private Bound() {}

    public static BoundModel of(String text) {
        return of(text, Map.of(), Supervision.NONE);
    }

    static BoundModel of(String text, Map<String, Numbers> overrides, Supervision supervision) {
        return Binder.bind(
                Checker.check(text, Limits.DEFAULT),
                text,
                new Inputs(overrides, Tables.NONE, Limits.DEFAULT),
                supervision);
    }
}
