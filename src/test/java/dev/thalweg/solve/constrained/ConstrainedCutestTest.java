package dev.thalweg.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.problems.OutsideData;
import dev.thalweg.solve.Report;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The problems of CUTEst that have constraints. */
@Tag("slow")
class ConstrainedCutestTest {

    @ParameterizedTest
    @CsvSource({"auto, 107, 112, 1", "cg-descent, 96, 100, 20"})
    void reachesMinimaAndCallsNothingElseConverged(
            String method, int leastBest, int leastConverged, double mostIterations) throws IOException {
        Path folder = OutsideData.cutest().resolve("constrained");
        List<String> rows = Files.readAllLines(folder.resolve("reference.csv"));
        List<String> misses = new ArrayList<>();
        int converged = 0;
        double logarithms = 0;
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Solution solution =
                    Model.load(folder.resolve(cells[0] + ".opt")).compile().solve(Solver.of(method));
            double best = Double.parseDouble(cells[2]);
            if (!(solution.value() <= best + 1e-6 * Math.abs(best) + 1e-6 && solution.violation() <= 1e-6)) {
                misses.add(cells[0] + " " + solution.status().label() + " " + solution.value());
            }
            if (solution.converged()) {
                converged++;
                FirstOrderConditions.assertHold(cells[0], solution);
            }
            logarithms += Math.log(Math.max(1, solution.iterations()) / Double.parseDouble(cells[7]));
        }
        double ratio = Math.exp(logarithms / (rows.size() - 1));
        Report.line(
                "%s: converged on %d, the best on %d, %.2f of Ipopt's iterations; misses: %s",
                method, converged, rows.size() - 1 - misses.size(), ratio, misses);
        assertThat(rows).hasSize(1 + 112);
        assertThat(112 - misses.size()).isGreaterThanOrEqualTo(leastBest);
        assertThat(converged).isGreaterThanOrEqualTo(leastConverged);
        assertThat(ratio).isLessThanOrEqualTo(mostIterations);
    }
}
