package dev.thalweg.compiler.runtime;

/** A matrix within a buffer. It is set anew for each use, so that a product allocates nothing. */
public final class MatrixView {
    public double[] buffer = {};
    public int first;

    /** From an element to the next in its column, and to the next in its row. */
    public int down;

    public int across;

    void set(double[] buffer, int first, int down, int across) {
        this.buffer = buffer;
        this.first = first;
        this.down = down;
        this.across = across;
    }

    /** Becomes the part of another from a row and a column on. */
    void setToPart(MatrixView whole, int row, int column) {
        set(whole.buffer, whole.first + row * whole.down + column * whole.across, whole.down, whole.across);
    }

    void setToTranspose(MatrixView other) {
        set(other.buffer, other.first, other.across, other.down);
    }

    /** Takes the elements of another, or adds them. */
    void take(MatrixView source, int rows, int columns, boolean adds) {
        double[] from = source.buffer;
        double[] to = buffer;
        int sourceStep = source.across;
        int step = across;
        for (int row = 0; row < rows; row++) {
            int sourceStart = source.first + row * source.down;
            int start = first + row * down;
            for (int column = 0; column < columns; column++) {
                double element = from[sourceStart + column * sourceStep];
                to[start + column * step] = adds ? to[start + column * step] + element : element;
            }
        }
    }
}
