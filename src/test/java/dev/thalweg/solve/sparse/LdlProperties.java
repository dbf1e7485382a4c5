package dev.thalweg.solve.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * Matrices [H Aᵀ; A 0] whose inertia is known: A has full rank, and H is diagonally dominant, with zeros on its
 * diagonal only where a row of A fixes the unknown. They then have one negative eigenvalue for each row of A.
 */
class LdlProperties {
    private static final class Saddle {
        final double[][] dense;
        final BitSet multipliers = new BitSet();
        final double[] shift;
        private final Random random;

        Saddle(long seed, int unknowns, int rows, int copies) {
            random = new Random(seed);
            int size = unknowns + rows + copies;
            dense = new double[size][size];
            shift = new double[size];
            multipliers.set(unknowns, size);
            int density = 1 + random.nextInt(6);
            for (int count = 0; count < density * (unknowns - rows); count++) {
                couple(rows + random.nextInt(unknowns - rows), rows + random.nextInt(unknowns - rows));
            }
            for (int unknown = rows; unknown < unknowns; unknown++) {
                dense[unknown][unknown] =
                        1 + Arrays.stream(dense[unknown]).map(Math::abs).sum();
            }
            for (int row = 0; row < rows; row++) {
                for (int count = row == 0 ? unknowns : density; count > 0; count--) {
                    couple(unknowns + row, random.nextInt(unknowns));
                }
                set(
                        unknowns + row,
                        row,
                        1 + Arrays.stream(dense[unknowns + row]).map(Math::abs).sum());
            }
            for (int copy = 0; copy < copies; copy++) {
                for (int unknown = 0; unknown < unknowns; unknown++) {
                    set(unknowns + rows + copy, unknown, 2 * dense[unknowns + copy % rows][unknown]);
                }
            }
        }

        private void couple(int one, int other) {
            set(one, other, random.nextGaussian());
        }

        private void set(int one, int other, double value) {
            dense[one][other] = value;
            dense[other][one] = value;
        }

        /** Returns the inertia, and checks a solve if the matrix is regular with so many negative eigenvalues. */
        Inertia factor(int negative) {
            SymmetricPattern pattern = SymmetricPattern.of(dense.length, sink -> {
                for (int row = 0; row < dense.length; row++) {
                    for (int column = 0; column < dense.length; column++) {
                        if (dense[row][column] != 0) {
                            sink.add(row, column);
                        }
                    }
                }
            });
            double[] cells = new double[pattern.cells()];
            Arrays.setAll(cells, cell -> dense[pattern.rowOf(cell)][pattern.columnOf(cell)]);
            Ldl ldl = new Ldl(Analysis.of(pattern, multipliers, Long.MAX_VALUE, Supervision.NONE)
                    .orElseThrow());
            Inertia inertia = ldl.factor(cells, shift, Supervision.NONE);
            while (inertia.negative() < negative && ldl.tightenPivoting()) {
                inertia = ldl.factor(cells, shift, Supervision.NONE);
            }
            if (inertia.isRegularWith(negative)) {
                double[] solution = new double[dense.length];
                Arrays.setAll(solution, i -> Double.isInfinite(shift[i]) ? 0 : random.nextGaussian());
                double[] vector = new double[dense.length];
                Arrays.setAll(
                        vector,
                        i -> Double.isInfinite(shift[i])
                                ? 1
                                : shift[i] * solution[i]
                                        + IntStream.range(0, dense.length)
                                                .mapToDouble(j -> dense[i][j] * solution[j])
                                                .sum());
                double[] right = vector.clone();
                while (!ldl.solveAndRefine(vector)) {
                    assertThat(ldl.tightenPivoting()).isTrue();
                    assertThat(ldl.factor(cells, shift, Supervision.NONE)).isEqualTo(inertia);
                    System.arraycopy(right, 0, vector, 0, right.length);
                }
                assertThat(vector).containsExactly(solution, within(1e-6));
            }
            return inertia;
        }
    }

    @Property(tries = 150, seed = "1")
    void findsTheInertiaAndSolves(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 150) int free, @ForAll @IntRange(max = 100) int rows) {
        assertThat(new Saddle(seed, free + rows, rows, 0).factor(rows)).isEqualTo(new Inertia(rows, 0));
    }

    @Property(tries = 60, seed = "2")
    void aDualRegularizationMakesUpForRepeatedRows(@ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int rows) {
        Saddle saddle = new Saddle(seed, 3 * rows, rows, 3);
        assertThat(saddle.factor(-1).negative()).isBetween(rows, rows + 3);
        Arrays.fill(saddle.shift, 3 * rows, saddle.shift.length, -1e-6);
        assertThat(saddle.factor(rows + 3)).isEqualTo(new Inertia(rows + 3, 0));
    }

    @Property(tries = 60, seed = "3")
    void seesNegativeCurvatureUnlessItsUnknownIsOmitted(@ForAll long seed, @ForAll @IntRange(max = 40) int rows) {
        Saddle saddle = new Saddle(seed, 2 * rows + 5, rows, 0);
        saddle.shift[rows + 2] = -1e3;
        assertThat(saddle.factor(-1)).isEqualTo(new Inertia(rows + 1, 0));
        saddle.shift[rows + 2] = Double.POSITIVE_INFINITY;
        assertThat(saddle.factor(rows)).isEqualTo(new Inertia(rows, 0));
    }
}
