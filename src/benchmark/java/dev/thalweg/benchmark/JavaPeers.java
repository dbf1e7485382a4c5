package dev.thalweg.benchmark;

import breeze.linalg.DenseVector;
import breeze.linalg.DenseVector$;
import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderMinimizer;
import breeze.optimize.LBFGS;
import dev.thalweg.solve.Objective;
import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import scala.Tuple2;

/** Breeze's L-BFGS and Commons Math's conjugate gradients. Each solve says whether it met the common tolerance. */
final class JavaPeers {
    private static final int BREEZE_MEMORY = 7;
    private static final double MOST_SECONDS = 2;

    private final Objective objective;
    private final double[] start;
    private boolean met;

    JavaPeers(Objective objective, double[] start) {
        this.objective = objective;
        this.start = start;
    }

    boolean breeze() {
        DiffFunction<DenseVector<Object>> function = point -> {
            double[] gradient = new double[start.length];
            double value = objective.evaluate((double[]) point.data(), gradient);
            return new Tuple2<>(value, DenseVector$.MODULE$.apply$mDc$sp(gradient));
        };
        LBFGS<DenseVector<Object>> solver = new LBFGS<>(
                FirstOrderMinimizer.<DenseVector<Object>>maxIterationsReached(Case.MOST_ITERATIONS)
                        .$bar$bar(FirstOrderMinimizer.searchFailed()),
                BREEZE_MEMORY,
                DenseVector$.MODULE$.space_Double());
        long began = System.nanoTime();
        return solver.iterations(function, DenseVector$.MODULE$.apply$mDc$sp(start.clone()))
                .takeWhile(state -> Stopwatch.since(began) < MOST_SECONDS)
                .exists(state -> isSmall((double[]) state.grad().data()));
    }

    boolean commonsMath() {
        met = false;
        long began = System.nanoTime();
        double[] unused = new double[start.length];
        try {
            new NonLinearConjugateGradientOptimizer(
                            NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                            (iteration, before, after) -> met || Stopwatch.since(began) > MOST_SECONDS)
                    .optimize(
                            new ObjectiveFunction(point -> objective.evaluate(point, unused)),
                            new ObjectiveFunctionGradient(this::gradient),
                            GoalType.MINIMIZE,
                            new InitialGuess(start),
                            new MaxIter(Case.MOST_ITERATIONS),
                            MaxEval.unlimited());
        } catch (MathIllegalStateException limitReached) {
            return false;
        }
        return met;
    }

    private double[] gradient(double[] point) {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        met = isSmall(gradient);
        return gradient;
    }

    private static boolean isSmall(double[] gradient) {
        return Arrays.stream(gradient).allMatch(component -> Math.abs(component) <= Case.TOLERANCE);
    }
}
