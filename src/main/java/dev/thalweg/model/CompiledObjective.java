package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.SmoothEquivalent;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.starts.Repeatable;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Offers generated code to callers and solvers. It checks its arguments, since that code trusts them. */
final class CompiledObjective implements ModelObjective, Target, Repeatable {
    private final Problem problem;
    private final Evaluator evaluator;
    private final boolean negated;
    private final @Nullable Mode solvedIn;
    private @Nullable CompiledConstraints constraints;

    /**
     * @param negated whether to give the opposite of what is written, as a solver needs for {@code maximize}
     * @param solvedIn the mode of a solve, which sees the constraints and the kinks too; null for the objective alone
     */
    CompiledObjective(Problem problem, Evaluator evaluator, boolean negated, @Nullable Mode solvedIn) {
        this.solvedIn = solvedIn;
        this.problem = problem;
        this.evaluator = evaluator;
        this.negated = negated;
    }

    @Override
    public double value(double[] point) {
        problem.requireDimension(point, "point");
        try {
            return signed(evaluator.value(point));
        } catch (IndexFault | MistakeException | OutOfMemoryError fault) {
            throw problem.diagnosis().failure(fault, point);
        }
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        requireApart(point, "point", gradient, "gradient");
        try {
            double value = evaluator.gradient(point, gradient);
            sign(gradient);
            return signed(value);
        } catch (IndexFault | MistakeException | OutOfMemoryError fault) {
            throw problem.diagnosis().failure(fault, point);
        }
    }

    @Override
    public double directionalDerivative(double[] point, double[] direction) {
        problem.requireDimension(point, "point");
        problem.requireDimension(direction, "direction");
        try {
            return signed(evaluator.slope(point, direction));
        } catch (IndexFault | MistakeException | OutOfMemoryError fault) {
            throw problem.diagnosis().failure(fault, point);
        }
    }

    @Override
    public void hessianProduct(double[] point, double[] direction, double[] product) {
        requireApart(point, "point", product, "product");
        requireApart(direction, "direction", product, "product");
        try {
            evaluator.hessianProduct(point, direction, product);
            sign(product);
        } catch (IndexFault | MistakeException | OutOfMemoryError fault) {
            throw problem.diagnosis().failure(fault, point);
        }
    }

    @Override
    public boolean hasValue() {
        return true;
    }

    @Override
    public boolean hasHessian() {
        return true;
    }

    @Override
    public GradientSource gradientSource() {
        return GradientSource.EXACT;
    }

    @Override
    public String nameOf(int unknown) {
        return problem.bound().nameOf(unknown);
    }

    @Override
    public void supervise(Supervision supervision) {
        evaluator.supervise(supervision);
        compiledConstraints().ifPresent(own -> own.supervise(supervision));
    }

    @Override
    public Optional<Constraints> constraints() {
        return compiledConstraints().map(Constraints.class::cast);
    }

    private Optional<CompiledConstraints> compiledConstraints() {
        if (constraints == null && solvedIn != null && problem.bound().constraintCount() > 0) {
            constraints = new CompiledConstraints(problem, solvedIn, this);
        }
        return Optional.ofNullable(constraints);
    }

    @Override
    public Optional<SmoothEquivalent> withoutKinks(double[] start, Supervision supervision) {
        return solvedIn == null
                ? Optional.empty()
                : problem.smoothed().flatMap(smooth -> smooth.from(start, supervision));
    }

    /** The structure is that of the function which a solve of the problem minimizes. */
    @Override
    public Optional<Structure> structure() {
        return negated == problem.maximizes() ? Optional.of(problem.backend().structure()) : Optional.empty();
    }

    @Override
    public boolean negated() {
        return negated;
    }

    @Override
    public Target another() {
        return solvedIn == null ? problem.objective(problem.mode(), negated) : problem.target();
    }

    @Override
    public double[] drawn(long seed) {
        return problem.drawn(seed);
    }

    @SuppressWarnings("ReferenceEquality")
    private void requireApart(double[] input, String inputName, double[] output, String outputName) {
        problem.requireDimension(input, inputName);
        problem.requireDimension(output, outputName);
        if (input == output && input.length > 0) {
            throw new IllegalArgumentException(
                    "the " + inputName + " and the " + outputName + " must be different arrays");
        }
    }

    private double signed(double value) {
        return negated ? -value : value;
    }

    private void sign(double[] values) {
        if (negated) {
            for (int position = 0; position < values.length; position++) {
                values[position] = -values[position];
            }
        }
    }
}
