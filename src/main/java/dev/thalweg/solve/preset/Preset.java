package dev.thalweg.solve.preset;

import dev.thalweg.solve.direction.Formula;
import java.util.function.Function;

/** A named method with the line search, restart rule and acceleration that its paper gives it. */
public record Preset(
        String family,
        Part<Method> part,
        String search,
        String restart,
        boolean accelerated,
        boolean takesPreconditioner) {
    static Preset of(
            String family,
            String name,
            String source,
            String summary,
            Function<Arguments, Method> maker,
            Parameter... parameters) {
        return new Preset(family, Part.of(name, source, summary, maker, parameters), "wolfe", "none", false, true);
    }

    static Preset beta(String family, String name, String source, String summary, Formula formula) {
        return of(family, name, source, summary, given -> new Method.Conjugate(formula));
    }

    static Preset parametric(
            String family,
            String name,
            String source,
            String summary,
            Function<Arguments, Formula> formula,
            Parameter... parameters) {
        return of(family, name, source, summary, given -> new Method.Conjugate(formula.apply(given)), parameters);
    }

    Preset searching(String search) {
        return new Preset(family, part, search, restart, accelerated, takesPreconditioner);
    }

    Preset restarting(String restart) {
        return new Preset(family, part, search, restart, accelerated, takesPreconditioner);
    }

    Preset accelerating() {
        return new Preset(family, part, search, restart, true, takesPreconditioner);
    }

    Preset refusingPreconditioners() {
        return new Preset(family, part, search, restart, accelerated, false);
    }
}
