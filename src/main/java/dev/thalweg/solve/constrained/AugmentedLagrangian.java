package dev.thalweg.solve.constrained;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.LagrangianTape;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import dev.thalweg.solve.run.Constraints;
import dev.thalweg.solve.run.SmoothEquivalent;
import dev.thalweg.solve.run.Target;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The function σf + Σ ρᵢ/2 dist²(cᵢ + yᵢ/ρᵢ, [lowerᵢ, upperᵢ]) - yᵢ²/2ρᵢ of Powell, Hestenes and Rockafellar. A local
 * minimum of it at which the multipliers y stay as they are is one of the constrained problem, whatever the penalties
 * ρ.
 */
final class AugmentedLagrangian implements Target, Structure {
    final double[] multipliers;
    final double[] penalties;

    /** Both sides of every constraint are moved out by this much. */
    double margin;

    private final ConstrainedRun run;
    private final Target objective;
    private final Structure structure;
    private final Constraints constraints;
    private final double[] weights;
    private final double[] values;

    /** Where the values were taken. */
    private final double[] valuesPoint;

    /** @param objectiveWeight σ, which is 0 where only the violation counts */
    AugmentedLagrangian(ConstrainedRun run, double objectiveWeight, double[] multipliers, double[] penalties) {
        this.run = run;
        this.multipliers = multipliers;
        this.penalties = penalties;
        objective = run.target();
        structure = objective.structure().orElseThrow();
        constraints = run.constraints();
        weights = run.newValues();
        weights[0] = objectiveWeight;
        values = run.newValues();
        valuesPoint = new double[run.start().length];
        Arrays.fill(valuesPoint, Double.NaN);
    }

    /** The values of the objective and the constraints, in an array that the next call reuses. */
    double[] valuesAt(double[] point) {
        if (valuesPoint.length == 0 || !Arrays.equals(point, valuesPoint)) {
            Arrays.fill(valuesPoint, Double.NaN);
            run.evaluateCounted(point, values);
            System.arraycopy(point, 0, valuesPoint, 0, point.length);
        }
        return values;
    }

    /** Moves the multipliers to the slopes of their terms at a point. */
    void updateMultipliers(double[] point) {
        value(point);
        System.arraycopy(weights, 1, multipliers, 0, multipliers.length);
    }

    /** The side that a constraint's term pulls its value toward; NaN if the term is level there. */
    double pullingSide(int constraint, double value) {
        double shifted = value + multipliers[constraint] / penalties[constraint];
        double lower = constraints.lower(constraint) - margin;
        double upper = constraints.upper(constraint) + margin;
        return shifted >= upper ? upper : shifted <= lower ? lower : Double.NaN;
    }

    /** Also sets the weights. */
    @Override
    public double value(double[] point) {
        double total = weights[0] * valuesAt(point)[0];
        for (int i = 0; i < multipliers.length; i++) {
            double side = pullingSide(i, values[1 + i]);
            if (Double.isNaN(side)) {
                weights[1 + i] = 0;
                total -= Double.isFinite(values[1 + i])
                        ? multipliers[i] * multipliers[i] / (2 * penalties[i])
                        : Double.NaN;
            } else {
                double residual = values[1 + i] - side;
                weights[1 + i] = multipliers[i] + penalties[i] * residual;
                total += residual * (multipliers[i] + penalties[i] * residual / 2);
            }
        }
        return total;
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double value = value(point);
        constraints.gradient(point, weights, gradient);
        return value;
    }

    @Override
    public boolean hasValue() {
        return true;
    }

    @Override
    public boolean hasHessian() {
        return false;
    }

    @Override
    public void hessianProduct(double[] point, double[] direction, double[] product) {
        throw new UnsupportedOperationException("products come from differences of the gradient");
    }

    @Override
    public Optional<Structure> structure() {
        return Optional.of(this);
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
        return GradientSource.EXACT;
    }

    @Override
    public String nameOf(int unknown) {
        return objective.nameOf(unknown);
    }

    /** The whole solve is supervised already. */
    @Override
    public void supervise(Supervision supervision) {}

    @Override
    public boolean negated() {
        return objective.negated();
    }

    @Override
    public double work() {
        return 2 * structure.work();
    }

    @Override
    public Optional<Tape> hessian() {
        return constraints
                .tape()
                .map(own -> new LagrangianTape(own, multipliers.length, true, (point, slopes, halfCurvatures) -> {
                    value(point);
                    System.arraycopy(weights, 1, slopes, 0, slopes.length);
                    Arrays.setAll(
                            halfCurvatures, i -> Double.isNaN(pullingSide(i, values[1 + i])) ? 0 : penalties[i] / 2);
                    return weights[0];
                }));
    }

    @Override
    public Optional<Tape> gaussNewton() {
        return Optional.empty();
    }

    @Override
    public BitSet unused(Supervision supervision) {
        return structure.unused(supervision);
    }

    /** An inequality's term is level where it holds. */
    @Override
    public long codeSize() {
        return structure.codeSize();
    }

    @Override
    public int writtenUnknowns() {
        return run.writtenUnknowns();
    }

    @Override
    public boolean isPiecewise() {
        return true;
    }
}
