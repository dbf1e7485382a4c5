package dev.thalweg.table;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds columns in a table that another program has read, by the rules that hold for a file. */
public final class ColumnNames {
    private ColumnNames() {}

    /**
     * The columns, counted from 0, that {@code name} could mean: the exact matches, else the loose, else a position.
     */
    public static List<Integer> matching(String name, List<String> headers) {
        String loose = Columns.loosely(name);
        return Stream.<IntPredicate>of(
                        column -> headers.get(column).equals(name),
                        column -> Columns.loosely(headers.get(column)).equals(loose),
                        column -> loose.equals("column" + (column + 1)))
                .map(rule ->
                        IntStream.range(0, headers.size()).filter(rule).boxed().toList())
                .filter(matches -> !matches.isEmpty())
                .findFirst()
                .orElse(List.of());
    }
}
