package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** The expected values are the closed forms of a weighted straight line, over the rows whose weight isn't 0. */
class SpellingProperties {
    private static final List<String> RESIDUALS =
            List.of("(y[k] - a - b*x[k])", "(a + b*x[k] - y[k])", "(y[k] - line(x[k]))", "r[k]", "(-r[k])");

    private static final List<String> TERMS = List.of(
            "(u[k]*R)^2",
            "u[k]^2*R^2",
            "R^2*w[k]",
            "u[k]*R*R*u[k]",
            "abs(R*u[k])^2",
            "(u[k]*y[k] - u[k]*line(x[k]))^2",
            "(if u[k] > 0 then u[k]*R else 0)^2",
            "if u[k] > 0 then R^2/(1/w[k]) else 0",
            "w[k]*R^2/2",
            "(u[k] > 0)*(sqrt(w[k])*R)^2");

    private static final List<String> TOTALS = List.of(
            "minimize sum(T for k in 1..n)",
            "minimize 0.5*sum(T for k in 1..n)",
            "minimize mean(T for k in 1..n)",
            "minimize sqrt(sum(T for k in 1..n)/n)",
            "minimize mean(T for k in 1..n)^0.5",
            "let rss = sum(T for k in 1..n) minimize n*log(rss)",
            "maximize -log(sum(T for k in 1..n))",
            "minimize sum(T for k in 1..3) + sum(T for k in 4..n)",
            "let e[k in 1..n] = T minimize 100*sum(e[k] for k in 1..n)");

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(tries = 60, seed = "23")
    void equivalentSpellingsGiveTheSameErrors(@ForAll Random random) {
        int n = 7 + random.nextInt(8);
        double[] x = random.doubles(n, 0, 10).toArray();
        double[] y =
                Arrays.stream(x).map(at -> 3 + 2 * at + random.nextGaussian()).toArray();
        double[] u = IntStream.range(0, n)
                .mapToDouble(k -> k > 3 && random.nextInt(3) == 0 ? 0 : 0.5 + random.nextDouble())
                .toArray();
        String objective = pick(TOTALS, random).replace("T", pick(TERMS, random).replace("R", pick(RESIDUALS, random)));
        Solution solution = Model.parse(
                        "param x[] param y[] param u[] let n = len(x) let w[k in 1..n] = u[k]^2 var a var b"
                                + " func line(t) = a + b*t let r[k in 1..n] = y[k] - line(x[k]) " + objective)
                .with("x", x)
                .with("y", y)
                .with("u", u)
                .compile()
                .solve();

        ToDoubleFunction<IntToDoubleFunction> sum = term -> IntStream.range(0, n)
                .mapToDouble(k -> u[k] * u[k] * term.applyAsDouble(k))
                .sum();
        double meanX = sum.applyAsDouble(k -> x[k]) / sum.applyAsDouble(k -> 1);
        double meanY = sum.applyAsDouble(k -> y[k]) / sum.applyAsDouble(k -> 1);
        double spread = sum.applyAsDouble(k -> Math.pow(x[k] - meanX, 2));
        double slope = sum.applyAsDouble(k -> (x[k] - meanX) * y[k]) / spread;
        IntToDoubleFunction residual = k -> y[k] - meanY - slope * (x[k] - meanX);
        double squares = sum.applyAsDouble(k -> Math.pow(residual.applyAsDouble(k), 2));
        long rows = Arrays.stream(u).filter(weight -> weight > 0).count();
        double error = Math.sqrt(squares / (double) (rows - 2));

        Uncertainty found = solution.uncertainty();
        assertThat(found.scalar("b")).as(objective).isCloseTo(error / Math.sqrt(spread), withinPercentage(1e-4));
        assertThat(found.fit().observations()).as(objective).hasValue(rows);
        assertThat(found.fit().residualError().orElseThrow()).as(objective).isCloseTo(error, withinPercentage(1e-4));
        assertThat(found.fit().r2().orElseThrow())
                .as(objective)
                .isCloseTo(1 - squares / sum.applyAsDouble(k -> Math.pow(y[k] - meanY, 2)), withinPercentage(1e-4));
        assertThat(solution.uncertainty("sandwich").scalar("b"))
                .as(objective)
                .isCloseTo(
                        Math.sqrt(sum.applyAsDouble(
                                        k -> Math.pow(u[k] * (x[k] - meanX) * residual.applyAsDouble(k), 2)))
                                / spread,
                        withinPercentage(1e-4));
    }
}
