package dev.thalweg.solve.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.CodePath;
import dev.thalweg.machine.PartialSums;
import dev.thalweg.machine.Vectors;
import dev.thalweg.solve.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

class KernelProperties {
    private final List<Kernels> implementations = List.of(
            PlainKernels.INSTANCE,
            new ScalarKernels(),
            Vectors.load(Kernels.class, "dev.thalweg.solve.linalg.simd.VectorKernels")
                    .orElseGet(ScalarKernels::new));

    @Property(seed = "1", tries = 200)
    void kernelsMatchTheirFormulasAndEachOthersBits(
            @ForAll long seed, @ForAll @IntRange(max = 9) int from, @ForAll @IntRange(max = 70) int rounds) {
        assertThat(implementations.get(2) instanceof ScalarKernels).isEqualTo(Vectors.lanes() == 0);
        List<double[]> found = new ArrayList<>();
        int to = from + rounds * PartialSums.COUNT;
        Random random = new Random(seed);
        double[] u = vector(random, to + 3);
        double[] v = vector(random, to + 3);
        double[] x = vector(random, to + 3);
        double[] combined = v.clone();
        double[] moved = new double[u.length];
        double[] change = new double[u.length];
        for (int i = from; i < to; i++) {
            combined[i] = 0.3 * u[i] - 1.7 * v[i];
            moved[i] = x[i] + 0.9 * combined[i];
            change[i] = u[i] - v[i];
        }
        for (Kernels kernels : implementations) {
            double[] first = v.clone();
            double[] second = v.clone();
            double[] third = v.clone();
            double[] trial = new double[u.length];
            double[] sums = new double[9];
            kernels.combine(0.3, u, -1.7, first, first, from, to);
            sums[0] = kernels.dot(u, v, from, to);
            sums[1] = kernels.combineAndDot(0.3, u, -1.7, second, second, second, from, to);
            kernels.turn(0.3, u, -1.7, third, third, u, x, 0.9, trial, from, to, sums, 2);
            kernels.compare(u, v, x, from, to, sums, 4);
            assertThat(combined).isEqualTo(first).isEqualTo(second).isEqualTo(third);
            assertThat(trial).isEqualTo(moved);
            double[] expected = {
                dot(u, v, from, to), dot(combined, combined, from, to), dot(u, combined, from, to),
                        dot(combined, combined, from, to),
                dot(u, x, from, to), dot(u, u, from, to), dot(change, u, from, to), dot(change, change, from, to),
                Samples.maxNorm(Arrays.copyOfRange(u, from, to))
            };
            assertThat(sums).containsExactly(expected, within(1e-11));
            found.add(sums);
        }
        assertThat(found.get(2)).isEqualTo(found.get(1));
    }

    @Property(seed = "2", tries = 50)
    void theMaxNormShowsAnyElementThatIsNotFinite(@ForAll @IntRange(max = 47) int index) {
        for (double bad : new double[] {Double.NaN, Double.longBitsToDouble(-1), Double.NEGATIVE_INFINITY}) {
            double[] g = Samples.filled(48, 1e300);
            g[index] = bad;
            for (Kernels kernels : implementations) {
                double[] sums = new double[Kernels.SUMS];
                kernels.compare(g, g, g, 0, g.length, sums, 0);
                assertThat(Double.compare(sums[4], Math.abs(bad))).isZero();
            }
        }
    }

    @Property(seed = "3", tries = 4, shrinking = ShrinkingMode.OFF)
    void chunkedPassesMatchOneLoopAndIgnoreTheThreads(
            @ForAll long seed, @ForAll @IntRange(min = 200_000, max = 240_000) int length) {
        Random random = new Random(seed);
        double[] u = vector(random, length);
        double[] v = vector(random, length);
        double[] expected = new double[7];
        PlainKernels.INSTANCE.compare(u, v, v, 0, length, expected, 0);
        PlainKernels.INSTANCE.turn(2, u, 3, v, new double[length], u, v, 1, new double[length], 0, length, expected, 5);
        assertThat(CodePath.SCALAR.run(() -> sums(u, v, 1)))
                .containsExactly(expected, within(1e-6))
                .isEqualTo(CodePath.VECTOR.run(() -> sums(u, v, 2)));
    }

    private static double[] sums(double[] u, double[] v, int threads) {
        Passes passes = new Passes(u.length, threads);
        Products found = new Products();
        passes.compare(u, v, v, found);
        double slope = passes.turn(2, u, 3, v, new double[u.length], u, v, 1, new double[u.length]);
        return new double[] {found.gd, found.gg, found.yg, found.yy, found.maxNorm, slope, passes.turnedSquare()};
    }

    private static double dot(double[] u, double[] v, int from, int to) {
        return Samples.dot(Arrays.copyOfRange(u, from, to), Arrays.copyOfRange(v, from, to));
    }

    private static double[] vector(Random random, int length) {
        return random.doubles(length, -1, 1).toArray();
    }
}
