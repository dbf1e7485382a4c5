package dev.thalweg.benchmark;

import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Whole solves to the same max-norm of the gradient. */
final class Solves {
    private static final double LONG_SOLVE = 0.2;

    private Solves() {}

    static void besidePeers(List<String> names) {
        Report report = new Report(
                "Whole solves: ms, and how many times as fast we are as liblbfgs",
                "function",
                "cg-descent",
                "auto",
                "liblbfgs",
                "Breeze",
                "Commons Math",
                "SciPy",
                "cg-descent ×",
                "auto ×");
        for (String name : names) {
            Case problem = Case.of(name);
            double descent = ours(problem, "cg-descent");
            double auto = ours(problem, "auto");
            double liblbfgs = 1e3 * Processes.peerSeconds(Processes.C_PEER, "solve", problem);
            double[] start = problem.problem().start();
            JavaPeers peers = new JavaPeers(problem.byHand(), start);
            report.add(
                    name,
                    descent,
                    auto,
                    liblbfgs,
                    peerMilliseconds(peers::breeze),
                    peerMilliseconds(peers::commonsMath),
                    Processes.hasSciPy()
                            ? 1e3 * Processes.peerSeconds(Processes.SCIPY_PEER, "solve", problem)
                            : Double.NaN,
                    liblbfgs / descent,
                    liblbfgs / auto);
        }
        report.printGeometricMeans();
    }

    /** Prints, as JSON, how the default method ends, and the seconds of a warm solve. */
    static void ofOneModel(Problem problem) {
        Solver solver = Solver.of("auto").withTimeLimit(Duration.ofMinutes(1));
        Solution solution = problem.solve(solver);
        double seconds = solution.converged()
                ? Stopwatch.allocating(repeated(() -> problem.solve(solver).converged()))
                : 0;
        System.out.println("{\"status\": \"" + solution.status().label() + "\", \"f\": " + solution.value()
                + ", \"iterations\": " + solution.iterations() + ", \"seconds\": " + seconds + "}");
    }

    private static double ours(Case problem, String method) {
        Solver solver = Solver.of(method)
                .withTolerance(Case.TOLERANCE)
                .withMaxIterations(Case.MOST_ITERATIONS)
                .withThreads(1);
        return milliseconds(() -> problem.problem().solve(solver).converged());
    }

    private static double milliseconds(BooleanSupplier solve) {
        return solve.getAsBoolean() ? 1e3 * Stopwatch.allocating(repeated(solve)) : Double.NaN;
    }

    /** These peers run scalar code, which one long solve warms well enough. */
    private static double peerMilliseconds(BooleanSupplier solve) {
        if (!solve.getAsBoolean()) {
            return Double.NaN;
        }
        double seconds = Stopwatch.once(repeated(solve));
        return 1e3 * (seconds > LONG_SOLVE ? seconds : Stopwatch.allocating(repeated(solve)));
    }

    /** A solve that has converged once. One that fails later, by a time limit, must not pass for a quick one. */
    private static Runnable repeated(BooleanSupplier solve) {
        return () -> {
            if (!solve.getAsBoolean()) {
                System.err.println("A timed solve did not converge, so its row is not to be trusted.");
            }
        };
    }
}
