package dev.thalweg.compiler.print;

import static dev.thalweg.compiler.Subject.gradient;

import dev.thalweg.compiler.CodePath;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.RandomModels;
import dev.thalweg.compiler.Subject;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

class PrintedModelProperties {
    @Provide
    Arbitrary<String> models() {
        // A printed formula repeats an inner loop for each element, so small sizes keep this quick.
        return RandomModels.models().map(text -> text.replaceFirst("param n = \\d*(\\d)", "param n = 1$1"));
    }

    @Property(tries = 30, seed = "5", shrinking = ShrinkingMode.OFF)
    void printedGradientsParseAgainAndGiveTheSameNumbers(@ForAll("models") String text) {
        Subject subject = Subject.of(text);
        double[] point = subject.bound().start();
        double[] expected = gradient(subject.evaluator(CodePath.SCALAR, Mode.REVERSE), point);
        Printed.assertClose(Printed.gradient(text, point), expected, text);
    }
}
