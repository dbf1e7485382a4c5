package dev.thalweg.solve.direction;

import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linesearch.Trial;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Step;

/**
 * Perry's SCCG (1976): Hestenes and Stiefel's direction from a substitute step that is orthogonal to the gradient, at
 * the cost of one more gradient. Departure: his ε bounds the cosine of s and g, not their product, which has units.
 */
public final class SelfCorrectingDirection implements Direction {
    private final Iterate iterate;
    private final double epsilon;

    public SelfCorrectingDirection(Iterate iterate, double epsilon) {
        this.iterate = iterate;
        this.epsilon = epsilon;
    }

    @Override
    public void reset() {
        iterate.line().setSteepestDescent();
    }

    @Override
    public Step absorb() {
        return iterate.last();
    }

    @Override
    public boolean next() {
        Step step = iterate.last();
        double beta = step.yg / step.yd();
        if (Math.abs(step.gd) >= epsilon * Math.sqrt(step.gg) * Math.sqrt(step.dd)) {
            // The iterate looks back along the substitute step, to the point that it would have come from.
            iterate.line()
                    .setDirection(
                            step.gs() / step.gg,
                            iterate.gradient(),
                            -step.alpha,
                            iterate.line().direction(),
                            1);
            if (!(iterate.line().length() > 0)) {
                return false;
            }
            Trial origin = iterate.line().evaluate(1);
            if (!origin.isFinite() || origin.bent) {
                return false;
            }
            Products products = iterate.line().trialProducts();
            beta = (products.yg - products.yy) / (origin.slope - iterate.line().slope());
        }
        iterate.line().setDirection(-1, iterate.gradient(), beta, iterate.line().direction(), Double.NaN);
        return true;
    }
}
