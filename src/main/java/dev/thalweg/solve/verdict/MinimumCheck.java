package dev.thalweg.solve.verdict;

import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The final check for a minimum, unless the interior-point method has proved one. Steps only propose a point. This
 * looks for a way down from it, takes one if it finds it, and otherwise gives the verdict. A way down is always a lower
 * value seen, never a prediction.
 */
public final class MinimumCheck {
    /** A round of check and steps that gains less than this part of the value merely creeps, as along a kink. */
    private static final double CREEPING = 1e-4;

    /** A large model may pass many shallow saddles in a row. */
    private static final int MOST_CREEPING_ROUNDS = 20;

    private static final int MOST_STALLED_ROUNDS = 4;

    /** Creeping by less than this part of the value changes no digit that is reported. */
    private static final double IMMATERIAL = 1e-10;

    /** Rounding errors above this part of the value deserve a warning. */
    private static final double BLURRED = 1e-4;

    /** What a drift has yet to gain is an estimate, so a way down must gain this many times more. */
    private static final double MARGIN = 100;

    private final Run run;
    private final Iterate iterate;
    private final Scales scales;
    private final Divergence divergence;
    private final NestedSolver solver;
    private final VerdictMessages findings;
    private double lastValue = Double.POSITIVE_INFINITY;
    private double halfwayValue;
    private int creepingRounds;

    /** Above 0 once gains of up to this much have proved to lead nowhere. */
    private double immaterial;

    public MinimumCheck(Run run, Scales scales, Divergence divergence, NestedSolver solver) {
        this.run = run;
        this.scales = scales;
        this.divergence = divergence;
        this.solver = solver;
        iterate = run.iterate();
        findings = new VerdictMessages(iterate.target());
    }

    /** Empty if the steps should go on, usually from a lower point to which it has moved the iterate. */
    public Optional<Verdict> examine(Convergence convergence, Supplier<LocalHessian> hessian) {
        if (divergence.isEndless()) {
            return Optional.of(divergence.verdict());
        }
        double driftGain = MARGIN * divergence.drift().map(Drift::remainingGain).orElse(0.0);
        LocalModel model = new LocalModel(run, scales, hessian.get(), convergence, Math.max(immaterial, driftGain));
        Examination point = new Examination(run, scales, model, solver, convergence);
        Optional<double[]> lower = point.wayDownToZero();
        if (lower.isEmpty() && point.hasOutgrownScales()) {
            Arrays.stream(scales.vanished()).forEach(scales::forget);
            return Optional.empty();
        }
        lower = lower.or(point::slopingWayDown);
        Optional<Verdict> wrongGradient = lower.flatMap(found -> audit(model, found));
        if (wrongGradient.isPresent()) {
            return wrongGradient;
        }
        lower = lower.or(() -> point.curvedWayDown(divergence.drift().isEmpty()))
                .or(() -> followDrift(point));
        if (lower.isEmpty()) {
            return Optional.of(verdict(point, convergence, point.isBlocked()));
        }
        return goOn(point, convergence, lower.get())
                ? Optional.empty()
                : Optional.of(verdict(point, convergence, true));
    }

    private Optional<Verdict> audit(LocalModel model, double[] lower) {
        double[] move = new double[lower.length];
        iterate.passes().combine(1, lower, -1, iterate.point(), move);
        return GradientAudit.along(model.near, move, model.tolerance());
    }

    /** Looks for unknowns on their way to infinity, and returns any lower point that it meets. */
    private Optional<double[]> followDrift(Examination point) {
        if (divergence.drift().isPresent() || point.curvature.isResolved()) {
            return Optional.empty();
        }
        divergence.lookAhead();
        return divergence.drift().isEmpty() && point.model.hessian.isSmall() && !point.model.isZero
                ? divergence.examineValley(point.curvature.undetermined, point.model.tolerance())
                : Optional.empty();
    }

    /** Moves to a lower point, unless round after round has merely crept. */
    private boolean goOn(Examination point, Convergence convergence, double[] lower) {
        double gain = lastValue - iterate.value();
        double errors = MARGIN * point.model.tolerance();
        lastValue = iterate.value();
        creepingRounds = gain <= Math.max(CREEPING * Math.abs(lastValue), errors) ? creepingRounds + 1 : 0;
        int most = convergence == Convergence.NONE ? MOST_STALLED_ROUNDS : MOST_CREEPING_ROUNDS;
        halfwayValue = creepingRounds <= most / 2 ? lastValue : halfwayValue;
        if (creepingRounds >= most) {
            // Gains that are rounding errors don't add up. Those along a valley do.
            double slight = Math.max(IMMATERIAL * Math.abs(lastValue), errors);
            // An error as large as the values themselves was measured across a jump.
            boolean isJump = slight > Math.abs(lastValue) + run.decrease();
            if (halfwayValue - lastValue > slight || immaterial > 0 || slight == 0 || isJump) {
                return false;
            }
            immaterial = slight;
        }
        divergence.reset();
        return run.step(() -> iterate.moveIfLower(lower));
    }

