package dev.thalweg.benchmark;

import dev.thalweg.solve.Solver;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Whole solves to the same max-norm of the gradient. */
final class Solves {
    private Solves() {}

    static void besidePeers(List<String> names, boolean withSlowPeers) {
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
                    withSlowPeers ? milliseconds(peers::breeze) : Double.NaN,
                    withSlowPeers ? milliseconds(peers::commonsMath) : Double.NaN,
                    withSlowPeers && Processes.hasSciPy()
                            ? 1e3 * Processes.peerSeconds(Processes.SCIPY_PEER, "solve", problem)
                            : Double.NaN,
                    liblbfgs / descent,
                    liblbfgs / auto);
        }
        report.printGeometricMeans();
    }

    private static double ours(Case problem, String method) {
        Solver solver = Solver.of(method)
                .withTolerance(Case.TOLERANCE)
                .withMaxIterations(Case.MOST_ITERATIONS)
                .withThreads(1);
        return milliseconds(() -> problem.problem().solve(solver).converged());
    }

    private static double milliseconds(BooleanSupplier solve) {
        return solve.getAsBoolean() ? 1e3 * Stopwatch.warm(solve::getAsBoolean, true) : Double.NaN;
    }
}
