package dev.thalweg.solve.preset;

import static dev.thalweg.solve.direction.Betas.dy;
import static dev.thalweg.solve.direction.Betas.hs;

import dev.thalweg.solve.direction.Betas;
import dev.thalweg.solve.direction.Formula;
import dev.thalweg.solve.run.Step;
import java.util.List;

/** Table 4 of Andrei's comparison (2007), where CGSD's β belongs on s; his AMDYN and AMDYC (2010); Dai and Kou's. */
final class ModifiedMethods {
    private static final String FAMILY = "modified";
    private static final String ANDREI = "Andrei 2007";

    static final List<Preset> ALL = List.of(
            Preset.parametric(
                            FAMILY,
                            "cg-descent-w",
                            "Hager and Zhang 2005",
                            "cg-descent with the Wolfe conditions alone",
                            given -> Betas.hagerZhang(given.get("eta")),
                            LeadingMethods.ETA)
                    .searching("secant-wolfe")
                    .restarting("adaptive"),
            method(
                            "dk",
                            "Dai and Kou 2013",
                            "max(HS - (y'y)(g'd)/(y'd)^2, 0.5 g'd/d'd)",
                            s -> Math.max(Betas.descending(s, 1), 0.5 * s.gd / s.dd))
                    .searching("approximate-wolfe")
                    .restarting("adaptive"),
            method("acga", ANDREI, "HS (1 - g'd/y'd)", s -> hs(s) * damping(s)),
            method("acga+", ANDREI, "max(0, HS) (1 - g'd/y'd)", s -> Math.max(0, hs(s)) * damping(s)),
            method(
                            "cgsd",
                            ANDREI,
                            "DY - HS g'd/y'd, with g'g/y'g on -g",
                            Formula.scaled(s -> s.gg / s.yg, s -> dy(s) - hs(s) * (s.gd / s.yd())))
                    .restarting("angle"),
            method("aprp", ANDREI, "HS - (y'y/g0'g0) s'g/y'd", s -> hs(s) - s.yy / s.g0g0 * (s.gs() / s.yd())),
            accelerated("amdyn", "to match the Newton direction", s -> (s.gg * damping(s) + s.gs()) / s.yg),
            accelerated("amdyc", "to meet the conjugacy condition", s -> s.gg * damping(s) / s.yg));

    private ModifiedMethods() {}

    private static Preset method(String name, String source, String summary, Formula formula) {
        return Preset.beta(FAMILY, name, source, summary, formula);
    }

    private static double damping(Step s) {
        return 1 - s.gd / s.yd();
    }

    private static Preset accelerated(String name, String purpose, Formula theta) {
        Formula safeTheta = s -> theta.beta(s) < 0.25 ? 1 : theta.beta(s);
        return method(
                        name,
                        "Andrei 2010",
                        "DY (1 - g'd/y'd), with -g scaled " + purpose,
                        Formula.scaled(safeTheta, s -> dy(s) * damping(s)))
                .restarting("angle")
                .accelerating();
    }
}
