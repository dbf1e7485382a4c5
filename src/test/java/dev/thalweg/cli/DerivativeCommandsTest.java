package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

/** The commands eval, grad and check. */
class DerivativeCommandsTest {
    @Test
    void evalReportsTheValueAndGradient() {
        assertThat(Outcome.piping(Models.ROSENBROCK, "eval", "-").succeeded().out())
                .containsPattern("f +24.2\n")
                .containsPattern("x +-215.6 +-1.2\n")
                .containsPattern("y +-88 +1\n");
    }

    @Test
    void evalShowsWhereAnInfinityArose() {
        JsonNode result = Outcome.piping("var x minimize 1 + sqrt(x)", "eval", "-", "--json")
                .succeeded()
                .json();
        assertThat(result.at("/gradient/x").isNull()).isTrue();
        assertThat(result.at("/diagnostic/message").asText()).contains("sqrt(x)");
    }

    @Test
    void gradPrintsFormulasWithoutItsInputs() {
        String model = "param c var θ minimize c*sin(θ)";
        assertThat(Outcome.piping(model, "grad", "-").succeeded().out()).containsIgnoringWhitespaces("c*cos(θ)");
        assertThat(Outcome.piping(model, "grad", "-", "--latex").succeeded().out())
                .contains("\\cos", "\\partial");
    }

    @Test
    void checkPassesASoundModel() {
        JsonNode result =
                Outcome.piping(Models.LINE, "check", "-", "--json").succeeded().json();
        assertThat(result.get("passed").booleanValue()).isTrue();
        assertThat(result.findValuesAsText("verdict")).containsExactly("agrees", "agrees", "agrees");
    }

    @Test
    void checkWarnsWithoutFailing() {
        assertThat(Outcome.piping("var x var spare minimize abs(x)", "check", "-")
                        .succeeded()
                        .out())
                .contains("spare", "abs(x)", "passed, 2 warnings");
    }

    @Test
    void checkFailsWhereTheValueIsNotFiniteButKeepsToTheBounds() {
        assertThat(Outcome.piping("var x = -3 minimize log(x)", "check", "-")
                        .exited(1)
                        .out())
                .contains("failed", "got -3");
        assertThat(Outcome.piping("var x in [1, 2] = -3 minimize log(x)", "check", "-")
                        .succeeded()
                        .out())
                .contains("f = 0");
    }

    @Test
    void checkReportsAllMistakes() {
        Outcome.piping("var x\nminimize one + two", "check", "-").refused("<stdin>:2:10", "<stdin>:2:16");
    }
}
