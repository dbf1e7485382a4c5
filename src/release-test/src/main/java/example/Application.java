package example;

import dev.thalweg.model.Differentiation;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import java.util.Map;

/** Fits a decay through the API alone, and checks what came with the library. */
public final class Application {
    private static final String DECAY = """
            data obs
            var height = 5
            var rate = 1
            minimize sum((obs.y[k] - height * exp(-rate * obs.t[k]))^2 for k in 1..len(obs))
            """;

    private Application() {}

    public static void main(String[] arguments) {
        boolean withSymja = arguments[0].equals("with-symja");
        require(!has("picocli/CommandLine"), "picocli is on the class path");
        require(!has("com/fasterxml/jackson/core/JsonFactory"), "Jackson is on the class path");
        require(has("org/matheclipse/core/expression/F") == withSymja, "Symja is not as the build asked");

        fit(Differentiation.REVERSE);
        fit(Differentiation.FORWARD);
        if (withSymja) {
            fit(Differentiation.SYMBOLIC);
        } else {
            requireSymbolicToNameSymja();
        }
        System.out.println("all is well");
    }

    private static void fit(Differentiation differentiation) {
        Solution fit = Model.parse(DECAY)
                .withData("obs", Map.of("t", new double[] {0, 1, 2, 3}, "y", new double[] {8, 4, 2, 1}))
                .withDifferentiation(differentiation)
                .compile()
                .solve();
        require(fit.converged(), fit.message());
        require(Math.abs(fit.scalar("height") - 8) < 1e-5, "the height is " + fit.scalar("height"));
        require(Math.abs(fit.scalar("rate") - Math.log(2)) < 1e-5, "the rate is " + fit.scalar("rate"));
    }

    private static void requireSymbolicToNameSymja() {
        try {
            fit(Differentiation.SYMBOLIC);
        } catch (RuntimeException refusal) {
            require(String.valueOf(refusal.getMessage()).contains("Symja"), "the refusal is " + refusal);
            return;
        }
        throw new AssertionError("symbolic derivatives ran without Symja");
    }

    private static boolean has(String className) {
        return ClassLoader.getSystemResource(className + ".class") != null;
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
