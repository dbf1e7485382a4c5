package dev.thalweg.solve.auto;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;
import dev.thalweg.solve.verdict.Convergence;
import dev.thalweg.solve.verdict.Divergence;
import dev.thalweg.solve.verdict.MinimumCheck;
import dev.thalweg.solve.verdict.NestedSolver;
import dev.thalweg.solve.verdict.Scales;
import dev.thalweg.solve.verdict.Stall;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The default method: {@link Phases} of steps, and then the {@link MinimumCheck}, until that gives a verdict. */
public final class Auto {
    private static final int STEPS_OF_A_SECOND_TRY = 300;

    private final Run run;
    private final Parts parts;
    private final Scales scales;
    private final Divergence divergence;
    private final Termination termination;
    private final Phases phases;
    private final boolean projectedFirst;
    private boolean triedOtherWay;

    private Auto(Run run, Parts parts) {
        this.run = run;
        this.parts = parts;
        scales = new Scales(run.iterate());
        divergence = new Divergence(run, scales, new Nested(true));
        termination = new Termination(run, parts.testWasChosen() ? parts.test() : null, scales, divergence);
        phases = new Phases(run, parts, scales, termination, this::whenLong);
        projectedFirst = lacksLinearStarts();
        phases.projectFirst(projectedFirst);
    }

    /**
     * People write 0 or 1 where they have no idea. Any other start says which of several like terms an amplitude
     * belongs to, and projection could swap those.
     */
    private boolean lacksLinearStarts() {
        Iterate iterate = run.iterate();
        double[] start = iterate.point();
        IntPredicate isPlaceholder = i -> start[i] == 0 || start[i] == 1 || start[i] == iterate.lower(i);
        BitSet linear = iterate.hasUnknown(isPlaceholder) ? phases.linearUnknowns() : new BitSet();
        return !linear.isEmpty()
                && !iterate.hasUnknown(i -> linear.get(i) && !isPlaceholder.test(i))
                && iterate.target().structure().filter(Structure::isFit).isPresent();
    }

    /** Minimizes from the run's start. */
    public static Verdict drive(Run run, Parts parts) {
        Auto auto = new Auto(run, parts);
        return parts.testWasChosen() ? auto.meetTolerance() : auto.findMinimum();
    }

    /**
     * Only checks the run's start, which another method proposes. If the check finds a lower point, the run ends there
     * as converged.
     */
    public static Verdict check(Run run, Parts parts) {
        Auto auto = new Auto(run, parts);
        auto.phases.takeFactors();
        return auto.newCheck()
                .examine(Convergence.ROUND_OFF, auto.phases::localHessian)
                .orElse(Verdict.converged("", List.of()));
    }

    private MinimumCheck newCheck() {
        return new MinimumCheck(run, scales, divergence, new Nested(false));
    }

    private Verdict meetTolerance() {
        phases.converge();
        boolean holds = parts.test().holds(run.iterate());
        return !holds && divergence.isEndless() ? divergence.verdict() : Stall.underTolerance(run, parts.test(), holds);
    }

    private Verdict findMinimum() {
        MinimumCheck check = newCheck();
        Verdict verdict = rounds(check);
        return !verdict.isClean() && verdict.status() != Status.UNBOUNDED && tryOtherWay() ? rounds(check) : verdict;
    }

    /**
     * Gives a fit that is long, or ends at no plain minimum, one more try from its start: with variable projection if
     * it began without, and without if with. Says whether that ended lower, and moves there if so.
     */
    private boolean tryOtherWay() {
        if (triedOtherWay || phases.linearUnknowns().isEmpty()) {
            return false;
        }
        triedOtherWay = true;
        Iterate iterate = run.iterate();
        Optional<Iterate> other = run.nest(scales.start(), iterate.box(), STEPS_OF_A_SECOND_TRY, nested -> {
                    Phases second = phasesOf(nested);
                    second.projectFirst(!projectedFirst);
                    second.converge();
                })
                .filter(end -> end.value() < iterate.value() - 1e-6 * Math.abs(iterate.value()));
        boolean moved = other.isPresent()
                && run.step(() -> iterate.moveIfLower(other.get().point()));
        if (moved) {
            divergence.reset();
        }
        return moved;
    }

    /** If a fit that began with variable projection takes many steps, retries it without. */
    private void whenLong() {
        if (projectedFirst) {
            tryOtherWay();
        }
    }

    private Verdict rounds(MinimumCheck check) {
        Optional<Verdict> verdict = Optional.empty();
        while (verdict.isEmpty()) {
            Convergence convergence = phases.converge() ? termination.test() : Convergence.NONE;
            verdict = check.examine(convergence, phases::localHessian)
                    .filter(found -> found.status() == Status.CONVERGED || !phases.resume());
        }
        return verdict.get();
    }

    private Phases phasesOf(Run nested) {
        Scales own = new Scales(nested.iterate());
        return new Phases(nested, parts, own, new Termination(nested, null, own, null), () -> {});
    }

    private final class Nested implements NestedSolver {
        private final boolean onlyIfSmall;

        Nested(boolean onlyIfSmall) {
            this.onlyIfSmall = onlyIfSmall;
        }

        @Override
        public boolean isCheap() {
            return phases.hasCheapMatrix();
        }

        @Override
        public Optional<Iterate> solve(double[] start, @Nullable Box box, long mostSteps) {
            return onlyIfSmall && !phases.hasFewUnknowns()
                    ? Optional.empty()
                    : run.nest(start, box, mostSteps, nested -> phasesOf(nested).converge());
        }

        @Override
        public BitSet nonlinearUnknowns() {
            BitSet others = (BitSet) phases.linearUnknowns().clone();
            others.flip(0, others.isEmpty() ? 0 : run.iterate().size());
            return others;
        }

        @Override
        public void project(double[] point) {
            phases.projection().ifPresent(projection -> projection.project(point));
        }
    }
}
