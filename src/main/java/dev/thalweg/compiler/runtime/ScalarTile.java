package dev.thalweg.compiler.runtime;

import static dev.thalweg.machine.Elementary.multiplyAdd;

/** A tile of two columns. */
final class ScalarTile implements Tile {
    @Override
    public int columns() {
        return 2;
    }

    @Override
    public void multiply(MatrixView target, MatrixView left, MatrixView right, int rows, int depth, boolean adds) {
        double[] a = left.buffer;
        double[] b = right.buffer;
        int second = Math.min(1, rows - 1) * left.down;
        int third = Math.min(2, rows - 1) * left.down;
        int fourth = Math.min(3, rows - 1) * left.down;
        double c00 = 0;
        double c01 = 0;
        double c10 = 0;
        double c11 = 0;
        double c20 = 0;
        double c21 = 0;
        double c30 = 0;
        double c31 = 0;
        for (int step = 0, inLeft = left.first, inRight = right.first; step < depth; step++) {
            double b0 = b[inRight];
            double b1 = b[inRight + 1];
            double a0 = a[inLeft];
            double a1 = a[inLeft + second];
            double a2 = a[inLeft + third];
            double a3 = a[inLeft + fourth];
            c00 = multiplyAdd(a0, b0, c00);
            c01 = multiplyAdd(a0, b1, c01);
            c10 = multiplyAdd(a1, b0, c10);
            c11 = multiplyAdd(a1, b1, c11);
            c20 = multiplyAdd(a2, b0, c20);
            c21 = multiplyAdd(a2, b1, c21);
            c30 = multiplyAdd(a3, b0, c30);
            c31 = multiplyAdd(a3, b1, c31);
            inLeft += left.across;
            inRight += right.down;
        }
        store(target, 0, c00, c01, adds);
        store(target, 1, c10, c11, adds);
        store(target, 2, c20, c21, adds);
        store(target, 3, c30, c31, adds);
    }

    private static void store(MatrixView target, int row, double first, double second, boolean adds) {
        int at = target.first + row * target.down;
        target.buffer[at] = adds ? target.buffer[at] + first : first;
        target.buffer[at + 1] = adds ? target.buffer[at + 1] + second : second;
    }
}
