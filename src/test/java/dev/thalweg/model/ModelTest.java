package dev.thalweg.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelTest {
    private static final String TOTAL = "var x = 1; minimize x * sum(obs.y[k] for k in 1..len(obs))";
    private static final String ENDLESS = "param c = sum(sin(i*j) for i in 1..1e9, j in 1..1e9); var x; minimize c*x";

    private static double atStart(Model model) {
        Problem problem = model.compile();
        return problem.objective().value(problem.start());
    }

    @Test
    void withCopiesTheModelAndItsArguments() {
        Model model = Model.parse("param y = [1, 2]; var x = 1; minimize x * sum(y[k] for k in 1..len(y))");
        double[] values = {10, 20, 30};
        Model changed = model.with("y", values);
        values[0] = 0;
        assertThat(atStart(changed)).isEqualTo(60);
        assertThat(atStart(changed.with("y", new int[] {7}))).isEqualTo(7);
        assertThat(atStart(model)).isEqualTo(3);
    }

    @Test
    void takesArraysOfAnyRank() {
        Model model =
                Model.parse("param A[,]; param B[1..2, 1..1, 0..1]; var x = 1; minimize x * (A[2, 1] + B[2, 1, 0])");
        Model given = model.with("A", new double[][] {{1, 2}, {3, 4}})
                .with("B", new double[] {10, 20, 30, 40}, new int[] {2, 1, 2});
        assertThat(atStart(given)).isEqualTo(33);
        assertThatIllegalArgumentException().isThrownBy(() -> model.with("A", new double[][] {{1, 2}, {3}}));
        assertThatIllegalArgumentException().isThrownBy(() -> model.with("B", new double[3], new int[] {2, 1, 2}));
    }

    @Test
    void refusesNamesThatItLacks() {
        Model model = Model.parse("param lambda = 1; data obs; " + TOTAL);
        assertThatThrownBy(() -> model.with("lamda", 2)).hasMessageContaining("did you mean 'lambda'");
        assertThatThrownBy(() -> model.with("x", 2)).hasMessageContaining("'x' is an unknown");
        assertThatThrownBy(() -> model.withData("ob", Path.of("a.csv"))).hasMessageContaining("did you mean 'obs'");
        assertThatThrownBy(model::compile).isInstanceOf(ModelException.class).hasMessageContaining("--data obs=");
    }

    @Test
    void readsValuesFromText() {
        Model model = Model.parse("param c = 1; param A = [[0]]; var x = 1; minimize x * c * A[len(A), 1]");
        assertThat(atStart(model.with("c", "-1/4").with("A", "[[1, 2], [8e0, 4]]")))
                .isEqualTo(-2);
        assertThatThrownBy(() -> model.with("c", "1,5")).hasMessageContaining("'1,5' given for 'c'");
        assertThatThrownBy(() -> model.with("c", "1 param d = 2")).isInstanceOf(ModelException.class);
    }

    @Test
    void diagnosticsHavePositions() {
        Model model = Model.parse("var x[1..5]\nminimize sum(x[i+1] for i in 1..5)");
        assertThatThrownBy(model::compile).isInstanceOfSatisfying(ModelException.class, thrown -> {
            Diagnostic only = thrown.diagnostics().get(0);
            assertThat(new int[] {only.line(), only.column()}).containsExactly(2, 14);
            assertThat(model.text().substring(only.start(), only.end())).isEqualTo("x[i+1]");
            assertThat(thrown)
                    .message()
                    .startsWith("model:2:14: error: index 6")
                    .endsWith(" ^^^^^^");
        });
    }

    @Test
    void loadsAFileAndTheTableBesideIt(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "name;y\na;1,5\nb;2,25\n");
        Path file = Files.writeString(folder.resolve("m.opt"), "# größe\ndata obs = \"t.csv\"\n" + TOTAL, UTF_16);
        assertThat(atStart(Model.load(file))).isEqualTo(3.75);
        assertThatThrownBy(() -> Model.load(folder.resolve("none.opt"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> Model.load(folder)).hasMessageContaining("a folder");
    }

    @Test
    void readsATableAgainOnlyIfItChanged(@TempDir Path folder) throws IOException {
        Path table = folder.resolve("t.csv");
        Model model = Model.parse("param unused = 0; data obs; " + TOTAL).withData("obs", table);
        Files.setLastModifiedTime(Files.writeString(table, "y\n1\n"), FileTime.fromMillis(1_000_000));
        assertThat(atStart(model)).isEqualTo(1);
        Files.setLastModifiedTime(Files.writeString(table, "y\n2\n"), FileTime.fromMillis(1_000_000));
        assertThat(atStart(model.with("unused", 1))).isEqualTo(1);
        Files.writeString(table, "y\n3\n");
        assertThat(atStart(model)).isEqualTo(3);
        Files.writeString(table, "y\n4\n");
        assertThat(atStart(model)).isEqualTo(4);
    }

    @Test
    void takesColumnsFromMemory() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        columns.put("t", new double[] {1, 2});
        columns.put("Y", new double[] {30, 40});
        assertThat(atStart(Model.parse("data obs; var x = 1; minimize x*obs[1, 2] + obs.t[2]")
                        .withData("obs", columns)))
                .isEqualTo(32);
        Model total = Model.parse("data obs; " + TOTAL);
        assertThatThrownBy(() -> total.withData("obs", columns).compile()).hasMessageContaining("did you mean 'Y'");
        columns.put("short", new double[1]);
        assertThatIllegalArgumentException().isThrownBy(() -> total.withData("obs", columns));
    }

    @Test
    void aRestrictedModelReadsOnlyWhatTheApplicationGives(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("t.csv"), "y\n5\n");
        Path file = Files.writeString(folder.resolve("m.opt"), "data obs = \"t.csv\"; " + TOTAL);
        Model model = Model.load(file, Restrictions.defaults().withoutFiles());
        assertThatThrownBy(model::compile).hasMessageContaining("may not read files");
        assertThat(atStart(model.withData("obs", table))).isEqualTo(5);
    }

    @Test
    void keepsToItsLimits() {
        Restrictions usual = Restrictions.defaults();
        String text = "param t[i in 1..6] = i; var x[1..5]; var y; minimize (((x[1] + y)*y + t[1])*y)^2";
        assertThat(Model.parse(text, usual.withMaxUnknowns(6).withMaxElements(12))
                        .compile()
                        .dimension())
                .isEqualTo(6);
        for (Restrictions tight : new Restrictions[] {
            usual.withMaxUnknowns(5),
            usual.withMaxElements(11),
            usual.withMaxTextLength(20),
            usual.withMaxDepth(2),
            usual.withMaxOperations(5)
        }) {
            assertThatThrownBy(() -> Model.parse(text, tight).compile()).isInstanceOf(ModelException.class);
        }
    }

    @Test
    void aTimeLimitEndsAnEnormousConstant() {
        Model model = Model.parse(ENDLESS, Restrictions.defaults().withCompileTimeLimit(Duration.ofMillis(1)));
        assertThatThrownBy(model::compile).isInstanceOf(ModelException.class).hasMessageContaining("1 ms");
    }

    @Test
    void anInterruptEndsAnEnormousConstant() {
        Model model = Model.parse(ENDLESS);
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(model::compile).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }

    @Test
    void readsAStreamAndNamesItsFilesAndUnknowns() {
        byte[] text = "param n = 2 data d = \"d.csv\" var x[0..n] minimize x[0]^2".getBytes(StandardCharsets.UTF_16);
        Model model = Model.read(new ByteArrayInputStream(text), "resource", Path.of("tables"));
        assertThat(model.dataFiles()).containsExactly(Path.of("tables", "d.csv"));
        Problem problem = model.withData("d", Map.of("y", new double[] {1})).compile();
        assertThat(problem.nameOf(2)).isEqualTo("x[2]");
        assertThat(problem.parameters()).extracting(Variable::name).containsExactly("n");
        assertThatThrownBy(() -> problem.nameOf(3)).isInstanceOf(IndexOutOfBoundsException.class);
    }
}
