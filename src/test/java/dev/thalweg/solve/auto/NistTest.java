package dev.thalweg.solve.auto;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.problems.OutsideData;
import dev.thalweg.solve.Report;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** NIST's 27 nonlinear regressions from both starts, with no setting of the solver. */
class NistTest {

    @Test
    void getsTheCertifiedParametersAndStandardErrors() throws IOException {
        Path folder = OutsideData.nist();
        JsonNode sets =
                new ObjectMapper().readTree(folder.resolve("certified.json").toFile());
        List<String> misses = new ArrayList<>();
        double leastDigits = Double.POSITIVE_INFINITY;
        double leastErrorDigits = Double.POSITIVE_INFINITY;
        for (Map.Entry<String, JsonNode> set : sets.properties()) {
            JsonNode facts = set.getValue();
            Model model = model(facts).withData("d", folder.resolve(set.getKey() + ".csv"));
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

    @Test
    void getsMostParametersFromValuesAlone() throws IOException {
        Path folder = OutsideData.nist();
        List<String> misses = new ArrayList<>();
        for (Map.Entry<String, JsonNode> set : new ObjectMapper()
                .readTree(folder.resolve("certified.json").toFile())
                .properties()) {
            JsonNode facts = set.getValue();
            Problem problem = model(facts)
                    .withData("d", folder.resolve(set.getKey() + ".csv"))
                    .with("start", numbers(facts.get("start1")))
                    .compile();
            for (String start : List.of("start1", "start2")) {
                Result fit = Solver.of("auto")
                        .withMaxEvaluations(1_000_000)
                        .minimizeByDifferences(problem.objective()::value, numbers(facts.get(start)));
                if (!(fit.converged() && digits(fit.point(), facts.get("certified_parameters")) >= 5)) {
                    misses.add(set.getKey() + " " + start + ": " + fit);
                }
            }
        }
        Report.line("by differences, %d of 54 fits; misses: %s", 54 - misses.size(), misses);
        assertThat(misses).hasSizeLessThanOrEqualTo(3);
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
