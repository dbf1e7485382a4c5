package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The problems of CUTEst that have at most bounds, with no setting of the solver. */
class CutestTest {
    private static final Path FOLDER = Path.of("../shared/cutest/free");

    @Test
    void reachesKnownMinimaAndCallsNothingElseConverged() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "CUTEst's files are not here");
        List<String> rows = Files.readAllLines(FOLDER.resolve("reference.csv"));
        List<String> misses = new ArrayList<>();
        int best = 0;
        for (String row : rows.subList(1, rows.size())) {
            String[] cells = row.split(",", -1);
            Solution solution =
                    Model.load(FOLDER.resolve(cells[0] + ".opt")).compile().solve();
            boolean isBest = cells[2].equals("-inf")
                    ? solution.status() == Status.UNBOUNDED
                    : reaches(solution, cells[2]) || solution.value() < Double.parseDouble(cells[2]);
            best += isBest ? 1 : 0;
            if (!isBest && Arrays.stream(cells[3].split(" ", -1)).noneMatch(other -> reaches(solution, other))) {
                misses.add(cells[0] + ": " + solution);
                assertThat(solution.converged()).as(cells[0]).isFalse();
            }
        }
        Report.line("a minimum on %d, the best on %d; misses: %s", rows.size() - 1 - misses.size(), best, misses);
        assertThat(rows).hasSize(1 + 196);
        assertThat(misses).hasSizeLessThanOrEqualTo(3);
        assertThat(best).isGreaterThanOrEqualTo(178);
    }

    private static boolean reaches(Solution solution, String value) {
        return !value.isEmpty()
                && Math.abs(solution.value() - Double.parseDouble(value))
                        <= 1e-6 * Math.abs(Double.parseDouble(value)) + 1e-8;
    }
}
