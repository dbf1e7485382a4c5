package dev.thalweg.solve.starts;

import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Futures;
import dev.thalweg.machine.Workers;
import dev.thalweg.solve.Minimum;
import dev.thalweg.solve.Status;
import dev.thalweg.solve.constrained.ConstrainedSolve;
import dev.thalweg.solve.constrained.InnerMethod;
import dev.thalweg.solve.constrained.Task;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Limits;
import dev.thalweg.solve.run.Observed;
import dev.thalweg.solve.run.Outcome;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Verdict;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/**
 * Solves from several starts. The result is that of solving them one after another, each with what the earlier ones
 * left of the limits. Other threads solve ahead, and a solve that turns out to have had too much room is done again.
 */
public final class Multistart {
    /** So near to its limit on evaluations, a solve may take other steps than with more room. */
    private static final int EVALUATIONS_IN_RESERVE = 3;

    /** Each thread may be this many starts ahead of the one that is awaited. */
    private static final int AHEAD = 16;

    /**
     * How to start.
     *
     * @param sharesIterations whether the limit on iterations is for all starts together, or for each
     */
    public record Settings(int count, long seed, boolean sharesIterations) {}

    /** The best solve, with the totals of all. */
    public record Best(Outcome outcome, List<Minimum> minima) {}

    private record Solved(Outcome outcome, double firstValue, Limits limits) {}

    private final Task task;
    private final InnerMethod method;
    private final Settings settings;
    private final Budget total;
    private final StartPoints points;
    private final StartResults results = new StartResults();

    /** The starts that were stopped by a limit of all together. */
    private int cutShort;

    /** @param task its budget is that of all starts, and its observer sees the best point after each */
    public Multistart(Task task, InnerMethod method, Settings settings) {
        this.task = task;
        this.method = method;
        this.settings = settings;
        this.total = task.budget();
        this.points = new StartPoints(task, settings.seed());
    }

    public Best solve() {
        int threads = Math.min(Math.min(total.limits().threads(), Workers.available()), settings.count());
        if (threads > 1 && task.target() instanceof Repeatable model) {
            solveAhead(model, threads);
        } else {
            while (goesOn()) {
                accept(solve(task.target(), results.count(), total.limits().threads()));
            }
        }
        return conclude();
    }

    /** The first start is always tried, so that there is a result. */
    private boolean goesOn() {
        return results.count() == 0
                || (results.count() < settings.count() && whyStopped().isEmpty());
    }

    private Optional<Status> whyStopped() {
        Limits left = left(1);
        return total.isStopped()
                ? Optional.of(total.reasonToStop())
                : left.evaluations() <= 0
                        ? Optional.of(Status.EVALUATION_LIMIT)
                        : left.iterations() <= 0 && total.iterations() > 0
                                ? Optional.of(Status.ITERATION_LIMIT)
                                : Optional.empty();
    }

    private synchronized Limits left(int threads) {
        Limits all = total.limits();
        return new Limits(
                all.iterations() - (settings.sharesIterations() ? total.iterations() : 0),
                all.evaluations() - total.evaluations(),
                Long.MAX_VALUE,
                threads);
    }

    private Solved solve(Target target, int number, int threads) {
        double[] start = points.get(number);
        double[] firstValue = {Double.NaN};
        Limits limits = left(threads);
        Consumer<Observed> observer = at -> firstValue[0] = Double.isNaN(firstValue[0]) ? at.value() : firstValue[0];
        return new Solved(
                ConstrainedSolve.minimize(new Task(target, start, task.box(), total.part(limits), observer), method),
                firstValue[0],
                limits);
    }

