package dev.thalweg.solve.run;

import dev.thalweg.solve.linalg.Products;
import dev.thalweg.solve.linalg.RoundOff;

/**
 * The inner products of the step just taken, named as in the papers: g is the new gradient, g0 the old one, d the
 * direction, s = αd and y = g - g0. A solve reuses one instance.
 */
public final class Step {
    public double alpha;
    public double value;
    public double oldValue;
    public double gg;
    public double yg;
    public double yy;
    public double gd;
    public double g0g0;
    public double g0d;
    public double dd;

    /** The weight that -g0 had in d. */
    public double oldTheta = 1;

    /** Whether bounds took unknowns out of this step. */
    public boolean straightened;

    public double yd() {
        return gd - g0d;
    }

    public double ys() {
        return alpha * yd();
    }

    public double gs() {
        return alpha * gd;
    }

    public double gg0() {
        return gg - yg;
    }

    public void set(Step other) {
        alpha = other.alpha;
        value = other.value;
        oldValue = other.oldValue;
        gg = other.gg;
        yg = other.yg;
        yy = other.yy;
        gd = other.gd;
        g0g0 = other.g0g0;
        g0d = other.g0d;
        dd = other.dd;
        oldTheta = other.oldTheta;
        straightened = other.straightened;
    }

    void set(Products products) {
        gg = products.gg;
        yg = products.yg;
        yy = products.yy;
        gd = products.gd;
    }

    /** A difference of the two values this small may be round-off, and says nothing about the objective's shape. */
    public double roundOff() {
        return RoundOff.most(value, 0);
    }
}
