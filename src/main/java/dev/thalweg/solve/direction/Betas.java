package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;

/** The β formulas that others are built from. Each multiplies d, and takes ratios before products to avoid overflow. */
public final class Betas {

    private Betas() {}

    public static double hs(Step s) {
        return s.yg / s.yd();
    }

    public static double prp(Step s) {
        return s.yg / s.g0g0;
    }

    public static double ls(Step s) {
        return -s.yg / s.g0d;
    }

    public static double dy(Step s) {
        return s.gg / s.yd();
    }

    public static double fr(Step s) {
        return s.gg / s.g0g0;
    }

    public static double cd(Step s) {
        return -s.gg / s.g0d;
    }

    /** Hestenes and Stiefel's β less {@code lambda} (y'y)(g'd)/(y'd)², which is downhill for λ above 1/4. */
    public static double descending(Step s, double lambda) {
        return hs(s) - lambda * (s.yy / s.yd()) * (s.gd / s.yd());
    }

    public static Formula hagerZhang(double eta) {
        return s -> Math.max(descending(s, 2), -1 / (Math.sqrt(s.dd) * Math.min(eta, Math.sqrt(s.g0g0))));
    }
}
