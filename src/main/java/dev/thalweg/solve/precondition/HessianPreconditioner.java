package dev.thalweg.solve.precondition;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Costs;
import dev.thalweg.solve.curvature.Plan;
import dev.thalweg.solve.curvature.ShiftedFactor;
import dev.thalweg.solve.curvature.SparseMatrix;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The model's own Hessian as a preconditioner. It is renewed when progress is slow and the iterations since the last
 * renewal have cost a fair part of what another would.
 */
public final class HessianPreconditioner implements Preconditioner {
    /** An iteration that shrinks the gradient by this factor shows that the matrix still serves. */
    private static final double GOOD_PROGRESS = 0.1;

    private static final int SHORTEST_LIFE = 2;

    /** A diagonal leaves most of the work to what the steps learn, so it lives this much longer each time. */
    private static final int SHORTEST_LIFE_OF_A_DIAGONAL = 5;

    /** A renewal usually saves many iterations, so it needn't wait until it is paid for in full. */
    private static final double SHARE_OF_RENEWAL = 0.3;

    private final Iterate iterate;
    private final Structure structure;
    private final Plan plan;
    private final SparseMatrix matrix;
    private final ShiftedFactor factor;
    private final Supervision supervision;
    private final @Nullable ActiveSet activeSet;
    private final boolean[] active;
    private final double[] extended;
    private long factorizationsBefore;
    private boolean complete;
    private long renewals;
    private int age = -1;
    private long renewedAt = -1;
    private double lastNorm;

    private HessianPreconditioner(Iterate iterate, Structure structure, Tape tape, Plan plan) {
        this.iterate = iterate;
        this.structure = structure;
        this.plan = plan;
        complete = plan.isFactored();
        matrix = new SparseMatrix(tape, plan);
        factor = new ShiftedFactor(matrix);
        supervision = iterate.budget().supervision();

        activeSet = iterate.box() == null ? null : new ActiveSet(iterate, matrix, factor);
        active = new boolean[activeSet == null ? 0 : iterate.size()];
        extended = new double[plan.kept() > 0 ? plan.variables() : 0];
    }

    /** Empty if even the Hessian's diagonal would take too much code or memory. */
    public static Optional<HessianPreconditioner> of(Iterate iterate, Structure structure) {
        Supervision supervision = iterate.budget().supervision();
        return structure
                .hessian()
                .flatMap(tape -> tape.graph(supervision)
                        .flatMap(graph -> graph.cheapestPlan(supervision))
                        .map(plan -> new HessianPreconditioner(iterate, structure, tape, plan)));
    }

    /** How many iterations should precede the first use, as things stand. */
    public double iterationsToAfford() {
        return Costs.iterationsBeforeRenewal(structure, SHARE_OF_RENEWAL * renewalWork(), iterate.size());
    }

    /** Says whether to use only the diagonal, from the next {@link #update} on. */
    public void useDiagonal(boolean only) {
        complete = !only && plan.isFactored();
        age = -1;
    }

    private double renewalWork() {
        long factorizations = Math.max(1, factor.factorizations() - factorizationsBefore);
        return 2 * Costs.evaluation(structure)
                + plan.assemblyWork()
                + (complete ? factorizations * plan.factorWork() : 0);
    }

    @Override
    public boolean update() {
        double iterationWork = Costs.iteration(structure, iterate.size()) + plan.solveWork();
        boolean due = age < 0
                || (++age >= (complete ? SHORTEST_LIFE : SHORTEST_LIFE_OF_A_DIAGONAL * renewals)
                        && iterate.gradientNorm() > GOOD_PROGRESS * lastNorm
                        && age * iterationWork >= SHARE_OF_RENEWAL * renewalWork());
        lastNorm = iterate.gradientNorm();
        if (due) {
            renew();
        }
        return due;
    }

    @Override
    public void refresh() {
        if (!isFresh()) {
            renew();
        }
    }

    private void renew() {
        renewedAt = iterate.moves();
        iterate.budget().countHessian();
        matrix.assemble(iterate.point(), supervision);
        factorizationsBefore = factor.factorizations();
        factorForTheIterate();
        lastNorm = iterate.gradientNorm();
        age = 0;
        renewals++;
    }

    private void factorForTheIterate() {
        for (int unknown = 0; unknown < active.length; unknown++) {
            active[unknown] = iterate.isActive(unknown);
        }
        if (complete) {
            factor.factor(active.length > 0 ? active : null, supervision);
        } else {
            factor.takeDiagonal();
        }
    }

    @Override
    public void apply(double[] vector, double[] result) {
        if (extended.length == 0 || factor.isDiagonal()) {
            System.arraycopy(vector, 0, result, 0, vector.length);
            factor.solve(result);
        } else {
            System.arraycopy(vector, 0, extended, 0, vector.length);
            Arrays.fill(extended, vector.length, extended.length, 0);
            factor.solve(extended);
            System.arraycopy(extended, 0, result, 0, result.length);
        }
        for (int unknown = 0; unknown < active.length; unknown++) {
            if (active[unknown] && vector[unknown] != 0) {
                // It has left its bound since the matrix was factored without it.
                result[unknown] = vector[unknown] / matrix.curvature()[unknown];
            }
        }
    }

    /** A fresh matrix gives Newton's step within the bounds. */
    @Override
    public void setDirection(Iterate same) {
        if (activeSet != null && isFresh() && !factor.isDiagonal()) {
            double[] direction = iterate.line().releaseDirection();
            if (activeSet.solve(active, direction, supervision)) {
                iterate.line().setDirection(-1, direction, 0, direction, 1);
                return;
            }
            factorForTheIterate();
        }
        Preconditioner.super.setDirection(iterate);
    }

    /**
     * Factors the matrix of the chosen unknowns, and says whether that shows it to be positive semidefinite. Only
     * unknowns that have bounds can be left out.
     */
    public boolean restrictTo(boolean[] chosen) {
        boolean changed = false;
        for (int unknown = 0; unknown < active.length; unknown++) {
            changed |= active[unknown] == chosen[unknown];
            active[unknown] = !chosen[unknown];
        }
        if (changed) {
            factor.factor(active, supervision);
        }
        return factor.isExact()
                && IntStream.range(0, chosen.length).noneMatch(i -> chosen[i] && matrix.lacksCurvature(i));
    }

    /** Whether the diagonal was raised, if only to make up for rounding. */
    public boolean isShifted() {
        return factor.isShifted();
    }

    @Override
    public boolean isFresh() {
        return age == 0 && renewedAt == iterate.moves();
    }

    @Override
    public boolean isComplete() {
        return complete;
    }

    @Override
    public boolean isExact() {
        return factor.isExact();
    }

    @Override
    public double magnitude() {
        return RoundOff.magnitude(iterate.point(), matrix.curvature());
    }

    /** The size of each unknown's curvature, in a new array. */
    public double[] diagonal() {
        double[] diagonal = Arrays.copyOf(matrix.curvature(), iterate.size());
        Arrays.setAll(diagonal, unknown -> matrix.lacksCurvature(unknown) ? 0 : diagonal[unknown]);
        return diagonal;
    }

    /** A phrase such as "the sparse Hessian". */
    public String description() {
        return complete ? plan.description() : "the Hessian's diagonal";
    }
}
