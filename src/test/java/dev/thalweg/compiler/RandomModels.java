package dev.thalweg.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Writes whole models at random: loops, shifted, strided and scattered indices, grids, lets, recurrences, functions and
 * conditionals. Each is finite and of moderate size near its start, and some of its untaken branches are not.
 */
public final class RandomModels {
    private static final List<String> UNARY = List.of(
            "sin(#)",
            "cos(#)",
            "tanh(#)",
            "atan(#)",
            "sigmoid(#)",
            "softplus(#)",
            "erf(#)",
            "erfc(#)",
            "asinh(#)",
            "abs(#)",
            "-(#)",
            "(#)/4",
            "(#)/3",
            "sin(#)^2",
            "cos(#)^3",
            "exp(sin(#))",
            "expm1(cos(#))",
            "tan(sin(#))",
            "sqrt(1 + (#)^2)",
            "log(2 + sin(#))",
            "log1p((#)^2)",
            "log2(2 + cos(#))",
            "log10(2 + cos(#))",
            "cbrt(2 + sin(#))",
            "asin(sin(#)/2)",
            "acos(cos(#)/2)",
            "atanh(sin(#)/2)",
            "acosh(3 + sin(#))",
            "sinh(sin(#))",
            "cosh(sin(#))",
            "lgamma(2 + sin(#))",
            "(2 + sin(#))^1.5",
            "(2 + sin(#))^-2",
            "(2 + sin(#))^p",
            "(2 + sin(#))^-0.5",
            "bend(#, p)",
            "(# + 0.123) % 0.7");

    private static final List<String> BINARY = List.of(
            "# + #",
            "# + #",
            "# - #",
            "# - #",
            "(#)*(#)",
            "(#)*(#)",
            "(#)*(#)",
            "(#)/(2 + sin(#))",
            "hypot(#, 2 + sin(#))",
            "atan2(#, 2 + cos(#))",
            "(2 + sin(#))^cos(#)",
            "min(#, # + 0.01)",
            "max(#, # + 0.01, 0.3)",
            "logsumexp(#, #)",
            "bend(#, #)",
            "(# < 0.4321)*(#)");

    private final Random random;
    private final List<String> scalars = new ArrayList<>(List.of("a", "b", "x[1]", "x[n]", "p", "0.5", "u[2, 1]"));
    private final List<String> vectors = new ArrayList<>(List.of("x", "x", "x", "t"));
    private int counters;

    private RandomModels(Random random) {
        this.random = random;
    }

    public static Arbitrary<String> models() {
        return Arbitraries.longs().withoutEdgeCases().map(seed -> new RandomModels(new Random(seed)).model());
    }

    private String model() {
        StringBuilder text = new StringBuilder(
                """
                param n = %d
                param m = %d
                param p = 1.3
                param t[i in 1..n] = cos(3*i)
                param link[i in 1..n] = (7*i*i) %% n + 1
                var a = 0.37
                var x[i in 1..n] = sin(i*i + 0.%d)
                var b = -0.81
                var u[i in 0..2, j in 1..%s] = cos(5*i + j*j)
                func bend(v, w) = if v > 0.1234 then sqrt(v)*w else v - w/2
                """.formatted(5 + random.nextInt(70), 19 + random.nextInt(3), random.nextInt(1000), pick("m", "21")));
        for (int let = random.nextInt(4); let > 0; let--) {
            text.append(let("r" + let)).append('\n');
        }
        text.append(pick("minimize ", "maximize ")).append(reduction(List.of(), 3));
        for (int term = random.nextInt(3); term > 0; term--) {
            text.append("\n  + ").append(expression(List.of(), 3));
        }
        return text.append('\n').toString();
    }

    private String let(String name) {
        List<String> own = elements("i", "1", "n");
        switch (random.nextInt(5)) {
            case 0 -> {
                String value = "let " + name + " = sin(" + reduction(List.of(), 2) + ")";
                scalars.add(name);
                return value;
            }
            case 1 -> own.add("(if i > 1 then sin(" + name + "[i-1])/2 else a)");
            case 2 -> own.add("(if i <= 2 then 1 else " + name + "[i-1]/3 + " + name + "[i div 2]/3)");
            default -> {}
        }
        String value =
                "let " + name + "[i in 1..n] = " + own.get(own.size() - 1) + " + sin(" + expression(own, 2) + ")";
        vectors.addAll(List.of(name, name));
        return value;
    }

