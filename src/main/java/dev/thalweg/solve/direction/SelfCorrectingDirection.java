package dev.thalweg.solve.direction;

import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linesearch.Trial;
import dev.thalweg.solve.run.Step;
import dev.thalweg.solve.run.Walk;

/**
 * Perry's SCCG (1976): Hestenes and Stiefel's direction from a substitute step that is orthogonal to the gradient, at
 * the cost of one more gradient. Departure: his ε bounds the cosine of s and g, not their product, which has units.
 */
public final class SelfCorrectingDirection implements Direction {
    private final Walk walk;
    private final double epsilon;

    public SelfCorrectingDirection(Walk walk, double epsilon) {
        this.walk = walk;
        this.epsilon = epsilon;
    }

    @Override
    public void reset() {
        walk.aimSteepest();
    }

    @Override
    public Step absorb() {
        return walk.last();
    }

    @Override
    public boolean aim() {
        Step step = walk.last();
        double beta = step.yg / step.yd();
        if (Math.abs(step.gd) >= epsilon * Math.sqrt(step.gg) * Math.sqrt(step.dd)) {
            // The walk looks back along the substitute step, to the point that it would have come from.
            walk.aim(step.gs() / step.gg, walk.gradient(), -step.alpha, walk.direction(), 1);
            if (!(walk.length() > 0)) {
                return false;
            }
            Trial origin = walk.evaluate(1);
            if (!origin.isFinite() || origin.bent) {
                return false;
            }
            Products products = walk.trialProducts();
            beta = (products.yg - products.yy) / (origin.slope - walk.slope());
        }
        walk.aim(-1, walk.gradient(), beta, walk.direction(), Double.NaN);
        return true;
    }
}
