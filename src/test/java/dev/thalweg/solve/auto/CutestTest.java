package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.problems.OutsideData;
import dev.thalweg.solve.Report;
import dev.thalweg.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The problems of CUTEst that have at most bounds, with no setting of the solver. */
@Tag("slow")
class CutestTest {

    @Test
    void reachesMinimaAndCallsNothingElseConverged() throws IOException {
        Path folder = OutsideData.cutest().resolve("free");
        List<String> rows = Files.readAllLines(folder.resolve("reference.csv"));
        List<String> misses = new ArrayList<>();
        List<String> unlisted = new ArrayList<>();
        int best = 0;
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Problem problem = Model.load(folder.resolve(cells[0] + ".opt")).compile();
            Solution solution = problem.solve();
            boolean isBest = cells[2].equals("-inf")
                    ? solution.status() == Status.UNBOUNDED
                    : reaches(solution, cells[2]) || solution.value() < Double.parseDouble(cells[2]);
            best += isBest ? 1 : 0;
            if (!isBest && Arrays.stream(cells[3].split(" ", -1)).noneMatch(other -> reaches(solution, other))) {
                boolean plain = solution.converged() && solution.warnings().isEmpty();
                (plain ? unlisted : misses).add(cells[0] + ": " + solution);
                assertThat(!plain || isStrictMinimum(problem, solution.point()))
                        .as(cells[0])
                        .isTrue();
            }
        }
        Report.line(
                "a minimum on %d, the best on %d; unlisted minima: %s; misses: %s",
                rows.size() - 1 - misses.size(), best, unlisted, misses);
        assertThat(rows).hasSize(1 + 196);
        assertThat(misses).hasSizeLessThanOrEqualTo(3);
        assertThat(best).isGreaterThanOrEqualTo(178);
    }

    /**
     * Some problems have thousands of minima, among which rounding decides, so the list can't be whole. Elimination on
     * differences of the gradient must meet only positive pivots, and Newton's step must promise under 1e-12 of the
     * value.
     */
    private static boolean isStrictMinimum(Problem problem, double[] point) {
        ModelObjective objective = problem.objective();
        int size = point.length;
        double[] gradient = new double[size];
        double value = objective.evaluate(point, gradient);
        double[][] hessian = new double[size][size];
        for (int row = 0; row < size; row++) {
            double[] moved = point.clone();
            moved[row] += 1e-8;
            double[] slopes = hessian[row];
            objective.evaluate(moved, slopes);
            Arrays.setAll(slopes, column -> (slopes[column] - gradient[column]) / 1e-8);
        }
        double gain = 0;
        for (int pivot = 0; pivot < size; pivot++) {
            if (problem.lowerBounds()[pivot] == problem.upperBounds()[pivot]) {
                continue;
            }
            if (!(hessian[pivot][pivot] > 0)) {
                return false;
            }
            gain += gradient[pivot] * gradient[pivot] / hessian[pivot][pivot] / 2;
            for (int row = pivot + 1; row < size; row++) {
                double multiple = hessian[row][pivot] / hessian[pivot][pivot];
                gradient[row] -= multiple * gradient[pivot];
                for (int column = pivot; column < size; column++) {
                    hessian[row][column] -= multiple * hessian[pivot][column];
                }
            }
        }
        return gain < 1e-12 * Math.abs(value);
    }

    private static boolean reaches(Solution solution, String value) {
        return !value.isEmpty()
                && Math.abs(solution.value() - Double.parseDouble(value))
                        <= 1e-6 * Math.abs(Double.parseDouble(value)) + 1e-8;
    }
}
