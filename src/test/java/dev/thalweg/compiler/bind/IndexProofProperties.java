package dev.thalweg.compiler.bind;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.source.MistakeException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The binder accepts a model exactly if running its loops meets no fault. */
class IndexProofProperties {
    @Property(tries = 600, seed = "7")
    void agreesWithRunningTheLoops(@ForAll Random random) {
        List<String> outer = List.of("i");
        List<String> both = List.of("i", "j");
        String sum = "sum(if " + condition(random, both, 1) + " then x[" + index(random, both, 2) + "] else 0"
                + " for i in 1..4, j in " + index(random, outer, 1) + ".." + index(random, outer, 1) + " where "
                + condition(random, both, 0) + ")";
        String range = "[" + (random.nextInt(4) - 2) + ".." + (3 + random.nextInt(5)) + "]";
        // A constant is computed outright, so the second model runs every loop.
        assertThat(binds("var x" + range + "; minimize " + sum))
                .as("x%s in %s", range, sum)
                .isEqualTo(binds("param x" + range + " = 0; param total = " + sum + "; var y; minimize y"));
    }

    @Property(tries = 300, seed = "8")
    void agreesOnWhichElementsAreEarlier(@ForAll Random random) {
        List<String> both = List.of("i", "j");
        String let = "let g[i in 0..3, j in 0..3] = if " + condition(random, both, 1) + " then g["
                + index(random, both, 1) + ", " + index(random, both, 1) + "] else y; ";
        assertThat(binds("var y; " + let + "minimize g[0, 0]"))
                .as(let)
                .isEqualTo(binds("param y = 1; " + let + "var z; minimize z"));
    }

    private static boolean binds(String rest) {
        try {
            return Bound.of("param k = [2, 0, 3, 1]; " + rest).indicesProven();
        } catch (MistakeException fault) {
            assertThat(fault).message().containsAnyOf("index", "range", "earlier");
            return false;
        }
    }

    private static String index(Random random, List<String> counters, int depth) {
        if (depth == 0 || random.nextInt(4) == 0) {
            return random.nextInt(3) == 0 ? "(" + (random.nextInt(6) - 1) + ")" : pick(random, counters);
        }
        List<String> forms = List.of(
                "(A + B)",
                "(A - B)",
                "(A - 1)",
                "(A * B)",
                "(A % B)",
                "(A div B)",
                "(A / B)",
                "(-A)",
                "abs(A)",
                "min(A, B)",
                "max(A, B)",
                "floor(A / B)",
                "ceil(A / B)",
                "k[A]",
                "(if A < B then A else 2)");
        return pick(random, forms)
                .replace("A", index(random, counters, depth - 1))
                .replace("B", index(random, counters, depth - 1));
    }

    private static String condition(Random random, List<String> counters, int depth) {
        if (depth > 0 && random.nextBoolean()) {
            return pick(random, List.of("", "not ")) + "(" + condition(random, counters, 0)
                    + pick(random, List.of(" and ", " or ")) + condition(random, counters, 0) + ")";
        }
        return index(random, counters, 1)
                + pick(random, List.of(" < ", " <= ", " == ", " != ", " >= ", " > "))
                + index(random, counters, 0);
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
