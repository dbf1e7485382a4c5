package dev.thalweg.benchmark;

import dev.thalweg.machine.Supervision;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Objective;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The cost of one evaluation. */
final class Gradients {
    private Gradients() {}

    static void besideHandWritten(List<String> names) {
        Report report = new Report(
                "Value and gradient: ns an unknown or row, and how many times as fast we are",
                "function",
                "Thalweg",
                "Java",
                "C",
                "against Java",
                "against C");
        for (String name : names) {
            Case problem = Case.of(name);
            problem.requireAgreement("Java", problem.fingerprint(problem.byHand()));
            double[] point = problem.probe();
            double scale = 1e9 / (name.equals("fit") ? problem.data().get(0).length : point.length);
            double ours = seconds(onThreads(problem.problem(), 1), point);
            double java = seconds(problem.byHand(), point);
            double c = Processes.peerSeconds(Processes.C_PEER, "gradient", problem);
            report.add(name, ours * scale, java * scale, c * scale, java / ours, c / ours);
        }
        report.printGeometricMeans();
    }

    static void derivativeCosts(boolean everyRow) throws IOException {
        Report report = new Report(
                "Derivatives of the 75 functions: ns an unknown, and ratios",
                "function",
                "value",
                "with gradient",
                "Hessian product",
                "gradient / value",
                "product / gradient");
        List<String> names;
        try (Stream<Path> files = Files.list(Path.of("problems-dsl/andrei"))) {
            names = files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".opt"))
                    .map(name -> name.replace(".opt", ""))
                    .sorted()
                    .toList();
        }
        for (String name : names) {
            Case problem = Case.of(name);
            ModelObjective objective = onThreads(problem.problem(), 1);
            double[] point = problem.probe();
            double[] direction = problem.probe();
            double[] result = new double[point.length];
            double scale = 1e9 / point.length;
            double value = scale * Stopwatch.warm(() -> objective.value(point));
            double gradient = scale * seconds(objective, point);
            double product = scale * Stopwatch.warm(() -> objective.hessianProduct(point, direction, result));
            double[] row = {value, gradient, product, gradient / value, product / gradient};
            if (everyRow) {
                report.add(name, row);
            } else {
                report.addSilently(row);
            }
        }
        report.printGeometricMeans();
    }

    static void threads() {
        Report report = new Report("Threads: ms an evaluation", "function", "1 thread", "2 threads", "speed-up");
        for (String name : List.of("fit", "raydan-1", "grid")) {
            Case problem = new Case(name, Case.model(name).with("n", 1_000_000).compile());
            double alone = seconds(onThreads(problem.problem(), 1), problem.probe());
            double together = seconds(onThreads(problem.problem(), 2), problem.probe());
            report.add(name + ", n = 1,000,000", 1e3 * alone, 1e3 * together, alone / together);
        }
    }

    static ModelObjective onThreads(Problem problem, int threads) {
        ModelObjective objective = problem.objective();
        ((Supervision.Subject) objective).supervise(new Supervision(threads, () -> false));
        return objective;
    }

    static double seconds(Objective objective, double[] point) {
        double[] gradient = new double[point.length];
        return Stopwatch.warm(() -> objective.evaluate(point, gradient));
    }
}
