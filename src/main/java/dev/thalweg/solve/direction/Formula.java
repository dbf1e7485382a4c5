package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;

/** The weights of the next direction, {@code -θ g + β d + γ y}. Most methods set only β. */
public interface Formula {
    double beta(Step step);

    default double theta(Step step, double beta) {
        return 1;
    }

    default double gamma(Step step, double beta) {
        return 0;
    }

    /** The formula with the weight {@code theta} on -g. */
    static Formula scaled(Formula theta, Formula beta) {
        return new Formula() {
            @Override
            public double beta(Step step) {
                return beta.beta(step);
            }

            @Override
            public double theta(Step step, double unused) {
                return theta.beta(step);
            }
        };
    }
}
