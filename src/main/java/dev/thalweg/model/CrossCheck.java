package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.check.Suspect;
import java.util.Arrays;
import java.util.List;

/** Holds a problem's reverse-mode gradient against the other two modes and against finite differences. */
final class CrossCheck {
    private CrossCheck() {}

    static List<GradientCheck> of(Problem problem, double[] given) {
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        double[] point = new double[given.length];
        Arrays.setAll(point, i -> Math.max(lower[i], Math.min(given[i], upper[i])));
        ModelObjective reverse = problem.objective(Mode.REVERSE, false);
        ModelObjective forward = problem.objective(Mode.FORWARD, false);
        Suspect suspect = new Suspect("reverse mode", reverse::evaluate, point, lower, upper, problem.bound()::nameOf);
        return List.of(
                suspect.againstSlopes("forward mode", direction -> forward.directionalDerivative(point, direction)),
                suspect.againstGradient("symbolic mode", problem.objective(Mode.SYMBOLIC, false)::evaluate),
                suspect.againstDifferences(trial -> valueOrNaN(reverse, trial)));
    }

    /** A trial step into a branch with an invalid index has merely left the domain. */
    private static double valueOrNaN(ModelObjective objective, double[] point) {
        try {
            return objective.value(point);
        } catch (ModelException invalidIndex) {
            return Double.NaN;
        }
    }
}
