package dev.thalweg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    Path folder;

    private Path runs;

    @BeforeEach
    void writeModels() throws IOException {
        runs = folder.resolve("runs.csv");
        Files.writeString(
                folder.resolve("pairs.opt"),
                "param n = 6 param c = 0 var x[1..n] = 1 minimize c*n + sum(x[2*i]^2 + x[2*i-1]^2 for i in 1..n/2)");
        Files.writeString(folder.resolve("=two.opt"), Models.ROSENBROCK);
    }

    private Outcome bench(String... options) {
        List<Object> arguments = new ArrayList<>(List.of("bench", folder, "--out", runs, "--warm-up", "0.001"));
        arguments.addAll(List.of(options));
        return Outcome.of(arguments.toArray());
    }

    /** Each row's method, problem, size and status. */
    private List<String> keys() throws IOException {
        return Files.readAllLines(runs).stream()
                .skip(1)
                .map(row -> String.join(" ", List.of(row.split(",", 0)).subList(0, 4)))
                .toList();
    }

    @Test
    void writesARowForEachMethodProblemAndSize() throws IOException {
        bench("--methods", "HS,lbfgs/memory=3", "--sizes", "4,10", "--param", "c=2")
                .succeeded();
        assertThat(keys())
                .containsExactly(
                        "hs '=two 2 converged",
                        "lbfgs/memory=3 '=two 2 converged",
                        "hs pairs 4 converged",
                        "lbfgs/memory=3 pairs 4 converged",
                        "hs pairs 10 converged",
                        "lbfgs/memory=3 pairs 10 converged");
        List<String> rows = Files.readAllLines(runs);
        assertThat(rows.get(0))
                .isEqualTo(
                        "method,problem,n,status,iterations,evaluations,hessian_evaluations,f,gradient_norm,seconds");
        assertThat(rows.get(6)).contains(",20.0,");
    }

    @Test
    void makesOnlyTheRunsThatAreMissing() throws IOException {
        bench("--methods", "hs").succeeded();
        String before = Files.readString(runs);
        Files.writeString(runs, before + "dy,pairs,6,conv");
        assertThat(bench("--methods", "hs,dy").succeeded().out()).contains("4 runs", "2 of them kept");
        assertThat(runs).content().startsWith(before);
        assertThat(keys()).hasSize(4).contains("dy pairs 6 converged", "dy '=two 2 converged");
    }

    @Test
    void recordsFailuresAndGoesOn() throws IOException {
        Files.writeString(folder.resolve("a-slow.opt"), Models.SLOW);
        Files.writeString(folder.resolve("broken.opt"), "var x minimize y");
        Outcome outcome = bench("--methods=steepest", "--sizes=3,4", "--time-limit=0.3", "--max-iterations=1e15");
        assertThat(outcome.status()).isZero();
        assertThat(outcome.err()).contains("broken", "pairs at n = 3", "1.5");
        assertThat(keys())
                .endsWith(
                        "steepest a-slow 300 time-limit",
                        "steepest broken 3 error",
                        "steepest broken 4 error",
                        "steepest pairs 3 error",
                        "steepest pairs 4 converged");
    }

    @Test
    void aMendedModelReplacesItsErrorRow() throws IOException {
        Files.writeString(folder.resolve("broken.opt"), "var x minimize y");
        bench();
        String before = Files.readString(runs);
        bench();
        assertThat(runs).hasContent(before);
        Files.writeString(folder.resolve("broken.opt"), "var x minimize x^2");
        bench().succeeded();
        assertThat(keys()).hasSize(3).contains("auto broken 1 converged");
    }

    @Test
    void refusesBadInputBeforeAnyRun() throws IOException {
        bench("--methods", "hs,prpp").refused("prpp");
        bench("--param", "cc=1").refused("param 'cc'");
        bench("--sizes", "0").refused("--sizes");
        bench(folder.resolve("none.opt").toString()).refused("none.opt", "no such file");
        assertThat(runs).doesNotExist();
        Files.writeString(runs, "my,own\ndata,here");
        bench().refused("runs.csv", "no column");
        assertThat(runs).hasContent("my,own\ndata,here");
        Files.writeString(Files.createDirectory(folder.resolve("more")).resolve("pairs.opt"), "");
        bench().refused("both be recorded as 'pairs'");
    }
}
