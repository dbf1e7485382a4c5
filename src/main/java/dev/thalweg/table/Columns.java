package dev.thalweg.table;

import dev.thalweg.machine.Spelling;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A table's columns, numbered from 0, and the names that find them. */
final class Columns {
    private static final int MOST_LISTED = 12;

    private final int[] cells;
    private final List<String> names = new ArrayList<>();
    private final Map<String, List<Integer>> byLooseName = new HashMap<>();
    private final boolean hasHeader;

    Columns(Layout layout) {
        cells = layout.columns();
        hasHeader = !layout.header().isEmpty();
        for (int column = 0; column < cells.length; column++) {
            String name = hasHeader ? layout.header().get(cells[column]) : "";
            names.add(name.isEmpty() ? byPosition(column) : name);
            byLooseName
                    .computeIfAbsent(loosely(names.get(column)), key -> new ArrayList<>())
                    .add(column);
        }
    }

    /** A name without its letter case, spaces and underscores, and with look-alikes such as µ and μ made one. */
    static String loosely(String name) {
        StringBuilder kept = new StringBuilder();
        for (char c : Normalizer.normalize(name, Normalizer.Form.NFKC).toCharArray()) {
            if (c != '_' && !Row.isBlank(c)) {
                kept.append(c);
            }
        }
        return kept.toString().toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    private static String byPosition(int column) {
        return "column" + (column + 1);
    }

    int count() {
        return cells.length;
    }

    List<String> names() {
        return names;
    }

    /** Where in a row the column's cell is. */
    int cell(int column) {
        return cells[column];
    }

    /** The column as a message names it. */
    String describe(int column) {
        String name = names.get(column);
        return "column " + (column + 1) + (name.equals(byPosition(column)) ? "" : " (" + Faults.quote(name) + ")");
    }

    int find(String name, Faults faults) throws TableException {
        String loose = loosely(name);
        List<Integer> similar = byLooseName.getOrDefault(loose, List.of());
        List<Integer> exact = similar.stream()
                .filter(column -> names.get(column).equals(name))
                .toList();
        List<Integer> matches = exact.isEmpty() ? similar : exact;
        if (matches.size() == 1) {
            return matches.get(0);
        } else if (matches.size() > 1) {
            throw faults.inColumn(
                    name,
                    Faults.quote(name) + " could be " + describe(matches.get(0)) + " or " + describe(matches.get(1))
                            + "; rename one, or give its position, as in " + byPosition(matches.get(0)));
        }
        for (int column = 0; column < count(); column++) {
            if (loose.equals(byPosition(column))) {
                return column;
            }
        }
        throw faults.inColumn(name, "there is no column " + Faults.quote(name) + advice(name));
    }

    private String advice(String name) {
        String listed = names.stream().limit(MOST_LISTED).map(Faults::quote).collect(Collectors.joining(", "))
                + (count() > MOST_LISTED ? " and " + (count() - MOST_LISTED) + " more" : "");
        if (!hasHeader) {
            return "; the file has no header, so its columns are " + listed;
        }
        // A header often adds a unit to the name: "Time (s)".
        String nearest = Spelling.nearest(name, names)
                .or(() -> names.stream()
                        .filter(header -> loosely(header).startsWith(loosely(name)))
                        .findFirst())
                .map(header -> "; did you mean " + Faults.quote(header) + "?")
                .orElse(".");
        return nearest + " The columns are " + listed;
    }
}
