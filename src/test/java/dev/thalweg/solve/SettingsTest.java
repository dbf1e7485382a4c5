package dev.thalweg.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class SettingsTest {
    private final Solver solver = Solver.of("dl");

    @Test
    void textAndCallsMakeTheSameSolver() {
        Solver called = solver.withParameter("t", 0.25)
                .withLineSearch("strong-wolfe/sigma=0.1")
                .withRestart("powell/threshold=1e+0+every-n")
                .withAcceleration(true)
                .withStoppingTest("2-norm")
                .withTolerance(1e-3);
        String text =
                "DL/t=.25/Search=strong-wolfe/sigma=0.1/restart=powell/threshold=1+every-n/accelerate=true/stop=2-norm/tolerance=1e-3";
        assertThat(end(Solver.of(text))).containsExactly(end(called)).isNotEqualTo(end(solver));
        assertThat(called.method()).isEqualTo("dl/t=0.25");
        assertThat(solver.method()).isEqualTo("dl");
    }

    @Test
    void parametersReachTheirFormulas() {
        assertThat(end(Solver.of("dl/t=0"))).containsExactly(end(Solver.of("hs")));
        assertThat(end(Solver.of("yt/delta=0"))).containsExactly(end(solver));
        assertThat(end(Solver.of("dy-one/lambda=1"))).containsExactly(end(Solver.of("fr")));
        assertThat(end(Solver.of("nazareth/lambda=1/mu=0"))).containsExactly(end(Solver.of("prp")));
        assertThat(end(Solver.of("dy-three/lambda=0/mu=0/omega=1"))).containsExactly(end(Solver.of("ls")));
        assertThat(end(Solver.of("hs:mdl/rho=0"))).containsExactly(end(Solver.of("hs:m")));
        assertThat(end(Solver.of("lbfgs/memory=3"))).isNotEqualTo(end(Solver.of("lbfgs")));
    }

    @Test
    void theCatalogsDefaultsAreTheOnesInUse() {
        assertThat(Samples.methods()).doesNotHaveDuplicates().startsWith("auto");
        for (Catalog.Method method : Catalog.methods()) {
            // The listed memory of lbfgs is that for many unknowns.
            if (!method.entry().parameters().isEmpty() && !method.entry().name().equals("lbfgs")) {
                Solver spelled = Solver.of(method.entry().name())
                        .withLineSearch(method.lineSearch())
                        .withRestart(method.restart());
                for (var parameter : method.entry().parameters().entrySet()) {
                    spelled = spelled.withParameter(parameter.getKey(), parameter.getValue());
                }
                assertThat(end(spelled))
                        .containsExactly(end(Solver.of(method.entry().name())));
            }
        }
    }

    @Test
    void mistypedNamesSuggestTheNearest() {
        refuses(() -> Solver.of("cg_decent"), "'cg-descent'");
        refuses(() -> Solver.of("lbfgs/memroy=3"), "'memory'");
        refuses(() -> Solver.of("prp/serach=exact"), "'search'");
        refuses(() -> solver.withLineSearch("wolf"), "'wolfe'");
        refuses(() -> solver.withRestart("angle+powel"), "'powell'");
        refuses(() -> solver.withStoppingTest("quick"), "max-norm, 2-norm, relative");
    }

    @Test
    void badSettingsFailAtOnce() {
        for (String value : List.of("0", "2.5", "nan", "3d", "", "inf")) {
            refuses(() -> Solver.of("lbfgs/memory=" + value), "memory of lbfgs must be a whole number");
        }
        refuses(() -> Solver.of("lbfgs/3"), "key=value");
        refuses(() -> Solver.of("dl/t=1/t=2"), "twice");
        refuses(() -> Solver.of("dy-three/lambda=0.9"), "add up");
        refuses(() -> Solver.of("prp/accelerate=maybe"), "true or false");
        refuses(() -> solver.withLineSearch("wolfe/rho=0.4/sigma=0.1"), "sigma (0.1) must not be below rho (0.4)");
        refuses(() -> solver.withParameter("t", Double.NaN), "t of dl");
        refuses(() -> solver.withTolerance(Double.NaN), "tolerance");
        refuses(() -> solver.withMaxIterations(-1), "iterations");
        refuses(() -> solver.withMaxEvaluations(0), "evaluations");
        refuses(() -> solver.withTimeLimit(Duration.ofSeconds(-1)), "time limit");
        refuses(() -> solver.withThreads(0), "threads");
        refuses(() -> Solver.of("bfgs").withPreconditioner((x, v, out) -> {}), "takes no preconditioner");
        refuses(() -> Bounds.of(new double[] {0, 2}, new double[] {1, 1}), "index 1");
        refuses(() -> solver.minimize(Samples.CONVEX, new double[2], Bounds.uniform(3, 0, 1)), "bounds");
    }

    private static void refuses(ThrowingCallable call, String words) {
        assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(words);
    }

    private static double[] end(Solver solver) {
        return solver.withMaxIterations(15)
                .minimize(Samples.ROSENBROCK, new double[] {-1.2, 1, 0.5})
                .point();
    }
}
