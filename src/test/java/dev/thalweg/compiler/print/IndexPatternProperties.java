package dev.thalweg.compiler.print;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.bind.Bound;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Strides, offsets, triangles, filters and guards at small sizes, where the cases of a formula run into each other. */
class IndexPatternProperties {
    /**
     * Each term is linear with a whole weight, so the objective at a unit vector is an entry of the gradient, exactly.
     */
    @Property(tries = 120, seed = "3")
    void eachElementGetsExactlyItsTerms(@ForAll long seed) {
        Random random = new Random(seed);
        boolean grid = random.nextInt(4) == 0;
        StringBuilder text = new StringBuilder("param n = " + random.nextInt(6) + " param m = " + random.nextInt(4));
        text.append(grid ? " var x[-1..n+3, -1..n+3]" : " var x[-3*n-12..4*n+12]")
                .append(" minimize 0");
        for (int sums = random.nextInt(3); sums >= 0; sums--) {
            String element = grid ? "x[" + near(random) + ", " + near(random) + "]" : "x[" + strided(random) + "]";
            String term = "(1 + i^2 + 7*j)*" + element;
            String body = random.nextInt(3) == 0 ? "if " + condition(random) + " then " + term + " else 0" : term;
            text.append(" + sum(" + body + " for i in " + pick(random, "1..n", "0..n-1", "2..n", "1..n div 2", "1..2"));
            text.append(", j in " + pick(random, "1..1", "1..n", "1..i-1", "i..n", "0..2", "i..i+1"));
            text.append(random.nextInt(3) == 0 ? " where " + condition(random) + ")" : ")");
        }
        var model = Bound.of(text.toString());
        double[] expected = new double[model.dimension()];
        for (int at = 0; at < expected.length; at++) {
            double[] unit = new double[expected.length];
            unit[at] = 1;
            expected[at] = model.value(unit);
        }
        Printed.assertClose(Printed.gradient(text.toString(), model.start()), expected, text.toString());
        assertThat(Printed.printer(text.toString()).latex()).endsWith("\\end{align*}\n");
    }

    private static String near(Random random) {
        return pick(random, "i", "j", "i+1", "j-1", "n-i+1", "n", "1", "m");
    }

    private static String strided(Random random) {
        return pick(random, "i", "2*i", "-i", "3*i", "-2*i", "0", "n", "i div 2")
                + pick(random, "", "", " + j", " - j", " + m", " + 1", " - 2");
    }

    private static String condition(Random random) {
        String comparison = pick(random, "i", "j", "i + j", "2*i", "i % 2", "j % 3", "n - i", "n")
                + pick(random, " == ", " != ", " < ", " <= ", " > ", " >= ")
                + pick(random, "0", "1", "2", "n", "n/2", "m", "j", "1.5");
        return switch (random.nextInt(8)) {
            case 0 -> "not " + comparison;
            case 1 -> comparison + " and " + condition(random);
            case 2 -> comparison + " or " + condition(random);
            default -> comparison;
        };
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
