package dev.thalweg.benchmark;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the peers that aren't Java, and whole commands. */
final class Processes {
    static final String PYTHON = System.getProperty("python", "");
    static final List<String> C_PEER = List.of("target/benchmark/peers");
    static final List<String> SCIPY_PEER = List.of(PYTHON, "src/benchmark/python/peers.py");

    private Processes() {}

    static boolean hasSciPy() {
        return !PYTHON.isEmpty();
    }

    /** The seconds that a peer takes for a {@code gradient} or a {@code solve}; NaN for a solve that failed. */
    static double peerSeconds(List<String> peer, String task, Case problem) {
        List<double[]> data = problem.data();
        List<double[]> parts = new ArrayList<>(data);
        double[] sizes = {problem.problem().dimension(), data.isEmpty() ? 0 : data.get(0).length, data.size()};
        parts.addAll(0, List.of(sizes, problem.probe(), problem.problem().start()));
        ByteBuffer input = ByteBuffer.allocate(Double.BYTES
                        * parts.stream().mapToInt(part -> part.length).sum())
                .order(ByteOrder.nativeOrder());
        parts.forEach(input.asDoubleBuffer()::put);
        List<String> command = new ArrayList<>(peer);
        command.addAll(List.of(task, problem.name()));
        double[] answer = Arrays.stream(run(command, input.array()).strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
        problem.requireAgreement(peer.toString(), answer);
        return task.equals("solve") && answer[3] == 0 ? Double.NaN : answer[2];
    }

    /** The command's standard output. It must end with status 0. */
    static String run(List<String> command, byte[] input) {
        try {
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            try (OutputStream stream = process.getOutputStream()) {
                stream.write(input);
            }
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            if (process.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(command + " failed: " + output);
            }
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
