package dev.thalweg.cli.chart;

import dev.thalweg.solve.Iteration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The iterations of a solve, for drawing. Of a long solve it keeps the last and evenly spaced earlier ones. */
public final class History {
    private static final int MOST_ENTRIES = 20_000;

    /** The coordinates are NaN unless there are two unknowns. */
    record Entry(long iteration, double value, double gradientNorm, double violation, double x, double y) {}

    private final int dimension;
    private final List<Entry> entries = new ArrayList<>();
    private boolean hasSeveralStarts;
    private long stride = 1;
    private @Nullable Entry last;

    public History(int dimension) {
        this.dimension = dimension;
    }

    /** Whether the entries are the best of several solves, and so no path. */
    boolean hasSeveralStarts() {
        return hasSeveralStarts;
    }

    public void add(Iteration iteration) {
        hasSeveralStarts = iteration.starts() > 0;
        if (last != null && last.iteration() % stride == 0) {
            entries.add(last);
        }
        if (entries.size() >= MOST_ENTRIES) {
            stride *= 2;
            entries.removeIf(entry -> entry.iteration() % stride != 0);
        }
        double[] point = dimension == 2 ? iteration.point() : new double[] {Double.NaN, Double.NaN};
        last = new Entry(
                iteration.number(),
                iteration.value(),
                iteration.gradientNorm(),
                iteration.violation(),
                point[0],
                point[1]);
    }

    double[] column(ToDoubleFunction<Entry> field) {
        List<Entry> all = new ArrayList<>(entries);
        if (last != null) {
            all.add(last);
        }
        return all.stream().mapToDouble(field).toArray();
    }
}
