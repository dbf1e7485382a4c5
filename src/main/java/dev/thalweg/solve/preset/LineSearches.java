package dev.thalweg.solve.preset;

import static dev.thalweg.solve.preset.Parameter.above;
import static dev.thalweg.solve.preset.Parameter.between;
import static dev.thalweg.solve.preset.Parameter.count;
import static dev.thalweg.solve.preset.Parameter.nonNegative;
import static dev.thalweg.solve.preset.Parameter.within;

import dev.thalweg.solve.linesearch.ExactSearch;
import dev.thalweg.solve.linesearch.HagerZhangSearch;
import dev.thalweg.solve.linesearch.HagerZhangSearch.Settings;
import dev.thalweg.solve.linesearch.LineSearch;
import dev.thalweg.solve.linesearch.MoreThuenteSearch;
import dev.thalweg.solve.linesearch.QuadraticSearch;
import dev.thalweg.solve.linesearch.WolfeSearch;
import java.util.List;

/** The line searches by name. */
public final class LineSearches {
    /** Makes a search for one solve. */
    public interface Maker {
        /** {@code takesFirst} says whether the guess may be accepted without an interpolation. */
        LineSearch make(boolean takesFirst);
    }

    private static final Parameter RHO = between("rho", 1e-4, 0, 0.5);
    private static final Parameter SIGMA = between("sigma", 0.9, 0, 1);

    public static final List<Part<Maker>> ALL = List.of(
            Part.of(
                    "wolfe",
                    "Wolfe 1969",
                    "decrease by rho, and a slope above sigma times the first",
                    given -> wolfe(given.get("rho"), given.atLeast("sigma", "rho"), Double.POSITIVE_INFINITY),
                    RHO,
                    SIGMA),
            Part.of(
                    "strong-wolfe",
                    "Moré and Thuente 1994",
                    "decrease by rho, and a slope within sigma times the first",
                    LineSearches::strongWolfe,
                    RHO,
                    SIGMA),
            Part.of(
                    "generalized-wolfe",
                    "Lukšan and Vlček 2015",
                    "decrease by epsilon1, and a slope from -epsilon2 to epsilon3 times the first's size",
                    given -> wolfe(given.get("epsilon1"), given.atLeast("epsilon2", "epsilon1"), given.get("epsilon3")),
                    between("epsilon1", 1e-4, 0, 0.5),
                    between("epsilon2", 0.9, 0, 1),
                    within("epsilon3", 0.9, 0, Double.POSITIVE_INFINITY)),
            hagerZhang(
                    "approximate-wolfe",
                    "a quadratic fit, then double secant steps to the Wolfe or approximate Wolfe conditions",
                    true),
            hagerZhang("secant-wolfe", "the same steps, to the Wolfe conditions alone", false),
            Part.of(
                    "quadratic",
                    "Perry 1976",
                    "bracket by values, then at most n parabolas or until one is right to delta",
                    given -> takesFirst -> new QuadraticSearch(given.count("n"), given.get("delta")),
                    count("n", 5),
                    nonNegative("delta", 0.01)),
            Part.of("exact", "", "the slope to round-off", given -> takesFirst -> new ExactSearch()));

    private LineSearches() {}

    static Maker parse(String text) {
        return Part.make("line search", ALL, Spec.parse(text));
    }

    private static Maker wolfe(double decrease, double curvature, double rise) {
        return takesFirst -> new WolfeSearch(decrease, curvature, rise, takesFirst);
    }

    private static Maker strongWolfe(Arguments given) {
        double sigma = given.atLeast("sigma", "rho");
        return takesFirst -> new MoreThuenteSearch(given.get("rho"), sigma, takesFirst);
    }

    private static Part<Maker> hagerZhang(String name, String summary, boolean approximate) {
        Settings usual = Settings.USUAL;
        return Part.of(
                name,
                "Hager and Zhang 2005",
                summary,
                given -> {
                    Settings settings = new Settings(
                            given.get("delta"),
                            given.atLeast("sigma", "delta"),
                            given.get("epsilon"),
                            given.get("theta"),
                            given.get("gamma"),
                            given.get("expansion"),
                            approximate);
                    return takesFirst -> new HagerZhangSearch(settings, takesFirst);
                },
                between("delta", usual.delta(), 0, 0.5),
                between("sigma", usual.sigma(), 0, 1),
                nonNegative("epsilon", usual.epsilon()),
                between("theta", usual.theta(), 0, 1),
                between("gamma", usual.gamma(), 0, 1),
                above("expansion", usual.expansion(), 1));
    }
}
