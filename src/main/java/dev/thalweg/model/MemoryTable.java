package dev.thalweg.model;

import dev.thalweg.column.CategoricalColumn;
import dev.thalweg.column.Column;
import dev.thalweg.column.Dates;
import dev.thalweg.column.Gaps;
import dev.thalweg.column.Labels;
import dev.thalweg.column.NumericColumn;
import dev.thalweg.column.RowLines;
import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.machine.Printable;
import dev.thalweg.machine.Spelling;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table whose columns an application gave as arrays. A NaN counts as missing, but a model may read it. */
final class MemoryTable implements TableSource {
    private final Map<String, double[]> numbers = new LinkedHashMap<>();
    private final Map<String, CategoricalColumn> texts = new LinkedHashMap<>();
    private final Map<String, String> notes = new HashMap<>();
    private String first = "";
    private int rows = -1;

    MemoryTable(
            Map<String, double[]> givenNumbers, Map<String, ? extends List<? extends @Nullable String>> givenTexts) {
        givenNumbers.forEach((header, values) -> {
            admit(header, values.length);
            numbers.put(header, values.clone());
        });
        givenTexts.forEach((header, cells) -> {
            admit(header, cells.size());
            texts.put(header, categorical(header, cells));
        });
        if (rows < 0) {
            throw new IllegalArgumentException("a table needs at least one column");
        }
    }

    private void admit(String header, int length) {
        if (rows < 0) {
            first = header;
            rows = length;
        } else if (length != rows) {
            throw new IllegalArgumentException(
                    "column '" + header + "' has " + length + " rows, but '" + first + "' has " + rows);
        } else if (numbers.containsKey(header)) {
            throw new IllegalArgumentException("column '" + header + "' is given both as numbers and as text");
        }
    }

    private CategoricalColumn categorical(String header, List<? extends @Nullable String> cells) {
        Labels labels = new Labels();
        RowLines rows = new RowLines();
        boolean hasGaps = false;
        for (String cell : cells) {
            hasGaps |= !labels.add(cell == null ? "" : cell.strip());
            rows.add(rows.rows() + 1L);
        }
        CategoricalColumn column =
                labels.column(hasGaps ? new Gaps.Missing("row ", rows, "column '" + header + "'", Map.of()) : null);
        labels.noteOnSpellings(column, "Column '" + header + "'").ifPresent(note -> notes.put(header, note));
        return column;
    }

    @Override
    public Table open(Declaration.Table table, ModelLimits limits, Supervision supervision) {
        Map<String, Column> columns = new HashMap<>();
        List<String> remarks = new ArrayList<>();
        List<Mistake> mistakes = new ArrayList<>();
        for (Declaration.Column column : table.columns()) {
            try {
                columns.put(column.header(), column(column));
                if (column.use() != Use.NUMBERS && notes.containsKey(column.header())) {
                    remarks.add(notes.get(column.header()));
                }
            } catch (MistakeException unusable) {
                mistakes.addAll(unusable.mistakes());
            }
        }
        if (!mistakes.isEmpty()) {
            throw new MistakeException(mistakes);
        }
        return new Table(
                rows, numbers.size(), columns, table.usedAsMatrix() ? matrix() : new double[0], Map.of(), remarks);
    }

    private Column column(Declaration.Column column) {
        double[] values = numbers.get(column.header());
        if (values != null) {
            return new NumericColumn(values, false, null);
        }
        CategoricalColumn text = texts.get(column.header());
        if (text == null) {
            List<String> headers = Stream.concat(numbers.keySet().stream(), texts.keySet().stream())
                    .toList();
            throw new MistakeException(
                    column.array().span(),
                    "the table has no column '" + column.header() + "'"
                            + Spelling.suggestion(column.header(), headers));
        }
        return column.use() == Use.NUMBERS ? asNumbers(text, column) : text;
    }

    private static Column asNumbers(CategoricalColumn text, Declaration.Column column) {
        for (String label : text.labels()) {
            if (Double.isNaN(CategoricalColumn.numberIn(label))) {
                throw new MistakeException(
                        column.array().span(),
                        "column '" + column.header() + "' holds " + Printable.quoted(Mistakes.shorten(label))
                                + ", which is not a number or a date");
            }
        }
        double[] values = new double[text.rows()];
        Arrays.setAll(values, row -> text.isMissing(row) ? Double.NaN : text.number(text.code(row)));
        return new NumericColumn(
                values, text.labels().stream().noneMatch(label -> Double.isNaN(Dates.days(label))), text.gaps());
    }

    private double[] matrix() {
        double[] cells = new double[rows * numbers.size()];
        int position = 0;
        for (double[] column : numbers.values()) {
            for (int row = 0; row < rows; row++) {
                cells[row * numbers.size() + position] = column[row];
            }
            position++;
        }
        return cells;
    }
}
