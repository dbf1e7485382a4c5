package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Counter;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.DoubleSupplier;

/** The current values of an interpreter's loop variables. */
public final class Counters {
    /** One variable's value, which is NaN outside its loop. */
    static final class Slot implements DoubleSupplier {
        double value = Double.NaN;

        /** If it runs over levels, theirs. */
        List<String> labels = List.of();

        @Override
        public double getAsDouble() {
            return value;
        }
    }

    private static final String ANONYMOUS = "_";

    private final Map<Counter, Slot> slots = new LinkedHashMap<>();

    Counters() {}

    Slot slot(Counter counter) {
        return slots.computeIfAbsent(counter, unused -> new Slot());
    }

    public void set(Counter counter, double value) {
        slot(counter).value = value;
    }

    /** Leaves all loops, which a search that found something leaves open. */
    public void clear() {
        slots.values().forEach(slot -> slot.value = Double.NaN);
    }

    /** Leaves all loops, and returns what goes back into them. */
    Runnable leaveAll() {
        Map<Slot, Double> open = new HashMap<>();
        slots.values().stream().filter(slot -> !Double.isNaN(slot.value)).forEach(slot -> open.put(slot, slot.value));
        clear();
        return () -> {
            clear();
            open.forEach((slot, value) -> slot.value = value);
        };
    }

    /** Such as {@code " at i = 3, j = 1"}, or nothing outside all loops. */
    public String describe() {
        StringJoiner open = new StringJoiner(", ", " at ", "").setEmptyValue("");
        slots.forEach((counter, slot) -> {
            if (!Double.isNaN(slot.value) && !counter.name().equals(ANONYMOUS)) {
                open.add(counter.name() + " = " + Wording.index(slot.labels, slot.value));
            }
        });
        return open.toString();
    }
}
