package dev.thalweg.solve.preset;

import static dev.thalweg.solve.preset.Parameter.nonNegative;
import static dev.thalweg.solve.preset.Parameter.within;

import dev.thalweg.solve.direction.Formula;
import java.util.List;

/** Table 5 of Andrei's comparison (2007). */
final class ParametricMethods {
    private static final String FAMILY = "parametric";
    private static final Parameter T = nonNegative("t", 1);
    private static final Parameter DELTA = nonNegative("delta", 1);
    private static final Parameter LAMBDA = within("lambda", 0.5, 0, 1);
    private static final Parameter MU = within("mu", 0.5, 0, 1);

    static final List<Preset> ALL = List.of(
            Preset.parametric(
                    FAMILY, "dl", "Dai and Liao 2001", "HS - t s'g/y'd", given -> secant(given.get("t"), 0, false), T),
            Preset.parametric(
                    FAMILY,
                    "dl+",
                    "Dai and Liao 2001",
                    "max(0, HS) - t s'g/y'd",
                    given -> secant(given.get("t"), 0, true),
                    T),
            Preset.parametric(
                    FAMILY,
                    "yt",
                    "Yabe and Takano 2004",
                    "dl with z = y + delta xi d/s'd for y, xi = 6 (f0 - f) + 3 (g0 + g)'s",
                    given -> secant(given.get("t"), given.get("delta"), false),
                    T,
                    DELTA),
            Preset.parametric(
                    FAMILY,
                    "yt+",
                    "Yabe and Takano 2004",
                    "dl+ with the z of yt for y",
                    given -> secant(given.get("t"), given.get("delta"), true),
                    T,
                    DELTA),
            Preset.parametric(
                    FAMILY,
                    "dy-one",
                    "Dai and Yuan 1998",
                    "g'g/(lambda g0'g0 + (1 - lambda) y'd)",
                    given -> family(1, 1 - given.get("lambda"), 0),
                    LAMBDA),
            Preset.parametric(
                    FAMILY,
                    "nazareth",
                    "Nazareth 1999",
                    "(mu g'g + (1 - mu) y'g)/(lambda g0'g0 + (1 - lambda) y'd)",
                    given -> family(given.get("mu"), 1 - given.get("lambda"), 0),
                    LAMBDA,
                    MU),
            Preset.parametric(
                    FAMILY,
                    "dy-three",
                    "Dai and Yuan 2001",
                    "(mu g'g + (1 - mu) y'g)/((1 - lambda - omega) g0'g0 + lambda y'd - omega g0'd)",
                    given -> family(given.get("mu"), given.get("lambda"), given.get("omega")),
                    LAMBDA,
                    MU,
                    within("omega", 0.25, 0, 1)));

    private ParametricMethods() {}

    /** Yabe and Takano's β with u = d, which is Dai and Liao's at δ = 0, and where ξ is only round-off. */
    private static Formula secant(double t, double delta, boolean clipped) {
        return s -> {
            double xi = 6 * (s.oldValue - s.value) + 3 * s.alpha * (s.g0d + s.gd);
            double correction = Math.abs(xi) <= 6 * s.roundOff() ? 0 : delta * xi / s.alpha;
            double dz = s.yd() + correction;
            double leading = (s.yg + correction * (s.gd / s.dd)) / dz;
            return (clipped ? Math.max(0, leading) : leading) - t * s.gs() / dz;
        };
    }

    private static Formula family(double mu, double lambda, double omega) {
        if (lambda + omega > 1) {
            throw new IllegalArgumentException("lambda and omega of dy-three must not add up to more than 1");
        }
        return s -> (mu * s.gg + (1 - mu) * s.yg) / ((1 - lambda - omega) * s.g0g0 + lambda * s.yd() - omega * s.g0d);
    }
}
