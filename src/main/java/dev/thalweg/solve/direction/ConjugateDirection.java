package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;
import org.jspecify.annotations.Nullable;

/**
 * A conjugate gradient direction by any {@link Formula}. With a preconditioner P, the formula sees the inner products
 * of the unknowns in which P is the identity, so every formula is preconditioned without knowing it.
 */
public final class ConjugateDirection implements Direction {
    private final Walk walk;
    private final Formula formula;
    private final @Nullable Conditioner conditioner;
    private final Step step = new Step();

    /** P g and P g0. */
    private double[] scaled;

    private double[] oldScaled;

    /** Whether {@code scaled} belongs to the point reached by the step that was last absorbed. */
    private boolean absorbed;

    private double theta = 1;

    /** d'P⁻¹d, by recurrence. */
    private double squaredLength;

    public ConjugateDirection(Walk walk, Formula formula, @Nullable Conditioner conditioner) {
        this.walk = walk;
        this.formula = formula;
        this.conditioner = conditioner;
        scaled = new double[conditioner == null ? 0 : walk.size()];
        oldScaled = new double[scaled.length];
    }

    @Override
    public void reset() {
        theta = 1;
        if (conditioner == null) {
            walk.aimSteepest();
            return;
        }
        if (!absorbed) {
            conditioner.update();
        }
        scale(conditioner, walk.gradient(), scaled);
        walk.aim(-1, scaled, 0, scaled, 1);
        squaredLength = -walk.slope();
    }

    @Override
    public Step absorb() {
        step.set(walk.last());
        step.oldTheta = theta;
        if (conditioner != null) {
            double[] spare = oldScaled;
            oldScaled = scaled;
            scaled = spare;
            if (conditioner.update() || walk.box() != null) {
                scale(conditioner, walk.oldGradient(), oldScaled);
            }
            scale(conditioner, walk.gradient(), scaled);
            double gg0 = walk.passes().dot(walk.oldGradient(), scaled);
            step.gg = walk.passes().dot(walk.gradient(), scaled);
            step.g0g0 = walk.passes().dot(walk.oldGradient(), oldScaled);
            step.yg = step.gg - gg0;
            step.yy = step.yg - gg0 + step.g0g0;
            step.dd = squaredLength;
            absorbed = true;
        }
        return step;
    }

    @Override
    public boolean aim() {
        double beta = formula.beta(step);
        theta = formula.theta(step, beta);
        double gamma = formula.gamma(step, beta);
        if (!Double.isFinite(beta + theta + gamma) || (step.straightened && !(step.yd() > 0))) {
            return false;
        }
        squaredLength = theta * (theta * step.gg - 2 * beta * step.gd - 2 * gamma * step.yg)
                + beta * (beta * step.dd + 2 * gamma * step.yd())
                + gamma * gamma * step.yy;
        double[] gradient = conditioner == null ? walk.gradient() : scaled;
        double[] direction = walk.direction();
        // Knowing the length beforehand lets the first trial be formed in the same pass as the direction.
        double guess = conditioner == null ? walk.lastDistance() / Math.sqrt(squaredLength) : step.alpha;
        if (gamma == 0) {
            walk.aim(-theta, gradient, beta, direction, guess);
        } else {
            double[] oldGradient = conditioner == null ? walk.oldGradient() : oldScaled;
            walk.passes().combine(beta, direction, -gamma, oldGradient, direction);
            walk.aim(gamma - theta, gradient, 1, direction, guess);
        }
        return true;
    }

    private void scale(Conditioner conditioner, double[] vector, double[] result) {
        conditioner.apply(vector, result);
        walk.restrict(result);
    }
}
