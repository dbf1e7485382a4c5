package dev.thalweg.compiler;

import java.util.List;
import java.util.Random;

/** Random models of the shapes whose loops the compiler rearranges, with lengths on both sides of each threshold. */
final class RandomNests {
    private static final List<String> FUNCTIONS = List.of(
            "tanh(#)",
            "sigmoid(#)",
            "softplus(#)",
            "sin(#)",
            "(#)^2",
            "hypot(#, 0.5)",
            "atan2(#, 1.5)",
            "erf(#)",
            "expm1((#)/9)",
            "(1 + (#)^2)^0.37",
            "lognormcdf(#)",
            "(#)");

    private final Random random;
    private final StringBuilder lets = new StringBuilder();

    private RandomNests(long seed) {
        random = new Random(seed);
    }

    static String model(long seed) {
        RandomNests nests = new RandomNests(seed);
        String declarations = """
                param n = %d
                param m = %s
                param r = %s
                param on = 1
                param D[i in 1..n, j in 0..m] = sin(1.7*i + j*j)
                param pick[i in 1..n] = 1 + (i*i) %% r
                var W[h in 1..r, j in 1..m] = cos(h*j + h)/2
                var P[i in 1..n, c in 1..2] = sin(i*c + 1) + i/9
                var b[h in 1..r] = sin(h)
                var s = 0.7
                """.formatted(
                        nests.oneOf(List.of(17, 64, 70, 133)),
                        nests.oneOf(List.of(1, 3, 4, 5, 9, 18, 35)),
                        nests.oneOf(List.of(1, 2, 3, 5, 8, 11, 17, 33)));
        String objective = nests.term("u") + " + " + nests.term("v");
        return declarations + nests.lets + "minimize " + objective
                + " + s^2 + sum(b[h]^2 for h in 1..r) + W[1,1]*P[1,1]\n";
    }

    private <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String apply(String argument) {
        return oneOf(FUNCTIONS).replace("#", argument);
    }

    private String term(String name) {
        String term = switch (random.nextInt(7)) {
            case 0, 1 -> layer(name);
            case 2 ->
                "sum(%s for i in 1..n, k in %s)"
                        .formatted(
                                apply("sum((P[i,c] - s*P[k,c])^2 for c in 1..2)/50 + D[k,1]"),
                                oneOf(List.of("1..i-1", "i+1..n", "1..n where k != i")));
            case 3 ->
                "sum(%s for i in 1..n)"
                        .formatted(apply(oneOf(List.of("sum", "logsumexp", "max", "prod"))
                                + "(b[h]*%s for h in 1..r)/r".formatted(apply("D[i,1]*W[h,1] + P[i,2]/9"))));
            case 4 -> recurrence(name);
            case 5 ->
                "sum(%s for i in 1..n-m)"
                        .formatted(apply(oneOf(List.of(
                                "sum(W[1,j]*P[i+j,c] for j in 1..m, c in 1..2)/99",
                                "sum(P[k,1]*D[k,0] for k in i..i+m)/99",
                                "sum(b[h]*sum(W[h,j]*P[i+j,1] for j in 1..m) for h in 1..r)/99"))));
            default ->
                "sum(%s for i in 1..n, h in 1..r, j in 1..%s)"
                        .formatted(apply("P[i,1]*W[h,j]/9 - D[i,j]"), oneOf(List.of("1", "min(m, 2)", "min(m, h, 3)")));
        };
        return oneOf(List.of("#", "#", "(if on then # else 0)", "(if s > 0 then # else 0)", "sin((#)/n)"))
                .replace("#", term);
    }

    private String layer(String name) {
        String product = oneOf(
                List.of("W[h,j]*D[i,j]", "D[i,m-j]*s*W[h,j]", "W[h,j]*sin(P[i,1]*j)", "W[h,j]^2*D[i,j]*P[i,2]/9"));
        boolean byRows = random.nextInt(4) > 0;
        lets.append("let %s[%s] = %s\n"
                .formatted(
                        name,
                        byRows ? "i in 1..n, h in 1..r" : "h in 1..r, i in 1..n",
                        apply("b[h] + sum(%s for j in 1..m)/m".formatted(product))));
        String reader = oneOf(List.of(
                "sum(logsumexp(@(h) for h in 1..r) - @(pick[i]) for i in 1..n)",
                "sum((sum(b[h]*@(h) for h in 1..r) - D[i,0])^2 for i in 1..n)",
                "sum(@(1)*@(r) for i in 1..n)",
                "sum((D[i,j] - sum(@(h)*W[h,j] for h in 1..r))^2 for i in 1..n, j in 1..m)",
                "sum(sum(@(h)*@(g) for i in 1..n)^2 for h in 1..r, g in 1..r)/n^2"));
        return reader.replaceAll("@\\(([^)]*)\\)", name + (byRows ? "[i,$1]" : "[$1,i]"));
    }

    private String recurrence(String name) {
        String step = oneOf(List.of(
                "logsumexp(#[i-1,g]/2 + W[g,1]*b[h] for g in 1..r)",
                "tanh(sum(#[i-1,g]*W[g,1] for g in 1..h))",
                "(if h == 1 then #[i-1,r]/2 else sin(#[i,h-1]))"));
        lets.append("let #[i in 1..n, h in 1..r] = D[i,1]*b[h] + (if i == 1 then s else %s)\n"
                .formatted(step)
                .replace("#", name));
        return oneOf(List.of(
                        "sum(#[n,h]^2 for h in 1..r)",
                        "sum(#[i,1]*P[i,1] for i in 1..n)",
                        "sum(#[i,pick[i]] for i in 1..n)"))
                .replace("#", name);
    }
}
