package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.thalweg.model.Model;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveCommandTest {
    @TempDir
    Path folder;

    private static Outcome solve(String model, String options) {
        return Outcome.piping(model, (Object[]) ("solve - " + options).split(" ", 0));
    }

    @Test
    void jsonHasTheContractsFieldsAndNestsArrays() {
        String model = "var größe var u[i in 0..1, j in 1..3] var none[1..0]"
                + " maximize 7 - (größe - 2)^2 - sum((u[i,j] - 10*i - j)^2 for i in 0..1, j in 1..3)";
        JsonNode result = solve(model, "--json").succeeded().json();
        assertThat(result.fieldNames())
                .toIterable()
                .containsExactly(("format status converged message method f gradientNorm iterations evaluations"
                                + " hessianEvaluations seconds variables")
                        .split(" ", 0));
        assertThat(result.get("f").doubleValue()).isCloseTo(7, within(1e-10));
        assertThat(result.at("/variables/größe").doubleValue()).isCloseTo(2, within(1e-6));
        assertThat(Outcome.flat(result.at("/variables/u/1"))).containsExactly(new double[] {11, 12, 13}, within(1e-6));
        assertThat(result.at("/variables/none").toString()).isEqualTo("[]");
    }

    @Test
    void everySolverFlagReachesTheSolver() {
        Solver solver = Solver.of("dl/t=0.5")
                .withLineSearch("strong-wolfe/sigma=0.1")
                .withRestart("powell")
                .withAcceleration(true)
                .withStoppingTest("2-norm")
                .withTolerance(1e-3);
        Result expected = Model.parse(Models.ROSENBROCK).compile().solve(solver).result();
        JsonNode found = solve(
                        Models.ROSENBROCK,
                        "--json --method DL/t=0.5 --line-search strong-wolfe/sigma=0.1 --restart powell --accelerate"
                                + " --stop 2-norm --gtol 1e-3 --threads 1")
                .json();
        assertThat(Outcome.flat(found.get("variables"))).containsExactly(expected.point());
        assertThat(found.get("evaluations").longValue()).isEqualTo(expected.evaluations());
    }

    @Test
    void accelerationCanBeTurnedOff() {
        Solver plain = Solver.of("amdyn").withAcceleration(false);
        assertThat(Outcome.flat(solve(Models.ROSENBROCK, "--json --method amdyn --no-accelerate")
                        .json()
                        .get("variables")))
                .containsExactly(
                        Model.parse(Models.ROSENBROCK).compile().solve(plain).point());
    }

    @Test
    void takesParamsAndTablesBesideTheModel() throws IOException {
        Files.writeString(folder.resolve("one.csv"), "y\n1\n3\n");
        Path other = Files.writeString(folder.resolve("a=b.csv"), "y\n10\n30\n");
        String text = "data obs = \"one.csv\" param w = [1, 1] var m minimize sum(w[k]*(obs.y[k] - m)^2 for k in 1..2)";
        Path model = Files.writeString(folder.resolve("mean.opt"), text, StandardCharsets.UTF_16);
        assertThat(Outcome.of("solve", model).succeeded().out()).containsPattern("\n  m +2\n");
        assertThat(Outcome.of("solve", model, "--data", "obs=" + other, "--param", "w=[3, 1]")
                        .out())
                .containsPattern("\n  m +15\n");
    }

    @Test
    void theReportRoundsShortensAndMarksBounds() {
        String model =
                "var c in [1, 2] var k in [4, 4] var x[1..1000] minimize c + k + sum((x[i] - i/3)^2 for i in 1..1000)";
        String report = solve(model, "--gtol 1e-9").succeeded().out();
        assertThat(report)
                .containsPattern("minimum +5\n")
                .containsPattern("c +1 +at its lower bound")
                .containsPattern("k +4 +fixed")
                .containsPattern("x\\[1] +0.3333333\n")
                .contains("992 more, from 1.66667 to 332", "x[1000]");
        assertThat(report.lines()).hasSizeLessThan(30);
        assertThat(solve(model, "--json").json().get("onBounds").toString())
                .isEqualTo("{\"c\":\"lower\",\"k\":\"fixed\"}");
    }

    @ParameterizedTest
    @CsvSource({
        "--max-iterations 2, iteration-limit, raise --max-iterations",
        "--max-evaluations 5e0, evaluation-limit, raise --max-evaluations",
        "--time-limit 0.05 --max-iterations 1e15, time-limit, raise --time-limit"
    })
    void aLimitSaysWhatToTry(String option, String status, String advice) {
        assertThat(solve(Models.SLOW, "--method steepest " + option).exited(1).out())
                .contains(status, "best value", advice, "--start");
    }

    @Test
    void standardErrorsFollowTheTextbookFormulaForALine() {
        double variance = 2.7 / (4 - 2);
        JsonNode result =
                solve(Models.LINE, "--standard-errors --json").succeeded().json();
        assertThat(Outcome.flat(result.get("standardErrors")))
                .containsExactly(new double[] {Math.sqrt(variance * 0.7), Math.sqrt(variance / 5)}, within(1e-9));
        assertThat(result.get("standardErrorBasis").asText()).isEqualTo("least-squares");
        assertThat(solve(Models.LINE, "--standard-errors").out()).containsPattern("b +1.1 +0.5196 +-1.14 to 3.34\n");
    }

    @Test
    void standardErrorsThatCannotBeHadDoNotCostTheResult() {
        String redundant = "param y = [1, 2, 4] var a var b minimize sum((y[k] - a - b)^2 for k in 1..3)";
        assertThat(solve(redundant, "--standard-errors").succeeded().out()).contains("can't determine a, b");
        String large = "var x[1..5000] = 1 minimize sum(x[i]^2 for i in 1..5000)";
        assertThat(solve(large, "--standard-errors").succeeded().out()).contains("x[5000]", "No standard errors");
    }

    @Test
    void aNaNIsShownWhereItArose() {
        String model = "param t = [1, 2, 5] var x = 2.5 minimize sum(log(x - t[i]) for i in 1..3)";
        assertThat(solve(model, "").exited(1).out()).contains("not-finite", "i = 3", "-2.5", "^^^^", "What to try");
        JsonNode result = solve(model, "--json").json();
        assertThat(result.get("f").isNull()).isTrue();
        assertThat(result.at("/diagnostic/column").intValue()).isEqualTo(model.indexOf("log") + 1);
    }

    @Test
    void theTimeLimitEndsAnEnormousConstant() {
        String model = "var x = sum(sin(i*j) for i in 1..1000000, j in 1..1000000) minimize x^2";
        Path output = folder.resolve("result.json");
        JsonNode result = Outcome.piping(model, "solve", "-", "--time-limit", "0", "--json", "--output", output)
                .exited(1)
                .json();
        assertThat(result.get("status").asText()).isEqualTo("time-limit");
        assertThat(output).doesNotExist();
    }

    @Test
    void aTerminalGetsAProgressLineThatIsWipedAtTheEnd() {
        byte[] model = Models.SLOW.getBytes(StandardCharsets.UTF_8);
        Outcome outcome = Outcome.run(
                model, true, "solve", "-", "--method=steepest", "--time-limit=0.5", "--max-iterations=1e15", "--json");
        assertThat(outcome.err())
                .containsPattern("\riteration [\\d,]+ +f \\S+ +gradient \\S+ +[\\d.]+ m?s")
                .endsWith(" \r")
                .doesNotContain("\n");
        assertThat(outcome.json().get("status").asText()).isEqualTo("time-limit");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "--method cg-decsent, cg-descent",
                "--line-search wolf, wolfe",
                "--restart powel, powell",
                "--gtol -1, --gtol",
                "--gtol NaN, --gtol",
                "--gtol small, 'small' is not a number",
                "--max-iterations 1.5, whole number",
                "--max-evaluations 0, --max-evaluations",
                "--time-limit -1, --time-limit",
                "--threads 0, --threads",
                "--ad backward, symbolic",
                "--param tt=1, 'tt'",
                "--param t, NAME=VALUE",
                "--param t=abc, abc",
                "--data obs=x.csv, obs",
                "--let fited, did you mean 'fitted'",
                "--metod hs, did you mean '--method'",
                "second.opt, unexpected argument 'second.opt'"
            })
    void aBadOptionIsNamed(String options, String words) {
        solve(Models.LINE, options).refused(words);
    }
}
