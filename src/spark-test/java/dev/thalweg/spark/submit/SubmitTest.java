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
import java.util.List;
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

    /** The arguments that fit the mean of the column y in a folder of parts. */
    private String[] meanOf(String name, String... parts) throws IOException {
        Path table = Files.createDirectories(folder.resolve(name));
        for (int part = 0; part < parts.length; part++) {
            Files.writeString(table.resolve("part" + part + ".csv"), parts[part]);
        }
        Path model = Files.writeString(
                folder.resolve("mean.opt"),
                "data obs = \"" + name + "\" var a minimize sum((obs.y[k] - a)^2 for k in 1..len(obs))");
        return new String[] {model.toString(), "--format", "csv", "--json"};
    }

    @Test
    void csvIsReadAsOnOneMachine() throws IOException {
        meanOf("run1", "y\n100\n");
        String[] arguments =
                meanOf("run[1]", "item,x,y\n\"6\"\" pipe, red\",7,1\n5\" pipe,8,2\n", "item,x,y\n\"a\", \"9,9\",6\n");
        assertThat(submit(arguments).json().at("/variables/a").asDouble()).isCloseTo(3, within(1e-9));
    }

    @Test
    void csvThatSparkWouldMisreadIsRefused() throws IOException {
        assertRefused("part", meanOf("order", "x,y\n1,2\n1,2\n", "y,x\n2,1\n"));
        assertRefused("1,5,2,a", meanOf("extra", "x,y,note\n1,2,a\n1,5,2,a\n"));
        assertRefused("multiLine=true", meanOf("open", "x,y,note\n1,2,\"a\n3,4,b\"\n"));
        assertRefused("comment=#", meanOf("comment", "x,y\n1,2\n# 3,4\n"));
        assertRefused("summary", meanOf("total", "x,y\na,2\nb,3\nTotal,5\n"));
    }

    @Test
    void labelsAndOptionsAreRefusedClearly() throws IOException {
        String[] arguments = meanOf("rows", "site,y\na,1\n");
        for (String model : List.of(
                "var m[levels(obs.site)] minimize sum(m[obs.site[k]]^2 for k in 1..len(obs))",
                "(missing = \"omit\") var a minimize sum((obs.y[k] - a)^2 for k in 1..len(obs))")) {
            Files.writeString(Path.of(arguments[0]), "data obs = \"rows\" " + model);
            assertRefused("on one machine only", arguments);
        }
    }
}
