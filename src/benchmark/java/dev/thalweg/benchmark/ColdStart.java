package dev.thalweg.benchmark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Whole processes, from start to exit. */
final class ColdStart {
    private static final int ROUNDS = 3;

    private ColdStart() {}

    static void besideSciPy() {
        if (Processes.hasSciPy()) {
            compare(
                    new Report("Cold start: seconds for the whole process", "model", "Thalweg", "SciPy", "ratio"),
                    "two-variable Rosenbrock",
                    List.of("bin/thalweg", "solve", "problems-dsl/examples/rosenbrock.opt"),
                    List.of(Processes.PYTHON, "src/benchmark/python/rosenbrock.py"));
        }
    }

    static void besideScalarCode() {
        Report report = new Report(
                "One-off solves by cg-descent: seconds for the whole process",
                "function, n",
                "as shipped",
                "scalar only",
                "ratio");
        for (String run : List.of(
                "ext-rosenbrock 1000",
                "ext-rosenbrock 1000000",
                "ext-rosenbrock 10000000",
                "raydan-1 10000",
                "raydan-1 100000",
                "tridia 10000",
                "tridia 50000",
                "tridia 100000",
                "tridia 200000")) {
            String[] words = run.split(" ", 2);
            List<String> solve = List.of(
                    "bin/thalweg",
                    "solve",
                    Path.of("problems-dsl/andrei", words[0] + ".opt").toString(),
                    "--method",
                    "cg-descent",
                    "--param",
                    "n=" + words[1]);
            List<String> scalar = new ArrayList<>(List.of("env", "THALWEG_OPTS=-Dthalweg.vectors=false"));
            scalar.addAll(solve);
            compare(report, words[0] + ", " + words[1], solve, scalar);
        }
    }

    /** The two take turns, so that a drift in the machine's speed hits both. */
    private static void compare(Report report, String name, List<String> ours, List<String> theirs) {
        double[][] seconds = new double[2][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            seconds[0][round] = Stopwatch.once(() -> Processes.run(ours, new byte[0]));
            seconds[1][round] = Stopwatch.once(() -> Processes.run(theirs, new byte[0]));
        }
        double first = Stopwatch.median(seconds[0]);
        double second = Stopwatch.median(seconds[1]);
        report.add(name, first, second, first / second);
    }
}
