package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Functions;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.SymmetricPattern;
import java.util.Arrays;

/**
 * The arithmetic that turns a tape into a matrix, as flat lists over an array of cells. The matrix is the first of
 * those cells, in the order of its {@link SymmetricPattern}; the others hold adjoints and the gradients of intermediate
 * values.
 */
final class Recipe {
    /** A weight's cell, and the first cell and length of each of two gradients. */
    static final int OUTER_FIELDS = 5;

    private final SymmetricPattern pattern;
    private final int cells;
    private final int[] cellOfEntry;
    private final int[] products;
    private final int[] outerProducts;
    private final int[] variableOfCell;

    /**
     * @param products triples that say {@code cell[a] += cell[b] * cell[c]}, in order
     * @param outerProducts products of two gradients, too many to list one by one; only for a full pattern
     */
    Recipe(
            SymmetricPattern pattern,
            int cells,
            int[] cellOfEntry,
            int[] products,
            int[] outerProducts,
            int[] variableOfCell) {
        this.pattern = pattern;
        this.cells = cells;
        this.cellOfEntry = cellOfEntry;
        this.products = products;
        this.outerProducts = outerProducts;
        this.variableOfCell = variableOfCell;
    }

    int cells() {
        return cells;
    }

    double work() {
        double work = cellOfEntry.length + products.length / 2.0 + pattern.size();
        for (int at = 0; at < outerProducts.length; at += OUTER_FIELDS) {
            work += 0.5 * outerProducts[at + 2] * outerProducts[at + 4];
        }
        return work;
    }

    void assemble(double[][] tape, double[] cell, Supervision supervision) {
        Arrays.fill(cell, 0);
        cell[pattern.cells() + Draft.ONE] = 1;
        cell[pattern.cells() + Draft.MINUS_ONE] = -1;
        int first = 0;
        for (double[] part : tape) {
            scatter(part, first, cell);
            first += part.length;
        }
        for (int at = 0; at < products.length; at += 3) {
            double product = cell[products[at + 1]] * cell[products[at + 2]];
            // A value that the objective doesn't use has the adjoint 0, and may well be NaN.
            cell[products[at]] +=
                    Double.isNaN(product) ? Functions.chain(cell[products[at + 1]], cell[products[at + 2]]) : product;
        }
        for (int at = 0; at < outerProducts.length; at += OUTER_FIELDS) {
            if (at % (OUTER_FIELDS << 8) == 0) {
                supervision.poll();
            }
            addOuterProduct(at, cell);
        }
        // A Taylor coefficient of a square is half the second derivative.
        for (int variable = 0, count = pattern.size(); variable < count; variable++) {
            cell[variable] *= 2;
        }
    }

    /** After {@link #assemble} of a matrix that is all weighted squares of gradients: hands over those gradients. */
    void addRows(double[] cell, GivensQr qr, Supervision supervision) {
        double[] row = new double[pattern.size()];
        for (int at = 0; at < outerProducts.length; at += OUTER_FIELDS) {
            supervision.poll();
            double weight = Math.sqrt(2 * cell[outerProducts[at]]);
            for (int a = outerProducts[at + 1]; a < outerProducts[at + 1] + outerProducts[at + 2] && weight > 0; a++) {
                row[variableOfCell[a]] = weight * cell[a];
            }
            qr.add(row);
        }
    }

    private void scatter(double[] part, int first, double[] cell) {
        for (int at = 0; at < part.length; at++) {
            cell[cellOfEntry[first + at]] += part[at];
        }
    }

    private void addOuterProduct(int at, double[] cell) {
        double weight = cell[outerProducts[at]];
        int left = outerProducts[at + 1];
        int right = outerProducts[at + 3];
        int rightEnd = right + outerProducts[at + 4];
        for (int a = left; a < left + outerProducts[at + 2] && weight != 0; a++) {
            double factor = Functions.chain(weight, cell[a]);
            int variable = variableOfCell[a];
            if (factor == 0) {
                continue;
            }
            if (!Double.isFinite(factor)) {
                for (int b = right; b < rightEnd; b++) {
                    cell[pattern.cellInFull(variableOfCell[b], variable)] += Functions.chain(factor, cell[b]);
                }
            } else if (left == right) {
                cell[variable] += factor * cell[a];
                int column = pattern.cellInFull(variable + 1, variable) - variable - 1;
                for (int b = a + 1; b < rightEnd; b++) {
                    cell[column + variableOfCell[b]] += 2 * factor * cell[b];
                }
            } else {
                for (int b = right; b < rightEnd; b++) {
                    cell[pattern.cellInFull(variableOfCell[b], variable)] += factor * cell[b];
                }
            }
        }
    }
}
