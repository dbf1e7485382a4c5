package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.solve.Bounds;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.ValueObjective;
import dev.thalweg.solve.check.DifferenceCheck;
import dev.thalweg.solve.check.RivalCheck;
import java.util.Arrays;
import java.util.List;

/** Holds a problem's reverse-mode gradient against the other two modes and against finite differences. */
final class CrossCheck {
    private CrossCheck() {}

    static List<GradientCheck> of(Problem problem, double[] given) {
        Bounds bounds = Bounds.of(problem.lowerBounds(), problem.upperBounds());
        double[] point = new double[given.length];
        Arrays.setAll(point, i -> Math.max(bounds.lower(i), Math.min(given[i], bounds.upper(i))));
        ModelObjective reverse = problem.objective(Mode.REVERSE, false);
        DifferenceCheck differences = new DifferenceCheck(new Probed(reverse), point, bounds);
        RivalCheck.Subject subject =
                new RivalCheck.Subject("reverse mode", reverse, point, bounds, problem.bound()::nameOf);
        ModelObjective forward = problem.objective(Mode.FORWARD, false);
        return List.of(
                subject.againstSlopes("forward mode", direction -> forward.directionalDerivative(point, direction)),
                subject.againstGradient("symbolic mode", problem.objective(Mode.SYMBOLIC, false)),
                differences.run("reverse mode", problem.bound()::nameOf));
    }

    /** A trial step into a branch with an invalid index has merely left the domain. */
    private record Probed(ModelObjective objective) implements ValueObjective {
        @Override
        public double evaluate(double[] point, double[] gradient) {
            return objective.evaluate(point, gradient);
        }

        @Override
        public double value(double[] point) {
            try {
                return objective.value(point);
            } catch (ModelException invalidIndex) {
                return Double.NaN;
            }
        }
    }
}
