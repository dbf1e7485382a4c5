package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Walk;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The model's own Hessian as a preconditioner. It is renewed when progress is slow and the iterations since the last
 * renewal have cost a fair part of what another would.
 */
public final class StructureConditioner implements Conditioner {
    /** An iteration that shrinks the gradient by this factor shows that the matrix still serves. */
    private static final double GOOD_PROGRESS = 0.1;

    private static final int SHORTEST_LIFE = 2;

    /** A diagonal leaves most of the work to what the steps learn, so it lives this much longer each time. */
    private static final int SHORTEST_LIFE_OF_A_DIAGONAL = 5;

    /** A renewal usually saves many iterations, so it needn't wait until it is paid for in full. */
    private static final double DOWN_PAYMENT = 0.3;

    private final Walk walk;
    private final Structure structure;
    private final Plan plan;
    private final SparseMatrix matrix;
    private final ShiftedFactor factor;
    private final Supervision supervision;
    private final @Nullable ActiveSet activeSet;
    private final boolean[] held;
    private final double[] extended;
    private long factorizationsBefore;
    private boolean complete;
    private long renewals;
    private int age = -1;
    private double lastNorm;

    private StructureConditioner(Walk walk, Structure structure, Tape tape, Plan plan) {
        this.walk = walk;
        this.structure = structure;
        this.plan = plan;
        complete = plan.elimination != null;
        matrix = new SparseMatrix(tape, plan);
        factor = new ShiftedFactor(matrix);
        supervision = walk.meter().supervision();
        Box box = walk.box();
        activeSet = box == null ? null : new ActiveSet(walk, box, matrix, factor);
        held = new boolean[box == null ? 0 : walk.size()];
        extended = new double[plan.kept() > 0 ? plan.layout.variables() : 0];
    }

    /** The structure of the objective that a walk minimizes, if it tells any. */
    public static Optional<Structure> structureOf(Walk walk) {
        return walk.meter().target().objective() instanceof Structured structured
                ? structured.structure()
                : Optional.empty();
    }

    /** Empty if even the Hessian's diagonal would take too much code or memory. */
    public static Optional<StructureConditioner> of(Walk walk, Structure structure) {
        Supervision supervision = walk.meter().supervision();
        return structure
                .hessian()
                .flatMap(tape -> tape.graph(supervision)
                        .flatMap(graph -> graph.cheapestPlan(supervision))
                        .map(plan -> new StructureConditioner(walk, structure, tape, plan)));
    }

    /** How many iterations should precede the first use, as things stand. */
    public double iterationsToAfford() {
        return Costs.iterationsBeforeRenewal(structure, DOWN_PAYMENT * renewalWork(), walk.size());
    }

    /** Says whether to use only the diagonal, from the next {@link #update} on. */
    public void useDiagonal(boolean only) {
        complete = !only && plan.elimination != null;
        age = -1;
    }

    private double renewalWork() {
        long factorizations = Math.max(1, factor.factorizations() - factorizationsBefore);
        return 2 * Costs.evaluation(structure)
                + plan.recipe.work()
                + (complete ? factorizations * plan.factorWork() : 0);
    }

    @Override
    public boolean update() {
        double iterationWork = Costs.iteration(structure, walk.size()) + plan.solveWork();
        boolean due = age < 0
                || (++age >= (complete ? SHORTEST_LIFE : SHORTEST_LIFE_OF_A_DIAGONAL * renewals)
                        && walk.gradientNorm() > GOOD_PROGRESS * lastNorm
                        && age * iterationWork >= DOWN_PAYMENT * renewalWork());
        lastNorm = walk.gradientNorm();
        if (due) {
            renew();
        }
        return due;
    }

    /** Takes the matrix at the present point. */
    public void renew() {
        walk.meter().countHessian();
        matrix.assemble(walk.point(), supervision);
        factorizationsBefore = factor.factorizations();
        factorForTheWalk();
        lastNorm = walk.gradientNorm();
        age = 0;
        renewals++;
    }

    private void factorForTheWalk() {
        for (int unknown = 0; unknown < held.length; unknown++) {
            held[unknown] = walk.isHeld(unknown);
        }
        if (complete) {
            factor.factor(held.length > 0 ? held : null, supervision);
        } else {
            factor.takeDiagonal();
        }
    }

    @Override
    public void apply(double[] vector, double[] result) {
        if (factor.isDiagonal()) {
            factor.divide(vector, result);
        } else if (extended.length == 0) {
            System.arraycopy(vector, 0, result, 0, vector.length);
            factor.solve(result);
        } else {
            System.arraycopy(vector, 0, extended, 0, vector.length);
            Arrays.fill(extended, vector.length, extended.length, 0);
            factor.solve(extended);
            System.arraycopy(extended, 0, result, 0, result.length);
        }
        for (int unknown = 0; unknown < held.length; unknown++) {
            if (held[unknown] && vector[unknown] != 0) {
                // It has left its bound since the matrix was factored without it.
                result[unknown] = vector[unknown] / matrix.curvature()[unknown];
            }
        }
    }

    /** Like {@link #apply} to the gradient, but with the opposite step kept within the bounds. For a fresh matrix. */
    public void applyWithinBounds(double[] result) {
        if (activeSet != null && !factor.isDiagonal()) {
            if (activeSet.solve(held, result, supervision)) {
                return;
            }
            factorForTheWalk();
        }
        apply(walk.gradient(), result);
    }

    /** Whether the matrix is that of the walk's present point. */
    public boolean isFresh() {
        return age == 0;
    }

    /** Whether the whole matrix is factored, and not only its diagonal. */
    public boolean isComplete() {
        return complete;
    }

    /** Whether the matrix needed no shift, so that while it is fresh it gives Newton's step. */
    public boolean isExact() {
        return factor.isExact();
    }

    /** The size of each unknown's curvature. The array may be longer, and the caller must not change it. */
    public double[] curvature() {
        return matrix.curvature();
    }

    /** A phrase such as "the sparse Hessian". */
    public String description() {
        return complete ? plan.description() : "the Hessian's diagonal";
    }
}
