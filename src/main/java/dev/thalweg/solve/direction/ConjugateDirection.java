package dev.thalweg.solve.direction;

import dev.thalweg.solve.precondition.Preconditioner;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate gradient direction by any {@link Formula}. With a preconditioner P, the formula sees the inner products
 * of the unknowns in which P is the identity, so every formula is preconditioned without knowing it.
 */
public final class ConjugateDirection implements Direction {
    private final Iterate iterate;
    private final Formula formula;
    private final @Nullable Preconditioner preconditioner;
    private final Step step = new Step();

    /** P g and P g0. */
    private double[] scaled;

    private double[] oldScaled;

    /** Whether {@link #absorb} has run, after which {@link #reset} needn't update the preconditioner. */
    private boolean absorbed;

    private double theta = 1;

    /** d'P⁻¹d, by recurrence. */
    private double squaredLength;

    public ConjugateDirection(Iterate iterate, Formula formula, @Nullable Preconditioner preconditioner) {
        this.iterate = iterate;
        this.formula = formula;
        this.preconditioner = preconditioner;
        scaled = new double[preconditioner == null ? 0 : iterate.size()];
        oldScaled = new double[scaled.length];
    }

    @Override
    public void reset() {
        theta = 1;
        if (preconditioner == null) {
            iterate.line().setSteepestDescent();
            return;
        }
        if (!absorbed) {
            preconditioner.update();
        }
        scale(preconditioner, iterate.gradient(), scaled);
        iterate.line().setDirection(-1, scaled, 0, scaled, 1);
        squaredLength = -iterate.line().slope();
    }

    @Override
    public Step absorb() {
        step.set(iterate.last());
        step.oldTheta = theta;
        if (preconditioner != null) {
            double[] spare = oldScaled;
            oldScaled = scaled;
            scaled = spare;
            if (preconditioner.update() || iterate.box() != null) {
                scale(preconditioner, iterate.oldGradient(), oldScaled);
            }
            scale(preconditioner, iterate.gradient(), scaled);
            double gg0 = iterate.passes().dot(iterate.oldGradient(), scaled);
            step.gg = iterate.passes().dot(iterate.gradient(), scaled);
            step.g0g0 = iterate.passes().dot(iterate.oldGradient(), oldScaled);
            step.yg = step.gg - gg0;
            step.yy = step.yg - gg0 + step.g0g0;
            step.dd = squaredLength;
            absorbed = true;
        }
        return step;
    }

    @Override
    public boolean next() {
        double beta = formula.beta(step);
        theta = formula.theta(step, beta);
        double gamma = formula.gamma(step, beta);
        if (!Double.isFinite(beta + theta + gamma) || (step.straightened && !(step.yd() > 0))) {
            return false;
        }
        squaredLength = theta * (theta * step.gg - 2 * beta * step.gd - 2 * gamma * step.yg)
                + beta * (beta * step.dd + 2 * gamma * step.yd())
                + gamma * gamma * step.yy;
        double[] gradient = preconditioner == null ? iterate.gradient() : scaled;
        double[] direction = iterate.line().releaseDirection();
        // Knowing the length beforehand lets the first trial be formed in the same pass as the direction.
        double guess = preconditioner == null ? iterate.lastDistance() / Math.sqrt(squaredLength) : step.alpha;
        if (gamma == 0) {
            iterate.line().setDirection(-theta, gradient, beta, direction, guess);
        } else {
            double[] oldGradient = preconditioner == null ? iterate.oldGradient() : oldScaled;
            iterate.passes().combine(beta, direction, -gamma, oldGradient, direction);
            iterate.line().setDirection(gamma - theta, gradient, 1, direction, guess);
        }
        return true;
    }

    private void scale(Preconditioner preconditioner, double[] vector, double[] result) {
        preconditioner.apply(vector, result);
        iterate.restrict(result);
    }
}
