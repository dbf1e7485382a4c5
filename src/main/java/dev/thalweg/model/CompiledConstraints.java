package dev.thalweg.model;

import dev.thalweg.compiler.CompiledEvaluator;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundConstraint;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.run.Constraints;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;

/** Offers the generated code of a problem's objective and constraints to a solver. */
final class CompiledConstraints implements Constraints {
    private final Problem problem;
    private final BoundModel bound;
    private final CompiledEvaluator evaluator;
    private final CompiledObjective objective;
    private final double[] lower;
    private final double[] upper;
    private final double[] weights;

    /** @param objective gives the objective's sign, and on a cluster its value and gradient too */
    CompiledConstraints(Problem problem, Mode mode, CompiledObjective objective) {
        this.problem = problem;
        this.objective = objective;
        bound = problem.bound();
        lower = new double[bound.constraintCount()];
        upper = new double[lower.length];
        for (BoundConstraint family : bound.constraints()) {
            System.arraycopy(family.lower(), 0, lower, family.offset(), family.size());
            System.arraycopy(family.upper(), 0, upper, family.offset(), family.size());
        }
        weights = new double[1 + lower.length];
        evaluator = problem.backend().constraintCode().code().evaluator(bound, mode);
        evaluator.weigh(weights);
    }

    void supervise(Supervision supervision) {
        evaluator.supervise(supervision);
    }

    @Override
    public int count() {
        return lower.length;
    }

    @Override
    public double lower(int constraint) {
        return lower[constraint];
    }

    @Override
    public double upper(int constraint) {
        return upper[constraint];
    }

    @Override
    public String nameOf(int constraint) {
        BoundConstraint family = bound.constraints().stream()
                .filter(each -> constraint < each.end())
                .findFirst()
                .orElseThrow();
        return family.nameOf(constraint - family.offset());
    }

    @Override
    public void evaluate(double[] point, double[] values) {
        explaining(() -> evaluator.roots(point, values), point);
        // A cluster recalls its last pass, so taking the gradient now saves the pass that would follow.
        values[0] = !problem.backend().isWhole()
                ? objective.evaluate(point, new double[point.length])
                : objective.negated() ? -values[0] : values[0];
    }

    @Override
    public void gradient(double[] point, double[] given, double[] gradient) {
        System.arraycopy(given, 0, weights, 0, weights.length);
        weights[0] *= objective.negated() ? -1 : 1;
        explaining(() -> evaluator.gradient(point, gradient), point);
        if (!problem.backend().isWhole() && given[0] != 0) {
            double[] own = new double[point.length];
            objective.evaluate(point, own);
            Arrays.setAll(gradient, i -> gradient[i] + given[0] * own[i]);
        }
    }

    /** The constraints' values alone, in a new array. */
    double[] values(double[] point) {
        double[] values = new double[weights.length];
        explaining(() -> evaluator.roots(point, values), point);
        return Arrays.copyOfRange(values, 1, values.length);
    }

    /** A sum in which a fault in any one constraint shows, since no two weights are the same. */
    ModelObjective mixture() {
        return sum(new Random(1).doubles(lower.length, 1, 2).toArray());
    }

    /** The weighted sum of the constraints alone, as an objective. */
    ModelObjective sum(double[] ofConstraints) {
        weights[0] = 0;
        System.arraycopy(ofConstraints, 0, weights, 1, lower.length);
        return new CompiledObjective(problem, evaluator, false, null);
    }

    private void explaining(Runnable evaluation, double[] point) {
        try {
            evaluation.run();
        } catch (IndexFault | OutOfMemoryError fault) {
            throw problem.diagnosis().failure(fault, point);
        }
    }

    @Override
    public Optional<Tape> tape() {
        return problem.backend().constraintTape();
    }

    @Override
    public boolean hasObjective() {
        return problem.parsed().formulation().objective().varies();
    }

    @Override
    public int[] arrayEnds() {
        return bound.blocks().stream().mapToInt(BoundModel.Block::end).toArray();
    }
}
