package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A fit with groups, through the command line. */
class FitCommandTest {
    private static final List<String> LABELS =
            List.of("</text><script>&", "=cmd|' /C calc'!A0", "\u001B[2Jr\u202Eed", "6\" pipe, \\frac%");

    @TempDir
    Path folder;

    private Path model(List<String> labels) throws IOException {
        StringBuilder table = new StringBuilder("site,x,y\n");
        for (String label : labels) {
            for (int x = 1; x <= 3; x++) {
                table.append('"' + label.replace("\"", "\"\"") + "\"," + x + ","
                        + ((LABELS.indexOf(label) + 1) * x + (x == 1 ? 0.2 : x == 2 ? -0.1 : 0)) + "\n");
            }
        }
        Files.writeString(folder.resolve("t.csv"), table + "lost,1,NA\n");
        return Files.writeString(
                folder.resolve("m.opt"),
                "data d = \"t.csv\" (missing = \"omit\") var b[levels(d.site)] let at4[s in levels(d.site)] = 4*b[s]"
                        + " minimize sum((d.y[k] - b[d.site[k]]*d.x[k])^2 for k in 1..len(d))");
    }

    @Test
    void labelsStayTextEverywhere() throws Exception {
        Path model = model(LABELS);
        Path table = folder.resolve("out.csv");
        Path plot = folder.resolve("out.svg");
        String report = Outcome.of("solve", model, "--standard-errors", "--output", table, "--plot", plot)
                .succeeded()
                .out();
        assertThat(report)
                .contains("b[\"</text><script>&\"]", "b[\"6\"\" pipe, \\frac%\"]", "Omitted 1 of the 13 rows")
                .doesNotContain("\u001B", "\u202E");
        assertThat(Files.readAllLines(table).subList(1, 5))
                .allMatch(line -> line.startsWith("\"b[\"\""))
                .noneMatch(line -> line.contains("\u001B"));
        var picture = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(plot.toFile());
        assertThat(picture.getElementsByTagName("script").getLength()).isZero();
        assertThat(picture.getDocumentElement().getTextContent())
                .contains(LABELS.get(0), LABELS.get(3), "95% confidence", "residual");
        assertThat(Outcome.of("solve", model, "--json")
                        .json()
                        .get("variables")
                        .get("b")
                        .fieldNames())
                .toIterable()
                .containsExactlyElementsOf(LABELS);
    }

    /** Each group leaves 0.2² + 0.1² with Σx² = 14, and 8 degrees of freedom remain. */
    @Test
    void errorsOfGroupsAndTheirPredictionsGoByLabel() throws IOException {
        JsonNode result = Outcome.of("solve", model(LABELS), "--errors", "least-squares", "--let", "at4", "--json")
                .succeeded()
                .json();
        double error = Math.sqrt(4 * 0.05 / 8 / 14);
        assertThat(result.get("letErrors").get("at4").get(LABELS.get(1)).asDouble())
                .isCloseTo(4 * error, within(1e-9));
        assertThat(Outcome.flat(result.get("intervals").get("b").get(LABELS.get(1))))
                .containsExactly(new double[] {2 - 2.306004 * error, 2 + 2.306004 * error}, within(1e-6));
        assertThat(result.at("/fit/observations").isIntegralNumber()).isTrue();
    }

    @Test
    void aResultIsAStartForTheSameLevelsInAnotherOrder() throws IOException {
        Path result = folder.resolve("result.json");
        Outcome.of("solve", model(LABELS), "--output", result).succeeded();
        assertThat(Outcome.of(
                                "eval",
                                model(List.of(LABELS.get(3), LABELS.get(0), LABELS.get(2), LABELS.get(1))),
                                "--at",
                                result,
                                "--json")
                        .json()
                        .get("f")
                        .asDouble())
                .isCloseTo(0.2, within(1e-9));
        Outcome.of("eval", model(LABELS.subList(1, 4)), "--at", result)
                .refused("the level \"</text><script>&\" of 'b'");
    }

    @Test
    void aGuessedBasisIsAWarningAndAWrongOneIsSaid() {
        String robust = "param y = [1, 3, 2, 9] var m minimize sum(hypot(y[k] - m, 1) for k in 1..4)";
        assertThat(Outcome.piping(robust, "solve", "-", "--standard-errors", "--json")
                        .succeeded()
                        .json()
                        .at("/warnings/0")
                        .asText())
                .contains("--errors");
        assertThat(Outcome.piping(robust, "solve", "-", "--errors", "known").out())
                .contains("No standard errors: the basis known needs");
        Outcome.piping(robust, "solve", "-", "--errors", "robust").refused("--errors must be one of");
        Outcome.piping(robust, "solve", "-", "--starts", "0").refused("--starts must be at least 1");
    }

    @Test
    void aFlatEndSuggestsMoreStartsAndTheyHelp() {
        String peak = "var mu in [0, 1000] maximize exp(-(mu - 700)^2/200)";
        assertThat(Outcome.piping("var mu maximize exp(-(mu - 1000)^2)", "solve", "-")
                        .exited(1)
                        .out())
                .contains("--starts");
        JsonNode result = Outcome.piping(peak, "solve", "-", "--starts", "20", "--json")
                .succeeded()
                .json();
        assertThat(result.at("/variables/mu").asDouble()).isCloseTo(700, within(1e-6));
        assertThat(result.at("/minima/0/f").asDouble()).isCloseTo(1, within(1e-12));
    }

    @Test
    void jsonSaysWhyAKinkHasNoStandardErrors() {
        String median = "param y = [1, 2, 4, 7, 9] var m minimize sum(abs(y[k] - m) for k in 1..5)";
        assertThat(Outcome.piping(median, "solve", "-", "--standard-errors", "--json")
                        .succeeded()
                        .json()
                        .get("notes")
                        .toString())
                .contains("kink");
        assertThat(Outcome.piping(median, "solve", "-", "--standard-errors")
                        .succeeded()
                        .out())
                .containsOnlyOnce("lies on a kink");
    }
}
