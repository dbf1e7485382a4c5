package dev.thalweg.compiler.print;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.bind.Bound;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import java.util.List;

/** Prints a model's gradient, and reads it back. */
public final class Printed {
    private Printed() {}

    static GradientPrinter printer(String text) {
        BoundModel model = Bound.of(text);
        return new GradientPrinter(model.formulation(), text, model);
    }

    public static double[] gradient(String text, double[] point) {
        return values(Bound.of(text + "\n" + printer(text).opt()), point);
    }

    /** The last statements of a model with its gradient appended, one for each {@code var}. */
    static double[] values(BoundModel appended, double[] point) {
        List<Declaration> all = appended.formulation().declarations();
        Replay replay = appended.replay(point, Supervision.NONE);
        return all.subList(all.size() - appended.blocks().size(), all.size()).stream()
                .map(Declaration::array)
                .flatMapToDouble(array -> Arrays.stream(
                        array.role() == Array.Role.CONSTANT ? appended.values(array) : replay.elements(array)))
                .toArray();
    }

    static void assertClose(double[] actual, double[] expected, String text) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertThat(actual)
                .as(() -> text + "\n" + printer(text).opt())
                .containsExactly(expected, within(1e-9 * largest + 1e-12));
    }
}
