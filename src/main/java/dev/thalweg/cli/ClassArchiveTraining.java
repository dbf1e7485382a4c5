package dev.thalweg.cli;

import dev.thalweg.cli.console.Console;
import dev.thalweg.machine.Vectors;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Runs typical commands and discards what they print. The launcher archives the classes that this loads. */
public final class ClassArchiveTraining {
    private static final String TABLE = "t,y\n1,1.9\n2,3.2\n3,3.8\n4,4.4\n";

    private static final String FIT = """
            data obs
            var top = 5
            var rate in [0, inf] = 1
            func curve(t) = top * (1 - exp(-rate*t))
            let r[k in 1..len(obs)] = obs.y[k] - curve(obs.t[k])
            minimize sum(r[k]^2 for k in 1..len(obs))
            """;

    private static final String CHAIN = """
            param n = 2
            param w = [1, 2]
            var x[i in 1..n] = if i % 2 == 1 then -1.2 else 1
            minimize sum(100*(x[i+1] - x[i]^2)^2 + w[1]*(1 - x[i])^2 for i in 1..n-1)
            """;

    private static final String GRID = """
            param n = 40
            var u[i in 1..n, j in 1..n] = sin(i*j)
            minimize sum(hypot(u[i, j] - u[i+1, j], 1) + exp(u[i, j+1])
                + (if j > 1 then u[j-1, i]^2 else 0) for i in 1..n-1, j in 1..n-1)
                + sum(u[1, j]^2 for j in 1..n)
            """;
    private static final String LAYERS = """
            data d
            param n = 600
            param X[i in 1..n, j in 1..12] = sin(i*j + d[1, 2])
            var W[h in 1..12, j in 1..12] in [-9, 9] = cos(h*j)
            var p[i in 1..n, c in 1..2] = X[i, c]
            let a[i in 1..n, h in 1..12] = tanh(sum(W[h, j]*X[i, j] for j in 1..12))
            let s[i in 1..n, c in 1..2] = a[i, c] + (if i > 1 then logsumexp(s[i-1, k]/2 for k in 1..2) else 0)
            minimize sum((sum(a[i, h]*W[1, h] for h in 1..12) - s[i, 1])^2 for i in 1..n)
              + sum(log(1 + sum((p[i, c] - p[j, c])^2 for c in 1..2)) for i in 1..40, j in 1..n)
            """;
    private static final String CONSTRAINED = """
            param n = 120
            var x[i in 0..n] in [-1, 2] = i/n
            var u[1..n]
            let s[i in 0..n] = if i == 0 then 0 else s[i-1] + sqrt(1 + u[i]^2)/n
            minimize sum(x[i]^2 + u[i]^2/100 + abs(u[i] - 1)/100 + abs(x[i])/100 for i in 1..n)
            subject to slope[i in 1..n]: x[i] == x[i-1] + u[i]/n
            subject to near[i in 1..n where i % 7 == 0]: -3 <= u[i] <= 3
            subject to s[n] <= 1.8
            subject to x[n] == 1
            """;
    private static final String PAIR = "var x = 1 var y maximize log(x) - x - (y - sqrt(x))^2 + sin(y)/2";

    private ClassArchiveTraining() {}

    public static void main(String[] arguments) throws IOException {
        Main.configureProcess();
        // No warm-up may be under way when the list of classes ends.
        Vectors.setPolicy(Vectors.Policy.NEVER);
        Path folder = Files.createTempDirectory("thalweg");
        Path table = Files.writeString(folder.resolve("table.csv"), TABLE);
        Path model = Files.writeString(folder.resolve("pair.opt"), PAIR);
        Path result = folder.resolve("result.json");
        try {
            run("", "solve", model.toString(), "--output", result.toString());
            run(PAIR, "eval", "-", "--at", result.toString(), "--json");
            run(FIT, "solve", "-", "--data", "obs=" + table, "--standard-errors", "--let", "r");
            run(FIT, "solve", "-", "--data", "obs=" + table, "--starts", "3", "--errors", "sandwich", "--json");
            run(CHAIN, "solve", "-", "--param", "n=200", "--json");
            run(CHAIN, "solve", "-", "--method", "cg-descent", "--gtol", "1e-8", "--max-iterations", "9");
            run(CHAIN, "solve", "-", "--method", "lbfgs", "--time-limit", "9");
            run(GRID, "solve", "-", "--max-iterations", "30");
            run(LAYERS, "solve", "-", "--data", "d=" + table, "--max-iterations", "70");
            run(CONSTRAINED, "solve", "-");
            run("var x var y minimize x*y subject to x + y == 1 subject to x^2 <= 4", "solve", "-", "--json");
            run("var x minimize y", "eval", "-");
        } finally {
            for (Path file : new Path[] {table, model, result, folder}) {
                Files.deleteIfExists(file);
            }
        }
        Main.main(new String[] {"--version"});
    }

    private static void run(String input, String... arguments) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        byte[] bytes = input.getBytes(StandardCharsets.UTF_8);
        Main.run(new Console(new ByteArrayInputStream(bytes), nowhere, nowhere, false), arguments);
    }
}
