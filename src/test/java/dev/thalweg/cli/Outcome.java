package dev.thalweg.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.thalweg.cli.console.Console;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a command line did, run in this process. */
record Outcome(int status, String out, String err) {
    static Outcome of(Object... arguments) {
        return piping("", arguments);
    }

    static Outcome piping(String input, Object... arguments) {
        return run(input.getBytes(UTF_8), false, arguments);
    }

    static Outcome run(byte[] input, boolean terminal, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(new ByteArrayInputStream(input), out, err, terminal);
        int status =
                Main.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Outcome(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    Outcome succeeded() {
        return exited(0);
    }

    Outcome exited(int expected) {
        assertThat(err).isEmpty();
        assertThat(status).as(out).isEqualTo(expected);
        return this;
    }

    void refused(String... words) {
        assertThat(err).contains(words).doesNotContain("Exception", "internal error", "\tat ");
        assertThat(status).isEqualTo(2);
        assertThat(out).isEmpty();
    }

    JsonNode json() {
        try {
            return new ObjectMapper().readTree(out);
        } catch (IOException notJson) {
            throw new UncheckedIOException(notJson);
        }
    }

    /** The numbers under a node, in order. */
    static double[] flat(JsonNode node) {
        List<Double> numbers = new ArrayList<>();
        collect(node, numbers);
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private static void collect(JsonNode node, List<Double> numbers) {
        if (node.isContainerNode()) {
            node.forEach(child -> collect(child, numbers));
        } else {
            numbers.add(node.isNull() ? Double.NaN : node.doubleValue());
        }
    }
}
