package dev.thalweg.solve;

import dev.thalweg.solve.constrained.ConstrainedSolve;
import dev.thalweg.solve.constrained.Task;
import dev.thalweg.solve.precondition.UserPreconditioner;
import dev.thalweg.solve.preset.Configuration;
import dev.thalweg.solve.preset.ConfiguredMethod;
import dev.thalweg.solve.preset.Method;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Budget;
import dev.thalweg.solve.run.Limits;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.ValuesTarget;
import dev.thalweg.solve.starts.Multistart;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A method with its settings. Immutable: each {@code with} method returns a new solver, and one solver may run many
 * solves at once. A bad setting throws {@link IllegalArgumentException} as soon as it is made.
 *
 * <pre>{@code
 * Result result = Solver.of("cg-descent").withTolerance(1e-8).minimize(objective, start);
 * }</pre>
 *
 * <p>Methods and parts are chosen by text of the form {@code name/key=value/key=value}, in any letter case, such as
 * {@code lbfgs/memory=3} or {@code wolfe/sigma=0.1}. The {@link Catalog} lists the names and their parameters.
 */
public final class Solver {
    private static final Limits USUAL_LIMITS = new Limits(100_000, Long.MAX_VALUE, Long.MAX_VALUE, Integer.MAX_VALUE);

    private final Configuration configuration;
    private final Limits limits;
    private final Multistart.Settings starts;
    private final @Nullable Consumer<Iteration> callback;
    private final boolean traces;

    private Solver(
            Configuration configuration,
            Limits limits,
            Multistart.Settings starts,
            @Nullable Consumer<Iteration> callback,
            boolean traces) {
        this.starts = starts;
        this.configuration = configuration;
        this.limits = limits;
        this.callback = callback;
        this.traces = traces;
    }

    /**
     * The named method as its paper has it; {@code auto} is the default method. Parts may follow its parameters under
     * the keys {@code search}, {@code restart}, {@code stop}, {@code accelerate} and {@code preconditioner}, each with
     * its own parameters after it: {@code dl/t=0.5/search=wolfe/sigma=0.1/restart=powell}.
     */
    public static Solver of(String method) {
        return new Solver(Configuration.parse(method), USUAL_LIMITS, new Multistart.Settings(1, 0, false), null, false);
    }

    /** The text given to {@link #of} in lower case, with any parameters set since; {@code custom} for a formula. */
    public String method() {
        return configuration.name();
    }

    /** Sets a parameter of the method itself, such as {@code memory} of {@code lbfgs}. */
    public Solver withParameter(String name, double value) {
        return with(configuration.withParameter(name, value));
    }

    /**
     * Sets the stopping test's tolerance, by default 1e-6 on the projected gradient's max-norm. It must be finite and
     * may be 0. Until this or {@link #withStoppingTest} is called, {@code auto} uses a test that is free of units.
     */
    public Solver withTolerance(double tolerance) {
        require(
                tolerance >= 0 && Double.isFinite(tolerance),
                "the tolerance must be a finite number from 0 up",
                tolerance);
        return with(configuration.withTolerance(tolerance));
    }

    /** Chooses {@code max-norm}, {@code 2-norm} or {@code relative}. {@link #withTolerance} overrides its tolerance. */
    public Solver withStoppingTest(String test) {
        return with(configuration.withStop(test));
    }

    /** Replaces the line search, as in {@code strong-wolfe/sigma=0.1}. */
    public Solver withLineSearch(String search) {
        return with(configuration.withSearch(search));
    }

    /** Replaces the restart rule. Rules joined by a plus all apply, as in {@code powell+every-n}. */
    public Solver withRestart(String restart) {
        return with(configuration.withRestart(restart));
    }

    /**
     * Turns Andrei's acceleration on or off: one more evaluation after each line search, at the slopes' secant step.
     */
    public Solver withAcceleration(boolean accelerated) {
        return with(configuration.withAcceleration(accelerated));
    }

    /** Replaces the method's direction by {@code -g + beta d}, and keeps its line search and other parts. */
    public Solver withFormula(BetaFormula formula) {
        Objects.requireNonNull(formula);
        return with(configuration.withOwnMethod((run, parts) -> {
            StepView view = new StepView();
            return new Method.Conjugate(step -> formula.beta(view.of(step))).drive(run, parts);
        }));
    }

    /** Preconditions the directions. The dense methods and {@code sccg} refuse that. */
    public Solver withPreconditioner(Preconditioner preconditioner) {
        Objects.requireNonNull(preconditioner);
        return with(configuration.withPreconditioner(iterate -> new UserPreconditioner(preconditioner, iterate)));
    }

    /** Chooses one of {@link Catalog#preconditioners}. The dense methods and {@code sccg} take only {@code none}. */
    public Solver withPreconditioner(String preconditioner) {
        return with(configuration.withPreconditioner(preconditioner));
    }

    /** Limits the iterations, by default to 100,000. With 0, only the start is evaluated. */
    public Solver withMaxIterations(long iterations) {
        require(iterations >= 0, "the limit on iterations must not be negative", iterations);
        return with(new Limits(iterations, limits.evaluations(), limits.nanoseconds(), limits.threads()))
                .with(new Multistart.Settings(starts.count(), starts.seed(), true));
    }

