package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files that a solve writes, and reads back. */
class SolveFilesTest {
    @TempDir
    Path folder;

    @Test
    void aResultKeepsEveryBitAndResumes() {
        Path file = folder.resolve("part.json");
        Outcome first = Outcome.piping(
                        Models.ROSENBROCK, "solve", "-", "--max-iterations=3", "--json", "--output", file)
                .exited(1);
        assertThat(file).hasContent(first.out());
        JsonNode again = Outcome.piping(
                        Models.ROSENBROCK, "solve", "-", "--max-iterations=0", "--json", "--start", file)
                .json();
        assertThat(again.get("variables")).isEqualTo(first.json().get("variables"));
        Outcome.piping(Models.ROSENBROCK, "solve", "-", "--start", file, "--output", file)
                .succeeded();
        JsonNode end = Outcome.piping(Models.ROSENBROCK, "eval", "-", "--at", file, "--json")
                .json();
        assertThat(end.get("f").doubleValue()).isLessThan(1e-10);
        assertThat(folder.toFile().list()).containsExactly("part.json");
    }

    @ParameterizedTest
    @ValueSource(strings = {"result-1.json", "result-1-verdict.json"})
    void aStoredResultOfFormatOneOpens(String file) {
        String model = "var u[1..2, 1..3] var θ minimize θ^2 + sum(u[i,j]^2 for i in 1..2, j in 1..3)";
        assertThat(Outcome.piping(model, "eval", "-", "--json", "--at", "src/test/resources/formats/" + file)
                        .succeeded()
                        .out())
                .contains("\"f\":91.25,\"gradient\":{\"u\":[[2.0,4.0,6.0],[8.0,10.0,12.0]],\"θ\":1.0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    {"variables": {"rate": 1}}                    | no value for 'x'
                    {"variables": {"rtae": 1, "x": [1, 2]}}       | did you mean 'rate'
                    {"variables": {"rate": 1, "x": [1, 2, 3]}}    | list of 3 where the model's x[1..2] needs 2
                    {"variables": {"rate": 1, "x": [1]}}          | list of 1
                    {"variables": {"rate": 1, "x": 2}}            | needs a list
                    {"variables": {"rate": [1], "x": [1, 2]}}     | needs a number
                    {"variables": {"rate": 1, "x": [1, null]}}    | x[2] is null
                    {"variables": {"rate": 1e999, "x": [1, 2]}}   | not a finite number
                    {"format": 2, "variables": {}}                | format 2
                    [1, 2]                                        | no "variables"
                    {"variables": {"rate": 1, "x": [1,            | line 1
                    name,value                                    | not a result in JSON
                    """)
    void aPointThatDoesNotFitIsRefused(String json, String words) throws IOException {
        Path file = Files.writeString(folder.resolve("point.json"), json);
        Outcome.piping("var rate var x[1..2] minimize rate + x[1] + x[2]", "eval", "-", "--at", file)
                .refused("point.json", words);
    }

    @Test
    void namedLetsAreWrittenWithTheResult() throws IOException {
        Path table = folder.resolve("fit.csv");
        JsonNode result = Outcome.piping(Models.LINE, "solve", "-", "--let", "r", "--json", "--output", table)
                .succeeded()
                .json();
        double[] residuals = Outcome.flat(result.get("lets"));
        assertThat(residuals).containsExactly(new double[] {-0.1, 0.8, -1.3, 0.6}, within(1e-6));
        assertThat(Files.readAllLines(table))
                .hasSize(7)
                .startsWith("name,value,standard_error,bound,kind", "a," + result.at("/variables/a") + ",,,var")
                .endsWith("r[4]," + residuals[3] + ",,,let");
    }

    @Test
    void anElementOfAMatrixIsOneCell() {
        Path table = folder.resolve("u.csv");
        Outcome.piping("var u[1..1, 0..0] in [2, 3] minimize u[1, 0]", "solve", "-", "--output", table)
                .succeeded();
        assertThat(table).content().contains("\n\"u[1, 0]\",2.0,,lower,var\n");
    }

    @Test
    void theTraceHasTheStartAndEveryIteration() throws IOException {
        Path trace = folder.resolve("trace.csv");
        String model = "var x = 1 var y maximize 5 - (x - 2)^4 - y^2";
        JsonNode result = Outcome.piping(model, "solve", "-", "--method=prp+", "--json", "--trace", trace)
                .json();
        List<String> rows = Files.readAllLines(trace);
        assertThat(rows).hasSize(result.get("iterations").intValue() + 2);
        assertThat(rows.get(0)).isEqualTo("iteration,evaluations,f,gradient_norm,step,seconds");
        assertThat(rows.get(1)).startsWith("0,1,4.0,4.0,0.0,");
        assertThat(rows.get(rows.size() - 1)).contains("," + result.get("f") + ",");
    }

    private String plot(String model) throws IOException {
        Path picture = folder.resolve("plot.svg");
        assertThat(Outcome.piping(model, "solve", "-", "--plot", picture).err()).isEmpty();
        return Files.readString(picture);
    }

    @Test
    void thePlotHasThePanelsThatSuitTheModel() throws IOException {
        assertThat(plot("var x[1..3] minimize sum((x[i] - i)^2 for i in 1..3)"))
                .contains(">Objective<", ">Gradient<")
                .doesNotContain("Path over contours", "Data and fit");
        assertThat(plot(Models.ROSENBROCK)).contains("Path over contours").doesNotContain("Data and fit");
        assertThat(plot(Models.LINE)).contains("Path over contours", "Data and fit", ">t<", ">y<");
        assertThat(plot("var x = -1 var y minimize log(x) + y")).contains(">Objective<");
    }

    @Test
    void anOutputThatCannotBeWrittenIsRefusedBeforeTheSolve() throws IOException {
        String endless = "param c = sum(sin(i*j) for i in 1..1000000, j in 1..1000000) data obs var x minimize x^2 + c";
        Path model = Files.writeString(folder.resolve("model.opt"), endless);
        Path table = Files.writeString(folder.resolve("obs.csv"), "y\n1\n");
        String data = "--data=obs=" + table;
        for (String option : List.of("--output", "--trace", "--plot")) {
            Outcome.of("solve", model, data, option, folder.resolve("missing/file.csv"))
                    .refused("file.csv", "folder does not exist");
            Outcome.of("solve", model, data, option, folder).refused("it is a folder");
            Outcome.of("solve", model, data, option, folder.resolve("./obs.csv"))
                    .refused("input");
        }
        Outcome.of("solve", model, data, "--trace", model).refused("input");
        Outcome.of("solve", model, data, "--output", folder.resolve("a.txt")).refused(".json or .csv");
        Outcome.of("solve", model, data, "--output", folder.resolve("a.csv"), "--trace", folder.resolve("./a.csv"))
                .refused("two outputs");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("model.opt", "obs.csv");
        assertThat(table).hasContent("y\n1\n");
    }
}
