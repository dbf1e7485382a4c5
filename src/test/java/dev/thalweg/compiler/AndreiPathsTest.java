package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.gradient;
import static dev.thalweg.compiler.Subject.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.machine.Vectors;
import dev.thalweg.problems.AndreiValues;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AndreiPathsTest {
    @BeforeAll
    static void vectorsAreAvailable() {
        assumeTrue(Vectors.lanes() > 0, "this machine has no usable vector unit");
    }

    static Stream<Path> files() {
        return AndreiValues.all().stream().map(AndreiValues::file).distinct();
    }

    @ParameterizedTest
    @MethodSource("files")
    void scalarAndVectorCodeMatchTheReference(Path file) throws IOException {
        CompiledModel compiled = Subject.of(Files.readString(file)).compiled();
        for (AndreiValues row : AndreiValues.all().stream()
                .filter(row -> row.file().equals(file))
                .toList()) {
            Subject subject = Subject.of(compiled, Map.of("n", row.n()));
            double[] point = row.point(subject.bound().start());
            for (CodePath path : CodePath.values()) {
                Evaluator evaluator = subject.evaluator(path, Mode.REVERSE);
                row.assertValue(evaluator.value(point));
                row.assertValue(evaluator.gradient(point, new double[point.length]));
                row.assertGradient(gradient(evaluator, point));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void hessianProductsAreTheSameOnScalarAndVectorCode(Path file) throws IOException {
        Subject subject = Subject.of(Files.readString(file), Map.of("n", 1100));
        double[] point = subject.bound().start();
        double[] direction = new Random(1).doubles(point.length, -1, 1).toArray();
        double[] scalar = product(subject.evaluator(CodePath.SCALAR, Mode.REVERSE), point, direction);
        assertClose(
                "product", scalar, product(subject.evaluator(CodePath.PLAIN, Mode.REVERSE), point, direction), 1e-11);
        assertThat(product(subject.evaluator(CodePath.VECTOR, Mode.REVERSE), point, direction))
                .isEqualTo(scalar);
    }
}