    /**
     * Limits the calls for the value or the gradient, to at least 1. The limit is never exceeded; by default there is
     * none.
     */
    public Solver withMaxEvaluations(long evaluations) {
        require(evaluations >= 1, "the limit on evaluations must be at least 1", evaluations);
        return with(new Limits(limits.iterations(), evaluations, limits.nanoseconds(), limits.threads()));
    }

    /**
     * Limits the time of each solve; by default there is no limit. It is checked before each evaluation but the first,
     * and compiled models also check it inside a long one.
     */
    public Solver withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative", limit);
        return with(new Limits(
                limits.iterations(), limits.evaluations(), TimeUnit.NANOSECONDS.convert(limit), limits.threads()));
    }

    /**
     * Limits the threads for long vectors and for a compiled model's large sums, by default to the number of
     * processors. With 1, all work stays on the calling thread. The result's bits don't depend on it.
     */
    public Solver withThreads(int threads) {
        require(threads >= 1, "the number of threads must be at least 1", threads);
        return with(new Limits(limits.iterations(), limits.evaluations(), limits.nanoseconds(), threads));
    }

    /**
     * Solves from the given start and {@code count - 1} others, and returns the best result with the counts of all. The
     * others draw each {@code random} of a model anew, and spread the remaining unknowns over their bounds, or widely
     * around the given start. A model's starts run in parallel; a Java function is only called from the calling thread.
     *
     * <p>The limits that are set cover all starts together. The callback and the trace see the best point after each
     * start, with NaN for the elements of its gradient.
     */
    public Solver withStarts(int count) {
        require(count >= 1, "the number of starts must be at least 1", count);
        return with(new Multistart.Settings(count, starts.seed(), starts.sharesIterations()));
    }

    /** Chooses the other starts, and the draws of a model's {@code random}. It is 0 by default. */
    public Solver withSeed(long seed) {
        return with(new Multistart.Settings(starts.count(), seed, starts.sharesIterations()));
    }

    /** As {@link #withSeed} set it. */
    public long seed() {
        return starts.seed();
    }

    /**
     * Calls {@code callback} on the solving thread at a finite start and after each iteration, in place of any earlier
     * callback. An exception from it passes to the caller of the solve.
     */
    public Solver withCallback(Consumer<Iteration> callback) {
        return new Solver(configuration, limits, starts, Objects.requireNonNull(callback), traces);
    }

    /** Whether to keep {@link Result#trace}, which costs a small object an iteration. */
    public Solver withTrace(boolean traces) {
        return new Solver(configuration, limits, starts, callback, traces);
    }

    /**
     * Minimizes from {@code start}, which isn't changed. Numerical trouble is a {@link Status}, never an exception.
     * Interrupting the thread ends the solve as {@link Status#CANCELLED} and leaves the thread's flag set.
     *
     * @throws IllegalArgumentException if a dense method's matrix doesn't fit the heap
     */
    public Result minimize(Objective objective, double[] start) {
        return solve(objective, start, null);
    }

    /**
     * As {@link #minimize(Objective, double[])}, but nothing is evaluated outside the bounds. A start outside them is
     * moved to the nearest point inside.
     *
     * @throws IllegalArgumentException also if the bounds and the start differ in size
     */
    public Result minimize(Objective objective, double[] start, Bounds bounds) {
        require(
                bounds.size() == start.length,
                "the number of bounds must be the start's length, " + start.length,
                bounds.size());
        return solve(objective, start, bounds.box());
    }

    /**
     * As {@link #minimize(Objective, double[])}, for a smooth function that gives only values. Its gradient comes from
     * differences, at four calls or more for each unknown, and every call counts as an evaluation. Each call gets an
     * array of its own.
     */
    public Result minimizeByDifferences(ToDoubleFunction<double[]> function, double[] start) {
        return minimize(new ValuesTarget(function), start);
    }

    /** As {@link #minimizeByDifferences(ToDoubleFunction, double[])}. The differences stay within the bounds too. */
    public Result minimizeByDifferences(ToDoubleFunction<double[]> function, double[] start, Bounds bounds) {
        return minimize(new ValuesTarget(function), start, bounds);
    }

    @Override
    public String toString() {
        return method();
    }

    private Result solve(Objective objective, double[] start, @Nullable Box box) {
        Target target = Target.of(objective);
        Budget budget = new Budget(limits);
        Watcher watcher = new Watcher(callback, traces, target.negated(), budget);
        Task task = new Task(target, start, box, budget, callback != null || traces ? watcher : null);
        ConfiguredMethod method = new ConfiguredMethod(configuration);
        if (starts.count() == 1) {
            return new Result(ConstrainedSolve.minimize(task, method), List.of(), method(), watcher);
        }
        Multistart.Best best = new Multistart(task, method, starts).solve();
        return new Result(best.outcome(), best.minima(), method(), watcher);
    }

    private Solver with(Multistart.Settings starts) {
        return new Solver(configuration, limits, starts, callback, traces);
    }

    private Solver with(Configuration configuration) {
        return new Solver(configuration, limits, starts, callback, traces);
    }

    private Solver with(Limits limits) {
        return new Solver(configuration, limits, starts, callback, traces);
    }

    private static void require(boolean holds, String rule, Object given) {
        if (!holds) {
            throw new IllegalArgumentException(rule + ", but is " + given);
        }
    }
}
