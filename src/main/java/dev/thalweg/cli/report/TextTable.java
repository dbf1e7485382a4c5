package dev.thalweg.cli.report;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Rows of text in aligned columns. */
public final class TextTable {
    private final String alignments;
    private final List<String[]> rows = new ArrayList<>();

    /** @param alignments for each column, {@code <} to align it left or {@code >} to align it right */
    public TextTable(String alignments) {
        this.alignments = alignments;
    }

    /** Adds a row, which may leave out the last columns. */
    public TextTable row(String... cells) {
        rows.add(cells);
        return this;
    }

    public void print(PrintWriter out) {
        int[] widths = new int[alignments.length()];
        for (String[] row : rows) {
            for (int column = 0; column < row.length; column++) {
                widths[column] = Math.max(widths[column], width(row[column]));
            }
        }
        for (String[] row : rows) {
            StringBuilder line = new StringBuilder();
            for (int column = 0; column < row.length; column++) {
                if (widths[column] > 0) {
                    String padding = " ".repeat(widths[column] - width(row[column]));
                    boolean right = alignments.charAt(column) == '>';
                    line.append("  ").append(right ? padding : row[column]).append(right ? row[column] : padding);
                }
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int width(String cell) {
        return cell.codePointCount(0, cell.length());
    }
}
