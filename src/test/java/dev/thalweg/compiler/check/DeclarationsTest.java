package dev.thalweg.compiler.check;

import static dev.thalweg.compiler.check.Texts.check;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeclarationsTest {
    private static <T extends Declaration> T first(Class<T> kind, String statements) {
        return check(statements + "\nminimize 0").all(kind).get(0);
    }

    @Test
    void anUnknownStartsAtZeroWithoutBounds() {
        Declaration.Unknown x = first(Declaration.Unknown.class, "var x[1..2, 0..3]");
        assertThat(x.array().rank()).isEqualTo(2);
        assertThat(((Initializer.Formula) x.start()).value().is(0)).isTrue();
        assertThat(x.lower().is(Double.NEGATIVE_INFINITY) && x.upper().is(Double.POSITIVE_INFINITY))
                .isTrue();
    }

    @Test
    void boundsUseTheArraysCounter() {
        Declaration.Unknown x = first(Declaration.Unknown.class, "var x[i in 1..3] in [-i, i] = 1;");
        assertThat(x.upper()).isSameAs(x.array().ranges().get(0).counter());
    }

    @Test
    void aListIsFlattenedByRowsAndSizesItsArray() {
        Declaration.Parameter matrix = first(Declaration.Parameter.class, "param A = [[1, 2, 3], [4, 5, 6],]");
        Initializer.Listed list = (Initializer.Listed) matrix.value();
        assertThat(list.lengths()).containsExactly(2, 3);
        assertThat(list.values()).hasToString("[1.0, 2.0, 3.0, 4.0, 5.0, 6.0]");
        assertThat(matrix.array().ranges()).isEmpty();
        assertThat(first(Declaration.Unknown.class, "var x = [7, 8]")
                        .array()
                        .ranges()
                        .get(0)
                        .last()
                        .is(2))
                .isTrue();
    }

    @Test
    void suppliedParamsHaveTheirRank() {
        assertThat(check("param a; param y[]; param A[,]; minimize a + y[1] + A[1, 1]")
                        .all(Declaration.Parameter.class))
                .allMatch(parameter -> parameter.value() instanceof Initializer.Supplied)
                .map(parameter -> parameter.array().rank())
                .containsExactly(0, 1, 2);
    }

    @Test
    void aRecurrenceReadsTheArrayThatItDefines() {
        String recurrence = "let h[t in 1..9] = if t == 1 then a else h[t-1]";
        Declaration.Let varying = first(Declaration.Let.class, "var a " + recurrence);
        assertThat(Nodes.arraysRead(varying.formula()).contains(varying.array()))
                .isTrue();

        Declaration.Parameter constant = (Declaration.Parameter)
                check("param a " + recurrence + " minimize 0").declarations().get(1);
        assertThat(constant.overridable()).isFalse();
        assertThat(constant.array().role()).isEqualTo(Array.Role.CONSTANT);
        assertThat(Nodes.arraysRead(((Initializer.Formula) constant.value()).value())
                        .contains(constant.array()))
                .isTrue();
    }

    @Test
    void aListOfVaryingValuesPicksByItsIndex() {
        assertThat(first(Declaration.Let.class, "var a; var b; var c; let v[0..2] = [a, b, c]")
                        .formula())
                .hasToString("if[LESS[_, 1.0], a, if[LESS[_, 2.0], b, c]]");
    }

    @Test
    void aTableListsTheColumnsUsed() {
        Formulation model = check("""
                data obs = “C:\\new\\a.csv”
                minimize obs.y[1] + obs."y"[2] + obs.in[1] + obs."a ""b"" (s)"[1] + len(obs.t) + len(obs)
                """);
        Declaration.Table table = model.all(Declaration.Table.class).get(0);
        assertThat(table.path()).isEqualTo("C:\\new\\a.csv");
        assertThat(table.columns()).map(Declaration.Column::header).containsExactly("y", "in", "a \"b\" (s)", "t");
        assertThat(table.usedAsMatrix()).isFalse();
    }

    @Test
    void aTableIsAlsoAMatrix() {
        Formulation model = check("data obs; minimize obs[1, len(obs, 2)]");
        assertThat(model.all(Declaration.Table.class).get(0).usedAsMatrix()).isTrue();
        assertThat(((Length) model.objective().operand(1)).dimension()).isEqualTo(1);
    }

    @Test
    void innerNamesHideOuterOnesAndBuiltIns() {
        assertThat(check("var pi; var i; func exp(pi) = log(pi); maximise exp(i) + pi")
                        .objective())
                .hasToString("ADD[LOG[i], pi]");
        Reduction sum =
                (Reduction) check("param i = 5; minimize sum(i for i in 1..i)").objective();
        assertThat(sum.body()).isSameAs(sum.ranges().get(0).counter());
        assertThat(sum.ranges().get(0).last()).isInstanceOf(Element.class);
    }

    @Test
    void aFunctionSeesTheNamesAboveItAndNotItsCallers() {
        assertThat(check("var k; func f(a) = a*k*pi; var pi; minimize sum(f(k) for k in 1..2)")
                        .objective()
                        .operand(0))
                .matches(body -> body.operand(1).is(Math.PI))
                .matches(body -> body.operand(0).operand(1) instanceof Element);
    }

    @Test
    void eachCallGetsItsOwnLoopVariables() {
        Node nested = check("var x; func f(a) = sum(a*i for i in 1..3); minimize f(f(x))")
                .objective();
        List<Reduction> sums = Nodes.under(nested).stream()
                .filter(Reduction.class::isInstance)
                .map(Reduction.class::cast)
                .toList();
        assertThat(sums).map(sum -> sum.ranges().get(0).counter()).hasSize(2).doesNotHaveDuplicates();
        assertThat(sums).allMatch(sum -> sum.counters().isEmpty());
    }

    @Test
    void accentsMatchHoweverTheyAreComposed() {
        assertThat(check("var größe; var θ; minimize gro\u0308ße + θ").objective())
                .hasToString("ADD[größe, θ]");
    }
}
