package dev.thalweg.solve.auto;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.auto.TrustPhase.Kind;
import dev.thalweg.solve.curvature.Costs;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.HessianPreconditioner;
import dev.thalweg.solve.precondition.JacobianPreconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The default method's policy. It takes first-order steps until they have cost about as much as second-order ones
 * would, and moves on whenever a kind of step stalls. It decides from counts of work, never from the clock.
 */
public final class Auto {
    /** Up to this many unknowns, dense factorizations cost little. */
    private static final int FEW = 50;

    /** A fit gains so much from the Gauss-Newton matrix that it may have more. */
    private static final int FEW_IN_A_FIT = 100;

    /** Where the Jacobian's factor helps at all, it does so at once. */
    private static final int STEPS_ON_THE_JACOBIAN = 10;

    private static final int FEWEST_STEPS_ON_THE_DIAGONAL = 5;

    private static final String FIRST_ORDER = "limited-memory BFGS steps";

    private final Run run;
    private final Iterate iterate;
    private final Parts parts;

    /** Null if the user chose the stopping test. */
    private final @Nullable Resolution resolution;

    private @Nullable LimitedPhase limited;
    private String choices = "";

    /** How the last phase ended. Anything but a stall ends the solve. */
    private Status ending = Status.STALLED;

    private Auto(Run run, Parts parts) {
        this.run = run;
        this.iterate = run.iterate();
        this.parts = parts;
        resolution = parts.testWasChosen() ? null : new Resolution(iterate.point());
    }

    /** Minimizes from the run's start. */
    public static Status drive(Run run, Parts parts) {
        Auto auto = new Auto(run, parts);
        auto.solve(run.iterate().budget().target().structure().filter(unused -> parts.preconditioner() == null));
        // Far enough down an endless slope, every step is negligible beside the point.
        return auto.resolution != null && auto.ending == Status.CONVERGED && run.ranAway()
                ? Status.UNBOUNDED
                : auto.ending;
    }

    private void solve(Optional<Structure> known) {
        known.ifPresent(structure -> waitUntil(Costs.iterationsBeforeCompiling(structure), FIRST_ORDER));
        if (known.isEmpty() || !isOpen()) {
            firstOrder();
        } else if (hasFewUnknowns(known.get()) && !parts.stepWasChosen()) {
            fewUnknowns(known.get());
        } else {
            preconditioned(known.get());
        }
    }

    private boolean hasFewUnknowns(Structure structure) {
        return iterate.size() <= FEW
                || (iterate.size() <= FEW_IN_A_FIT && structure.gaussNewton().isPresent());
    }

    private void fewUnknowns(Structure structure) {
        trustRegion(structure, Kind.GAUSS_NEWTON);
        boolean singular = trustRegion(structure, Kind.NEWTON);
        if (singular && (isOpen() || (ending == Status.CONVERGED && resolution != null))) {
            JacobianPreconditioner.of(iterate, structure).ifPresent(jacobian -> followFaintValley(structure, jacobian));
        }
        finish(FIRST_ORDER);
    }

    /** Says whether the matrix is singular where the steps end. */
    private boolean trustRegion(Structure structure, Kind kind) {
        Optional<Tape> tape =
                !isOpen() ? Optional.empty() : kind == Kind.NEWTON ? structure.hessian() : structure.gaussNewton();
        tape.ifPresent(
                present -> waitUntil(Costs.iterationsBeforeAnalysis(structure, present, iterate.size()), FIRST_ORDER));
        Optional<DenseMatrix> matrix = tape.filter(unused -> isOpen())
                .flatMap(present -> DenseMatrix.of(present, iterate.budget().supervision()));
        if (matrix.isEmpty()) {
            return false;
        }
        choose(kind.description);
        TrustPhase phase = new TrustPhase(run, kind, matrix.get());
        ending = phase.run(parts, resolution);
        limited = null;
        return phase.wasSingular();
    }

    /** The Jacobian shows a direction that the Hessian lacks the digits for, so the verdict so far doesn't stand. */
    private void followFaintValley(Structure structure, JacobianPreconditioner jacobian) {
        choose("BFGS steps on the Jacobian's QR factor");
        limited().precondition(jacobian);
        ending = limited().runUntil((double) run.iterations() + STEPS_ON_THE_JACOBIAN);
        trustRegion(structure, Kind.NEWTON);
    }

    private void preconditioned(Structure structure) {
        structure
                .hessian()
                .ifPresent(tape ->
                        waitUntil(Costs.iterationsBeforeAnalysis(structure, tape, iterate.size()), FIRST_ORDER));
        Optional<HessianPreconditioner> found =
                isOpen() ? HessianPreconditioner.of(iterate, structure) : Optional.empty();
        if (found.isEmpty()) {
            firstOrder();
            return;
        }
        HessianPreconditioner hessian = found.get();
        double factorsAffordable = hessian.iterationsToAfford();
        hessian.useDiagonal(true);
        waitUntil(hessian.iterationsToAfford(), FIRST_ORDER);
        if (isOpen() && run.iterations() + FEWEST_STEPS_ON_THE_DIAGONAL <= factorsAffordable) {
            limited().precondition(hessian);
            waitUntil(factorsAffordable, "BFGS steps on " + hessian.description());
        }
        if (isOpen()) {
            hessian.useDiagonal(false);
            limited().precondition(hessian);
            finish((hessian.isComplete() ? "Newton and BFGS steps on " : "BFGS steps on ") + hessian.description());
        }
    }

    private void firstOrder() {
        finish(FIRST_ORDER);
        // A start that is already the minimum leaves nothing to compare the derivatives with.
        if (isOpen() && resolution != null) {
            ending = run.iterate(parts.test(), () -> false);
        }
    }

    private void waitUntil(double iteration, String choice) {
        if (isOpen() && run.iterations() + 1 <= iteration) {
            choose(choice);
            ending = limited().runUntil(iteration);
        }
    }

    private void finish(String choice) {
        if (isOpen()) {
            choose(choice);
            ending = limited().runToEnd();
        }
    }

    private boolean isOpen() {
        return ending == Status.STALLED;
    }

    private LimitedPhase limited() {
        if (limited == null) {
            limited = new LimitedPhase(run, parts, resolution);
        }
        return limited;
    }

    private void choose(String choice) {
        if (!choices.endsWith(choice)) {
            choices += (choices.isEmpty() ? "auto chose " : ", then ") + choice;
            run.note(choices);
        }
    }
}
