package dev.thalweg.problems;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Samples;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("slow")
class CgDescentTest {
    @Test
    void solvesAllOfAndreisFunctionsInAboutTheIterationsOfTheAuthorsProgram() throws IOException {
        Solver solver = Solver.of("cg-descent").withMaxIterations(10_000);
        DoubleSummaryStatistics logRatios = new DoubleSummaryStatistics();
        for (String line : Files.readAllLines(Path.of("src/test/resources/reference/andrei/peers.csv"), UTF_8)) {
            String[] cells = line.split(",", -1);
            if (cells[0].equals("cg_descent-m0") && cells[2].equals("1000")) {
                Problem problem = Model.load(Path.of("problems-dsl", "andrei", cells[1] + ".opt"))
                        .with("n", 1000)
                        .compile();
                Result result = solver.minimize(problem.objective(), problem.start());
                assertThat(result.converged()).as("%s by %s", cells[1], result).isTrue();
                double[] gradient = new double[1000];
                problem.objective().evaluate(result.point(), gradient);
                assertThat(Samples.maxNorm(gradient))
                        .as("%s by %s", cells[1], result)
                        .isLessThanOrEqualTo(1e-6);
                logRatios.accept(Math.log(result.iterations() / Double.parseDouble(cells[4])));
            }
        }
        assertThat(logRatios.getCount()).isEqualTo(75);
        assertThat(Math.exp(logRatios.getAverage())).isLessThanOrEqualTo(1.2);
    }
}
