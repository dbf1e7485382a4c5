package dev.thalweg.benchmark;

import dev.thalweg.machine.Supervision;
import dev.thalweg.model.ModelObjective;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.run.Target;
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
            double[] seconds = Stopwatch.inTurns(
                    evaluation(onThreads(problem.problem(), 1), point), evaluation(problem.byHand(), point));
            double ours = seconds[0];
            double java = seconds[1];
            double c = Processes.peerSeconds(Processes.C_PEER, "gradient", problem);
            report.add(name, ours * scale, java * scale, c * scale, java / ours, c / ours);
        }
        report.printGeometricMeans();
    }

    static void derivativeCosts() throws IOException {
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
            double[] seconds = Stopwatch.inTurns(
                    () -> objective.value(point),
                    evaluation(objective, point),
                    () -> objective.hessianProduct(point, direction, result));
            double value = scale * seconds[0];
            double gradient = scale * seconds[1];
            double product = scale * seconds[2];
            report.add(name, value, gradient, product, gradient / value, product / gradient);
        }
        report.printGeometricMeans();
    }

    static void threads() {
        Report report = new Report("Threads: ms an evaluation", "function", "1 thread", "2 threads", "speed-up");
        for (String name : List.of("fit", "raydan-1", "grid")) {
            Case problem = new Case(name, Case.model(name).with("n", 1_000_000).compile());
            double[] seconds = Stopwatch.inTurns(
                    evaluation(onThreads(problem.problem(), 1), problem.probe()),
                    evaluation(onThreads(problem.problem(), 2), problem.probe()));
            report.add(name + ", n = 1,000,000", 1e3 * seconds[0], 1e3 * seconds[1], seconds[0] / seconds[1]);
        }
    }

    static ModelObjective onThreads(Problem problem, int threads) {
        ModelObjective objective = problem.objective();
        Target.of(objective).supervise(new Supervision(threads, () -> false));
        return objective;
    }

    static Runnable evaluation(Objective objective, double[] point) {
        double[] gradient = new double[point.length];
        return () -> objective.evaluate(point, gradient);
    }

    /** Prints, as JSON, the value at a model's start and the seconds for it and the gradient. */
    static void ofOneModel(Problem problem) {
        ModelObjective objective = problem.objective();
        double[] point = problem.start();
        double[] gradient = new double[point.length];
        double seconds = Stopwatch.inTurns(() -> objective.evaluate(point, gradient))[0];
        System.out.println("{\"f\": " + objective.evaluate(point, gradient) + ", \"seconds\": " + seconds + "}");
    }
}
