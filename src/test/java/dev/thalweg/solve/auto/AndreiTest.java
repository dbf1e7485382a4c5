package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Report;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The 75 functions at two sizes, beside CG_DESCENT 6.8 with memory 11. */
@Tag("slow")
class AndreiTest {
    private static final Path REFERENCE = Path.of("src/test/resources/reference/andrei");

    @Test
    void solvesEveryRunInAboutAFifthOfTheEvaluations() throws IOException {
        Map<String, Double> peer = new HashMap<>();
        for (String[] row : rows("points.csv")) {
            if (row[0].equals("cg_descent-m11")) {
                peer.put(row[1] + " " + row[2], Double.valueOf(row[3]));
            }
        }
        Map<String, Model> models = new HashMap<>();
        Map<String, Double> ratios = new HashMap<>();
        List<String> unsolved = new ArrayList<>();
        List<String> aboveTheBest = new ArrayList<>();
        for (String[] row : rows("best.csv")) {
            String run = row[0] + " " + row[1];
            Solution solution = models.computeIfAbsent(
                            row[0], id -> Model.load(Path.of("problems-dsl/andrei", id + ".opt")))
                    .with("n", Double.parseDouble(row[1]))
                    .compile()
                    .solve(Solver.of("auto").withTolerance(1e-6).withMaxIterations(10_000));
            if (!solution.converged() || solution.gradientNorm() > 1e-6) {
                unsolved.add(run + ": " + solution);
            }
            Double points = peer.get(run);
            if (points != null) {
                ratios.put(run, (solution.evaluations() + 2.0 * solution.hessianEvaluations()) / points);
            }
            if (!row[2].isEmpty() && solution.value() > Double.parseDouble(row[2]) + 1e-3) {
                aboveTheBest.add(run);
                Report.line("above the best: %s at %.4f, against %s", run, solution.value(), row[2]);
            }
        }
        double mean = Math.exp(
                ratios.values().stream().mapToDouble(Math::log).average().orElseThrow());
        Report.line(
                "%d unsolved; %.3f of the evaluations over %d runs; %d above 1",
                unsolved.size(),
                mean,
                ratios.size(),
                ratios.values().stream().filter(ratio -> ratio > 1).count());
        ratios.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(8)
                .forEach(worst -> Report.line("%s: %.2f", worst.getKey(), worst.getValue()));
        assertThat(models).hasSize(75);
        assertThat(unsolved).isEmpty();
        assertThat(aboveTheBest).isSubsetOf("eg2 1000", "eg2 10000");
        assertThat(mean).isLessThan(0.22);
    }

    private static List<String[]> rows(String file) throws IOException {
        return Files.readAllLines(REFERENCE.resolve(file)).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
    }
}
