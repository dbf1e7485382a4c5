package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.machine.Supervision;
import java.util.HashMap;
import java.util.Map;

/** Binds a model that has no tables, for tests. */
public final class Bound {
    private Bound() {}

    public static BoundModel of(String text) {
        return of(text, Map.of(), Supervision.NONE);
    }

    static BoundModel of(String text, Map<String, Numbers> overrides, Supervision supervision) {
        return Binder.bind(
                Checker.check(text, ModelLimits.DEFAULT),
                text,
                new Inputs(overrides, Tables.NONE, ModelLimits.DEFAULT),
                supervision);
    }

    /** An override is a {@link Number}, a {@code double[]} or {@link Numbers}. */
    public static BoundModel of(Formulation formulation, Map<String, ?> overrides) {
        Map<String, Numbers> values = new HashMap<>();
        overrides.forEach((name, value) -> values.put(
                name,
                value instanceof Number number
                        ? Numbers.scalar(number.doubleValue())
                        : value instanceof double[] list ? Numbers.list(list) : (Numbers) value));
        return Binder.bind(formulation, "", new Inputs(values, Tables.NONE, ModelLimits.DEFAULT), Supervision.NONE);
    }
}
