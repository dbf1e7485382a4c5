package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A table that is read as a matrix may have columns of text, as long as the model never reads them. */
class TextColumnsTest {
    private static final String TABLE = "id,a,b,note,c\nAnn,1,2,7,3\nBob,4,5,late,6\n";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize x * (sum(obs[k, j] for k in 1..2, j in 2..3) + obs[1, 5] + obs.c[2])",
                "minimize x * sum(obs[k, j] for k in 1..2, j in 2..len(obs, 2) where j % 4 != 0)",
                "param use = [2, 3, 5]\nminimize sum(x * obs[k, use[j]] for k in 1..2, j in 1..3)"
            })
    void skipsThem(String statements, @TempDir Path folder) throws IOException {
        double[] gradient = new double[1];
        compile(statements, TABLE, folder).objective().evaluate(new double[] {1}, gradient);
        assertThat(gradient).containsExactly(21);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "minimize x * sum(obs[k, j] for k in 1..2, j in 2..5)",
                "minimize x * obs[1, 4]",
                "minimize if x > 5 then obs[2, 4] else x",
                "minimize sum(x for k in 1..2 where obs[k, 4] > 0)",
                "let late = obs[2, 4] > 0\nminimize x * late",
                "var y = obs[2, 4]\nminimize x * y"
            })
    void reportsTheCellIfOneIsRead(String statements, @TempDir Path folder) {
        assertThatThrownBy(() -> compile(statements, TABLE, folder))
                .isInstanceOf(ModelException.class)
                .hasMessageContaining("t.csv, line 3, column 4 (\"note\"): \"late\" is not a number");
    }

    @Test
    void doesNotTakeAHeaderOfNumbersForARow(@TempDir Path folder) {
        assertThatThrownBy(() -> compile("minimize x * obs[1, 2]", "site,2023,2024\nA,1,2\n", folder))
                .hasMessageContaining("line 1, column 1: \"site\" is not a number");
    }

    private static Problem compile(String statements, String table, Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), table);
        return Model.parse("data obs\nvar x\n" + statements)
                .withData("obs", file)
                .compile();
    }
}
