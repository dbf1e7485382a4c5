package dev.thalweg.model;

import dev.thalweg.compiler.bind.Tables;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.Limits;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Spelling;
import dev.thalweg.machine.Supervision;
import java.util.LinkedHashMap;
import java.util.Map;

/** A table whose columns an application gave as arrays. */
final class MemoryTable implements TableSource, Tables.Cells {
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private final int rows;

    MemoryTable(Map<String, double[]> given) {
        if (given.isEmpty()) {
            throw new IllegalArgumentException("a table needs at least one column");
        }
        Map.Entry<String, double[]> first = given.entrySet().iterator().next();
        rows = first.getValue().length;
        given.forEach((header, values) -> {
            if (values.length != rows) {
                throw new IllegalArgumentException("column '" + header + "' has " + values.length + " rows, but '"
                        + first.getKey() + "' has " + rows);
            }
            columns.put(header, values.clone());
        });
    }

    @Override
    public Tables.Cells open(Declaration.Table table, Limits limits, Supervision supervision) {
        return this;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return columns.size();
    }

    @Override
    public double[] column(Declaration.Column column) {
        double[] values = columns.get(column.header());
        if (values == null) {
            throw new MistakeException(
                    column.array().span(),
                    "the table has no column '" + column.header() + "'"
                            + Spelling.suggestion(column.header(), columns.keySet()));
        }
        return values;
    }

    @Override
    public double[] matrix() {
        double[] cells = new double[rows * columns.size()];
        int position = 0;
        for (double[] column : columns.values()) {
            for (int row = 0; row < rows; row++) {
                cells[row * columns.size() + position] = column[row];
            }
            position++;
        }
        return cells;
    }
}
