package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** NIST's 27 nonlinear regressions from both starts, with no setting of the solver. */
class NistTest {
    private static final Path FOLDER = Path.of("../shared/reference/nist");

    @Test
    void getsTheCertifiedParametersAndStandardErrors() throws IOException {
        assumeTrue(Files.isDirectory(FOLDER), "NIST's files are not here");
        JsonNode sets =
                new ObjectMapper().readTree(FOLDER.resolve("certified.json").toFile());
        List<String> misses = new ArrayList<>();
        double leastDigits = Double.POSITIVE_INFINITY;
        double leastErrorDigits = Double.POSITIVE_INFINITY;
        for (Map.Entry<String, JsonNode> set : sets.properties()) {
            JsonNode facts = set.getValue();
            Model model = model(facts).withData("d", FOLDER.resolve(set.getKey() + ".csv"));
            for (String start : List.of("start1", "start2")) {
                Solution fit =
                        model.with("start", numbers(facts.get(start))).compile().solve();
                double digits = digits(fit.point(), facts.get("certified_parameters"));
                // Lanczos1's residuals are as small as their own rounding errors.
                double errorDigits = set.getKey().equals("Lanczos1")
                        ? Double.POSITIVE_INFINITY
                        : digits(fit.uncertainty().standardErrors(), facts.get("certified_standard_deviations"));
                if (!(fit.converged() && fit.warnings().isEmpty() && digits >= 9 && errorDigits >= 8)) {
                    misses.add(set.getKey() + " " + start + ": " + fit);
                }
                leastDigits = Math.min(leastDigits, digits);
                leastErrorDigits = Math.min(leastErrorDigits, errorDigits);
            }
        }
        Report.line(
                "%d of 54 fits; at least %.1f digits, and %.1f in the standard errors",
                54 - misses.size(), leastDigits, leastErrorDigits);
        assertThat(sets).hasSize(27);
        assertThat(misses).isEmpty();
    }

    private static Model model(JsonNode facts) {
        StringBuilder text = new StringBuilder("data d param start[]\n");
        for (int index = 1; index <= facts.get("start1").size(); index++) {
            text.append("var b" + index + " = start[" + index + "]\n");
        }
        String residual =
                facts.get("response").asText() + " - (" + facts.get("model").asText() + ")";
        return Model.parse(text + "minimize sum((" + residual.replaceAll("\\b(y|x\\d?)\\b", "d.$1[k]")
                + ")^2 for k in 1..len(d))");
    }

    private static double[] numbers(JsonNode list) {
        return list.valueStream().mapToDouble(JsonNode::asDouble).toArray();
    }

    private static double digits(double[] actual, JsonNode certified) {
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < actual.length; index++) {
            least = Math.min(
                    least,
                    -Math.log10(Math.abs(actual[index] / certified.get(index).asDouble() - 1)));
        }
        return least;
    }
}
