package dev.thalweg.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs by method and instance, in the order of their file. Of two rows for the same run, the later one counts. */
public final class Runs {
    private final Map<String, Map<RunRow.Instance, RunRow>> byMethod = new LinkedHashMap<>();

    public Runs(Collection<RunRow> runs) {
        for (RunRow run : runs) {
            byMethod.computeIfAbsent(run.method(), method -> new LinkedHashMap<>())
                    .put(run.instance(), run);
        }
    }

    /**
     * Reads a runs file.
     *
     * @throws IOException with the line and the cause, if this is no runs file */
    public static Runs parse(byte[] file) throws IOException {
        return new Runs(RunsCsv.parse(new String(file, StandardCharsets.UTF_8)));
    }

    public List<String> methods() {
        return List.copyOf(byMethod.keySet());
    }

    /** For each instance that all these methods were run on, their runs in that order. */
    List<List<RunRow>> shared(List<String> methods) {
        return of(methods.get(0)).keySet().stream()
                .filter(instance ->
                        methods.stream().allMatch(method -> of(method).containsKey(instance)))
                .map(instance ->
                        methods.stream().map(method -> of(method).get(instance)).toList())
                .toList();
    }

    /** The number of instances that any of these methods was run on. */
    int instances(List<String> methods) {
        return (int) methods.stream()
                .flatMap(method -> of(method).keySet().stream())
                .distinct()
                .count();
    }

    private Map<RunRow.Instance, RunRow> of(String method) {
        return byMethod.getOrDefault(method, Map.of());
    }
}
