package dev.thalweg.solve.direction;

import dev.thalweg.solve.linalg.Passes;
import dev.thalweg.solve.precondition.DiagonalScaling;
import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/**
 * Truncated Newton, after Nash (1985): linear conjugate gradients on the Newton system, to the forcing term min(1/2,
 * c‖g‖^r) or until the curvature isn't positive. Departure: the preconditioner's pairs and diagonal come from the outer
 * steps alone. A given preconditioner takes the diagonal's place.
 */
public final class TruncatedNewtonDirection implements Direction {
    private static final int MEMORY = 2;

    private final Iterate iterate;
    private final Passes passes;
    private final double factor;
    private final double exponent;
    private final Preconditioner first;
    private final Pairs pairs;
    private final HessianProducts hessian;
    private final double[] residual;
    private final double[] inner;
    private final double[] work;
    private boolean begun;

    public TruncatedNewtonDirection(
            Iterate iterate, double factor, double exponent, @Nullable Preconditioner preconditioner) {
        this.iterate = iterate;
        this.factor = factor;
        this.exponent = exponent;
        passes = iterate.passes();
        first = preconditioner != null ? preconditioner : new DiagonalScaling(iterate);
        pairs = new Pairs(iterate, MEMORY);
        hessian = new HessianProducts(iterate, true);
        residual = new double[iterate.size()];
        inner = new double[iterate.size()];
        work = new double[iterate.size()];
    }

    @Override
    public void reset() {
        pairs.keepOldest(0);
        if (first instanceof DiagonalScaling diagonal) {
            diagonal.clear();
        } else if (!begun) {
            first.update();
            begun = true;
        }
        next();
    }

    @Override
    public Step absorb() {
        first.update();
        pairs.add();
        return iterate.last();
    }

    @Override
    public boolean next() {
        double norm = Math.sqrt(iterate.last().gg);
        double goal = Math.min(0.5, factor * StrictMath.pow(norm, exponent)) * norm;
        double[] solution = iterate.line().releaseDirection();
        passes.combine(-1, iterate.gradient(), 0, iterate.gradient(), residual);
        pairs.apply(1, first, residual, inner);
        double product = passes.dot(residual, inner);
        // In exact arithmetic n steps would do.
        for (long steps = 0; steps < 2L * iterate.size(); steps++) {
            hessian.multiply(inner, work);
            double length = product / passes.dot(inner, work);
            if (!(length > 0 && Double.isFinite(length))) {
                if (steps == 0) {
                    iterate.line().setDirection(1, inner, 0, inner, Double.NaN);
                    return true;
                }
                break;
            }
            passes.combine(steps == 0 ? 0 : 1, steps == 0 ? inner : solution, length, inner, solution);
            if (Math.sqrt(passes.combineAndDot(1, residual, -length, work, residual, residual)) <= goal) {
                break;
            }
            pairs.apply(1, first, residual, work);
            double oldProduct = product;
            product = passes.dot(residual, work);
            passes.combine(1, work, product / oldProduct, inner, inner);
        }
        iterate.line().setDirection(1, solution, 0, solution, 1);
        return true;
    }
}
