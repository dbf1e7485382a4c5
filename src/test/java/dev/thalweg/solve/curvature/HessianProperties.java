package dev.thalweg.solve.curvature;

import dev.thalweg.compiler.RandomModels;
import dev.thalweg.machine.Supervision;
import java.util.Arrays;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class HessianProperties {
    @Provide
    Arbitrary<String> models() {
        return RandomModels.models().map(text -> text.replace("maximize", "minimize"));
    }

    @Property(tries = 30, seed = "5")
    void theAssembledHessianIsThatOfTheProducts(@ForAll("models") String text) {
        Matrices matrices = new Matrices(text);
        Matrices.assertClose(matrices.dense(matrices.structure.hessian().orElseThrow()), matrices.byProducts());
    }

    @Property(tries = 15, seed = "6")
    void theSparseFactorsInvertTheHessian(@ForAll("models") String text) {
        double dominant = 1
                + Arrays.stream(new Matrices(text).byProducts())
                        .mapToDouble(row -> Arrays.stream(row).map(Math::abs).sum())
                        .max()
                        .orElse(0);
        String squares = "a^2 + b^2 + sum(x[i]^2 for i in 1..n) + sum(u[i, j]^2 for i in 0..2, j in 1..len(u, 2))";
        Matrices matrices = new Matrices(text.replace("minimize", "minimize " + dominant + "*(" + squares + ") +"));
        Graph graph = matrices.structure
                .hessian()
                .orElseThrow()
                .graph(Supervision.NONE)
                .orElseThrow();
        Condenser condenser =
                Condenser.of(graph, false, Integer.MAX_VALUE, Supervision.NONE).orElseThrow();
        matrices.assertInverts(
                Planner.factored(condenser, Integer.MAX_VALUE, Supervision.NONE).orElseThrow());
    }
}
