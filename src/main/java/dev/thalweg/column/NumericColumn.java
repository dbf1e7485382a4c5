package dev.thalweg.column;

import dev.thalweg.machine.Digits;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A column of numbers, with NaN for a missing cell. */
public final class NumericColumn extends Column {
    private static final long serialVersionUID = 1;

    private final double[] values;
    private final boolean holdsDates;

    /**
     * Keeps the array.
     *
     * @param holdsDates whether the numbers were written as dates, and so count the days since 1970 */
    public NumericColumn(double[] values, boolean holdsDates, @Nullable Gaps gaps) {
        super(gaps);
        this.values = values;
        this.holdsDates = holdsDates;
    }

    public double[] values() {
        return values;
    }

    public boolean holdsDates() {
        return holdsDates;
    }

    @Override
    public boolean isMissing(int row) {
        return Double.isNaN(values[row]);
    }

    @Override
    public CategoricalColumn categorical() {
        Map<Double, Integer> positions = new LinkedHashMap<>();
        int[] codes = new int[values.length];
        // Adding 0 makes -0 and 0 one level.
        Arrays.setAll(
                codes,
                row -> isMissing(row)
                        ? CategoricalColumn.MISSING
                        : positions.computeIfAbsent(values[row] + 0.0, unseen -> positions.size()));
        double[] numbers =
                positions.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        List<String> labels = Arrays.stream(numbers)
                .mapToObj(holdsDates ? Dates::format : Digits::inFull)
                .toList();
        return new CategoricalColumn(codes, labels, numbers, gaps());
    }

    @Override
    Column keep(BitSet rows) {
        return new NumericColumn(rows.stream().mapToDouble(row -> values[row]).toArray(), holdsDates, null);
    }
}
