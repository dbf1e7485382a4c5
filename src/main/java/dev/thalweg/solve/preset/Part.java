package dev.thalweg.solve.preset;

import dev.thalweg.machine.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Something that users choose by name: a direction, a line search, a restart rule or a stopping test. */
public record Part<T>(
        String name, String source, String summary, List<Parameter> parameters, Function<Arguments, T> maker) {
    static <T> Part<T> of(
            String name, String source, String summary, Function<Arguments, T> maker, Parameter... parameters) {
        return new Part<>(name, source, summary, List.of(parameters), maker);
    }

    /** Makes the one of {@code parts} that {@code spec} names. */
    static <T> T make(String kind, List<Part<T>> parts, Spec spec) {
        List<String> names = new ArrayList<>();
        for (Part<T> part : parts) {
            if (part.name.equals(spec.name())) {
                return part.make(spec.settings());
            }
            names.add(part.name);
        }
        throw unknown(kind, spec.name(), names);
    }

    static IllegalArgumentException unknown(String kind, String name, Collection<String> known) {
        String choices = known.isEmpty()
                ? "; there are none"
                : known.size() > 12 ? "" : "; the choices are " + String.join(", ", known);
        String hint = Spelling.nearest(name, known)
                .map(nearest -> "; did you mean '" + nearest + "'?")
                .orElse(choices);
        return new IllegalArgumentException("unknown " + kind + " '" + name + "'" + hint);
    }

    T make(Map<String, String> settings) {
        Map<String, Double> values = new HashMap<>();
        for (Parameter parameter : parameters) {
            String text = settings.get(parameter.name());
            values.put(parameter.name(), text == null ? parameter.usual() : parameter.parse(name, text));
        }
        for (String key : settings.keySet()) {
            if (!values.containsKey(key)) {
                throw unknown(
                        name + " parameter",
                        key,
                        parameters.stream().map(Parameter::name).toList());
            }
        }
        return maker.apply(new Arguments(values, Set.copyOf(settings.keySet())));
    }
}
