package dev.thalweg.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.NumericColumn;
import dev.thalweg.column.ReadOptions;
import dev.thalweg.column.Table;
import dev.thalweg.column.Use;
import dev.thalweg.machine.Supervision;
import java.io.ByteArrayInputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads tables from text, under the name t.csv. */
final class Tables {
    private Tables() {}

    static TableRequest request(List<String> names, boolean matrix) {
        return request(names, matrix, Long.MAX_VALUE, Long.MAX_VALUE);
    }

    static TableRequest request(List<String> names, boolean matrix, long maxCells, long maxBytes) {
        Map<String, Use> uses = new LinkedHashMap<>();
        names.forEach(name -> uses.put(name, Use.NUMBERS));
        return new TableRequest(uses, matrix, ReadOptions.NONE, maxCells, maxBytes);
    }

    /** Reads every cell of these columns, as a model would. */
    static Table columns(String text, String... names) throws TableException {
        Table table = read(text.getBytes(UTF_8), request(List.of(names), false));
        for (int row = 0; row < table.rows(); row++) {
            for (String name : names) {
                requireReadable(table.column(name).gaps(), row, numbers(table, name)[row]);
            }
        }
        return table;
    }

    /** Reads every cell. */
    static Table matrix(String text) throws TableException {
        Table table = read(text.getBytes(UTF_8), request(List.of(), true));
        for (int at = 0; at < table.matrix().length; at++) {
            requireReadable(table.matrixGaps().get(at % table.width()), at / table.width(), table.matrix()[at]);
        }
        return table;
    }

    private static void requireReadable(Gaps gaps, int row, double value) throws TableException {
        if (gaps != null && gaps.fault(row, value) != null) {
            throw new TableException(gaps.fault(row, value), null);
        }
    }

    static double[] numbers(Table table, String name) {
        return ((NumericColumn) table.column(name)).values();
    }

    static Table read(byte[] bytes, TableRequest request) throws TableException {
        return TableReader.read(new ByteArrayInputStream(bytes), "t.csv", request, Supervision.NONE);
    }
}
