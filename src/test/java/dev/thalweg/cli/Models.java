package dev.thalweg.cli;

/** Models that several tests of commands use. */
final class Models {
    static final String ROSENBROCK = "var x = -1.2 var y = 1 minimize 100*(y - x^2)^2 + (1 - x)^2";

    /** Least squares gives a = 1.1 and b = 1.1, with residuals -0.1, 0.8, -1.3 and 0.6. */
    static final String LINE = """
            param t = [0, 1, 2, 3]
            param y = [1, 3, 2, 5]
            var a
            var b
            let fitted[k in 1..4] = a + b*t[k]
            let r[k in 1..4] = y[k] - fitted[k]
            minimize sum(r[k]^2 for k in 1..4)
            """;

    /** Steepest descent needs many millions of iterations here. */
    static final String SLOW = "var x[1..300] = 1 minimize sum(i^4 * x[i]^2 for i in 1..300)";

    private Models() {}
}
