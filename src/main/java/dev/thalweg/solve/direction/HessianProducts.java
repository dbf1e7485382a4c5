package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Box;
import dev.thalweg.solve.run.Walk;

/** The Hessian at the walk's point times a vector: exact if the objective offers it, and otherwise by differences. */
public final class HessianProducts {
    private static final double RELATIVE_STEP = 0x1p-26;

    private final Walk walk;
    private final boolean exact;
    private final double[] shifted;
    private final double[] ahead;
    private final double[] behind;

    public HessianProducts(Walk walk) {
        this.walk = walk;
        exact = walk.meter().target().hasHessian();
        shifted = new double[exact ? 0 : walk.size()];
        ahead = new double[shifted.length];
        behind = new double[walk.box() == null ? 0 : shifted.length];
    }

    /** Stores the product in another array, with zeros for the held unknowns. It may hold NaN. */
    public void multiply(double[] vector, double[] product) {
        if (exact) {
            walk.meter().hessianProduct(walk.point(), vector, product);
        } else {
            difference(vector, product);
        }
        walk.restrict(product);
    }

    private void difference(double[] vector, double[] product) {
        double[] point = walk.point();
        double size = Math.max(Math.sqrt(walk.passes().dot(point, point)), walk.lastDistance());
        double step = RELATIVE_STEP * size / Math.sqrt(walk.passes().dot(vector, vector));
        if (!(step > 0 && Double.isFinite(step))) {
            walk.passes().combine(Double.NaN, vector, 0, vector, product);
            return;
        }
        Box box = walk.box();
        boolean blocked = false;
        if (box == null) {
            walk.passes().combine(1, point, step, vector, shifted);
        } else {
            blocked = shift(box, vector, step, false);
        }
        double value = walk.sample(shifted, ahead);
        if (box != null && blocked) {
            // The unknowns that can't go forward go backward in a second evaluation.
            shift(box, vector, step, true);
            value += walk.sample(shifted, behind);
        }
        double weight = Double.isFinite(value) ? 1 / step : Double.NaN;
        walk.passes().combine(1, ahead, -1, blocked ? behind : walk.gradient(), product);
        walk.passes().combine(weight, product, 0, product, product);
    }

    /** Moves the unknowns that have room ahead, or else moves the others back. Says whether there are such others. */
    private boolean shift(Box box, double[] vector, double step, boolean back) {
        double[] point = walk.point();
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
