package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Models of commit 33b2c12, with the results and runs that its own tool wrote. Never change those files. */
class FirstReleaseTest {
    private static final Path STORED = Path.of("src/test/resources/formats/first-release");

    static List<Path> results() throws IOException {
        try (Stream<Path> files = Files.list(STORED)) {
            return files.filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("results")
    void aResultOpensAtItsValueAndIsStillAMinimum(Path result) throws IOException {
        String model = result.toString().replace(".json", ".opt");
        double minimum = new ObjectMapper().readTree(result.toFile()).get("f").doubleValue();
        for (Outcome outcome : List.of(
                Outcome.of("eval", model, "--at", result, "--json"),
                Outcome.of("solve", model, "--start", result, "--json"),
                Outcome.of("solve", model, "--json"))) {
            assertThat(outcome.succeeded().json().get("f").doubleValue())
                    .isCloseTo(minimum, within(1e-10 * (1 + Math.abs(minimum))));
        }
    }

    @Test
    void theExamplesGiveTheStoredMinima(@TempDir Path folder) throws IOException {
        Path now = folder.resolve("now.csv");
        assertThat(Outcome.of("bench", STORED, "--methods", "auto,cg-descent", "--warm-up", 0, "--out", now)
                        .status())
                .isZero();
        assertSameMinima(STORED.resolve("runs.csv"), now, 24);
    }

    @Test
    void theTestFunctionsGiveTheStoredMinima(@TempDir Path folder) throws IOException {
        Path now = folder.resolve("now.csv");
        assertThat(Outcome.of(
                                "bench",
                                "problems-dsl/andrei",
                                "--sizes",
                                12,
                                "--methods",
                                "auto",
                                "--warm-up",
                                0,
                                "--out",
                                now)
                        .status())
                .isZero();
        assertSameMinima(STORED.resolve("andrei-runs.csv"), now, 74);
    }

    @Test
    void storedRunsAreResumedProfiledAndCompared(@TempDir Path folder) throws IOException {
        Path runs = Files.copy(STORED.resolve("runs.csv"), folder.resolve("runs.csv"));
        assertThat(Outcome.of("bench", STORED, "--methods", "auto,cg-descent", "--out", runs)
                        .status())
                .isZero();
        assertThat(runs).hasSameTextualContentAs(STORED.resolve("runs.csv"));
        assertThat(Outcome.of("profile", runs, "--metric", "calls", "--json")
                        .succeeded()
                        .json()
                        .get("problems")
                        .intValue())
                .isEqualTo(12);
        assertThat(Outcome.of("compare", runs, "auto", "cg-descent", "--json")
                        .succeeded()
                        .json()
                        .get("compared")
                        .intValue())
                .isEqualTo(11);
    }

    private static void assertSameMinima(Path stored, Path now, int count) throws IOException {
        Map<String, Double> found = minima(now);
        assertThat(minima(stored)).hasSize(count).allSatisfy((run, minimum) -> {
            double allowed = 1e-6 * (1 + Math.abs(minimum));
            // That model has several local minima, and the stored one is not the lowest.
            double least = run.equals("auto matrix-completion") ? 0 : minimum - allowed;
            assertThat(found.get(run)).as(run).isBetween(least, minimum + allowed);
        });
    }

    private static Map<String, Double> minima(Path runs) throws IOException {
        return Files.readAllLines(runs).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[3].equals("converged"))
                .collect(Collectors.toMap(cells -> cells[0] + " " + cells[1], cells -> Double.valueOf(cells[7])));
    }
}
