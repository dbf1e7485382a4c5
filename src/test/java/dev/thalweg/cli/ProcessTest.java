package dev.thalweg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

/** What only a real process shows: signals, a small heap and the locale. */
class ProcessTest {
    @TempDir
    Path folder;

    private Process process;

    @AfterEach
    void stopProcess() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    private void start(String model, boolean terminal, String arguments) throws IOException {
        Files.writeString(folder.resolve("model.opt"), model);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=de",
                "-Dthalweg.terminal=" + terminal,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "solve",
                folder.resolve("model.opt").toString()));
        for (String argument : arguments.split(" ", 0)) {
            command.add(argument.replace("~", folder.toString()));
        }
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(folder.resolve("out").toFile())
                .redirectError(folder.resolve("err").toFile());
        builder.environment().put("LC_ALL", "C");
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        process = builder.start();
    }

    private Outcome finish() throws IOException, InterruptedException {
        assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("the process ends").isTrue();
        int status = process.exitValue();
        return new Outcome(
                status, Files.readString(folder.resolve("out"), UTF_8), Files.readString(folder.resolve("err"), UTF_8));
    }

    /** It sends SIGTERM, which the JVM treats as it does Ctrl-C, because a background job ignores SIGINT. */
    @Test
    @DisabledOnOs(WINDOWS)
    void aSignalEndsTheSolveWithItsBestPointWritten() throws Exception {
        start(
                "var θ[1..300] = 1 minimize sum(i^4 * θ[i]^2 for i in 1..300)",
                true,
                "--method steepest --max-iterations 1e15 --json --output ~/best.json --trace ~/trace.csv");
        while (process.isAlive() && Files.size(folder.resolve("err")) == 0) {
            Thread.sleep(20);
        }
        Thread.sleep(200);
        process.destroy();
        Outcome outcome = finish();
        JsonNode result = outcome.json();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(result.get("status").asText()).isEqualTo("cancelled");
        double[] point = Outcome.flat(result.at("/variables/θ"));
        double value = 0;
        for (int i = 1; i <= 300; i++) {
            value += Math.pow(i, 4) * point[i - 1] * point[i - 1];
        }
        assertThat(value / result.get("f").doubleValue()).isBetween(1 - 1e-12, 1 + 1e-12);
        assertThat(folder.resolve("best.json")).content(UTF_8).isEqualTo(outcome.out());
        assertThat(Files.readAllLines(folder.resolve("trace.csv")))
                .hasSize(result.get("iterations").intValue() + 2);
        assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".part"));
    }

    @Test
    void absurdModelsAreRefusedInASmallHeap() throws Exception {
        start("var x minimize " + "(".repeat(100_000) + "x" + ")".repeat(100_000), false, "--json");
        finish().refused("nest");
        start("var x[1..1e12] minimize x[1]^2", false, "--json");
        finish().refused("x");
        StringBuilder doubling = new StringBuilder("var x func f0(a) = sin(a)\n");
        for (int level = 1; level <= 60; level++) {
            doubling.append("func f" + level + "(a) = f" + (level - 1) + "(f" + (level - 1) + "(a))\n");
        }
        start(doubling + "minimize f60(x)", false, "--json");
        finish().refused("model.opt");
    }

    @Test
    void aModelTooLargeForTheHeapSaysHowToGiveMore() throws Exception {
        start("param n = 1e7 var x[1..n] minimize sum((x[i] - 1)^2 for i in 1..n)", false, "--json");
        finish().refused("needs", "JAVA_OPTS=-Xmx");
    }
}
