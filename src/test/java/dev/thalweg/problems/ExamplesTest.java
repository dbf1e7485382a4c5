package dev.thalweg.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Solves each example with the default solver. Where no minimum is known, the expected figures come from SciPy 1.17.1
 * on the same data, with the objective written anew in NumPy: {@code least_squares} for the curve, L-BFGS-B for the
 * rest, each run until it could go no further.
 */
class ExamplesTest {
    private static final Path FOLDER = Path.of("problems-dsl/examples");

    @Test
    void everyExampleIsSolvedBelow() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            assertThat(files.map(file -> file.getFileName().toString()).filter(name -> name.endsWith(".opt")))
                    .containsExactlyInAnyOrder(
                            "rosenbrock.opt",
                            "curve-fit.opt",
                            "logistic-regression.opt",
                            "garch.opt",
                            "obstacle.opt",
                            "minimal-surface.opt",
                            "lennard-jones.opt",
                            "control.opt",
                            "portfolio.opt",
                            "trajectory.opt",
                            "lasso.opt");
        }
    }

    @Test
    void rosenbrock() {
        assertThat(scalars(solve(load("rosenbrock")), "x", "y")).containsExactly(new double[] {1, 1}, within(1e-5));
    }

    @Test
    void curveFit() {
        Solution fit = solve(load("curve-fit"));
        assertThat(fit.value()).isCloseTo(0.137990216096, within(1e-10));
        assertThat(scalars(fit, "scale", "absorption", "elimination"))
                .containsExactly(new double[] {12.1422417, 1.3915053, 0.1824343}, within(1e-5));
    }

    @Test
    void logisticRegression() {
        Solution fit = solve(load("logistic-regression"));
        assertThat(fit.value()).isCloseTo(111.5126834136, within(1e-8));
        assertThat(fit.scalar("intercept")).isCloseTo(-0.7240264, within(1e-5));
        double[] weights = {1.4593238, -1.8468829, 0.9625539, 0.0230814, -0.1587793, 0.4531833, -0.4258212, -0.0325487};
        assertThat(fit.array("w")).containsExactly(weights, within(1e-5));
    }

    @Test
    void garch() {
        Solution fit = solve(load("garch"));
        assertThat(fit.value()).isCloseTo(-1396.71868707, within(1e-7));
        assertThat(scalars(fit, "mu", "omega", "alpha", "beta"))
                .containsExactly(new double[] {0.0177326, 0.0728285, 0.0841756, 0.8429024}, within(1e-5));
    }

    @Test
    void obstacle() {
        Solution membrane = solve(load("obstacle"));
        assertThat(membrane.value()).isCloseTo(0.0957682755, within(1e-8));
        double[] u = membrane.array("u");
        IntStream touching = IntStream.range(0, u.length).filter(at -> {
            int i = at / 33;
            int j = at % 33;
            return u[at] < 0.25 - 3 * ((i - 16) * (i - 16) + (j - 16) * (j - 16)) / 1024.0 + 1e-9;
        });
        assertThat(touching).hasSize(89);
    }

    /** Scherk's surface is the exact solution, and linear elements miss it by a multiple of h². */
    @Test
    void minimalSurface() {
        double coarse = distanceFromScherk(16);
        double fine = distanceFromScherk(32);
        assertThat(fine).isLessThan(1e-3);
        assertThat(coarse / fine).isBetween(3.5, 4.5);
    }

    private static double distanceFromScherk(int cells) {
        double[] u = solve(load("minimal-surface").with("m", cells)).array("u");
        double distance = 0;
        for (int i = 1, at = 0; i < cells; i++) {
            for (int j = 1; j < cells; j++) {
                double exact = Math.log(Math.cos(2.0 * j / cells - 1) / Math.cos(2.0 * i / cells - 1));
                distance = Math.max(distance, Math.abs(u[at++] - exact));
            }
        }
        return distance;
    }

    /** The well-known energy of the icosahedron. */
    @Test
    void lennardJones() {
        assertThat(solve(load("lennard-jones")).value()).isCloseTo(-44.326801, within(1e-6));
    }

    @Test
    void control() {
        Solution plan = solve(load("control"));
        assertThat(plan.value()).isCloseTo(3.3118930651, within(1e-8));
        assertThat(plan.array("force")[0]).isCloseTo(-0.3049397, within(1e-4));
        assertThat(Arrays.stream(plan.array("force")).filter(force -> Math.abs(force) == 0.75))
                .hasSize(53);
    }

    /** By SciPy's SLSQP. */
    @Test
    void portfolio() {
        Solution mix = solve(load("portfolio"));
        assertThat(mix.value()).isCloseTo(0.010949570448, within(1e-10));
        assertThat(mix.array("w"))
                .containsExactly(new double[] {0.0640174, 0.3480793, 0.0274269, 0.3948388, 0.1656377}, within(1e-6));
    }

    /** The effort 4/(9 wall) has the slope -4/(9 wall²), which the wall's multipliers add up to. */
    @Test
    void trajectory() {
        Solution turn = solve(load("trajectory"));
        assertThat(turn.value()).isCloseTo(4, within(1e-3));
        assertThat(Arrays.stream(turn.multipliers("clear")).sum()).isCloseTo(-36, within(0.02));
    }

    /** By coordinate descent in NumPy. */
    @Test
    void lasso() {
        Solution fit = solve(load("lasso"));
        assertThat(fit.value()).isCloseTo(11.93786615887, within(1e-9));
        assertThat(IntStream.range(0, 12).filter(j -> fit.array("b")[j] != 0)).containsExactly(1, 4, 8);
    }

    private static Model load(String name) {
        return Model.load(FOLDER.resolve(name + ".opt"));
    }

    private static Solution solve(Model model) {
        Solution solution = model.compile().solve();
        assertThat(solution.converged()).as("%s", solution).isTrue();
        return solution;
    }

    private static double[] scalars(Solution solution, String... names) {
        return Arrays.stream(names).mapToDouble(solution::scalar).toArray();
    }
}
