package dev.thalweg.compiler.runtime.simd;

import static dev.thalweg.machine.simd.Lanes.DOUBLES;
import static dev.thalweg.machine.simd.Lanes.EXACT;

import dev.thalweg.compiler.runtime.MatrixView;
import dev.thalweg.compiler.runtime.Tile;
import jdk.incubator.vector.DoubleVector;

/**
 * A tile two vectors wide: eight chains keep two multiply-add units busy, and fit sixteen registers with their
 * operands.
 */
public final class VectorTile implements Tile {
    private static final int LANES = DOUBLES.length();

    @Override
    public int columns() {
        return 2 * LANES;
    }

    @Override
    public void multiply(MatrixView target, MatrixView left, MatrixView right, int rows, int depth, boolean adds) {
        double[] a = left.buffer;
        double[] b = right.buffer;
        int second = Math.min(1, rows - 1) * left.down;
        int third = Math.min(2, rows - 1) * left.down;
        int fourth = Math.min(3, rows - 1) * left.down;
        DoubleVector c00 = DoubleVector.zero(DOUBLES);
        DoubleVector c01 = c00;
        DoubleVector c10 = c00;
        DoubleVector c11 = c00;
        DoubleVector c20 = c00;
        DoubleVector c21 = c00;
        DoubleVector c30 = c00;
        DoubleVector c31 = c00;
        for (int step = 0, inLeft = left.first, inRight = right.first; step < depth; step++) {
            DoubleVector b0 = DoubleVector.fromArray(DOUBLES, b, inRight);
            DoubleVector b1 = DoubleVector.fromArray(DOUBLES, b, inRight + LANES);
            DoubleVector a0 = DoubleVector.broadcast(DOUBLES, a[inLeft]);
            DoubleVector a1 = DoubleVector.broadcast(DOUBLES, a[inLeft + second]);
            DoubleVector a2 = DoubleVector.broadcast(DOUBLES, a[inLeft + third]);
            DoubleVector a3 = DoubleVector.broadcast(DOUBLES, a[inLeft + fourth]);
            c00 = a0.fma(b0, c00);
            c01 = a0.fma(b1, c01);
            c10 = a1.fma(b0, c10);
            c11 = a1.fma(b1, c11);
            c20 = a2.fma(b0, c20);
            c21 = a2.fma(b1, c21);
            c30 = a3.fma(b0, c30);
            c31 = a3.fma(b1, c31);
            inLeft += left.across;
            inRight += right.down;
        }
        double[] c = target.buffer;
        if (adds) {
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first).add(c00))
                    .intoArray(c, target.first);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + LANES).add(c01))
                    .intoArray(c, target.first + LANES);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + target.down)
                            .add(c10))
                    .intoArray(c, target.first + target.down);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + target.down + LANES)
                            .add(c11))
                    .intoArray(c, target.first + target.down + LANES);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + 2 * target.down)
                            .add(c20))
                    .intoArray(c, target.first + 2 * target.down);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + 2 * target.down + LANES)
                            .add(c21))
                    .intoArray(c, target.first + 2 * target.down + LANES);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + 3 * target.down)
                            .add(c30))
                    .intoArray(c, target.first + 3 * target.down);
            EXACT.cast(DoubleVector.fromArray(DOUBLES, c, target.first + 3 * target.down + LANES)
                            .add(c31))
                    .intoArray(c, target.first + 3 * target.down + LANES);
        } else {
            EXACT.cast(c00).intoArray(c, target.first);
            EXACT.cast(c01).intoArray(c, target.first + LANES);
            EXACT.cast(c10).intoArray(c, target.first + target.down);
            EXACT.cast(c11).intoArray(c, target.first + target.down + LANES);
            EXACT.cast(c20).intoArray(c, target.first + 2 * target.down);
            EXACT.cast(c21).intoArray(c, target.first + 2 * target.down + LANES);
            EXACT.cast(c30).intoArray(c, target.first + 3 * target.down);
            EXACT.cast(c31).intoArray(c, target.first + 3 * target.down + LANES);
        }
    }
}
