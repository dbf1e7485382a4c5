package dev.thalweg.solve.preset;

import static dev.thalweg.solve.direction.Betas.fr;
import static dev.thalweg.solve.direction.Betas.hs;
import static dev.thalweg.solve.direction.Betas.prp;

import dev.thalweg.solve.direction.Formula;
import dev.thalweg.solve.direction.MemorylessDirection;
import dev.thalweg.solve.run.Step;
import java.util.List;

/** Section 4 of Andrei's comparison (2007), where -g has the weight θ = s's/y's, and the memoryless BFGS methods. */
final class ScaledMethods {
    private static final String FAMILY = "scaled";
    private static final String BIRGIN = "Birgin and Martínez 2001";

    static final List<Preset> ALL = List.of(
            method("bm", BIRGIN, "(theta y - s)'g/y'd", s -> theta(s) * hs(s) - s.gs() / s.yd()),
            method("bm+", BIRGIN, "max(0, theta HS) - s'g/y'd", s -> Math.max(0, theta(s) * hs(s)) - s.gs() / s.yd()),
            method("sprp", BIRGIN, "PRP theta/theta0", s -> theta(s) / s.oldTheta * prp(s)),
            method("sfr", BIRGIN, "FR theta/theta0", s -> theta(s) / s.oldTheta * fr(s)),
            method("shs", "Andrei 2007", "theta HS", s -> theta(s) * hs(s)),
            memoryless(FAMILY, "scalcg", "Andrei 2007", "two-level memoryless BFGS, scaled by s's/y's", true)
                    .restarting("powell"),
            memoryless(FAMILY, "ascalcg", "Andrei 2010", "scalcg with acceleration", true)
                    .restarting("powell")
                    .accelerating(),
            memoryless(
                            "modified",
                            "conmin",
                            "Shanno and Phua 1976",
                            "two-level memoryless BFGS, scaled by y's/y'y",
                            false)
                    .restarting("powell+every-n"));

    private ScaledMethods() {}

    private static double theta(Step s) {
        return s.alpha * s.dd / s.yd();
    }

    private static Preset method(String name, String source, String summary, Formula beta) {
        return Preset.beta(
                FAMILY,
                name,
                source,
                summary + ", with theta = s's/y's on -g",
                Formula.scaled(ScaledMethods::theta, beta));
    }

    private static Preset memoryless(String family, String name, String source, String summary, boolean spectral) {
        Method method = (run, parts) ->
                parts.descend(run, new MemorylessDirection(run.iterate(), spectral, parts.preconditioner()), false);
        return Preset.of(family, name, source, summary, given -> method);
    }
}
