package dev.thalweg.solve.run;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Status;
import org.jspecify.annotations.Nullable;

/**
 * What a solve has spent of its limits. All runs of one solve share it. It throws {@link Halt} in place of work that
 * the limits don't allow.
 */
public final class Budget {
    /** How long the evaluation that completes a result may overrun a stop. */
    private static final long GRACE_NANOSECONDS = 200_000_000;

    private final Limits limits;
    private final @Nullable Budget whole;
    private final Thread owner = Thread.currentThread();
    private final long began = System.nanoTime();
    private long iterations;
    private long evaluations;
    private long hessianEvaluations;
    private boolean reservesOne;
    private volatile boolean cancelled;
    private volatile long graceEnds;

    /** Starts the clock, for a solve on the calling thread. */
    public Budget(Limits limits) {
        this(limits, null);
    }

    private Budget(Limits limits, @Nullable Budget whole) {
        this.limits = limits;
        this.whole = whole;
    }

    /** For one of several starts, on the calling thread. It stops when this does, but counts by itself. */
    public Budget part(Limits own) {
        return new Budget(own, this);
    }

    /** Counts what one of several starts has spent. */
    public void add(Outcome spent) {
        iterations += spent.iterations();
        evaluations += spent.evaluations();
        hessianEvaluations += spent.hessianEvaluations();
    }

    /** Whether the time is up, or the solve was cancelled. Any thread may ask. */
    public boolean isStopped() {
        return cancelled || stopRequested();
    }

    public Limits limits() {
        return limits;
    }

    public long iterations() {
        return iterations;
    }

    public long evaluations() {
        return evaluations;
    }

    public long hessianEvaluations() {
        return hessianEvaluations;
    }

    public double seconds() {
        return elapsed() / 1e9;
    }

    /** Ends the solve before its next iteration. */
    public void cancel() {
        cancelled = true;
    }

    /** For long work of a method's own, such as a factorization. {@link Run} catches what its poll throws. */
    public Supervision supervision() {
        return new Supervision(limits.threads(), this::stopRequested);
    }

    /** Throws {@link Halt} if the time is up or the solving thread was interrupted. */
    public void poll() {
        if (stopRequested()) {
            throw new Halt(reasonToStop());
        }
    }

    /** The evaluations, Hessians and products with one so far. */
    public long calls() {
        return evaluations + hessianEvaluations;
    }

    /** Counts a Hessian, or a product with one, that a method is about to take. */
    public void countHessian() {
        poll();
        hessianEvaluations++;
    }

    public void requireIteration() {
        if (cancelled) {
            throw new Halt(Status.CANCELLED);
        }
        if (iterations >= limits.iterations()) {
            throw new Halt(Status.ITERATION_LIMIT);
        }
    }

    public void countIteration() {
        iterations++;
    }

    public void countEvaluation() {
        // The start is always tried, so that a result has a value.
        if (evaluations > 0) {
            poll();
        }
        if (evaluations >= limits.evaluations() - (reservesOne ? 1 : 0)) {
            throw new Halt(Status.EVALUATION_LIMIT);
        }
        evaluations++;
    }

    /** A point known by its value alone may turn out the best, so one more evaluation must be left for it. */
    boolean allowsValueAlone() {
        return limits.evaluations() - evaluations > 2;
    }

    /** Whether to keep the last evaluation for {@link #countReserved}. */
    void reserveOne(boolean reserves) {
        reservesOne = reserves;
    }

    void countReserved() {
        graceEnds = elapsed() + GRACE_NANOSECONDS;
        evaluations++;
    }

    public Status reasonToStop() {
        if (whole != null && whole.isStopped()) {
            return whole.reasonToStop();
        }
        return !owner.isInterrupted() && elapsed() >= limits.nanoseconds() ? Status.TIME_LIMIT : Status.CANCELLED;
    }

    /** For the status of a {@link Halt}. */
    public Verdict verdictOn(Status status) {
        return switch (status) {
            case ITERATION_LIMIT ->
                Verdict.stopped(status, "the limit of " + limits.iterations() + " iterations was reached");
            case EVALUATION_LIMIT ->
                Verdict.stopped(status, "the limit of " + limits.evaluations() + " evaluations was reached");
            case TIME_LIMIT -> Verdict.stopped(status, "the time limit was reached");
            case CANCELLED -> Verdict.stopped(status, "the solve was cancelled");
            case UNBOUNDED -> Verdict.unbounded();
            case CONVERGED, STALLED, NOT_FINITE -> throw new AssertionError("no limit gives the status " + status);
        };
    }

    private boolean stopRequested() {
        boolean due = owner.isInterrupted()
                || (whole != null && whole.isStopped())
                || (limits.nanoseconds() < Long.MAX_VALUE && elapsed() >= limits.nanoseconds());
        return due && elapsed() >= graceEnds;
    }

    private long elapsed() {
        return System.nanoTime() - began;
    }
}
