package dev.thalweg.solve.preset;

import static dev.thalweg.solve.direction.Betas.cd;
import static dev.thalweg.solve.direction.Betas.dy;
import static dev.thalweg.solve.direction.Betas.fr;
import static dev.thalweg.solve.direction.Betas.hs;
import static dev.thalweg.solve.direction.Betas.ls;
import static dev.thalweg.solve.direction.Betas.prp;

import dev.thalweg.solve.direction.Formula;
import dev.thalweg.solve.run.Step;
import java.util.List;

/** Table 2 of Andrei's comparison (2007), whose lower limit for hDY lacks its minus sign. */
final class HybridMethods {
    private static final String FAMILY = "hybrid";

    static final List<Preset> ALL = List.of(
            Preset.parametric(
                    FAMILY,
                    "hdy",
                    "Dai and Yuan 2001",
                    "max(-DY (1 - sigma)/(1 + sigma), min(HS, DY))",
                    given -> hybridDaiYuan(given.get("sigma")),
                    Parameter.between("sigma", 0.9, 0, 1)),
            method("hdyz", "Dai and Yuan 2001", "max(0, min(HS, DY))", s -> clip(0, hs(s), dy(s))),
            method("gn", "Gilbert and Nocedal 1992", "max(-FR, min(PRP, FR))", s -> clip(-fr(s), prp(s), fr(s))),
            method("hus", "Hu and Storey 1991", "max(0, min(PRP, FR))", s -> clip(0, prp(s), fr(s))),
            method(
                    "tas",
                    "Touati-Ahmed and Storey 1990",
                    "PRP if 0 <= PRP <= FR, else FR",
                    s -> prp(s) >= 0 ? Math.min(prp(s), fr(s)) : fr(s)),
            method("ls-cd", "Andrei 2007", "max(0, min(LS, CD))", s -> clip(0, ls(s), cd(s))),
            method(
                            "ccomb",
                            "Andrei 2009",
                            "PRP and DY on s, mixed to meet the conjugacy condition",
                            s -> mix(s.alpha * prp(s), dy(s), hs(s)))
                    .restarting("powell"),
            method(
                            "ndomb",
                            "Andrei 2007",
                            "PRP and DY on s, mixed to match the Newton direction",
                            s -> mix(s.alpha * prp(s), dy(s), newton(s)))
                    .restarting("powell"),
            method(
                            "ndhsdy",
                            "Andrei 2007",
                            "HS and DY, mixed to match the Newton direction",
                            s -> mix(hs(s), dy(s), newton(s)))
                    .restarting("powell"));

    private HybridMethods() {}

    private static Preset method(String name, String source, String summary, Formula formula) {
        return Preset.beta(FAMILY, name, source, summary, formula);
    }

    private static Formula hybridDaiYuan(double sigma) {
        return s -> clip(-(1 - sigma) / (1 + sigma) * dy(s), hs(s), dy(s));
    }

    private static double clip(double least, double beta, double most) {
        return Math.max(least, Math.min(beta, most));
    }

    /** The β at which the direction meets the secant condition as Newton's would. */
    private static double newton(Step s) {
        return (s.yg - s.gs()) / s.yd();
    }

    /** The paper's θ solves (1 - θ) first + θ second = wanted and is cut to [0, 1], which comes to this. */
    private static double mix(double first, double second, double wanted) {
        return clip(Math.min(first, second), wanted, Math.max(first, second));
    }
}
