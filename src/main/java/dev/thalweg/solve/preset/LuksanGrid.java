package dev.thalweg.solve.preset;

import dev.thalweg.solve.direction.LuksanFormula;
import dev.thalweg.solve.direction.LuksanFormula.Denominator;
import dev.thalweg.solve.direction.LuksanFormula.Modification;
import dev.thalweg.solve.direction.LuksanFormula.Numerator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The names {@code BASE:MOD} of Lukšan and Vlček's methods (2015). */
final class LuksanGrid {
    static final List<Preset> ALL = compose();

    private LuksanGrid() {}

    private static List<Preset> compose() {
        List<Preset> presets = new ArrayList<>();
        for (Numerator numerator : Numerator.values()) {
            for (Denominator denominator : Denominator.values()) {
                for (Modification modification : Modification.values()) {
                    boolean changesOnly = modification == Modification.MDL || modification == Modification.MM;
                    if (changesOnly && numerator != Numerator.CHANGE) {
                        continue;
                    }
                    presets.add(preset(numerator, denominator, modification, false));
                    if (modification != Modification.MM) {
                        presets.add(preset(numerator, denominator, modification, true));
                    }
                }
            }
        }
        return List.copyOf(presets);
    }

    private static Preset preset(
            Numerator numerator, Denominator denominator, Modification modification, boolean clipped) {
        String base = base(numerator, denominator);
        String name = base + ":" + modification.name().toLowerCase(Locale.ROOT) + (clipped ? "+" : "");
        Parameter[] parameters = switch (modification) {
            case MD, MDI -> new Parameter[] {Parameter.above("lambda", 2, 0.25)};
            case MDL -> new Parameter[] {Parameter.nonNegative("rho", 1)};
            default -> new Parameter[0];
        };
        return Preset.parametric(
                        "Lukšan and Vlček",
                        name,
                        "Lukšan and Vlček 2015",
                        base + (clipped ? ", clipped at 0" : "") + purpose(modification),
                        given -> new LuksanFormula(
                                numerator,
                                denominator,
                                modification,
                                clipped,
                                parameters.length == 0 ? 0 : given.get(parameters[0].name())),
                        parameters)
                .searching("generalized-wolfe")
                .restarting(numerator == Numerator.GRADIENT ? "descent+conjugacy" : "descent");
    }

    private static String base(Numerator numerator, Denominator denominator) {
        boolean gradient = numerator == Numerator.GRADIENT;
        String name = switch (denominator) {
            case CURVATURE -> gradient ? "dy" : "hs";
            case OLD_GRADIENT -> gradient ? "fr" : "prp";
            case OLD_SLOPE -> gradient ? "cd" : "ls";
        };
        return numerator == Numerator.PERRY ? name + "-perry" : name;
    }

    private static String purpose(Modification modification) {
        return switch (modification) {
            case M -> "";
            case MS -> ", with -g scaled so that g'd = -g'g";
            case MT -> ", with a term in y so that g'd = -g'g";
            case MI -> ", with -g scaled for conjugacy";
            case MD -> ", with a descent term";
            case MDI -> ", with a descent term and -g scaled for conjugacy";
            case MDL -> ", with Dai and Liao's term";
            case MM -> ", with g0 scaled to the length of g";
        };
    }
}
