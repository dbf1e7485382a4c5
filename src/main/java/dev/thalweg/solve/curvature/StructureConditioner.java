package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.run.Walk;
import java.util.Optional;

/**
 * The model's own Hessian as a preconditioner. It is renewed when progress is slow and the iterations since the last
 * renewal have cost about as much as another would.
 */
public final class StructureConditioner implements Conditioner {
    /** An iteration that shrinks the gradient by this factor shows that the matrix still serves. */
    private static final double GOOD_PROGRESS = Double.parseDouble(System.getProperty("good", "0.1"));

    private static final int SHORTEST_LIFE = Integer.getInteger("life", 1);

    /** A renewal usually saves many iterations, so it needn't wait until it is paid for in full. */
    private static final double DOWN_PAYMENT = Double.parseDouble(System.getProperty("pay", "0.3"));

    private final Walk walk;
    private final SparseHessian hessian;
    private final Supervision supervision;
    private final double evaluationWork;
    private final double iterationWork;
    private final boolean[] held;
    private int age = -1;
    private double lastNorm;

    private StructureConditioner(Walk walk, Structure structure, SparseHessian hessian) {
        this.walk = walk;
        this.hessian = hessian;
        supervision = walk.meter().supervision();
        evaluationWork = Costs.evaluation(structure);
        iterationWork = Costs.iteration(structure, walk.size());
        held = new boolean[walk.box() == null ? 0 : walk.size()];
    }

    /** The structure of the objective that a walk minimizes, if it tells any. */
    public static Optional<Structure> structureOf(Walk walk) {
        return walk.meter().target().objective() instanceof Structured structured
                ? structured.structure()
                : Optional.empty();
    }

    /** Empty if the Hessian is too large. */
    public static Optional<StructureConditioner> of(Walk walk, Structure structure) {
        return structure
                .hessian()
                .flatMap(tape -> SparseHessian.of(tape, walk.meter().supervision()))
                .map(hessian -> new StructureConditioner(walk, structure, hessian));
    }

    public SparseHessian hessian() {
        return hessian;
    }

    /** How many first-order iterations should precede the first use. */
    public double iterationsToAfford() {
        return DOWN_PAYMENT * renewalWork() / iterationWork;
    }

    private double renewalWork() {
        return 2 * evaluationWork + hessian.renewalWork();
    }

    /** Whether the matrix is that of the walk's present point. */
    public boolean isFresh() {
        return age == 0;
    }

    @Override
    public boolean update() {
        boolean due = age < 0
                || (++age >= SHORTEST_LIFE
                        && walk.gradientNorm() > GOOD_PROGRESS * lastNorm
                        && age * (iterationWork + hessian.solveWork()) >= DOWN_PAYMENT * renewalWork());
        lastNorm = walk.gradientNorm();
        if (due) {
            renew();
        }
        return due;
    }

    /** Takes the matrix at the present point. */
    public void renew() {
        walk.meter().countHessian();
        hessian.assemble(walk.point(), supervision);
        for (int unknown = 0; unknown < held.length; unknown++) {
            held[unknown] = walk.isHeld(unknown);
        }
        hessian.factor(held.length > 0 ? held : null, supervision);
        lastNorm = walk.gradientNorm();
        age = 0;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        hessian.solve(vector, result);
        for (int unknown = 0; unknown < held.length; unknown++) {
            if (held[unknown] && vector[unknown] != 0) {
                // It has left its bound since the matrix was factored without it.
                result[unknown] = vector[unknown] / hessian.rowSizes()[unknown];
            }
        }
    }
}
