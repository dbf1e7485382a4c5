package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.check.GradientUnderTest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Holds a problem's reverse-mode gradient against the other two modes and against finite differences. */
final class CrossCheck {
    private CrossCheck() {}

    static List<GradientCheck> of(Problem problem, double[] given) {
        double[] lower = problem.lowerBounds();
        double[] upper = problem.upperBounds();
        double[] point = new double[given.length];
        Arrays.setAll(point, i -> Math.max(lower[i], Math.min(given[i], upper[i])));
        List<GradientCheck> checks = new ArrayList<>();
        checks.addAll(compare("reverse mode", mode -> problem.objective(mode, false), problem, point));
        if (problem.bound().constraintCount() > 0) {
            checks.addAll(compare(
                    "reverse mode on the constraints",
                    mode -> problem.constraints(mode).mixture(),
                    problem,
                    point));
        }
        return List.copyOf(checks);
    }

    private static List<GradientCheck> compare(
            String name, Function<Mode, ModelObjective> inMode, Problem problem, double[] point) {
        ModelObjective reverse = inMode.apply(Mode.REVERSE);
        ModelObjective forward = inMode.apply(Mode.FORWARD);
        GradientUnderTest suspect = new GradientUnderTest(
                name, reverse::evaluate, point, problem.lowerBounds(), problem.upperBounds(), problem.bound()::nameOf);
        return List.of(
                suspect.againstSlopes("forward mode", direction -> forward.directionalDerivative(point, direction)),
                suspect.againstGradient("symbolic mode", inMode.apply(Mode.SYMBOLIC)::evaluate),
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
