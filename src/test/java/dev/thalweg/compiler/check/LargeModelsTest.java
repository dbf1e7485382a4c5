package dev.thalweg.compiler.check;

import static dev.thalweg.compiler.check.Texts.check;
import static dev.thalweg.compiler.check.Texts.mistakes;
import static dev.thalweg.compiler.check.Texts.repeat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.thalweg.compiler.grammar.OptParser;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.ModelLimits;
import java.util.List;
import org.junit.jupiter.api.Test;

class LargeModelsTest {
    private static void assertRefused(String text, String reason) {
        assertThat(mistakes(text))
                .map(Mistake::message)
                .singleElement()
                .asString()
                .contains(reason);
    }

    @Test
    void longSumsAndProductsStayShallow() {
        for (String operator : List.of(" + ", " * ")) {
            Node objective = check("var x; minimize " + repeat(100_000, operator, k -> "x"))
                    .objective();
            assertThat(objective.size()).isEqualTo(199_999);
            assertThat(objective.depth()).isLessThan(100);
        }
    }

    @Test
    void readsALongList() {
        Formulation model = check("param y = [" + repeat(100_000, ", ", Integer::toString) + "] minimize y[1]");
        Initializer value = model.all(Declaration.Parameter.class).get(0).value();
        assertThat(((Initializer.Listed) value).values().get(99_999).is(100_000))
                .isTrue();
    }

    @Test
    void readsManyNames() {
        Formulation model = check("let s0 = 0\n"
                + repeat(10_000, "\n", k -> "var x" + k + "\nlet s" + k + " = s" + (k - 1) + " + x" + k)
                + "\nminimize s10000");
        assertThat(model.unknowns()).hasSize(10_000);
        assertThat(model.lets()).hasSize(10_000);
    }

    @Test
    void readsAThousandCases() {
        String cases = repeat(1000, "", k -> "if x < " + k + " then " + k + "*x else ");
        assertThat(check("var x; minimize " + cases + "0").objective().depth()).isEqualTo(1002);
    }

    @Test
    void aMaximumOfVeryManyArgumentsIsOneReduction() {
        Node objective = check("var x; minimize max(" + repeat(1000, ", ", k -> k + "*x") + ")")
                .objective();
        assertThat(((Reduction) objective).ranges().get(0).last().is(1000)).isTrue();
        assertThat(objective.depth()).isLessThan(20);
    }

    @Test
    void refusesEveryKindOfDeepNesting() {
        assertRefused("minimize " + "(".repeat(100_000) + "1" + ")".repeat(100_000), "2500 levels");
        for (String opening : List.of("(", "[", "sin(", "-", "not ", "x^", "if ", "if x then x else ", "x % ")) {
            String closing = opening.endsWith("(") ? ")" : opening.equals("[") ? "]" : "";
            assertRefused("var x; minimize " + opening.repeat(3000) + "x" + closing.repeat(3000), "2500 levels");
        }
    }

    @Test
    void refusesFunctionsThatExplode() {
        String start = "var x; func f0(a) = a*sin(a)\n";
        String doubling = repeat(60, "\n", k -> "func f" + k + "(a) = f" + (k - 1) + "(a) + f" + (k - 1) + "(a + 1)");
        String squaring = repeat(60, "\n", k -> "func f" + k + "(a) = f" + (k - 1) + "(f" + (k - 1) + "(a))");
        assertRefused(start + doubling + "\nminimize f60(x)", "written out");
        assertRefused(start + squaring + "\nminimize f60(x)", "written out");
        assertRefused(start + "minimize " + "f0(".repeat(60) + "x" + ")".repeat(60), "written out");
    }

    @Test
    void stopsAfterFiftyMistakes() {
        List<Mistake> found = mistakes("minimize " + repeat(1000, " + ", k -> "y" + k));
        assertThat(found).hasSize(51);
        assertThat(found.get(50).message()).contains("more than 50 mistakes");
    }

    @Test
    void keepsTheCallersLimits() {
        String text = "var x; minimize sin(sin(sin(x))) + x";
        assertThatThrownBy(() -> Checker.check(text, new ModelLimits(20, 9, 99, 1, 1)))
                .hasMessageContaining("limit of 20");
        assertThatThrownBy(() -> Checker.check(text, new ModelLimits(99, 3, 99, 1, 1)))
                .hasMessageContaining("3 levels");
        assertThatThrownBy(() -> Checker.check(text, new ModelLimits(99, 9, 5, 1, 1)))
                .hasMessageContaining("5 operations");
    }

    /** ANTLR's prediction cache is shared by all parsers and never shrinks, so the grammar must not need it. */
    @Test
    @SuppressWarnings("NullAway") // The parser is made only to reach its cache.
    void theParserCachesNothing() {
        Texts.examples().forEach(Texts::check);
        Texts.wrongModels().forEach(file -> mistakes(Texts.read(file)));
        assertThat(new OptParser(null).getInterpreter().decisionToDFA).allMatch(cache -> cache.states.isEmpty());
    }
}
