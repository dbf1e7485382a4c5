package dev.thalweg.compiler;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/**
 * Writes whole models at random: loops, shifted, strided and scattered indices, grids, lets, recurrences, functions and
 * conditionals. Each is finite and of moderate size near its start, and some of its untaken branches are not. An
 * awkward one also has ties, zero factors, zeros and infinities in its data, loops that never run, and lengths around
 * every border.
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
            "normcdf(#)",
            "lognormcdf(3*sin(#))",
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
            "logsumexp(sin(#), cos(#))",
            "xlogy(sin(#), 2 + cos(#))",
            "bend(#, #)",
            "(# < 0.4321)*(#)");

    /** With only these, the compiler may decide that no derivative needs a second look. */
    private static final List<String> TAME = List.of("sin(#)", "cos(#)", "-(#)", "(#)/4", "sin(#)^2");

    /**
     * Each has a finite derivative, though the chain rule meets zero times infinity. {@code z} has zeros, and {@code w}
     * infinities.
     */
    private static final List<String> SINGULAR = List.of(
            "exp(-(2 + sin(#))/z[@])",
            "exp(-(2 + sin(#))*w[@])",
            "(#)/w[@]",
            "sqrt((2 + sin(#))*z[@])",
            "((2 + sin(#))*z[@])^0.7",
            "min(#, w[@])",
            "tanh((2 + sin(#))*w[@])",
            "xlogy(z[@], (2 + sin(#))*z[@])",
            "sqrt(sum((2 + sin(#))*z[@] for j in 1..2))");

    private static final List<String> NEVER_RUN = List.of(
            "sum(sum(x[j] for j in 0..n) + # for e in 1..none)",
            "sum(undefined^2*(#) for e in 1..none)",
            "(if huge <= n then max(sin(x[j]) for j in 1..huge) else #)",
            "(if @ > huge then sum(t[j] for j in 0..huge)*a else #)",
            "sum(sum(x[j]^2 for j in 1..huge)*(#) for e in 1..3 where e > n + 3)",
            "(if a > 9 then sum(log(-j*a) for j in 1..3) else #)",
            "sum(sum(x[j]*sqrt(j) for j in 1..huge) for e in 2..none)");

    private final boolean awkward;
    private final boolean tame;
    private final boolean singular;
    private final int size;
    private final Random random;
    private final List<String> scalars = new ArrayList<>(List.of("a", "b", "x[1]", "x[n]", "p", "0.5", "u[2, 1]"));
    private final List<String> vectors = new ArrayList<>(List.of("x", "x", "x", "t"));
    private int counters;

    private RandomModels(Random random, boolean awkward) {
        this.random = random;
        this.awkward = awkward;
        tame = awkward && random.nextInt(6) == 0;
        singular = awkward && random.nextInt(3) == 0;
        int kind = awkward ? random.nextInt(100) : 99;
        // A strip has 512 elements, and a long term over 8,000 of them is cut into chunks.
        size = kind == 0
                ? 8185 + random.nextInt(20)
                : kind < 3
                        ? 1020 + random.nextInt(20)
                        : kind < 10 ? 508 + random.nextInt(20) : 5 + random.nextInt(awkward ? 40 : 70);
    }

    public static Arbitrary<String> models() {
        return Arbitraries.longs().withoutEdgeCases().map(seed -> new RandomModels(new Random(seed), false).model());
    }

    /**
     * A model whose derivatives at the start are those of the language's conventions, which differences need not show.
     */
    public static String awkward(long seed) {
        return new RandomModels(new Random(new SplittableRandom(seed).nextLong()), true).model();
    }

    private String model() {
        StringBuilder text = new StringBuilder("""
                param n = %d
                param m = %d
                param p = 1.3
                param t[i in 1..n] = cos(3*i)
                param link[i in 1..n] = (7*i*i) %% n + 1
                var a = 0.37
                func first(i) = sin(%s + 0.%d)
                var x[i in 1..n] = first(i)
                var b = -0.81
                var u[i in 0..2, j in 1..%s] = cos(5*i + j*j)
                func bend(v, w) = if v > 0.1234 then sqrt(v)*w else v - w/2
                """.formatted(
                        size,
                        19 + random.nextInt(3),
                        awkward ? pick("i*i", "i*i", "i % 7") : "i*i",
                        random.nextInt(1000),
                        pick("m", "21")));
        if (awkward) {
            text.append("""
                    param none = 0
                    param huge = 1e9
                    param z[i in 1..n] = i %% 3
                    param w[i in 1..n] = if i %% 4 == 1 then inf else 1
                    param root[i in 1..n] = first(i) - (i > %d)
                    let undefined = a/none
                    """.formatted(random.nextInt(4)));
        }
        // Most awkward models are short, since many short ones find more than a few long ones in the same time.
        boolean brief = awkward && random.nextInt(10) > 0;
        for (int let = brief ? random.nextInt(5) / 3 : random.nextInt(4); let > 0; let--) {
            text.append(let("r" + let)).append('\n');
        }
        text.append(pick("minimize ", "maximize ")).append(reduction(List.of(), brief ? 1 + random.nextInt(2) : 3));
        for (int term = brief ? 0 : random.nextInt(3); term > 0; term--) {
            text.append("\n  + ").append(expression(List.of(), 3));
        }
        return text.append('\n').toString();
    }

    private String let(String name) {
        List<String> own = elements("i", "1", "n");
        switch (random.nextInt(7)) {
            case 5 -> {
                return coupled(name);
            }
            case 6 -> {
                String value = "let " + name + "[i in 1..n] = " + pick("max", "min") + "(sin(" + expression(own, 2)
                        + "), 0.1)";
                vectors.addAll(List.of(name, name));
                return value;
            }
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

    /** Two or three lets that read each other, one of them perhaps a grid. */
    private String coupled(String name) {
        boolean grid = random.nextInt(3) == 0;
        String other = name + "b";
        String text = """
                let P[i in 1..n] = (if i == 1 then b else %s/3 - P[i-1]*cos(Q[i-1])/3) + sin(%s)
                %slet Q[s in 1..n] = (if s > 1 then sin(Q[s-1])/3 else a) + %s/3 + sin(%s)""".formatted(
                        grid ? "G[i-1, 2]" : pick("Q[i-1]", "Q[i div 2]"),
                        expression(elements("i", "1", "n"), 1),
                        grid
                                ? "let G[i in 1..n, j in 1..2] = (if j == 1 then P[i] else G[i, j-1])/2 + (if i > 1 then sin(Q[i-1]*j) else 0)\n"
                                : "",
                        pick("P[s]", "P[s]", "P[1]*P[s]", "sum(P[j] for j in 1..min(s, 2))"),
                        expression(elements("s", "1", "n"), 1));
        vectors.addAll(List.of(name, other));
        return text.replace("P[", name + "[").replace("Q[", other + "[").replace("G[", name + "g[");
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
        if (random.nextInt(4) == 0) {
            String index =
                    pick(indices.stream().filter(each -> !each.contains("link")).toList());
            reads.add("((" + index + ")*x[" + index + "]/n)");
        }
        for (int count = 0; singular && count < 2; count++) {
            reads.add(pick(SINGULAR.subList(0, tame ? 3 : SINGULAR.size())).replace("#", pick(reads)));
        }
        if (awkward && random.nextInt(8) == 0) {
            reads.add(pick(NEVER_RUN).replace("#", pick(reads)));
        }
        reads.replaceAll(read -> read.replace("@", counter));
        return reads;
    }

    private String reduction(List<String> outer, int depth) {
        String counter = "k" + counters++;
        List<String> reads = new ArrayList<>(outer.isEmpty() ? List.of() : List.of(pick(outer), pick(outer)));
        String ranges;
        if (random.nextInt(5) == 0 && (size < 100 || outer.isEmpty())) {
            String column = "k" + counters++;
            ranges = counter + " in 1..2, " + column + " in " + pick("1", counter) + "..18";
            for (String read :
                    List.of("u[@, &]", "u[@-1, &]", "u[@, &+1]", "(if & > 1 then u[@, &-1] else 0)", "x[@]")) {
                reads.add(read.replace("@", counter).replace("&", column));
            }
        } else {
            String first = pick("1", "1", "2");
            String last = size > 100 && !outer.isEmpty()
                    ? "3"
                    : pick("n", "n", "n - 2", "n - 2", "n div 2", "n div 3", "n div 4", "n div 5", "3");
            ranges = counter + " in " + first + ".." + last;
            reads.addAll(elements(counter, first, last));
        }
        String tail = " for " + ranges + (random.nextInt(6) == 0 ? " where " + counter + " % 4 != 3" : "") + ")";
        String body = expression(reads, depth);
        if (outer.isEmpty() && random.nextInt(60) == 0) {
            // A body too long for one vector loop.
            for (int term = 0; term < 14; term++) {
                body = "(" + body + ")/2 + (" + pick(reads) + ")*(" + pick(reads) + " - " + term + ")/9";
            }
        }
        return switch (tame ? 11 : random.nextInt(13)) {
            case 4 ->
                awkward ? "prod(x[" + counter + "] - root[" + counter + "] for " + ranges + ")" : "sum(" + body + tail;
            case 5 -> ranges.contains("div") ? "sum(" + body + tail + "/n" : "mean(" + body + tail;
            case 0 -> "prod(1 + sin(" + body + ")/n" + tail;
            case 1 -> "max(-9, max(" + body + tail + ")";
            case 2 -> "min(9, min(" + body + tail + ")";
            case 3 -> "max(-9, logsumexp(sin(" + body + ")" + tail + ")";
            default -> "sum(" + body + tail + (size > 100 ? "/n" : "/8");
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
        if (tame) {
            return "(" + fill(choice < 8 ? pick(TAME) : pick(BINARY.subList(0, 7)), operand) + ")";
        }
        if (awkward && choice == 3) {
            return pick("max(#, #)", "min(#, 2, #)", "max(#, x[1])").replace("#", operand.get());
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
