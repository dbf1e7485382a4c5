package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.CodePath;
import dev.thalweg.machine.Vectors;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Whole solves end on the same bits, whatever code runs them. */
class SameBitsTest {
    private static final String START = "param n = 700 var a = 0.5 var x[i in 1..n] = sin(i)/2 minimize ";

    private static final List<String> OBJECTIVES = List.of(
            "sum(100*(x[i+1] - x[i]^2)^2 + (a - x[i])^2 for i in 1..n-1) + a^2",
            "sum(exp(x[i] - x[i+5]) + cos(a*x[i+2]) + log(1 + x[i]^2) + x[i]^4 for i in 1..n-5) + a^2",
            "sum((x[4*i] - tanh(x[4*i-3]))^2 + softplus(x[i]*x[i + n div 100]) for i in 1..n/4) + sum((x[1 + i^2 % n] - a*i/n)^2 + x[i]^2 for i in 1..n)");

    private static final List<String> METHODS = List.of("auto", "cg-descent", "tn");

    private static String bits(Result result) {
        return result.evaluations() + " " + Double.toHexString(result.value()) + " " + Arrays.hashCode(result.point());
    }

    private static String allSolves() {
        StringBuilder lines = new StringBuilder();
        for (String objective : OBJECTIVES) {
            Problem problem = Model.parse(START + objective).compile();
            METHODS.forEach(method -> lines.append(
                            bits(problem.solve(Solver.of(method).withMaxIterations(12))
                                    .result()))
                    .append(';'));
        }
        return lines.toString();
    }

    /** For the JVMs that the test below starts. */
    public static void main(String[] arguments) {
        System.out.print(Vectors.lanes() + ":" + allSolves());
    }

    @Test
    void everyWidthAgreesWithScalarCode() throws IOException, InterruptedException {
        String expected = CodePath.SCALAR.run(SameBitsTest::allSolves);
        assertThat(CodePath.VECTOR.run(SameBitsTest::allSolves)).isEqualTo(expected);
        String module = "--add-modules=jdk.incubator.vector";
        assertThat(inAnotherJvm()).isEqualTo("0:" + expected);
        assertThat(inAnotherJvm(module, "-XX:TieredStopAtLevel=2")).isEqualTo("0:" + expected);
        assertThat(inAnotherJvm(module, "-XX:UseAVX=2")).matches("[024]:.*").endsWith(":" + expected);
        assertThat(inAnotherJvm(module, "-XX:MaxVectorSize=16")).isIn("0:" + expected, "2:" + expected);
    }

    private static String inAnotherJvm(String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-Dthalweg.vectors=always"));
        command.addAll(List.of(options));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), SameBitsTest.class.getName()));
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        return printed;
    }

    @Test
    void theChangeToVectorsMayFallAtAnyEvaluation() {
        Problem problem = Model.parse(START + OBJECTIVES.get(1)).compile();
        Result scalar = changingAt(problem, -1);
        for (int evaluation = 0; evaluation < scalar.evaluations(); evaluation++) {
            assertThat(bits(changingAt(problem, evaluation))).isEqualTo(bits(scalar));
        }
    }

    private static Result changingAt(Problem problem, int evaluation) {
        Objective model = problem.objective();
        int[] count = {0};
        Objective changing = (point, gradient) -> {
            if (count[0]++ == evaluation) {
                Vectors.setPolicy(Vectors.Policy.ALWAYS);
            }
            return model.evaluate(point, gradient);
        };
        return CodePath.SCALAR.run(
                () -> Solver.of("cg-descent").withMaxIterations(8).minimize(changing, problem.start()));
    }
}
