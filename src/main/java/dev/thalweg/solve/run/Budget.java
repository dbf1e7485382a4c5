package dev.thalweg.solve.run;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Status;

/** Counts the calls of the target, and throws {@link Halt} in place of one that the limits don't allow. */
public final class Budget {
    /** How long the evaluation that completes a result may overrun a stop. */
    private static final long GRACE_NANOSECONDS = 200_000_000;

    private final Target target;
    private final Limits limits;
    private final Thread owner = Thread.currentThread();
    private final long began = System.nanoTime();
    private long evaluations;
    private long hessianEvaluations;
    private boolean holdsOneBack;
    private volatile long graceEnds;

    Budget(Target target, Limits limits) {
        this.target = target;
        this.limits = limits;
    }

    public Target target() {
        return target;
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

    /** Counts a Hessian that a method is about to get by other means. */
    public void countHessian() {
        poll();
        hessianEvaluations++;
    }

    public void hessianProduct(double[] point, double[] direction, double[] product) {
        countHessian();
        target.hessianProduct(point, direction, product);
    }

    double evaluate(double[] point, double[] gradient) {
        count();
        return target.evaluate(point, gradient);
    }

    double value(double[] point) {
        count();
        return target.value(point);
    }

    /** A point known by its value alone may turn out the best, so one more evaluation must be left for it. */
    boolean allowsValue() {
        return target.hasValue() && limits.evaluations() - evaluations > 2;
    }

    /** Whether to keep the last evaluation for {@link #evaluateLast}. */
    void holdOneBack(boolean hold) {
        holdsOneBack = hold;
    }

    double evaluateLast(double[] point, double[] gradient) {
        graceEnds = elapsed() + GRACE_NANOSECONDS;
        evaluations++;
        return target.evaluate(point, gradient);
    }

    Status reasonToStop() {
        return !owner.isInterrupted() && elapsed() >= limits.nanoseconds() ? Status.TIME_LIMIT : Status.CANCELLED;
    }

    private void count() {
        // The start is always tried, so that a result has a value.
        if (evaluations > 0) {
            poll();
        }
        if (evaluations >= limits.evaluations() - (holdsOneBack ? 1 : 0)) {
            throw new Halt(Status.EVALUATION_LIMIT);
        }
        evaluations++;
    }

    private boolean stopRequested() {
        boolean due =
                owner.isInterrupted() || (limits.nanoseconds() < Long.MAX_VALUE && elapsed() >= limits.nanoseconds());
        return due && elapsed() >= graceEnds;
    }

    private long elapsed() {
        return System.nanoTime() - began;
    }
}
