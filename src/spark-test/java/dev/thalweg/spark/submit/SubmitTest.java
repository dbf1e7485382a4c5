package dev.thalweg.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.cli.console.Console;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.spark.LocalSpark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SubmitTest {
    private static final String EXAMPLE = "problems-dsl/examples/logistic-regression.opt";

    private record Outcome(int status, String out, String err) {
        JsonNode json() throws IOException {
            assertThat(err).isEmpty();
            return new ObjectMapper().readTree(out);
        }
    }

    @TempDir
    Path folder;

    private static Outcome submit(String... arguments) {
        LocalSpark.session();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        try (SparkSolveCommand command = new SparkSolveCommand()) {
            int status = Main.run(command, new Console(InputStream.nullInputStream(), out, err, false), arguments);
            return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
        }
    }

    @Test
    void solvesTheExampleUnchangedWithTheFlagsOfSolve() throws IOException {
        Solution expected =
                Model.load(Path.of(EXAMPLE)).with("lambda", 2).compile().solve();
        Path plot = folder.resolve("plot.svg");
        JsonNode result = submit(
                        "solve",
                        EXAMPLE,
                        "--param",
                        "lambda=2",
                        "--read-option",
                        "comment=#",
                        "--json",
                        "--standard-errors",
                        "--plot",
                        plot.toString())
                .json();
        assertThat(result.get("f").asDouble()).isCloseTo(expected.value(), within(1e-9));
        assertThat(result.at("/standardErrors/intercept").asDouble())
                .isCloseTo(expected.uncertainty().scalar("intercept"), within(1e-7));
        assertThat(plot).content().contains("Gradient");
    }

    @Test
    void readsParquetBesideASmallTable() throws IOException {
        Files.writeString(folder.resolve("shift.csv"), "by\n10\n");
        String model = Files.writeString(
                        folder.resolve("m.opt"),
                        "data obs data shift = \"shift.csv\" var a"
                                + " minimize sum((obs.id[k] + shift.by[1] - a)^2 for k in 1..len(obs))")
                .toString();
        String table = "file://" + folder.resolve("rows");
        LocalSpark.session().range(0, 9, 1, 2).write().parquet(table);
        assertThat(submit(model, "--data", "obs=" + table).err()).contains("--distribute obs");
        JsonNode result = submit(model, "--data", "obs=" + table, "--distribute", "obs", "--json")
                .json();
        assertThat(result.at("/variables/a").asDouble()).isCloseTo(14, within(1e-9));
    }

    @Test
    void badInputIsAMessageWithStatusTwo() throws IOException {
        String broken =
                Files.writeString(folder.resolve("broken.parquet"), "no").toString();
        assertRefused("does not exist", EXAMPLE, "--data", "obs=" + folder.resolve("missing.csv"));
        assertRefused("broken.parquet", EXAMPLE, "--data", "obs=" + broken);
        assertRefused("can't be split", "problems-dsl/examples/garch.opt");
        assertRefused("no data statement", "problems-dsl/examples/rosenbrock.opt");
    }

    private static void assertRefused(String reason, String... arguments) {
        Outcome outcome = submit(arguments);
        assertThat(outcome.err()).contains(reason).doesNotContain("\tat ", "internal error");
        assertThat(outcome.status()).isEqualTo(2);
    }
}
