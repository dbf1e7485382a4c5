package dev.thalweg.solve.auto;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.Halt;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.StallMonitor;
import dev.thalweg.solve.verdict.Convergence;
import dev.thalweg.solve.verdict.Divergence;
import dev.thalweg.solve.verdict.Scales;
import org.jspecify.annotations.Nullable;

/** Runs one kind of step until it has converged or no longer pays. Its verdict is a proposal to the final check. */
final class Termination {
    /** How a phase ends. A limit stops the whole solve, by {@link Halt}. */
    enum End {
        CONVERGED,
        HAND_OVER,
        /** The steps have stalled and the next kind is dear, so the final check should look first. */
        PAUSE
    }

    /** Steps hand over once {@code steps}, plus a share of those before, gain less than a part of the value in all. */
    enum Patience {
        /** Large residuals make its convergence linear, and the Hessian then does better. */
        GAUSS_NEWTON(4, 0, 5e-5),
        /** It crawls along a kink, where quasi-Newton steps do better. */
        NEWTON(100, 0, 1e-7),
        /** Its progress is irregular. */
        QUASI_NEWTON(20, 0.1, 0),
        /**
         * Stops once the value stops changing: more digits of the unknowns would take twice the steps.
         */
        DEAR_QUASI_NEWTON(5, 0.05, 0),
        BESIDE_NEWTON(20, 0, 1e-7);

        private final int steps;
        private final double share;
        private final double part;

        Patience(int steps, double share, double part) {
            this.steps = steps;
            this.share = share;
            this.part = part;
        }
    }

    /** Slopes stay accurate where values no longer are, so steps go on until so many haven't lowered the forecast. */
    private static final int IDLE_STEPS_AT_ROUND_OFF = 3;

    /** A value that is as good as zero is followed further only while it falls by a tenth within so many steps. */
    private static final int IDLE_STEPS_AT_ZERO = 10;

    private static final int MOST_NEGLIGIBLE_STEPS = 20;

    /**
     * Values can tell when to stop only if their error is below this part of the fall, unlike with a large constant
     * added.
     */
    private static final double RESOLVED_FALL = 1e-10;

    private final Run run;
    private final Iterate iterate;
    private final @Nullable GradientTest tolerance;
    private final Scales scales;
    private final @Nullable Divergence divergence;
    private Convergence test = Convergence.NONE;
    private String choices = "";

    /** @param tolerance the user's test, if there is one */
    Termination(Run run, @Nullable GradientTest tolerance, Scales scales, @Nullable Divergence divergence) {
        this.run = run;
        this.tolerance = tolerance;
        this.scales = scales;
        this.divergence = divergence;
        iterate = run.iterate();
    }

    /** Whether the user's test holds at the iterate. */
    boolean meetsTolerance() {
        return tolerance != null && tolerance.holds(iterate);
    }

    /** The test that held last. */
    Convergence test() {
        return test;
    }

    /** Takes steps until the run has made {@code lastStep} of them at the latest. */
    End run(String description, Steps steps, Patience patience, double lastStep) {
        Watch watch = new Watch(steps, patience);
        boolean converged = run.iterateUntil(watch::hasConverged, () -> {
            if (watch.isSlow || run.steps() + 1 > lastStep) {
                return false;
            }
            watch.isStuck = !((divergence != null && divergence.followValley()) || steps.take());
            note(watch.isStuck ? "" : description);
            return !watch.isStuck;
        });
        return converged || (watch.isStuck && watch.isAtRoundOff && holds(Convergence.ROUND_OFF))
                ? End.CONVERGED
                : End.HAND_OVER;
    }

    private void note(String description) {
        if (!choices.contains(description)) {
            choices += (choices.isEmpty() ? "auto chose " : ", then ") + description;
            run.note(choices);
        }
    }

    private boolean holds(Convergence held) {
        test = held;
        return true;
    }

    private final class Watch {
        private final Steps steps;
        private final Patience patience;
        private final StallMonitor progress;
        private final @Nullable StallMonitor visibleProgress;
        private final StallMonitor forecasts = new StallMonitor(IDLE_STEPS_AT_ROUND_OFF, 0);
        private final StallMonitor values = new StallMonitor(IDLE_STEPS_AT_ZERO, 0);
        private long count;
        private int negligibleSteps;
        boolean isSlow;
        boolean isStuck;
        boolean isAtRoundOff;

