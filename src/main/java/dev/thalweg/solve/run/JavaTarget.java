package dev.thalweg.solve.run;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.SecondOrderObjective;
import dev.thalweg.solve.ValueObjective;
import dev.thalweg.solve.curvature.Structure;
import java.util.Optional;

/** An application's own objective, of which only its interfaces are known. */
public class JavaTarget implements Target {
    private final Objective objective;

    public JavaTarget(Objective objective) {
        this.objective = objective;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        return objective.evaluate(point, gradient);
    }

    @Override
    public boolean hasValue() {
        return objective instanceof ValueObjective;
    }

    @Override
    public double value(double[] point) {
        return ((ValueObjective) objective).value(point);
    }

    @Override
    public boolean hasHessian() {
        return objective instanceof SecondOrderObjective;
    }

    @Override
    public void hessianProduct(double[] point, double[] direction, double[] product) {
        ((SecondOrderObjective) objective).hessianProduct(point, direction, product);
    }

    @Override
    public Optional<Structure> structure() {
        return Optional.empty();
    }

    @Override
    public Optional<Constraints> constraints() {
        return Optional.empty();
    }

    @Override
    public Optional<SmoothEquivalent> withoutKinks(double[] start, Supervision supervision) {
        return Optional.empty();
    }

    @Override
    public GradientSource gradientSource() {
        return GradientSource.HAND_WRITTEN;
    }

    @Override
    public String nameOf(int unknown) {
        return "point[" + unknown + "]";
    }

    @Override
    public void supervise(Supervision supervision) {}

    @Override
    public boolean negated() {
        return false;
    }
}
