package dev.thalweg.solve.preset;

import static dev.thalweg.solve.Samples.maxNorm;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DirectionsTest {
    private final ObjectMapper json = new ObjectMapper();

    @Test
    void everyFormulaGivesTheReferenceDirection() throws IOException {
        int checked = 0;
        for (JsonNode sample : json.readTree(new File("src/test/resources/reference/directions.json"))) {
            JsonNode given = sample.get("step");
            GivenStep step = new GivenStep(
                    vector(given.get("oldGradient")),
                    vector(given.get("gradient")),
                    vector(given.get("direction")),
                    given.get("alpha").asDouble(),
                    given.get("oldValue").asDouble(),
                    given.get("value").asDouble());
            for (Map.Entry<String, JsonNode> next : sample.get("next").properties()) {
                double[] expected = vector(next.getValue());
                assertThat(step.next(next.getKey()))
                        .as("%s after %s", next.getKey(), given)
                        .containsExactly(expected, within(1e-11 * maxNorm(expected)));
                checked++;
            }
            assertThat(step.next("pmcg")).containsExactly(step.next("hs-perry:m"));
            assertThat(step.next("cg-descent-w")).containsExactly(step.next("cg-descent"));
        }
        assertThat(checked).isEqualTo(11 * 155);
    }

    private double[] vector(JsonNode list) {
        return json.convertValue(list, double[].class);
    }
}
