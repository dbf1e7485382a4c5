package dev.thalweg.solve.preset;

import static dev.thalweg.solve.preset.Parameter.above;
import static dev.thalweg.solve.preset.Parameter.between;
import static dev.thalweg.solve.preset.Parameter.count;

import dev.thalweg.solve.restart.Restart;
import java.util.List;

/** The restart rules by name. */
public final class Restarts {
    public static final List<Part<Restart>> ALL = List.of(
            Part.of("none", "", "only when the direction isn't finite or isn't downhill", given -> Restart.NONE),
            Part.of(
                    "powell",
                    "Powell 1977",
                    "|g'g0| >= threshold g'g",
                    given -> Restart.powell(given.get("threshold")),
                    above("threshold", 0.2, 0)),
            Part.of(
                    "angle",
                    "Andrei 2010",
                    "-g'd < cosine |g| |d| for the new d",
                    given -> Restart.angle(given.get("cosine")),
                    between("cosine", 1e-3, 0, 1)),
            Part.of(
                    "descent",
                    "Lukšan and Vlček 2015",
                    "the same test, as their uniform descent",
                    given -> Restart.angle(given.get("cosine")),
                    between("cosine", 1e-8, 0, 1)),
            Part.of(
                    "conjugacy",
                    "Lukšan and Vlček 2015",
                    "|y'd| > cosine |y| |d| for the new d",
                    given -> Restart.conjugacy(given.get("cosine")),
                    between("cosine", 5e-2, 0, 1)),
            Part.of(
                    "every-n",
                    "Fletcher and Reeves 1964",
                    "after multiple times n steps, for n unknowns",
                    given -> Restart.everyN(given.get("multiple")),
                    above("multiple", 1, 0)),
            Part.of(
                    "every",
                    "",
                    "after every period steps",
                    given -> Restart.every(given.count("period")),
                    count("period", 100)));

    private Restarts() {}

    /** Reads rules joined by {@code +}. One before a digit belongs to a number. */
    static Restart parse(String text) {
        String[] specs = text.split("\\+(?![0-9.])", -1);
        Restart restart = Part.make("restart rule", ALL, Spec.parse(specs[0]));
        for (int i = 1; i < specs.length; i++) {
            restart = restart.or(Part.make("restart rule", ALL, Spec.parse(specs[i])));
        }
        return restart;
    }
}
