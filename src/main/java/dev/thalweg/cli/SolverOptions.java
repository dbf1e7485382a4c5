package dev.thalweg.cli;

import dev.thalweg.cli.console.BadInput;
import dev.thalweg.solve.Solver;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that change a method's parts and set its limits. */
public final class SolverOptions {
    @Option(
            names = "--line-search",
            paramLabel = "NAME",
            completionCandidates = Candidates.LineSearches.class,
            description = "Replace the line search, as in strong-wolfe or wolfe/sigma=0.1.")
    private @Nullable String lineSearch;

    @Option(
            names = "--restart",
            paramLabel = "NAME",
            completionCandidates = Candidates.Restarts.class,
            description = "Replace the restart rule, as in powell or none.")
    private @Nullable String restart;

    @Option(names = "--accelerate", negatable = true, description = "Turn Andrei's acceleration step on or off.")
    private @Nullable Boolean accelerated;

    @Option(names = "--preconditioner", paramLabel = "NAME", description = "Precondition the directions.")
    private @Nullable String preconditioner;

    @Option(names = "--stop", paramLabel = "TEST", description = "The stopping test: max-norm, 2-norm or relative.")
    private @Nullable String stoppingTest;

    @Option(
            names = "--gtol",
            paramLabel = "X",
            description =
                    "Stop at this gradient norm. The default is 1e-6 (1e-4 for the 2-norm), or for auto a test that is free of units.")
    private @Nullable Double tolerance;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Stop after N iterations (100,000).")
    private @Nullable Long iterations;

    @Option(names = "--max-evaluations", paramLabel = "N", description = "Stop after N evaluations.")
    private @Nullable Long evaluations;

    @Option(names = "--time-limit", paramLabel = "SECONDS", description = "Stop after this long.")
    private double seconds = Double.POSITIVE_INFINITY;

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads. The result is the same.")
    private @Nullable Integer threads;

    /** The time limit in seconds, which is infinite if none was given. */
    public double timeLimit() {
        if (!(seconds >= 0)) {
            throw new BadInput("--time-limit must be a number of seconds from 0 up, but is " + seconds);
        }
        return seconds;
    }

    /** The method with these options. */
    public Solver solver(String method) {
        // The library refuses a bad setting as it is made, so the option at fault is the one last named here.
        String option = "";
        try {
            Solver solver = Solver.of(method);
            option = "--line-search: ";
            solver = lineSearch == null ? solver : solver.withLineSearch(lineSearch);
            option = "--restart: ";
            solver = restart == null ? solver : solver.withRestart(restart);
            option = "--accelerate: ";
            solver = accelerated == null ? solver : solver.withAcceleration(accelerated);
            option = "--preconditioner: ";
            solver = preconditioner == null ? solver : solver.withPreconditioner(preconditioner);
            option = "--stop: ";
            solver = stoppingTest == null ? solver : solver.withStoppingTest(stoppingTest);
            option = "--gtol: ";
            solver = tolerance == null ? solver : solver.withTolerance(tolerance);
            option = "--max-iterations: ";
            solver = iterations == null ? solver : solver.withMaxIterations(iterations);
            option = "--max-evaluations: ";
            solver = evaluations == null ? solver : solver.withMaxEvaluations(evaluations);
            option = "--threads: ";
            solver = threads == null ? solver : solver.withThreads(threads);
            return limited(solver, timeLimit());
        } catch (IllegalArgumentException refused) {
            throw new BadInput(option + refused.getMessage());
        }
    }

    static Solver limited(Solver solver, double seconds) {
        return Double.isInfinite(seconds) ? solver : solver.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
    }
}