    private void solveAhead(Repeatable model, int threads) {
        ThreadLocal<Target> targets = ThreadLocal.withInitial(model::another);
        ExecutorService crew = Executors.newFixedThreadPool(threads, work -> {
            Thread thread = new Thread(work, "thalweg-start");
            thread.setDaemon(true);
            return thread;
        });
        Deque<Future<Solved>> ahead = new ArrayDeque<>();
        try {
            while (goesOn()) {
                for (int next = results.count() + ahead.size();
                        next < settings.count() && ahead.size() < AHEAD * threads;
                        next++) {
                    int number = next;
                    ahead.add(crew.submit(() -> solve(targets.get(), number, 1)));
                }
                Solved solved = await(ahead.remove());
                accept(isUnaffectedByLimits(solved) ? solved : solve(task.target(), results.count(), 1));
            }
            // The clock or the user stopped it, so no order is promised, and a finished solve may be the best.
            while (total.isStopped() && !ahead.isEmpty()) {
                Future<Solved> later = ahead.remove();
                if (later.isDone()
                        && await(later).outcome().verdict().status() == Status.CONVERGED
                        && isUnaffectedByLimits(await(later))) {
                    accept(await(later));
                }
            }
        } finally {
            crew.shutdownNow();
        }
    }

    private boolean isUnaffectedByLimits(Solved solved) {
        Limits left = left(1);
        return (solved.limits().iterations() == left.iterations()
                        || solved.outcome().iterations() < left.iterations() - 1)
                && (solved.limits().evaluations() == left.evaluations()
                        || solved.outcome().evaluations() < left.evaluations() - EVALUATIONS_IN_RESERVE);
    }

    /** The solve sees this thread's interrupt through its budget, and ends soon. */
    private Solved await(Future<Solved> solve) {
        return Futures.await(solve, total::cancel);
    }

    private void accept(Solved solved) {
        synchronized (this) {
            total.add(solved.outcome());
        }
        results.add(solved.outcome(), solved.firstValue());
        cutShort += switch (solved.outcome().verdict().status()) {
            case EVALUATION_LIMIT, TIME_LIMIT, CANCELLED -> 1;
            case ITERATION_LIMIT -> settings.sharesIterations() ? 1 : 0;
            case CONVERGED, STALLED, UNBOUNDED, NOT_FINITE -> 0;
        };
        if (task.observer() != null && Double.isFinite(results.best().value())) {
            task.observer().accept(new BestSoFar(results.best(), results.count()));
        }
    }

    private Best conclude() {
        Outcome best = results.best();
        Verdict verdict = best.verdict();
        List<String> warnings = new ArrayList<>(verdict.warnings());
        int finished = results.count() - cutShort;
        Optional<Status> stop = finished == settings.count()
                ? Optional.empty()
                : whyStopped().or(() -> Optional.of(Status.EVALUATION_LIMIT));
        stop.ifPresent(status -> warnings.add("Only " + finished + " of the "
                + settings.count() + " starts were finished, since "
                + total.verdictOn(status).message() + "."));
        if (results.hasBetterRunaway()) {
            warnings.add(
                    "From another start the objective became better still, as unknowns ran off without limit. This is the best of the local optima.");
        }
        if (stop.equals(Optional.of(Status.CANCELLED))) {
            verdict = total.verdictOn(Status.CANCELLED);
        } else if (verdict.status() == Status.CONVERGED) {
            verdict = Verdict.converged(verdict.message(), warnings);
        } else if (verdict.status() == Status.ITERATION_LIMIT || verdict.status() == Status.EVALUATION_LIMIT) {
            verdict = total.verdictOn(verdict.status());
        }
        return new Best(
                new Outcome(
                        verdict.followedBy("the best of " + Digits.counted(Math.max(1, finished), "start")),
                        best.point(),
                        best.value(),
                        best.gradientNorm(),
                        best.violation(),
                        best.multipliers(),
                        total),
                results.minima());
    }

    private record BestSoFar(Outcome best, int starts) implements Observed {
        @Override
        public double[] point() {
            return best.point();
        }

        @Override
        public double value() {
            return best.value();
        }

        /** A finished solve keeps only the gradient's norm. */
        @Override
        public double[] gradient() {
            double[] unknown = new double[best.point().length];
            Arrays.fill(unknown, Double.NaN);
            return unknown;
        }

        @Override
        public double gradientNorm() {
            return best.gradientNorm();
        }

        @Override
        public double stepLength() {
            return 0;
        }

        @Override
        public double violation() {
            return best.violation();
        }
    }
}
