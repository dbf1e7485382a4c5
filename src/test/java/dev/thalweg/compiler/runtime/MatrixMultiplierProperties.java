package dev.thalweg.compiler.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.CodePath;
import dev.thalweg.machine.Supervision;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class MatrixMultiplierProperties {
    private static final int[][] SIZES = {
        {1, 1, 1}, {5, 17, 3}, {16, 33, 129}, {3, 300, 7}, {270, 4, 20}, {5, 20, 30_000}, {9000, 6, 50}, {7, 8000, 40}
    };

    /** Whole numbers make every order of addition exact, so that the definition gives the very result. */
    @Property(tries = 40, seed = "1")
    void productsFollowTheirDefinitionInAnyLayout(@ForAll long seed) {
        Random random = new Random(seed);
        int[] size = SIZES[random.nextInt(SIZES.length)];
        MatrixMultiplier multiplier = multiplier(size, random, () -> random.nextInt(-9, 10));
        boolean adds = random.nextBoolean();
        double[] expected = multiplier.target.buffer.clone();
        for (int row = 0; row < size[0]; row++) {
            for (int column = 0; column < size[1]; column++) {
                int at = index(multiplier.target, row, column);
                expected[at] = adds ? expected[at] : 0;
                for (int step = 0; step < size[2]; step++) {
                    expected[at] += multiplier.left.buffer[index(multiplier.left, row, step)]
                            * multiplier.right.buffer[index(multiplier.right, step, column)];
                }
            }
        }
        assertThat(product(multiplier, size, adds, random.nextBoolean() ? CodePath.VECTOR : CodePath.SCALAR, 2))
                .isEqualTo(expected);
    }

    @Property(tries = 20, seed = "1")
    void theBitsDependNeitherOnVectorsNorOnThreads(@ForAll long seed) {
        int[] size = SIZES[Math.floorMod(seed, SIZES.length)];
        Supplier<MatrixMultiplier> same = () -> multiplier(size, new Random(seed), new Random(seed)::nextGaussian);
        assertThat(product(same.get(), size, true, CodePath.VECTOR, 2))
                .isEqualTo(product(same.get(), size, true, CodePath.SCALAR, 1));
    }

    private static double[] product(MatrixMultiplier multiplier, int[] size, boolean adds, CodePath path, int threads) {
        return path.run(() -> {
            multiplier.multiply(size[0], size[1], size[2], adds, new Supervision(threads, () -> false));
            return multiplier.target.buffer;
        });
    }

    private static MatrixMultiplier multiplier(int[] size, Random random, DoubleSupplier elements) {
        MatrixMultiplier multiplier = new MatrixMultiplier();
        layOut(multiplier.target, size[0], size[1], random, elements);
        layOut(multiplier.left, size[0], size[2], random, elements);
        layOut(multiplier.right, size[2], size[1], random, elements);
        return multiplier;
    }

    /** By rows or by columns, with or without gaps, forward or backward. */
    private static void layOut(MatrixView view, int rows, int columns, Random random, DoubleSupplier elements) {
        int step = random.nextInt(4) == 0 ? 2 : 1;
        boolean byRows = random.nextBoolean();
        int line = step * (byRows ? columns : rows) + random.nextInt(2);
        double[] buffer = DoubleStream.generate(elements)
                .limit((long) line * (byRows ? rows : columns))
                .toArray();
        int sign = random.nextInt(4) == 0 ? -1 : 1;
        view.set(
                buffer, sign > 0 ? 0 : buffer.length - 1, sign * (byRows ? line : step), sign * (byRows ? step : line));
    }

    private static int index(MatrixView view, int row, int column) {
        return view.first + row * view.down + column * view.across;
    }
}
