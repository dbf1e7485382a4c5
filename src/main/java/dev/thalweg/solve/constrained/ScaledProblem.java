package dev.thalweg.solve.constrained;

import dev.thalweg.solve.curvature.KktMatrix;
import dev.thalweg.solve.run.Norms;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The problem as the interior-point method sees it: minimize f(x) where c(x) = s, within bounds on its variables w =
 * (x, s). An equation has a slack s that is fixed. All are scaled, the unknowns by powers of two, so that bounds stay
 * exact.
 */
final class ScaledProblem {
    private static final double STEEP = 1e4;

    final ConstrainedRun run;
    final KktMatrix matrix;
    final int unknowns;
    final int size;
    final double[] lower;
    final double[] upper;

    /** The number of finite bounds on variables that aren't fixed. */
    final int bounds;

    /** For the objective, and then for each constraint. */
    final double[] factors;

    /** The largest magnitude that each variable has had. */
    final double[] largest;

    private final double[] matrixScale;
    private final double[] weights;
    private final double[] work;

    /** @param idle unknowns that nothing depends on, which stay as the point has them */
    ScaledProblem(ConstrainedRun run, KktMatrix matrix, Scaling scaling, BitSet idle, double[] point) {
        this.run = run;
        this.matrix = matrix;
        unknowns = point.length;
        size = unknowns + run.constraints().count();
        lower = new double[size];
        upper = new double[size];
        matrixScale = new double[size];
        largest = new double[size];
        factors = run.newValues();
        weights = run.newValues();
        work = new double[size];
        Arrays.setAll(factors, root -> 1 / scaling.norms[root]);
        int count = 0;
        for (int i = 0; i < size; i++) {
            if (i < unknowns) {
                lower[i] = (idle.get(i) ? point[i] : run.box().lower(i)) / run.unit(i);
                upper[i] = (idle.get(i) ? point[i] : run.box().upper(i)) / run.unit(i);
                matrixScale[i] = isFixed(i) ? 0 : run.unit(i);
            } else {
                matrixScale[i] = factors[1 + i - unknowns];
                lower[i] = run.constraints().lower(i - unknowns) * matrixScale[i];
                upper[i] = run.constraints().upper(i - unknowns) * matrixScale[i];
            }
            count += (hasLower(i) ? 1 : 0) + (hasUpper(i) ? 1 : 0);
        }
        bounds = count;
    }

    /** Bounds that leave no number between them count as equal. */
    boolean isFixed(int variable) {
        return Math.nextUp(lower[variable]) >= upper[variable];
    }

    boolean hasLower(int variable) {
        return lower[variable] > Double.NEGATIVE_INFINITY && !isFixed(variable);
    }

    boolean hasUpper(int variable) {
        return upper[variable] < Double.POSITIVE_INFINITY && !isFixed(variable);
    }

    /** A small gain counts as such both here and in the user's units, in case the start was far up a slope. */
    double objectiveUnit() {
        return Math.min(1, factors[0]);
    }

    /** Evaluates the objective and the constraints at a point's variables, and says whether they are finite. */
    boolean evaluate(PrimalDual at) {
        for (int i = 0; i < unknowns; i++) {
            at.point[i] = at.primal[i] * run.unit(i);
        }
        boolean finite = Double.isFinite(Norms.max(at.point)) && run.evaluate(at.point, at.values);
        updateResiduals(at);
        return finite;
    }

    void updateResiduals(PrimalDual at) {
        at.objective = factors[0] * at.values[0];
        for (int i = unknowns; i < size; i++) {
            at.residual[i - unknowns] = scaledValue(at, i) - at.primal[i];
        }
    }

    /** The value of the constraint that a slack belongs to. */
    double scaledValue(PrimalDual at, int slack) {
        return factors[1 + slack - unknowns] * at.values[1 + slack - unknowns];
    }

    /** Takes the derivatives at an evaluated point, and says whether the first ones are finite. */
    boolean differentiate(PrimalDual at) {
        Arrays.fill(weights, 0);
        weights[0] = factors[0];
        run.gradient(at.point, weights, at.gradient);
        for (int i = 0; i < unknowns; i++) {
            double slope = at.gradient[i] * run.unit(i);
            // An infinite slope into a bound, as that of sqrt at 0, only says that the bound is active.
            boolean holds = Double.isInfinite(slope) && at.primal[i] == (slope > 0 ? lower[i] : upper[i]);
            at.gradient[i] = isFixed(i) ? 0 : holds ? Math.copySign(STEEP, slope) : slope;
            largest[i] = Math.max(largest[i], Math.abs(at.primal[i]));
        }
        return Double.isFinite(Norms.max(at.gradient)) && assemble(at, 1);
    }

    /** Sets the matrix and the point's slopes for its multipliers, and for a weight of the objective of 1 or 0. */
    boolean assemble(PrimalDual at, double objectiveWeight) {
        weights[0] = objectiveWeight * factors[0];
        for (int i = 1; i < weights.length; i++) {
            weights[i] = at.multipliers[i - 1] * factors[i];
        }
        run.budget().countHessian();
        boolean finite =
                matrix.assemble(at.point, weights, matrixScale, run.budget().supervision());
        updateSlopes(at, objectiveWeight);
        return finite;
    }

    /** Sets the slopes after a change of the multipliers alone. */
    void updateSlopes(PrimalDual at, double objectiveWeight) {
        Arrays.fill(work, 0, unknowns, 0);
        System.arraycopy(at.multipliers, 0, work, unknowns, size - unknowns);
        matrix.multiply(work, at.slopes);
        for (int i = 0; i < size; i++) {
            at.slopes[i] =
                    i < unknowns ? at.slopes[i] + objectiveWeight * at.gradient[i] : -at.multipliers[i - unknowns];
        }
    }

    /** The Lagrangian's gradient in the user's units, projected on the bounds, in a new array. */
    double[] userGradient(PrimalDual at) {
        double[] gradient = new double[unknowns];
        for (int i = 0; i < unknowns; i++) {
            gradient[i] =
                    isFixed(i) ? 0 : (at.slopes[i] - at.lowerDual[i] + at.upperDual[i]) / (run.unit(i) * factors[0]);
        }
        return gradient;
    }

    double[] userMultipliers(PrimalDual at) {
        double[] multipliers = new double[size - unknowns];
        Arrays.setAll(multipliers, i -> at.multipliers[i] * factors[1 + i] / factors[0]);
        return multipliers;
    }

    /** Counts an iteration that has reached a point. */
    void advance(PrimalDual at, double step) {
        run.advance(at.point, at.values, userGradient(at), step);
    }
}
