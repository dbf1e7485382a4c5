package dev.thalweg.solve.preset;

import dev.thalweg.solve.direction.DenseDirection;
import dev.thalweg.solve.direction.DenseDirection.Update;
import dev.thalweg.solve.direction.SelfCorrectingDirection;
import java.util.List;

/** The methods of Perry's paper (1976), with his line search in its mode 1. */
final class PerryMethods {
    private static final String FAMILY = "Perry";
    private static final String SEARCH = "quadratic";

    static final List<Preset> ALL = List.of(
            Preset.of(
                            FAMILY,
                            "sccg",
                            "Perry 1976",
                            "HS from a step made orthogonal to g, at one more gradient",
                            PerryMethods::selfCorrecting,
                            Parameter.within("epsilon", 1e-8, 0, 1))
                    .searching(SEARCH)
                    .refusingPreconditioners(),
            Preset.beta(FAMILY, "pmcg", "Perry 1976", "(y - s)'g/y'd", s -> (s.yg - s.gs()) / s.yd())
                    .searching(SEARCH),
            dense("sr1", "Broyden 1967", "the dense symmetric rank-one update", Update.SR1),
            dense("dfp", "Davidon 1959, Fletcher and Powell 1963", "the dense DFP update", Update.DFP),
            dense("bfgs", "Broyden, Fletcher, Goldfarb and Shanno 1970", "the dense BFGS update", Update.BFGS));

    private PerryMethods() {}

    private static Method selfCorrecting(Arguments given) {
        return (run, parts) ->
                parts.descend(run, new SelfCorrectingDirection(run.iterate(), given.get("epsilon")), false);
    }

    private static Preset dense(String name, String source, String summary, Update update) {
        Method method = (run, parts) -> parts.descend(run, new DenseDirection(run.iterate(), update), true);
        return Preset.of(FAMILY, name, source, summary, given -> method)
                .searching(SEARCH)
                .refusingPreconditioners();
    }
}
