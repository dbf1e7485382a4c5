package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.statistics.NullSpace;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;

/** The equations of a problem, and the inequalities that have a multiplier, at the end of a solve. */
final class ActiveConstraints {
    private final Problem problem;
    private final double[] point;
    private final double[] multipliers;

    /** Their sum as it enters the Lagrangian of the function that is minimized; empty if there are none. */
    private final Optional<ModelObjective> sum;

    ActiveConstraints(Problem problem, double[] point, double[] multipliers) {
        if (Arrays.stream(multipliers).anyMatch(Double::isNaN)) {
            throw new ModelException(
                    "the solve ended before it knew which constraints are active",
                    problem.parsed().source());
        }
        this.problem = problem;
        this.point = point;
        this.multipliers = multipliers;
        double[] weights = Arrays.stream(multipliers)
                .map(slope -> problem.maximizes() ? slope : -slope)
                .toArray();
        sum = weights.length == 0
                ? Optional.empty()
                : Optional.of(problem.constraints(Mode.REVERSE).sum(weights));
    }

    /** The moves that keep them, and that leave the fixed unknowns where they are. */
    NullSpace nullSpace(boolean[] fixed, Supervision supervision) {
        NullSpace space = new NullSpace(
                fixed, Arrays.stream(point).map(x -> x == 0 ? 1 : Math.abs(x)).toArray());
        if (sum.isPresent() && point.length > 0) {
            CompiledConstraints constraints = problem.constraints(Mode.REVERSE);
            double[] weights = new double[1 + multipliers.length];
            double[] gradient = new double[point.length];
            for (int i = 0; i < multipliers.length; i++) {
                if (multipliers[i] != 0 || constraints.lower(i) == constraints.upper(i)) {
                    supervision.poll();
                    weights[1 + i] = 1;
                    constraints.gradient(point, weights, gradient);
                    weights[1 + i] = 0;
                    space.add(gradient);
                }
            }
        }
        return space;
    }

    /** Adds their share of the Lagrangian's gradient. */
    void addSlopes(double[] gradient) {
        add(gradient, (terms, own) -> terms.evaluate(point, own));
    }

    /** Adds their share of the product of the Lagrangian's Hessian with a direction. */
    void addCurvature(double[] direction, double[] product) {
        add(product, (terms, own) -> terms.hessianProduct(point, direction, own));
    }

    private void add(double[] total, BiConsumer<ModelObjective, double[]> share) {
        sum.ifPresent(terms -> {
            double[] own = new double[total.length];
            share.accept(terms, own);
            Arrays.setAll(total, i -> total[i] + own[i]);
        });
    }
}
