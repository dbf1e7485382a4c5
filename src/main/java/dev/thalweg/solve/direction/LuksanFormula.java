package dev.thalweg.solve.direction;

import dev.thalweg.solve.run.Step;

/**
 * The grid of Lukšan and Vlček (2015): β is v'g over a denominator, then modified, then clipped at 0 if so asked.
 *
 * @param weight λ of the descent modifications, or ρ of Dai and Liao's
 */
public record LuksanFormula(
        Numerator numerator, Denominator denominator, Modification modification, boolean clipped, double weight)
        implements Formula {
    /** The vector v: y, g, or Perry's y - s. */
    public enum Numerator {
        CHANGE,
        GRADIENT,
        PERRY
    }

    /** y'd, g0'g0 or |g0'd|. */
    public enum Denominator {
        CURVATURE,
        OLD_GRADIENT,
        OLD_SLOPE
    }

    /** By their names in the paper's tables. */
    public enum Modification {
        M,
        MS,
        MT,
        MI,
        MD,
        MDI,
        MDL,
        MM
    }

    @Override
    public double beta(Step s) {
        double below = below(s);
        double basic = vg(s) / below;
        if (modification == Modification.MDL) {
            return clip(basic) - weight * s.gs() / below;
        }
        return clip(
                switch (modification) {
                    case MD -> basic - weight * (vv(s) / below) * (s.gd / below);
                    case MDI -> basic - weight * (vv(s) / below) * (s.gd / s.yd());
                    case MM -> (s.gg - Math.sqrt(s.gg / s.g0g0) * s.gg0()) / below;
                    default -> basic;
                });
    }

    @Override
    public double theta(Step s, double beta) {
        return switch (modification) {
            case MS -> 1 + beta * (s.gd / s.gg);
            case MI, MDI -> s.yd() / below(s);
            default -> 1;
        };
    }

    @Override
    public double gamma(Step s, double beta) {
        return modification == Modification.MT ? -beta * (s.gd / s.yg) : 0;
    }

    private double clip(double beta) {
        return clipped ? Math.max(0, beta) : beta;
    }

    private double vg(Step s) {
        return switch (numerator) {
            case CHANGE -> s.yg;
            case GRADIENT -> s.gg;
            case PERRY -> s.yg - s.gs();
        };
    }

    private double vv(Step s) {
        return switch (numerator) {
            case CHANGE -> s.yy;
            case GRADIENT -> s.gg;
            case PERRY -> s.yy - 2 * s.ys() + s.alpha * s.alpha * s.dd;
        };
    }

    private double below(Step s) {
        return switch (denominator) {
            case CURVATURE -> s.yd();
            case OLD_GRADIENT -> s.g0g0;
            case OLD_SLOPE -> Math.abs(s.g0d);
        };
    }
}
