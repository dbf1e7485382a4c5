package dev.thalweg.solve.auto;

import dev.thalweg.solve.curvature.Costs;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.direction.LimitedMemoryDirection;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Limited-memory BFGS steps for a model whose Hessian is dear. As the run grows long they take on what costs little: a
 * diagonal scaling where the unknowns' curvatures differ widely, and a longer memory.
 */
final class FirstOrderSteps implements Steps {
    /** The scaling is examined after so many steps, and again each time that their number has grown by a factor. */
    private static final int UNSCALED_STEPS = 64;

    private static final int FACTOR = 4;
    private static final int STEPS_WITH_USUAL_MEMORY = 512;
    private static final int LONGEST_MEMORY = 100;

    private final Iterate iterate;
    private final Parts parts;
    private final int longMemory;
    private int memory;
    private @Nullable Equilibration scaling;
    private Steps steps;
    private long taken;
    private long nextExamination = UNSCALED_STEPS;

    FirstOrderSteps(Iterate iterate, Parts parts, Structure structure) {
        this.iterate = iterate;
        this.parts = parts;
        memory = LimitedMemoryDirection.usualMemory(iterate.size());
        longMemory = Math.min(LONGEST_MEMORY, Costs.affordablePairs(structure, iterate.size()));
        steps = new QuasiNewtonSteps(iterate, parts, null);
    }

    /** Their first matrix; null for the identity. */
    @Nullable
    Preconditioner scaling() {
        return scaling;
    }

    @Override
    public Forecast forecast() {
        return steps.forecast();
    }

    @Override
    public boolean take() {
        if (taken == nextExamination) {
            nextExamination *= FACTOR;
            Equilibration.improving(scaling, iterate).ifPresent(better -> restart(better, memory));
        }
        if (taken == STEPS_WITH_USUAL_MEMORY && longMemory > memory) {
            restart(scaling, longMemory);
        }
        taken++;
        return steps.take();
    }

    private void restart(@Nullable Equilibration first, int pairs) {
        scaling = first;
        memory = pairs;
        steps = new QuasiNewtonSteps(iterate, parts, first, pairs);
    }
}