        Watch(Steps steps, Patience patience) {
            this.steps = steps;
            this.patience = patience;
            Patience usual = patience == Patience.DEAR_QUASI_NEWTON ? Patience.QUASI_NEWTON : patience;
            progress = tolerance != null && usual == Patience.QUASI_NEWTON
                    ? StallMonitor.ofGradient()
                    : new StallMonitor(usual.steps, usual.share);
            visibleProgress = usual == patience ? null : new StallMonitor(patience.steps, patience.share);
        }

        boolean hasConverged() {
            // Under the user's test, only dense steps ask for scales, and a pass over many unknowns would cost as much
            // as a step.
            if (tolerance == null || iterate.size() <= Phases.MOST_DENSE_UNKNOWNS) {
                scales.observe();
            }
            if (meetsTolerance()) {
                return true;
            }
            if (divergence != null) {
                divergence.observe();
                if (tolerance == null ? divergence.drift().isPresent() : divergence.isEndless()) {
                    return holds(Convergence.SETTLED);
                }
            }
            if (tolerance != null) {
                watchProgress(0, iterate.gradientNorm());
                return false;
            }
            double zero = RoundOff.least(run.decrease(), 0);
            double noise = Math.abs(iterate.value()) <= zero ? zero : RoundOff.least(iterate.value(), 0);
            iterate.drawInBounds(unknown -> scales.isAsGoodAsOnBound(unknown, noise));
            boolean stood = count > 0
                    && scales.isNegligible(iterate.last().alpha, iterate.line().direction());
            negligibleSteps = stood ? negligibleSteps + 1 : 0;
            return iterate.gradientNorm() == 0 ? holds(Convergence.STATIONARY) : isFinal(steps.forecast());
        }

        private void watchProgress(double noise, double measure) {
            double leastFall = Math.max(noise, patience.part * Math.abs(iterate.value()));
            // Linear convergence lowers the forecast steadily, so Gauss-Newton steps go on only while their gains grow.
            double fall = iterate.last().oldValue - iterate.value();
            isSlow = progress.hasStalled(
                    iterate.value(),
                    leastFall,
                    patience != Patience.GAUSS_NEWTON ? measure : fall > 0 ? 1 / fall : Double.NaN);
        }

        /**
         * If the minimum is 0 at the origin, the terms shrink with the value. The check then tries the origin itself.
         */
        private boolean hasVanished(double value) {
            return count > IDLE_STEPS_AT_ZERO
                    && Math.abs(value) <= RoundOff.ofUnknowns(run.decrease())
                    && scales.vanished().length > 0;
        }

        private boolean isFinal(Steps.Forecast next) {
            double value = iterate.value();
            boolean negligible = scales.isNegligible(next.multiple(), next.direction());
            double noise = RoundOff.least(value, next.magnitude());
            watchProgress(noise, next.gain());
            isSlow |= negligibleSteps >= MOST_NEGLIGIBLE_STEPS;
            double error = RoundOff.most(value, 0);
            if (visibleProgress != null
                    && visibleProgress.hasStalled(value, error, Double.NaN)
                    && error <= RESOLVED_FALL * run.decrease()) {
                isSlow = true;
                if (next.gain() <= error && scales.haveSlopesFallen(Math.sqrt(RESOLVED_FALL))) {
                    return holds(Convergence.ROUND_OFF);
                }
            }
            // Rounding in the matrix limits the steps along an endless valley, so they would never reach overflow.
            isSlow |= next.model() == Steps.Model.SINGULAR && run.ranAway();
            // Out of range the matrices are incomplete, and steps crawl without end.
            isSlow |= ++count % Patience.NEWTON.steps == 0
                    && patience != Patience.QUASI_NEWTON
                    && visibleProgress == null
                    && !scales.outOfRange().isEmpty();
            if (negligible && (next.model() == Steps.Model.DEFINITE || scales.haveSlopesFallen())) {
                return holds(Convergence.NEGLIGIBLE_STEP);
            }
            boolean trusted = next.model() != Steps.Model.APPROXIMATE;
            boolean idle = forecasts.hasStalled(value, noise, next.gain());
            boolean crawls = values.hasStalled(0, 0, Math.abs(value));
            if (crawls && trusted && Math.abs(value) <= RoundOff.most(0, next.magnitude())) {
                scales.noteCrawl();
            }
            isAtRoundOff = trusted && next.gain() <= noise;
            return (isAtRoundOff
                            && (idle || next.gain() <= RoundOff.ofUnknowns(next.magnitude()))
                            && holds(Convergence.ROUND_OFF))
                    || (((crawls && scales.isZero(next.magnitude()))
                                    || (next.model() == Steps.Model.SINGULAR && hasVanished(value)))
                            && holds(Convergence.ZERO));
        }
    }
}
