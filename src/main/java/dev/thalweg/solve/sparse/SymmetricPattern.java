package dev.thalweg.solve.sparse;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Which elements of a symmetric matrix are stored, and in which cells of an array. The diagonal comes first. The
 * entries below it follow column by column, each column's rows in ascending order.
 */
public final class SymmetricPattern {
    /** The cell of an element that isn't stored. */
    public static final int ABSENT = -1;

    /** The first entry of each column. */
    final int[] start;

    final int[] row;
    final int[] column;

    private SymmetricPattern(Groups columns) {
        start = columns.start;
        row = columns.items;
        column = new int[row.length];
        for (int variable = 0; variable < size(); variable++) {
            Arrays.fill(column, start[variable], start[variable + 1], variable);
        }
    }

    /** The elements come as pairs of variables, either way round and any number of times. Their source is run twice. */
    public static SymmetricPattern of(int size, Consumer<Groups.Sink> elements) {
        Groups rows = new Groups(
                size, sink -> elements.accept((one, other) -> sink.add(Math.max(one, other), Math.min(one, other))));
        return new SymmetricPattern(new Groups(size, sink -> {
            int[] lastRow = new int[size];
            for (int row = 1; row < size; row++) {
                for (int at = rows.start[row]; at < rows.start[row + 1]; at++) {
                    int column = rows.items[at];
                    if (column < row && lastRow[column] != row) {
                        lastRow[column] = row;
                        sink.add(column, row);
                    }
                }
            }
        }));
    }

    /** The number of variables. */
    public int size() {
        return start.length - 1;
    }

    /** The number of entries below the diagonal. */
    public int entries() {
        return row.length;
    }

    public int cells() {
        return size() + row.length;
    }

    /** The cell of an element, or {@link #ABSENT}. */
    public int cell(int one, int other) {
        if (one == other) {
            return one;
        }
        int lesser = Math.min(one, other);
        int entry = Arrays.binarySearch(row, start[lesser], start[lesser + 1], Math.max(one, other));
        return entry < 0 ? ABSENT : size() + entry;
    }

    /** As {@link #cell}, without a search, within a leading block of which every element is stored. */
    public int cellInFull(int one, int other) {
        return one == other ? one : size() + start[Math.min(one, other)] + Math.abs(one - other) - 1;
    }

    /** The row of a cell, which is no less than its column. */
    public int rowOf(int cell) {
        return cell < size() ? cell : row[cell - size()];
    }

    public int columnOf(int cell) {
        return cell < size() ? cell : column[cell - size()];
    }

    /** Stores the matrix in {@code cells} times a vector in another. */
    public void multiply(double[] cells, double[] vector, double[] product) {
        int size = size();
        for (int variable = 0; variable < size; variable++) {
            product[variable] = cells[variable] * vector[variable];
        }
        for (int entry = 0; entry < row.length; entry++) {
            double element = cells[size + entry];
            product[row[entry]] += element * vector[column[entry]];
            product[column[entry]] += element * vector[row[entry]];
        }
    }

    /** Multiplies each row and each column of the matrix in {@code cells} by a number. */
    public void scale(double[] cells, double[] scale) {
        int size = size();
        for (int variable = 0; variable < size; variable++) {
            cells[variable] *= scale[variable] * scale[variable];
        }
        for (int entry = 0; entry < row.length; entry++) {
            cells[size + entry] *= scale[row[entry]] * scale[column[entry]];
        }
    }

    /** For each variable, the others with which it shares an element. */
    Groups neighbours() {
        return new Groups(size(), sink -> {
            for (int entry = 0; entry < row.length; entry++) {
                sink.add(row[entry], column[entry]);
                sink.add(column[entry], row[entry]);
            }
        });
    }
}
