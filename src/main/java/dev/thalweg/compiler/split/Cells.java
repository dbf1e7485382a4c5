package dev.thalweg.compiler.split;

import dev.thalweg.compiler.bind.Tables;
import dev.thalweg.compiler.ir.Declaration;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** The numbers of a table or a block, in a form that can be sent and stored. The arrays are not copied. */
public final class Cells implements Tables.Cells, Serializable {
    private static final long serialVersionUID = 1;

    private final int rows;
    private final int width;
    private final HashMap<String, double[]> named;
    private final double[] matrix;
    private final HashMap<Integer, String> flaws;

    /**
     * Makes cells.
     *
     * @param named the columns by the names that the model gives
     * @param matrix row-major; empty unless the model reads the table as a matrix
     */
    public Cells(int rows, int width, Map<String, double[]> named, double[] matrix) {
        this(rows, width, named, matrix, Map.of());
    }

    Cells(int rows, int width, Map<String, double[]> named, double[] matrix, Map<Integer, String> flaws) {
        this.rows = rows;
        this.width = width;
        this.named = new HashMap<>(named);
        this.matrix = matrix;
        this.flaws = new HashMap<>(flaws);
    }

    Cells withFlaws(Map<Integer, String> columns) {
        return new Cells(rows, width, named, matrix, columns);
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int columns() {
        return width;
    }

    @Override
    public double[] column(Declaration.Column column) {
        return Objects.requireNonNull(named.get(column.header()));
    }

    @Override
    public double[] matrix() {
        return matrix;
    }

    @Override
    public Map<Integer, String> flawedColumns() {
        return flaws;
    }
}
