package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.source.MistakeException;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;

/** A nest of ranges with a filter, ready to run. */
public final class Loop {
    /** A range's ends stay below this in magnitude, so that an {@code int} can step past them. */
    public static final int END_LIMIT = Integer.MAX_VALUE;

    private record Level(Range range, Counters.Slot counter, DoubleSupplier first, DoubleSupplier last) {}

    private final Interpreter interpreter;
    private final Level[] levels;
    private final DoubleSupplier filter;

    Loop(Interpreter interpreter, List<Range> ranges, Node filter) {
        this.interpreter = interpreter;
        this.levels = ranges.stream()
                .map(range -> new Level(
                        range,
                        interpreter.counters().slot(range.counter()),
                        interpreter.term(range.first()),
                        interpreter.term(range.last())))
                .toArray(Level[]::new);
        this.filter = interpreter.term(filter);
        for (Level level : levels) {
            level.counter().labels = interpreter.labels(level.range());
        }
    }

    public void forEach(Runnable step) {
        search(0, () -> {
            step.run();
            return false;
        });
    }

    /** Whether some step passes {@code test}. If so, the counters stay at the first that does. */
    public boolean find(BooleanSupplier test) {
        return search(0, test);
    }

    private boolean search(int depth, BooleanSupplier test) {
        if (depth == levels.length) {
            return filter.getAsDouble() != 0 && test.getAsBoolean();
        }
        Level level = levels[depth];
        int first = end(level.range().first(), level.first().getAsDouble(), interpreter);
        int last = end(level.range().last(), level.last().getAsDouble(), interpreter);
        Counters.Slot counter = level.counter();
        double outer = counter.value;
        boolean found = false;
        try {
            for (int value = first; value <= last && !found; value++) {
                interpreter.tick();
                counter.value = value;
                found = search(depth + 1, test);
            }
            return found;
        } finally {
            if (!found) {
                counter.value = outer;
            }
        }
    }

    /** The value of a range's end, which must be a whole number of modest size. */
    public static int end(Node node, double value, Interpreter interpreter) {
        if (value == (int) value && Math.abs(value) < END_LIMIT) {
            return (int) value;
        }
        String rule = Double.isFinite(value) && value == Math.rint(value)
                ? "stay between -" + (END_LIMIT - 1) + " and " + (END_LIMIT - 1)
                : "be a whole number";
        throw new MistakeException(
                node.span(), "a range's end must " + rule + ", but " + interpreter.state(node, value));
    }
}
