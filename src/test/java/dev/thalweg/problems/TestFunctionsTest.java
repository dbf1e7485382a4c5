package dev.thalweg.problems;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.source.ModelLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The files state the functions that they name. The interpreter evaluates them, so no code generation is involved. */
class TestFunctionsTest {
    @ParameterizedTest
    @MethodSource("dev.thalweg.problems.AndreiValues#all")
    void andreisFunctionsHaveTheReferenceValues(AndreiValues reference) throws IOException {
        BoundModel model = bind(reference.file(), Map.of("n", reference.n()));
        reference.assertValue(model.value(reference.point(model.start())));
    }

    /** The values at the start are worked out from the formulas in Perry's appendix. */
    @ParameterizedTest
    @CsvSource({
        "1, 24.2, 1 1",
        "2, 5.0336, 1 1",
        "3, 484.1936, 1 1",
        "4, 749.0384, 1 1",
        "5, 19192, 1 1 1 1",
        "6, 122, 0 0 0 0",
        "7, 106, 3 2"
    })
    void perrysFunctionsHaveTheirStartsAndMinima(int number, double atStart, String minimizer) throws IOException {
        BoundModel model = bind(Path.of("problems-dsl/perry/perry-" + number + ".opt"), Map.of());
        assertThat(model.value(model.start())).isCloseTo(atStart, Percentage.withPercentage(1e-12));
        double[] point = Arrays.stream(minimizer.split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(model.value(point)).isZero();
    }

    private static BoundModel bind(Path file, Map<String, Object> parameters) throws IOException {
        return Bound.of(Checker.check(Files.readString(file), ModelLimits.DEFAULT), parameters);
    }
}
