package dev.thalweg.solve.preset;

import dev.thalweg.machine.Digits;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** A value for each parameter of a method or a part, and the names of those that the user stated. */
public record Arguments(Map<String, Double> values, Set<String> stated) {
    double get(String name) {
        return Objects.requireNonNull(values.get(name), name);
    }

    int count(String name) {
        return (int) get(name);
    }

    /** The value of {@code name}, which must not be below that of {@code smaller}. */
    double atLeast(String name, String smaller) {
        if (get(name) < get(smaller)) {
            throw new IllegalArgumentException(name + " (" + Digits.exact(get(name)) + ") must not be below " + smaller
                    + " (" + Digits.exact(get(smaller)) + ")");
        }
        return get(name);
    }
}
