package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Spelling;
import java.util.List;
import java.util.Map;

/** What a caller gives a model: values for params by name, its tables, and the limits on its size. */
public record Inputs(Map<String, Numbers> overrides, Tables tables, ModelLimits limits) {
    /** The names of the params that a caller may override, in order. */
    public static List<String> parameters(Formulation formulation) {
        return formulation.all(Declaration.Parameter.class).stream()
                .filter(Declaration.Parameter::overridable)
                .map(parameter -> parameter.array().name())
                .toList();
    }

    /** Why {@code name}, which is no param, can't be given a value. */
    public static Mistake noSuchParameter(Formulation formulation, String name) {
        for (Declaration declaration : formulation.declarations()) {
            if (declaration.array().name().equals(name)) {
                String kind = declaration instanceof Declaration.Unknown
                        ? "an unknown"
                        : declaration instanceof Declaration.Table ? "a table" : "a let";
                return new Mistake(
                        declaration.array().span(),
                        "'" + name + "' is " + kind + ", and only a param can be given a value");
            }
        }
        return new Mistake(Span.NONE, noSuch("param", name, parameters(formulation)));
    }

    /** Says that the model has no such thing, and suggests the nearest name or else lists a few. */
    public static String noSuch(String kind, String name, List<String> names) {
        String hint = Spelling.suggestion(name, names);
        if (hint.isEmpty() && !names.isEmpty()) {
            int shown = Math.min(names.size(), 10);
            hint = "; it has " + String.join(", ", names.subList(0, shown)) + (shown < names.size() ? ", ..." : "");
        }
        return "the model has no " + kind + " '" + name + "'" + hint;
    }

    List<Mistake> misnamed(Formulation formulation) {
        if (overrides.isEmpty()) {
            return List.of();
        }
        List<String> known = parameters(formulation);
        return overrides.keySet().stream()
                .filter(name -> !known.contains(name))
                .sorted()
                .map(name -> noSuchParameter(formulation, name))
                .toList();
    }
}
