package dev.thalweg.benchmark;

import dev.thalweg.model.Model;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Objective;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One problem of the comparison: its model, and the same function written by hand. */
record Case(String name, Problem problem) {
    static final double TOLERANCE = 1e-6;
    static final int MOST_ITERATIONS = 10_000;

    /** Separable, pairs, quads, chains, arrows, shared sums, transcendental terms, a recurrence, a grid and a fit. */
    static final List<String> NAMES = List.of(
            "quadratic-qf2",
            "ext-rosenbrock",
            "ext-powell",
            "ext-wood",
            "engval1",
            "tridia",
            "arwhead",
            "liarwhd",
            "ext-penalty",
            "perturbed-quadratic",
            "raydan-1",
            "diagonal-2",
            "ext-three-exp",
            "cosine",
            "partial-perturbed-quadratic",
            "grid",
            "fit");

    static Case of(String name) {
        return new Case(
                name,
                model(name).with("n", name.equals("fit") ? 1_000_000 : 10_000).compile());
    }

    static Model model(String name) {
        Path own = Path.of("src/benchmark/models", name + ".opt");
        return Model.load(Files.exists(own) ? own : Path.of("problems-dsl/andrei", name + ".opt"));
    }

    /** The constant arrays that a hand-written version needs. */
    List<double[]> data() {
        List<String> names = switch (name) {
            case "grid" -> List.of("picture");
            case "fit" -> List.of("t", "y");
            default -> List.of();
        };
        return names.stream()
                .map(array -> problem.values(array, problem.start()))
                .toList();
    }

    Objective byHand() {
        return HandWritten.of(name, data());
    }

    /** A point without the start's symmetries, at which every side is checked and timed. */
    double[] probe() {
        double[] point = problem.start();
        for (int index = 0; index < point.length; index++) {
            point[index] += 0.1 * Math.sin(index + 1);
        }
        return point;
    }

    /** The value, and the gradient's product with the probe: two numbers that show any disagreement. */
    double[] fingerprint(Objective objective) {
        double[] point = probe();
        double[] gradient = new double[point.length];
        double value = objective.evaluate(point, gradient);
        double product = 0;
        for (int index = 0; index < point.length; index++) {
            product += gradient[index] * point[index];
        }
        return new double[] {value, product};
    }

    void requireAgreement(String side, double[] fingerprint) {
        double[] ours = fingerprint(problem.objective());
        for (int part = 0; part < ours.length; part++) {
            if (!(Math.abs(ours[part] - fingerprint[part]) <= 1e-9 * Math.abs(ours[part]))) {
                throw new IllegalStateException(side + " computes another function than " + name);
            }
        }
    }
}
