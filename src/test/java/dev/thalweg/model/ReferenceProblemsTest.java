package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.problems.AndreiValues;
import dev.thalweg.problems.OutsideData;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ReferenceProblemsTest {

    private static final List<AndreiValues> ROWS = AndreiValues.all();

    static Stream<Path> testFunctions() {
        return ROWS.stream().map(AndreiValues::file).distinct();
    }

    @ParameterizedTest
    @MethodSource("testFunctions")
    void matchesItsValuesAndGradients(Path file) {
        Model model = Model.load(file);
        for (AndreiValues row :
                ROWS.stream().filter(each -> each.file().equals(file)).toList()) {
            for (Differentiation mode : List.of(Differentiation.REVERSE, Differentiation.FORWARD)) {
                Problem problem =
                        model.with("n", row.n()).withDifferentiation(mode).compile();
                double[] gradient = new double[problem.dimension()];
                row.assertValue(problem.objective().evaluate(row.point(problem.start()), gradient));
                row.assertGradient(gradient);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Chwirut2 | 3 | exp(-b[1]*x)/(b[2] + b[3]*x)
            DanWood | 2 | b[1]*x^b[2]
            """)
    void fitsNistDataToFourDigits(String name, int unknowns, String curve) throws IOException {
        Path nist = OutsideData.nist();
        JsonNode certified = new ObjectMapper()
                .readTree(nist.resolve("certified.json").toFile())
                .get(name);
        Problem problem = Model.parse("data obs; var b[1.." + unknowns + "]; func curve(x) = " + curve
                        + "; minimize sum((obs.y[k] - curve(obs.x[k]))^2 for k in 1..len(obs))")
                .withData("obs", nist.resolve(name + ".csv"))
                .compile();
        for (String start : List.of("start1", "start2")) {
            Solution fit = problem.solve(
                    Solver.of("cg-descent"),
                    certified
                            .get(start)
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray());
            for (int position = 0; position < unknowns; position++) {
                assertThat(fit.array("b")[position])
                        .isCloseTo(
                                certified
                                        .get("certified_parameters")
                                        .get(position)
                                        .asDouble(),
                                withinPercentage(0.005));
            }
        }
    }
}
