package dev.thalweg.solve.constrained;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.model.ConstraintFamily;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;

/** The conditions of Karush, Kuhn and Tucker, by differences of values alone. */
final class FirstOrderConditions {
    private FirstOrderConditions() {}

    static void assertHold(String name, Solution solution) {
        Problem problem = solution.problem();
        double sense = problem.maximizes() ? -1 : 1;
        double[] point = solution.point();
        double[] multipliers = solution.result().multipliers();
        double[] values = problem.constraintValues(point);
        assertThat(solution.violation()).as(name).isLessThanOrEqualTo(1e-6);
        for (ConstraintFamily family : problem.constraints()) {
            for (int instance = 0; instance < family.size(); instance++) {
                double slope = sense * multipliers[family.offset() + instance];
                double side = slope > 0 ? family.lower(instance) : family.upper(instance);
                assertThat(slope == 0 ? 0 : Math.abs(values[family.offset() + instance] - side))
                        .as(name)
                        .isLessThan(1e-5);
            }
        }
        for (int unknown = 0; unknown < point.length; unknown++) {
            assertStationary(name, problem, point, multipliers, unknown);
        }
    }

    /** The Lagrangian's slope is at most 1e-4 of the terms that cancel in it, or points out of the bounds. */
    private static void assertStationary(
            String name, Problem problem, double[] point, double[] multipliers, int unknown) {
        double step = 1e-6 * Math.max(Math.abs(point[unknown]), 1e-2);
        double[] below = point.clone();
        double[] above = point.clone();
        below[unknown] = Math.max(point[unknown] - step, problem.lowerBounds()[unknown]);
        above[unknown] = Math.min(point[unknown] + step, problem.upperBounds()[unknown]);
        double value = problem.objective().value(above);
        double change = value - problem.objective().value(below);
        double terms = Math.abs(change);
        double noise = Math.abs(value);
        double[] from = problem.constraintValues(below);
        double[] to = problem.constraintValues(above);
        for (int constraint = 0; constraint < multipliers.length; constraint++) {
            change -= multipliers[constraint] * (to[constraint] - from[constraint]);
            terms += Math.abs(multipliers[constraint] * (to[constraint] - from[constraint]));
            noise += Math.abs(multipliers[constraint] * to[constraint]);
        }
        double fall = (problem.maximizes() ? 1 : -1) * change;
        boolean isBlocked = fall > 0 ? above[unknown] == point[unknown] : below[unknown] == point[unknown];
        assertThat(isBlocked ? 0 : Math.abs(fall))
                .as("%s, unknown %d", name, unknown)
                .isLessThanOrEqualTo(1e-4 * (terms + step) + 1e-14 * noise);
    }
}
