package dev.thalweg.bench;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.Problem;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import dev.thalweg.solve.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Solves problems at several sizes with several methods, and makes only the runs that its log lacks. */
public final class Benchmark {
    /** The param that the sizes are given to. */
    public static final String SIZE = "n";

    /** The program around a benchmark. */
    public interface Host {
        /** The problem, or nothing if the time limit or a cancellation came first. */
        Optional<Posed> compile(Model model);

        /** Runs a solve, and interrupts it on cancellation. */
        Result supervise(Supplier<Result> solve);

        boolean isCancelled();

        void starting(String method, RunRow.Instance instance);

        /** A run has its row, whether made now or found in the log. */
        void ended(RunRow run, boolean resumed);

        /** Says why some runs are recorded as errors. */
        void failed(String what, String why);
    }

    private final Map<String, Solver> solvers;
    private final List<Long> sizes;
    private final RunLog log;
    private final WarmUp warmUp;
    private final Host host;

    /** @param solvers by the name that their rows carry */
    public Benchmark(Map<String, Solver> solvers, List<Long> sizes, RunLog log, double warmUpSeconds, Host host) {
        this.solvers = solvers;
        this.sizes = sizes;
        this.log = log;
        this.warmUp = new WarmUp(warmUpSeconds);
        this.host = host;
    }

    /** How many runs {@link #run} makes or finds. A model with no size to set is solved once by each method. */
    public int count(Optional<Model> model) {
        return solvers.size() * (model.isEmpty() || isSized(model.get()) ? Math.max(1, sizes.size()) : 1);
    }

    private boolean isSized(Model model) {
        return !sizes.isEmpty() && model.parameters().contains(SIZE);
    }

    /**
     * Makes the runs of one model.
     *
     * @param model empty if its file has mistakes, which makes every run an error */
    public void run(String name, Optional<Model> model) throws IOException {
        if (model.isEmpty()) {
            for (long size : sizes.isEmpty() ? List.of(RunRow.UNKNOWN_SIZE) : sizes) {
                recordUnmade(new RunRow.Instance(name, size), RunRow.ERROR);
            }
        } else if (isSized(model.get())) {
            for (long size : sizes) {
                run(model.get().with(SIZE, (double) size), new RunRow.Instance(name, size), true);
            }
        } else {
            run(model.get(), new RunRow.Instance(name, RunRow.UNKNOWN_SIZE), false);
        }
    }

    private void run(Model model, RunRow.Instance planned, boolean sized) throws IOException {
        if (host.isCancelled()) {
            return;
        }
        if (sized
                && solvers.keySet().stream()
                        .allMatch(method -> log.find(method, planned).isPresent())) {
            solvers.keySet().forEach(method -> resume(method, planned));
            return;
        }
        Optional<Posed> problem;
        try {
            problem = host.compile(model);
        } catch (ModelException | OutOfMemoryError failure) {
            host.failed(planned.toString(), reason(failure));
            recordUnmade(planned, RunRow.ERROR);
            return;
        }
        if (problem.isEmpty()) {
            recordUnmade(planned, Status.TIME_LIMIT.label());
            return;
        }
        RunRow.Instance instance = sized
                ? planned
                : new RunRow.Instance(planned.problem(), size(problem.get().problem()));
        for (Map.Entry<String, Solver> method : solvers.entrySet()) {
            if (!host.isCancelled() && !resume(method.getKey(), instance)) {
                record(solve(method.getKey(), method.getValue(), problem.get(), instance));
            }
        }
    }

    /** The value of the size param as the file has it, or else the number of unknowns. */
    private static long size(Problem problem) {
        return problem.parameters().stream()
                .filter(parameter -> parameter.name().equals(SIZE) && parameter.rank() == 0)
                .map(parameter -> problem.values(SIZE, new double[problem.dimension()])[0])
                .filter(size -> size >= 1 && size == Math.rint(size))
                .map(Double::longValue)
                .findFirst()
                .orElse((long) problem.dimension());
    }

    private RunRow solve(String method, Solver solver, Posed problem, RunRow.Instance instance) {
        host.starting(method, instance);
        try {
            Result result = host.supervise(() -> {
                warmUp.prepare(instance.problem(), problem, method, solver);
                return problem.solve(solver).result();
            });
            return new RunRow(
                    method,
                    instance,
                    result.status().label(),
                    result.iterations(),
                    result.evaluations(),
                    result.hessianEvaluations(),
                    result.value(),
                    result.gradientNorm(),
                    result.seconds());
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError failure) {
            host.failed(method + " on " + instance, reason(failure));
            return RunRow.unmade(method, instance, RunRow.ERROR);
        }
    }

    private static String reason(Throwable failure) {
        boolean worded = failure instanceof ModelException || failure instanceof IllegalArgumentException;
        return worded
                ? String.valueOf(failure.getMessage())
                : failure instanceof OutOfMemoryError ? "out of memory" : "internal error: " + failure;
    }

    private boolean resume(String method, RunRow.Instance instance) {
        Optional<RunRow> made = log.find(method, instance);
        made.ifPresent(run -> host.ended(run, true));
        return made.isPresent();
    }

    private void recordUnmade(RunRow.Instance instance, String status) throws IOException {
        for (String method : solvers.keySet()) {
            if (!resume(method, instance)) {
                record(RunRow.unmade(method, instance, status));
            }
        }
    }

    /** A run that was cancelled has no row, so that it is made again. */
    private void record(RunRow run) throws IOException {
        if (run.converged() || !host.isCancelled()) {
            log.add(run);
            host.ended(run, false);
        }
    }
}
