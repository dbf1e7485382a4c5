package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Target;

/**
 * The Hessian at the iterate's point times a vector: exact if the objective offers it, and otherwise by differences.
 */
public final class HessianProducts {
    /**
     * The square roots of a gradient's relative error: ε if it is computed, and ε^(2/3) if it comes from differences.
     */
    private static final double RELATIVE_STEP = 0x1p-26;

    private static final double ROUGH_STEP = 0x1p-17;

    private final Iterate iterate;
    private final boolean exact;
    private final double[] shifted;
    private final double[] ahead;
    private final double[] behind;
    private double[] unprojected = {};
    private long unprojectedAt = -1;

    /** With {@code exact} false, it takes differences even where the objective offers products. */
    public HessianProducts(Iterate iterate, boolean exact) {
        this.iterate = iterate;
        this.exact = exact && iterate.target().hasHessian();
        shifted = new double[this.exact ? 0 : iterate.size()];
        ahead = new double[shifted.length];
        behind = new double[iterate.box() == null ? 0 : shifted.length];
    }

    public boolean isExact() {
        return exact;
    }

    /** Stores the product in another array, with zeros for the active unknowns. It may hold NaN. */
    public void multiply(double[] vector, double[] product) {
        if (exact) {
            multiplyAll(vector, 0, product);
        } else {
            difference(vector, usualStep(vector), iterate.gradient(), product);
        }
        iterate.restrict(product);
    }

    /** The product with the elements of the active unknowns too. A difference spans {@code step} times the vector. */
    public void multiplyAll(double[] vector, double step, double[] product) {
        if (exact) {
            iterate.budget().countHessian();
            iterate.target().hessianProduct(iterate.point(), vector, product);
        } else {
            difference(vector, step, unprojectedGradient(), product);
        }
    }

    private double[] unprojectedGradient() {
        if (unprojectedAt != iterate.moves() && iterate.hasUnknown(iterate::isActive)) {
            unprojected = unprojected.length == 0 ? new double[iterate.size()] : unprojected;
            iterate.sample(iterate.point(), unprojected);
            unprojectedAt = iterate.moves();
        }
        return unprojectedAt == iterate.moves() ? unprojected : iterate.gradient();
    }

    private double usualStep(double[] vector) {
        double[] point = iterate.point();
        double size = Math.max(Math.sqrt(iterate.passes().dot(point, point)), iterate.lastDistance());
        boolean isRough = iterate.target().gradientSource() == Target.GradientSource.DIFFERENCES;
        return (isRough ? ROUGH_STEP : RELATIVE_STEP)
                * size
                / Math.sqrt(iterate.passes().dot(vector, vector));
    }

    private void difference(double[] vector, double step, double[] gradient, double[] product) {
        double[] point = iterate.point();
        if (!(step > 0 && Double.isFinite(step))) {
            iterate.passes().combine(Double.NaN, vector, 0, vector, product);
            return;
        }
        Box box = iterate.box();
        boolean blocked = false;
        if (box == null) {
            iterate.passes().combine(1, point, step, vector, shifted);
        } else {
            blocked = shift(box, vector, step, false);
        }
        double value = iterate.sample(shifted, ahead);
        if (box != null && blocked) {
            // The unknowns that can't go forward go backward in a second evaluation.
            shift(box, vector, step, true);
            value += iterate.sample(shifted, behind);
        }
        double weight = Double.isFinite(value) ? 1 / step : Double.NaN;
        iterate.passes().combine(1, ahead, -1, blocked ? behind : gradient, product);
        iterate.passes().combine(weight, product, 0, product, product);
    }

    /** Moves the unknowns that have room ahead, or else moves the others back. Says whether there are such others. */
    private boolean shift(Box box, double[] vector, double step, boolean back) {
        double[] point = iterate.point();
        boolean blocked = false;
        for (int i = 0; i < point.length; i++) {
            double forward = point[i] + step * vector[i];
            boolean fits = box.lower(i) <= forward && forward <= box.upper(i);
            blocked |= !fits;
            shifted[i] = fits == back ? point[i] : back ? point[i] - step * vector[i] : forward;
        }
        box.project(shifted);
        return blocked;
    }
}
