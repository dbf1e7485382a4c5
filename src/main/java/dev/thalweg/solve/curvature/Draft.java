package dev.thalweg.solve.curvature;

import dev.thalweg.solve.sparse.IntList;
import dev.thalweg.solve.sparse.SymmetricPattern;
import java.util.Arrays;

/** A {@link Recipe} in the making. Its cells are numbered as they come, since the pattern isn't known yet. */
final class Draft {
    static final int ONE = 0;
    static final int MINUS_ONE = 1;
    private static final int DISCARDED = 2;
    private static final int NONE = Graph.NONE;

    /** The cell that each entry of the tape is added to. */
    final int[] cellOfEntry;

    /** By cell: the element of the matrix that it adds to. A substituted gradient's cell has only a column. */
    private final IntList rowOfCell = new IntList();

    private final IntList columnOfCell = new IntList();
    private final IntList products = new IntList();
    private final IntList outerProducts = new IntList();

    Draft(int entries) {
        cellOfEntry = new int[entries];
        Arrays.fill(cellOfEntry, DISCARDED);
        while (cells() <= DISCARDED) {
            newCell();
        }
    }

    int cells() {
        return rowOfCell.size();
    }

    /** Roughly how many integers the draft takes. */
    long size() {
        return products.size() + 4L * cells();
    }

    int newCell() {
        return newCell(NONE, NONE);
    }

    int newCell(int row, int column) {
        rowOfCell.add(row);
        columnOfCell.add(column);
        return cells() - 1;
    }

    int column(int cell) {
        return columnOfCell.get(cell);
    }

    void addProduct(int target, int left, int right) {
        products.add(target, left, right);
    }

    /** Adds to the matrix a weight times the outer product of two gradients, each a run of cells. */
    void addOuterProduct(int weight, int left, int leftLength, int right, int rightLength) {
        outerProducts.add(weight, left, leftLength);
        outerProducts.add(right);
        outerProducts.add(rightLength);
    }

    /** The elements that the draft adds to, and all among the first {@code full} variables. */
    SymmetricPattern pattern(int variables, int full) {
        return SymmetricPattern.of(variables, sink -> {
            for (int row = 1; row < full; row++) {
                for (int column = 0; column < row; column++) {
                    sink.add(row, column);
                }
            }
            for (int cell = 0; cell < rowOfCell.size(); cell++) {
                if (rowOfCell.get(cell) != NONE) {
                    sink.add(rowOfCell.get(cell), columnOfCell.get(cell));
                }
            }
        });
    }

    /** The recipe for a pattern. Elements that the pattern lacks are dropped. */
    Recipe recipe(SymmetricPattern pattern) {
        int[] placed = new int[rowOfCell.size()];
        int next = pattern.cells();
        for (int cell = 0; cell < placed.length; cell++) {
            int row = rowOfCell.get(cell);
            int element = row == NONE ? next++ : pattern.cell(row, columnOfCell.get(cell));
            placed[cell] = element == SymmetricPattern.ABSENT ? placed[DISCARDED] : element;
        }
        int[] entries = new int[cellOfEntry.length];
        Arrays.setAll(entries, entry -> placed[cellOfEntry[entry]]);
        int[] triples = new int[products.size()];
        Arrays.setAll(triples, at -> placed[products.get(at)]);
        int[] outer = outerProducts.toArray();
        for (int at = 0; at < outer.length; at += Recipe.OUTER_FIELDS) {
            outer[at] = placed[outer[at]];
            outer[at + 1] = placed[outer[at + 1]];
            outer[at + 3] = placed[outer[at + 3]];
        }
        int[] variableOfCell = new int[outer.length > 0 ? next : 0];
        for (int cell = 0; cell < placed.length && outer.length > 0; cell++) {
            variableOfCell[placed[cell]] = columnOfCell.get(cell);
        }
        return new Recipe(pattern, next, entries, triples, outer, variableOfCell);
    }
}
