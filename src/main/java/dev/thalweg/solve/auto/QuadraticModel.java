package dev.thalweg.solve.auto;

import dev.thalweg.solve.linalg.PlainKernels;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.verdict.LocalHessian;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The objective near the iterate, as its gradient and a dense matrix give it, and that model's own minimum. */
final class QuadraticModel {
    private final Iterate iterate;
    private final MatrixSource source;
    private final DenseHessian hessian;
    private final boolean[] free;
    private final double[] direction;
    private long moves = -1;
    private Steps.@Nullable Forecast forecast;

    QuadraticModel(Iterate iterate, MatrixSource source) {
        this.iterate = iterate;
        this.source = source;
        hessian = new DenseHessian(iterate.size());
        free = new boolean[iterate.size()];
        direction = new double[iterate.size()];
    }

    /** The matrix at the iterate's present point. */
    DenseHessian hessian() {
        if (moves != iterate.moves()) {
            hessian.fill(source, iterate.point());
            moves = iterate.moves();
            forecast = null;
        }
        return hessian;
    }

    /** The decrease that the model predicts for a step. */
    double decrease(double[] step) {
        double change = 0;
        for (int row = 0; row < step.length; row++) {
            change += step[row]
                    * (iterate.gradient()[row] + PlainKernels.dot(hessian.matrix[row], step, step.length) / 2);
        }
        return -change;
    }

    /** Newton's step for the unknowns that are neither active nor among {@code excluded}. */
    Steps.Forecast forecast(IntPredicate excluded) {
        hessian();
        for (int unknown = 0; unknown < free.length; unknown++) {
            boolean isFree = !iterate.isActive(unknown) && !excluded.test(unknown);
            forecast = isFree == free[unknown] ? forecast : null;
            free[unknown] = isFree;
        }
        if (forecast == null) {
            forecast = newtonStep();
        }
        return forecast;
    }

    private Steps.Forecast newtonStep() {
        LocalHessian.Shape shape = hessian.restrictTo(free);
        double magnitude = RoundOff.magnitude(iterate.point(), hessian.curvature);
        if (shape == LocalHessian.Shape.UNPROVEN) {
            Arrays.fill(direction, Double.NaN);
            return new Steps.Forecast(Steps.Model.APPROXIMATE, -1, direction, Double.POSITIVE_INFINITY, magnitude);
        }
        hessian.precondition(iterate.gradient(), direction);
        double gain = PlainKernels.dot(direction, iterate.gradient(), direction.length) / 2;
        return new Steps.Forecast(
                shape == LocalHessian.Shape.DEFINITE ? Steps.Model.DEFINITE : Steps.Model.SINGULAR,
                -1,
                direction,
                gain,
                magnitude);
    }
}
