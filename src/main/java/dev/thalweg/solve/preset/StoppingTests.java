package dev.thalweg.solve.preset;

import dev.thalweg.solve.run.GradientTest;
import dev.thalweg.solve.run.GradientTest.Measure;
import java.util.List;

/** The stopping tests by name. */
public final class StoppingTests {
    /** A measure of the gradient, and the tolerance that holds unless the user sets one. */
    public record Choice(Measure measure, double tolerance) {
        GradientTest make(double chosenTolerance) {
            return new GradientTest(measure, chosenTolerance);
        }
    }

    public static final List<Part<Choice>> ALL = List.of(
            part("max-norm", "Andrei 2007", "the gradient's max-norm is at most the tolerance", Measure.MAX_NORM, 1e-6),
            part("2-norm", "Perry 1976", "the gradient's 2-norm is at most the tolerance", Measure.TWO_NORM, 1e-4),
            part(
                    "relative",
                    "Lukšan and Vlček 2015",
                    "the gradient's 2-norm is at most the tolerance times that at the start",
                    Measure.RELATIVE,
                    1e-6));

    private StoppingTests() {}

    static Choice parse(String text) {
        return Part.make("stopping test", ALL, Spec.parse(text));
    }

    private static Part<Choice> part(String name, String source, String summary, Measure measure, double tolerance) {
        return Part.of(
                name,
                source,
                summary,
                given -> new Choice(measure, given.get("tolerance")),
                Parameter.nonNegative("tolerance", tolerance));
    }
}
