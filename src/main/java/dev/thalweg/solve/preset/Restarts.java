package dev.thalweg.solve.preset;

import static dev.thalweg.solve.preset.Parameter.above;
import static dev.thalweg.solve.preset.Parameter.between;
import static dev.thalweg.solve.preset.Parameter.count;

import dev.thalweg.solve.restart.QuadraticRestart;
import dev.thalweg.solve.restart.Restart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** The restart rules by name. A rule may keep state, so each solve gets its own. */
public final class Restarts {
    public static final List<Part<Supplier<Restart>>> ALL = List.of(
            Part.of("none", "", "only when the direction isn't finite or isn't downhill", given -> () -> Restart.NONE),
            Part.of(
                    "powell",
                    "Powell 1977",
                    "|g'g0| >= threshold g'g",
                    given -> () -> Restart.powell(given.get("threshold")),
                    above("threshold", 0.2, 0)),
            Part.of(
                    "angle",
                    "Andrei 2010",
                    "-g'd < cosine |g| |d| for the new d",
                    given -> () -> Restart.angle(given.get("cosine")),
                    between("cosine", 1e-3, 0, 1)),
            Part.of(
                    "descent",
                    "Lukšan and Vlček 2015",
                    "the same test, as their uniform descent",
                    given -> () -> Restart.angle(given.get("cosine")),
                    between("cosine", 1e-8, 0, 1)),
            Part.of(
                    "conjugacy",
                    "Lukšan and Vlček 2015",
                    "|y'd| > cosine |y| |d| for the new d",
                    given -> () -> Restart.conjugacy(given.get("cosine")),
                    between("cosine", 5e-2, 0, 1)),
            Part.of(
                    "adaptive",
                    "Dai and Kou 2013",
                    "when, after other steps, streak in a row fit a parabola to closeness",
                    given -> () -> new QuadraticRestart(given.get("closeness"), given.count("streak")),
                    above("closeness", 1e-3, 0),
                    count("streak", 3)),
            Part.of(
                    "every-n",
                    "Fletcher and Reeves 1964",
                    "after multiple times n steps, for n unknowns",
                    given -> () -> Restart.everyN(given.get("multiple")),
                    above("multiple", 1, 0)),
            Part.of(
                    "every",
                    "",
                    "after every period steps",
                    given -> () -> Restart.every(given.count("period")),
                    count("period", 100)));

    private Restarts() {}

    /** Reads rules joined by {@code +}. One before a digit belongs to a number. */
    static Supplier<Restart> parse(String text) {
        List<Supplier<Restart>> rules = new ArrayList<>();
        for (String spec : text.split("\\+(?![0-9.])", -1)) {
            rules.add(Part.make("restart rule", ALL, Spec.parse(spec)));
        }
        return () -> {
            Restart restart = rules.get(0).get();
            for (int i = 1; i < rules.size(); i++) {
                restart = restart.or(rules.get(i).get());
            }
            return restart;
        };
    }
}
