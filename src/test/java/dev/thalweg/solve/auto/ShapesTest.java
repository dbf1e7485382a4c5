package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Grids, dense couplings, scattered indices, recurrences and bounds. */
class ShapesTest {
    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("problems-dsl/shapes"))) {
            return files.filter(file -> file.toString().endsWith(".opt"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void convergesAndLbfgsIsNeverFarAhead(Path file) {
        Problem problem = Model.load(file).compile();
        Solution auto = problem.solve(Solver.of("auto").withTolerance(1e-6));
        assertThat(auto.converged()).as(auto.toString()).isTrue();

        long work = auto.evaluations() + 2 * auto.hessianEvaluations();
        Solution plain = problem.solve(Solver.of("lbfgs").withMaxEvaluations(work * 2 / 3));
        assertThat(plain.converged()).isFalse();

        Solution unitFree = problem.solve();
        assertThat(unitFree.converged()).as(unitFree.toString()).isTrue();
        assertThat(unitFree.value()).isLessThanOrEqualTo(auto.value() + 1e-12 * Math.abs(auto.value()));
    }
}
