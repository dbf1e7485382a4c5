package dev.thalweg.compiler.runtime;

/**
 * The innermost kernel of a matrix product: four rows of the result, held in registers. Each element is one chain of
 * multiply-adds from 0, in the order of its terms, so that all implementations give the same bits.
 */
public interface Tile {
    int ROWS = 4;

    int columns();

    /**
     * Sets, or adds to, the target. Its rows and those of {@code right} are consecutive elements.
     *
     * @param rows how many rows {@code left} has; its last stands in for the missing ones, which the target has all the
     *     same
     */
    void multiply(MatrixView target, MatrixView left, MatrixView right, int rows, int depth, boolean adds);
}
