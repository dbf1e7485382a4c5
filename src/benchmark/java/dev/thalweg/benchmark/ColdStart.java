package dev.thalweg.benchmark;

import dev.thalweg.model.Model;
import dev.thalweg.solve.Solver;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Whole processes, from start to exit. */
final class ColdStart {
    private static final int ROUNDS = 3;

    private static final String[] HEADINGS = {"function, n", "as shipped", "scalar only", "ratio"};

    /** They take from half a second to several, and so end before, during and after a warm-up. */
    private static final List<Map.Entry<String, Integer>> RUNS = List.of(
            Map.entry("ext-rosenbrock", 1000),
            Map.entry("ext-rosenbrock", 1_000_000),
            Map.entry("ext-rosenbrock", 10_000_000),
            Map.entry("raydan-1", 10_000),
            Map.entry("raydan-1", 50_000),
            Map.entry("raydan-1", 100_000),
            Map.entry("tridia", 50_000),
            Map.entry("tridia", 100_000),
            Map.entry("tridia", 200_000));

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
        Report commands = new Report("One-off solves by cg-descent: seconds for the whole command", HEADINGS);
        RUNS.forEach(run -> {
            List<String> solve = List.of(
                    "bin/thalweg", "solve", fileOf(run), "--method", "cg-descent", "--param", "n=" + run.getValue());
            compare(
                    commands,
                    nameOf(run),
                    solve,
                    joined(List.of("env", "THALWEG_OPTS=-Dthalweg.vectors=false"), solve));
        });
        Report applications = new Report("The same in an application, with the vector module and without", HEADINGS);
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        RUNS.forEach(run -> {
            List<String> solve = List.of(
                    "-cp",
                    System.getProperty("java.class.path"),
                    SideBySide.class.getName(),
                    "application",
                    fileOf(run),
                    run.getValue().toString());
            compare(
                    applications,
                    nameOf(run),
                    joined(List.of(java, "--add-modules=jdk.incubator.vector"), solve),
                    joined(List.of(java), solve));
        });
    }

    static void solveAsAnApplication(Path file, int size) {
        System.out.println(Model.load(file)
                .with("n", size)
                .compile()
                .solve(Solver.of("cg-descent"))
                .value());
    }

    private static String fileOf(Map.Entry<String, Integer> run) {
        return Path.of("problems-dsl/andrei", run.getKey() + ".opt").toString();
    }

    private static String nameOf(Map.Entry<String, Integer> run) {
        return run.getKey() + ", " + run.getValue();
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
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