    /** Reads that are valid for a counter within these ends, or that guard themselves. */
    private List<String> elements(String counter, String first, String last) {
        List<String> indices = new ArrayList<>(List.of("@", "@", "@", "@", "n + 1 - @", "link[@]"));
        List<String> reads = new ArrayList<>(List.of(
                "(@/n)",
                "(if @ > 1 then x[@-1] else b)",
                "(if @ + 2 <= n and @ % 3 != 1 then x[@+2] else 0)",
                "(if @ < n then t[link[@+1]]*x[n] else 1)"));
        if (!first.equals("1")) {
            indices.addAll(List.of("@-1", "@-1"));
        }
        if (last.startsWith("n div ")) {
            int stride = last.charAt(last.length() - 1) - '0';
            indices.clear();
            for (int back = 0; back < stride + (first.equals("1") ? 0 : stride); back++) {
                indices.add(stride + "*@ - " + back);
            }
        } else if (last.equals("n - 2")) {
            indices.addAll(List.of("@+1", "@+1", "@+2"));
        }
        reads.subList(random.nextInt(reads.size() + 1), reads.size()).clear();
        for (int read = 0; read < 8; read++) {
            reads.add(pick(vectors) + "[" + pick(indices) + "]");
        }
        reads.replaceAll(read -> read.replace("@", counter));
        return reads;
    }

    private String reduction(List<String> outer, int depth) {
        String counter = "k" + counters++;
        List<String> reads = new ArrayList<>(outer.isEmpty() ? List.of() : List.of(pick(outer), pick(outer)));
        String ranges;
        if (random.nextInt(5) == 0) {
            String column = "k" + counters++;
            ranges = counter + " in 1..2, " + column + " in " + pick("1", counter) + "..18";
            for (String read :
                    List.of("u[@, &]", "u[@-1, &]", "u[@, &+1]", "(if & > 1 then u[@, &-1] else 0)", "x[@]")) {
                reads.add(read.replace("@", counter).replace("&", column));
            }
        } else {
            String first = pick("1", "1", "2");
            String last = pick("n", "n", "n - 2", "n - 2", "n div 2", "n div 3", "n div 4", "n div 5", "3");
            ranges = counter + " in " + first + ".." + last;
            reads.addAll(elements(counter, first, last));
        }
        String tail = " for " + ranges + (random.nextInt(6) == 0 ? " where " + counter + " % 4 != 3" : "") + ")";
        String body = expression(reads, depth);
        return switch (random.nextInt(12)) {
            case 0 -> "prod(1 + sin(" + body + ")/9" + tail;
            case 1 -> "max(-9, max(" + body + tail + ")";
            case 2 -> "min(9, min(" + body + tail + ")";
            case 3 -> "max(-9, logsumexp(" + body + tail + ")";
            default -> "sum(" + body + tail + "/8";
        };
    }

    private String expression(List<String> reads, int depth) {
        Supplier<String> operand = () -> expression(reads, depth - 1);
        int choice = random.nextInt(20);
        if (depth == 0 || choice == 0) {
            return reads.isEmpty() || random.nextInt(6) == 0 ? pick(scalars) : pick(reads);
        }
        if (choice == 1 || (reads.isEmpty() && choice < 8)) {
            return reduction(reads, Math.min(depth - 1, reads.isEmpty() ? 2 : 1));
        }
        if (choice == 2) {
            return fill("(if # > 0.2345 " + pick("", "or not # < 0.5432 ") + "then # else #)", operand);
        }
        return "(" + fill(choice < 8 ? pick(UNARY) : choice < 15 ? pick(BINARY.subList(0, 7)) : pick(BINARY), operand)
                + ")";
    }

    private static String fill(String template, Supplier<String> operand) {
        StringBuilder text = new StringBuilder();
        template.chars().forEach(character -> text.append(character == '#' ? operand.get() : (char) character));
        return text.toString();
    }

    private String pick(String... options) {
        return pick(List.of(options));
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
