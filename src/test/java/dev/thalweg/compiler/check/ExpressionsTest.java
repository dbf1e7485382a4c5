package dev.thalweg.compiler.check;

import static dev.thalweg.compiler.check.Texts.check;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.SourceText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpressionsTest {
    private static final String NAMES = "var a; var b; var c; var d; var A[1..2, 1..2]; ";

    private static double value(String literals) {
        return ((Constant) check("minimize " + literals).objective()).value();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2^3^2; 512
            2**3**2; 512
            -2^2; -4
            2^-1; 0.5
            2^-1*4; 2
            1/2; 0.5
            8 - 2 - 1; 5
            8/2/2; 2
            -7 div 2; -4
            -7 % 2; 1
            7 % -2; -1
            2*7 % 4; 2
            - -+3; 3
            1 + 2 < 4; 1
            not 1 == 2; 1
            not 0 and 0; 0
            1 or 0 and 0; 1
            2 and 3; 1
            0 or 5; 1
            if 1 then 2 else 3 + 4; 2
            10 * if 0 then 2 else 3 + 4; 70
            if 0 then 1 else if 0 then 2 else 3; 3
            if if 1 then 0 else 1 then 2 else 3; 3
            .5 + 1. + 1e-3 + 1.E+3; 1001.501
            max(1, 3, 2) - min(4, 5); -1
            -inf; -Infinity
            3² + 2⁻¹ + 2¹⁰; 1033.5
            1e−2; 0.01
            """)
    void literalsHaveTheirValue(String expression, double expected) {
        assertThat(value(expression)).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            a - b - c + d; ((a - b) - c) + d
            a + b*c^d; a + (b*(c^d))
            -a*b; (-a)*b
            a^-b^c; a^(-(b^c))
            a/b*c div d; ((a/b)*c) div d
            a < b or not c < d and a > d; (a < b) or ((not (c < d)) and (a > d))
            a + if b then c else d + a; a + (if b then c else (d + a))
            a < b and c < d; if a < b then c < d else 0
            a or b; if a then 1 else b != 0
            a − b × c · d ÷ a – π; a - b*c*d/a - pi
            a\u00A0≤\u2009b ∧ c ≥ d ∨ ¬ a ≠ ∞; a <= b and c >= d or not a != inf
            a > 0 && b > 0 || c > 0; a > 0 and b > 0 or c > 0
            -a²; -(a^2)
            A[1][2]; A[1, 2]
            """)
    void twoSpellingsAreOneExpression(String written, String meant) {
        Node both =
                check(NAMES + "minimize hypot(" + written + ", " + meant + ")").objective();
        assertThat(both.operand(0)).isEqualTo(both.operand(1));
    }

    @Test
    void keepsWhatCouldGiveNaN() {
        assertThat(check("var x; minimize 0*x").objective().is(Operator.MULTIPLY))
                .isTrue();
        assertThat(check("minimize log(-1)").objective().is(Operator.LOG)).isTrue();
    }

    @Test
    void neverFoldsAParam() {
        assertThat(check("param n = 2; minimize n + 1").objective()).hasToString("ADD[n, 1.0]");
    }

    @Test
    void spansCoverTheTextOfEachPart() {
        SourceText source = new SourceText("", "\uFEFFvar 𝑥[1..9]\r\nminimize (1 + 𝑥[7/2]) * log(𝑥[1])");
        Node product = check(source.text()).objective();
        assertThat(source.text(product.span())).isEqualTo("(1 + 𝑥[7/2]) * log(𝑥[1])");
        assertThat(source.text(product.operand(1).span())).isEqualTo("log(𝑥[1])");
        assertThat(source.text(product.operand(0).operand(1).operand(0).span())).isEqualTo("7/2");
    }

    @Test
    void longChainsKeepEachOperandsSign() {
        // 1 - 2 + 3 - ... - 2000, and 3 * 2 / 2 * 2 / 2 ...
        assertThat(value(Texts.repeat(2000, "", k -> (k % 2 == 0 ? "-" : "+") + k)))
                .isEqualTo(-1000);
        assertThat(value("0" + " - 1".repeat(2000))).isEqualTo(-2000);
        assertThat(value("3" + " * 2 / 2".repeat(1000))).isEqualTo(3);
        assertThat(value("3" + " * 7 % 5".repeat(100))).isEqualTo(3);
        assertThat(value("0 or ".repeat(64) + "7")).isEqualTo(1);
        assertThat(value("2 and ".repeat(64) + "0")).isZero();
    }
}
