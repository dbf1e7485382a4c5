package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.Costs;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.StructureConditioner;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Ending;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The default method's policy. It tries kinds of steps in turn, and moves on whenever one stalls or has had its turn.
 * It decides from counts of work and from progress, never from the clock.
 */
public final class Auto {
    /** Up to this many unknowns, dense factorizations cost little. */
    private static final int FEW = 40;

    /** A fit gains so much from the Gauss-Newton matrix that it may have more. */
    private static final int FEW_IN_A_FIT = 100;

    /** First-order steps mend a poor start more cheaply than Newton's, and may finish an easy model. */
    private static final int OPENING_STEPS = Integer.getInteger("opening", 3);

    private final Run run;
    private final Walk walk;
    private final Phases phases;
    private final List<String> choices = new ArrayList<>();
    private Ending ending = Ending.STALLED;

    private Auto(Run run, Parts parts) {
        this.run = run;
        this.walk = run.walk();
        this.phases = new Phases(run, parts);
    }

    /** Minimizes from the run's start. */
    public static Ending drive(Run run, Parts parts) {
        Auto auto = new Auto(run, parts);
        Optional<Structure> structure =
                StructureConditioner.structureOf(run.walk()).filter(unused -> parts.conditioner() == null);
        if (structure.isPresent() && !parts.stepWasChosen() && auto.hasFewUnknowns(structure.get())) {
            auto.trustRegion(structure.get());
        } else {
            structure.ifPresent(auto::preconditioned);
        }
        auto.firstOrder(Double.POSITIVE_INFINITY);
        return auto.ending;
    }

    private boolean hasFewUnknowns(Structure structure) {
        return walk.size() <= FEW || (walk.size() <= FEW_IN_A_FIT && structure.gaussNewton().isPresent());
    }

    private void trustRegion(Structure structure) {
        structure.gaussNewton().flatMap(tape -> dense(structure, tape)).ifPresent(matrix -> take("Levenberg-Marquardt steps", () -> phases.gaussNewton(matrix)));
        if (ending == Ending.STALLED) {
            structure.hessian().flatMap(tape -> dense(structure, tape)).ifPresent(matrix -> take("trust-region Newton steps", () -> phases.newton(matrix)));
        }
    }

    private Optional<DenseMatrix> dense(Structure structure, Tape tape) {
        firstOrder(Costs.iterationsBeforeAnalysis(structure, tape, walk.size()));
        return ending == Ending.STALLED ? DenseMatrix.of(tape, walk.meter().supervision()) : Optional.empty();
    }

    private void preconditioned(Structure structure) {
        firstOrder(OPENING_STEPS);
        if (ending == Ending.STALLED) {
            structure.hessian().ifPresent(tape -> firstOrder(Costs.iterationsBeforeAnalysis(structure, tape, walk.size())));
        }
        if (ending == Ending.STALLED) {
            StructureConditioner.of(walk, structure).ifPresent(hessian -> {
                firstOrder(hessian.iterationsToAfford());
                take("steps preconditioned by " + hessian.hessian().description(), () -> phases.preconditioned(hessian));
            });
        }
    }

    private void firstOrder(double untilIteration) {
        if (run.iterations() < untilIteration && phases.mayTakeLimitedSteps()) {
            take("limited-memory BFGS steps", () -> phases.firstOrder(untilIteration));
        }
    }

    /** Runs a phase, unless an earlier one has ended the solve. */
    private void take(String choice, Supplier<Ending> phase) {
        if (ending != Ending.STALLED) {
            return;
        }
        if (choices.isEmpty() || !choices.get(choices.size() - 1).equals(choice)) {
            choices.add(choice);
        }
        run.note("auto chose " + String.join(", then ", choices));
        ending = phase.get();
    }
}
