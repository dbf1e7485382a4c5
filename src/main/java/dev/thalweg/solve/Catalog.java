package dev.thalweg.solve;

import dev.thalweg.solve.preset.LineSearches;
import dev.thalweg.solve.preset.Parameter;
import dev.thalweg.solve.preset.Part;
import dev.thalweg.solve.preset.Preconditioners;
import dev.thalweg.solve.preset.Preset;
import dev.thalweg.solve.preset.Presets;
import dev.thalweg.solve.preset.Restarts;
import dev.thalweg.solve.preset.StoppingTests;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The names that a {@link Solver} accepts. The lists can't be changed, and later releases may add to them. */
public final class Catalog {
    /**
     * A name with its description.
     *
     * @param name in lower case
     * @param source the authors and year; empty if there is none to cite
     * @param summary one line, for people; for a conjugate gradient method, its beta
     * @param parameters each parameter's default, in their usual order
     */
    public record Entry(String name, String source, String summary, Map<String, Double> parameters) {}

    /**
     * A method with the parts that it has unless they are changed. Every method keeps bounds.
     *
     * @param entry its name and description
     * @param family the group that it is listed in
     * @param lineSearch as {@link Solver#withLineSearch} takes it
     * @param restart as {@link Solver#withRestart} takes it
     * @param accelerated whether it takes the acceleration step
     */
    public record Method(Entry entry, String family, String lineSearch, String restart, boolean accelerated) {}

    private Catalog() {}

    /** The names for {@link Solver#of}, the default first. */
    public static List<Method> methods() {
        return Presets.all().stream().map(Catalog::method).toList();
    }

    /** The names for {@link Solver#withLineSearch}. */
    public static List<Entry> lineSearches() {
        return entries(LineSearches.ALL);
    }

    /** The names for {@link Solver#withRestart}. */
    public static List<Entry> restarts() {
        return entries(Restarts.ALL);
    }

    /** The names for {@link Solver#withStoppingTest}. */
    public static List<Entry> stoppingTests() {
        return entries(StoppingTests.ALL);
    }

    /** The names for {@link Solver#withPreconditioner(String)}. */
    public static List<Entry> preconditioners() {
        return entries(Preconditioners.ALL);
    }

    private static Method method(Preset preset) {
        return new Method(
                entry(preset.part()), preset.family(), preset.search(), preset.restart(), preset.accelerated());
    }

    private static <T> List<Entry> entries(List<Part<T>> parts) {
        return parts.stream().map(Catalog::entry).toList();
    }

    private static Entry entry(Part<?> part) {
        Map<String, Double> defaults = new LinkedHashMap<>();
        for (Parameter parameter : part.parameters()) {
            defaults.put(parameter.name(), parameter.usual());
        }
        return new Entry(part.name(), part.source(), part.summary(), Collections.unmodifiableMap(defaults));
    }
}