    private Verdict verdict(Examination point, Convergence convergence, boolean blocked) {
        if (divergence.isEndless() || (!point.curvature.isResolved() && run.ranAway())) {
            return divergence.verdict();
        }
        if (convergence == Convergence.NONE && !point.nearingPole().isEmpty()) {
            return findings.collapsing(point.nearingPole());
        }
        if (convergence == Convergence.NONE && !point.outOfRange().isEmpty() && !point.model.isZero) {
            return findings.overflow(point.outOfRange());
        }
        if (divergence.drift().isEmpty() || (blocked && point.obstacle() == Slope.Obstacle.EDGE)) {
            // Far out, steps that stall on a singular Hessian have run out of digits, not of descent.
            boolean stranded = convergence == Convergence.NONE
                    && point.curvature.isDegenerate()
                    && point.model.hessian.isSmall()
                    && !point.model.isZero
                    && divergence.hasGoneFar();
            if (blocked || stranded || isBlurred(point, 1) || (creepingRounds > 0 && point.isUnconfirmed())) {
                return point.model.slope.audit(point.model.leastGain).orElseGet(() -> stall(point));
            }
            if (point.plateau.isEverywhere() && !mayBeLevelAtAMinimum()) {
                return findings.flat(point.plateau.ignored);
            }
        }
        return Verdict.converged(convergence.words, warnings(point));
    }

    private Verdict stall(Examination point) {
        BitSet growing = divergence.suspects(point.curvature.undetermined);
        return growing.isEmpty() || point.obstacle() == Slope.Obstacle.KINK
                ? VerdictMessages.blocked(point.obstacle())
                : findings.diverging(growing);
    }

    /** Whether the point rests on values whose errors are above this part of them, and matter beside the whole fall. */
    private boolean isBlurred(Examination point, double part) {
        return !point.curvature.isResolved()
                && !point.model.isZero
                && point.model.near.noise() > Math.max(part * Math.abs(iterate.value()), IMMATERIAL * run.decrease());
    }

    /**
     * A hinge is level at its minimum. Any other function is level only where it underflows, unless it has reached 0.
     */
    private boolean mayBeLevelAtAMinimum() {
        Optional<Structure> structure = iterate.target().structure();
        return structure.filter(Structure::isPiecewise).isPresent()
                || (iterate.value() == 0
                        && (run.decrease() > 0
                                || structure.flatMap(Structure::gaussNewton).isPresent()));
    }

    private List<String> warnings(Examination point) {
        List<String> warnings = new ArrayList<>();
        BitSet drifting = new BitSet();
        divergence.drift().ifPresent(drift -> drifting.or(drift.unknowns()));
        BitSet ignored = (BitSet) point.plateau.ignored.clone();
        ignored.andNot(drifting);
        if (drifting.isEmpty() && ignored.isEmpty()) {
            // A scale that cancels is level too, as far as its bound at 0.
            for (int unknown : iterate.unknowns(i -> point.curvature.drifting.get(i) && divergence.hasGrown(i))) {
                drifting.set(unknown);
            }
        }
        int written = Math.min(
                iterate.size(),
                iterate.target().structure().map(Structure::writtenUnknowns).orElse(iterate.size()));
        drifting.clear(written, iterate.size());
        ignored.clear(written, iterate.size());
        if (!drifting.isEmpty()) {
            warnings.add(
                    divergence.drift().map(Drift::outward).orElse(true)
                            ? findings.drifting(drifting)
                            : findings.unsettled(drifting));
        }
        if (!ignored.isEmpty()) {
            warnings.add(findings.ignored(ignored));
        }
        if (warnings.isEmpty() && iterate.hasUnknown(i -> !iterate.isActive(i)) && isBlurred(point, BLURRED)) {
            BitSet free = new BitSet();
            IntStream.range(0, iterate.size())
                    .filter(unknown -> !iterate.isActive(unknown))
                    .forEach(free::set);
            warnings.add(findings.blurred(free, point.model.near.noise()));
        }
        if (warnings.isEmpty() && point.isUnconfirmed()) {
            warnings.add(findings.unconfirmed(point.curvature.undetermined));
        }
        return warnings;
    }
}
