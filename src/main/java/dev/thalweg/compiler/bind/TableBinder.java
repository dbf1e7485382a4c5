package dev.thalweg.compiler.bind;

import dev.thalweg.column.CategoricalColumn;
import dev.thalweg.column.Column;
import dev.thalweg.column.Gaps;
import dev.thalweg.column.NumericColumn;
import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Derived;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Spelling;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives the arrays of tables their values. A text becomes a key, a number that stands for it in every table. */
final class TableBinder {
    /** Keys are whole multiples of 2 to this power, which no measured number is. */
    private static final int KEY_EXPONENT = 900;

    private static final int MOST_LISTED = 8;

    private final Store store;
    private final Shapes shapes;
    private final Map<String, Double> keys = new HashMap<>();

    /** The cells of each column's array, and of each array of levels. */
    private final Map<Array, Column> columns = new HashMap<>();

    TableBinder(Store store, Shapes shapes) {
        this.store = store;
        this.shapes = shapes;
    }

    void load(Declaration.Table declaration, Table read) {
        Array matrix = declaration.array();
        Table table = declaration.options().omitsMissing() ? completeRows(declaration, read) : read;
        store.tables().put(matrix, table);
        List<Integer> lengths = List.of(table.rows(), table.width());
        if (declaration.usedAsMatrix()) {
            store.put(matrix, shapes.holding(matrix, lengths, "the table", matrix.span()));
            store.put(matrix, table.matrix());
            store.putGaps(matrix, table.matrixGaps());
        } else {
            store.put(matrix, Shapes.fromOne(lengths));
        }
        for (Declaration.Column named : declaration.columns()) {
            Column column = table.column(named.header());
            columns.put(named.array(), column);
            put(
                    named.array(),
                    column instanceof NumericColumn numeric
                            ? numeric.values()
                            : byRow(column.categorical(), keysOf(column.categorical())),
                    column.gaps());
        }
    }

    private static Table completeRows(Declaration.Table declaration, Table read) {
        Table table = read.completeRows(
                declaration.array().name(),
                declaration.columns().stream()
                        .filter(column -> column.use() != Use.PRESENCE)
                        .map(Declaration.Column::header)
                        .toList());
        if (table.rows() == 0 && read.rows() > 0) {
            throw new MistakeException(
                    declaration.array().span(),
                    "no row is complete. " + table.notes().get(table.notes().size() - 1));
        }
        return table;
    }

    void derive(Derived derived) {
        Array array = derived.array();
        if (derived instanceof Derived.Levels levels) {
            CategoricalColumn column = categorical(levels.column());
            columns.put(array, column);
            put(array, keysOf(column), null);
            store.put(
                    array,
                    new Shape(List.of(new Shape.Dimension(1, column.labels().size(), column.labels()))));
        } else if (derived instanceof Derived.Count count) {
            put(array, new double[] {store.shape(count.levels()).size()}, null);
        } else if (derived instanceof Derived.Label label) {
            int level = find(label);
            put(array, new double[] {label.isPosition() ? level + 1 : store.values(label.levels())[level]}, null);
        } else if (derived instanceof Derived.Positions positions) {
            putPositions(positions);
        } else if (derived instanceof Derived.Missing missing) {
            store.put(array, store.shape(missing.source()));
            shapes.add(array, store.shape(array).size());
            store.put(
                    array,
                    Arrays.stream(store.values(missing.source()))
                            .map(value -> Double.isNaN(value) ? 1 : 0)
                            .toArray());
            Map<Integer, Gaps> unreadable = new HashMap<>(store.gaps(missing.source()));
            unreadable.values().removeIf(gaps -> !gaps.isUnreadable());
            store.putGaps(array, unreadable);
        }
    }

    /** A label that the levels lack is a mistake only where the model reads it, as a missing one is. */
    private void putPositions(Derived.Positions derived) {
        CategoricalColumn source = categorical(derived.source());
        CategoricalColumn levels = categorical(derived.levels());
        Map<Object, Integer> known = new HashMap<>();
        for (int level = 0; level < levels.labels().size(); level++) {
            known.put(levels.labels().get(level), level);
            known.put(levels.number(level) + 0.0, level);
        }
        known.remove(Double.NaN);
        double[] positions = new double[source.labels().size()];
        Arrays.setAll(positions, level -> {
            Integer found = known.getOrDefault(source.labels().get(level), known.get(source.number(level) + 0.0));
            return found == null ? Double.NaN : found + 1;
        });
        boolean byLevel = !store.shape(derived.source()).dimension(0).labels().isEmpty();
        Gaps missing = byLevel ? null : source.gaps();
        Gaps gaps = missing == null && Arrays.stream(positions).noneMatch(Double::isNaN)
                ? null
                : (row, position) -> {
                    int level = byLevel ? row : source.code(row);
                    if (level == CategoricalColumn.MISSING) {
                        return missing == null
                                ? derived.source().name() + " is missing in row " + (row + 1)
                                : missing.fault(row, position);
                    }
                    return Double.isNaN(position)
                            ? absent(source.labels().get(level), derived.levels())
                                    + (byLevel
                                            ? ""
                                            : " (it is row " + (row + 1) + " of "
                                                    + derived.source().name() + ")")
                            : null;
                };
        put(derived.array(), byLevel ? positions : byRow(source, positions), gaps);
    }

    private int find(Derived.Label label) {
        CategoricalColumn levels = categorical(label.levels());
        int exact = levels.labels().indexOf(label.text());
        double number = CategoricalColumn.numberIn(label.text());
        return exact >= 0
                ? exact
                : IntStream.range(0, levels.labels().size())
                        .filter(level -> levels.number(level) == number)
                        .findFirst()
                        .orElseThrow(
                                () -> new MistakeException(label.array().span(), absent(label.text(), label.levels())));
    }

    private String absent(String text, Array levels) {
        List<String> labels = categorical(levels).labels();
        String advice = CategoricalColumn.marksMissing(text)
                ? "; a missing cell is found by missing(...)"
                : Spelling.nearest(text, labels)
                        .map(nearest -> "; did you mean " + Wording.label(nearest) + "?")
                        .orElse(labels.stream()
                                .limit(MOST_LISTED)
                                .map(Wording::label)
                                .collect(Collectors.joining(
                                        ", ", ", which are ", labels.size() > MOST_LISTED ? ", ..." : "")));
        return Wording.label(text) + " is not among the " + levels.name() + advice;
    }

    private CategoricalColumn categorical(Array array) {
        Column column = columns.get(array);
        if (column == null) {
            throw new Store.Unbound(array);
        }
        CategoricalColumn categorical = column.categorical();
        columns.put(array, categorical);
        return categorical;
    }

    private double[] keysOf(CategoricalColumn column) {
        double[] own = new double[column.labels().size()];
        Arrays.setAll(
                own,
                level -> Double.isNaN(column.number(level))
                        ? keys.computeIfAbsent(
                                column.labels().get(level), unseen -> Math.scalb(keys.size() + 1.0, KEY_EXPONENT))
                        : column.number(level));
        return own;
    }

    private static double[] byRow(CategoricalColumn column, double[] byLevel) {
        double[] values = new double[column.rows()];
        Arrays.setAll(values, row -> column.isMissing(row) ? Double.NaN : byLevel[column.code(row)]);
        return values;
    }

    private void put(Array array, double[] values, @Nullable Gaps gaps) {
        store.put(
                array,
                shapes.holding(
                        array, array.rank() == 0 ? List.of() : List.of(values.length), "the column", array.span()));
        store.put(array, values);
        store.putGaps(array, gaps == null ? Map.of() : Map.of(0, gaps));
    }
}
