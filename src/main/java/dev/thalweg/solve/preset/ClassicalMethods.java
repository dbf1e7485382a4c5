package dev.thalweg.solve.preset;

import dev.thalweg.solve.direction.Betas;
import dev.thalweg.solve.direction.Formula;
import java.util.List;

/** Table 1 of Andrei's comparison (2007). */
final class ClassicalMethods {
    static final List<Preset> ALL = List.of(
            method("steepest", "Cauchy 1847", "0", s -> 0),
            method("hs", "Hestenes and Stiefel 1952", "y'g/y'd", Betas::hs),
            method("fr", "Fletcher and Reeves 1964", "g'g/g0'g0", Betas::fr),
            method("prp", "Polak and Ribière 1969, Polyak 1969", "y'g/g0'g0", Betas::prp),
            method("prp+", "Powell 1984", "max(0, PRP)", s -> Math.max(0, Betas.prp(s))),
            method("cd", "Fletcher 1987", "-g'g/g0'd", Betas::cd),
            method("ls", "Liu and Storey 1991", "-y'g/g0'd", Betas::ls),
            method("dy", "Dai and Yuan 1999", "g'g/y'd", Betas::dy));

    private ClassicalMethods() {}

    private static Preset method(String name, String source, String summary, Formula formula) {
        return Preset.beta("classical", name, source, summary, formula);
    }
}
