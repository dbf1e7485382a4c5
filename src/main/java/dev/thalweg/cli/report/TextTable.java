package dev.thalweg.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. A column that is empty throughout takes no room. */
public final class TextTable {
    /** @param spans whether the only cell runs across the columns */
    private record Row(List<String> cells, boolean spans) {}

    private final String alignments;
    private final List<Row> rows = new ArrayList<>();

    /**
     * @param alignments for each column, {@code <} to align it left, {@code >} to align it right, or {@code .} to align
     *     it left with room for a minus sign, which lines up the first digits
     */
    public TextTable(String alignments) {
        this.alignments = alignments;
    }

    /** Adds a row, which may leave out the last columns. */
    public TextTable row(String... cells) {
        List<String> signed = new ArrayList<>();
        for (String cell : cells) {
            boolean indented = alignments.charAt(signed.size()) == '.' && !cell.isEmpty() && !cell.startsWith("-");
            signed.add(indented ? " " + cell : cell);
        }
        rows.add(new Row(signed, false));
        return this;
    }

    /** Adds a line that ignores the columns. */
    public void line(String text) {
        rows.add(new Row(List.of(text), true));
    }

    public void print(PrintWriter out) {
        int[] widths = new int[alignments.length()];
        for (Row row : rows) {
            for (int column = 0; column < row.cells().size() && !row.spans(); column++) {
                widths[column] = Math.max(widths[column], width(row.cells().get(column)));
            }
        }
        for (Row row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.cells().size(); column++) {
                String cell = row.cells().get(column);
                String padding = " ".repeat(Math.max(0, widths[column] - width(cell)));
                if (widths[column] > 0) {
                    boolean right = alignments.charAt(column) == '>';
                    line.append("  ").append(right ? padding : cell).append(right ? cell : padding);
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
