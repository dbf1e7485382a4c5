package dev.thalweg.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.RandomModels;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.KktMatrix;
import dev.thalweg.solve.run.Constraints;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The derivatives of random formulas as constraints, against central differences of their values. */
class ConstraintDerivativeProperties {
    private static final double STEP = 1e-6;

    /** Families of each shape, over the declarations that all random models have. */
    private static final String FAMILIES = """
            let running[i in 1..n] = sin(x[i]) + (if i > 1 then running[i-1]*cos(a) else b)
            subject to plain[i in 1..n]: x[i]*running[i] <= a^2
            subject to uneven[i in 1..n, j in 1..i-1 where i + j != 4]: -1 <= x[i]*exp(x[j]) + mean(x[k]^2 for k in 1..n) <= 1
            subject to grid[i in 0..2, j in 1..len(u, 2)]: u[i, j]^3 == sum(u[k, j]*b for k in 0..i)
            maximize a*b^2 + running[n]^2
            """;

    @Provide
    Arbitrary<String> models() {
        return RandomModels.models()
                .map(text -> text.replaceFirst("(?s)m(in|ax)imize(.*)", "subject to drawn: ($2\n) <= 1\n") + FAMILIES);
    }

    @Property(tries = 8, seed = "7")
    void theJacobianAndTheLagrangiansHessianAgreeWithDifferences(@ForAll("models") String text) {
        Problem problem = Model.parse(text).compile();
        double[] point = problem.start();
        int count = problem.constraintValues(point).length;
        Random random = new Random(1);
        double[] direction = random.doubles(point.length, -1, 1).toArray();
        double[] weights = random.doubles(1 + count, -1, 1).toArray();
        Constraints reverse = problem.constraints(Mode.REVERSE);
        double[] slopes = difference(
                at -> {
                    double[] values = new double[1 + count];
                    reverse.evaluate(at, values);
                    return values;
                },
                point,
                direction);

        KktMatrix matrix = KktMatrix.of(reverse.tape().orElseThrow(), count, Supervision.NONE)
                .orElseThrow();
        double[] product =
                DoubleStream.generate(() -> 1).limit(point.length + count).toArray();
        matrix.assemble(point, weights, product, Supervision.NONE);
        matrix.multiply(Arrays.copyOf(direction, product.length), product);
        assertClose(
                Arrays.copyOfRange(product, point.length, product.length),
                Arrays.copyOfRange(slopes, 1, slopes.length));

        for (Mode mode : Mode.values()) {
            Constraints constraints = problem.constraints(mode);
            UnaryOperator<double[]> gradient = at -> {
                double[] filled = new double[at.length];
                constraints.gradient(at, weights, filled);
                return filled;
            };
            assertClose(new double[] {dot(gradient.apply(point), direction)}, new double[] {dot(weights, slopes)});
            assertClose(Arrays.copyOf(product, point.length), difference(gradient, point, direction));
        }
    }

    /** The printed gradient of a family is an array over its indices and the unknown's. */
    @Property(tries = 3, seed = "8")
    void thePrintedGradientsAgreeToo(@ForAll("models") String text) {
        Problem problem = Model.parse(text + Model.parse(text).gradientFormulas(Notation.OPT))
                .compile();
        double[] point = problem.start();
        int size = problem.variable("x").size();
        double[] direction = new double[point.length];
        direction[problem.offset("x")] = 1;
        double[] slopes = difference(problem::constraintValues, point, direction);
        double[] printed = problem.values("dplain_dx", point);
        int offset = problem.constraint("plain").offset();
        assertClose(
                IntStream.range(0, size).mapToDouble(i -> printed[i * size]).toArray(),
                Arrays.copyOfRange(slopes, offset, offset + size));
        ConstraintFamily uneven = problem.constraint("uneven");
        double[] all = problem.values("duneven_dx", point);
        assertClose(
                IntStream.range(0, all.length / size)
                        .mapToDouble(i -> all[i * size])
                        .filter(slope -> slope != 0)
                        .toArray(),
                Arrays.copyOfRange(slopes, uneven.offset(), uneven.offset() + uneven.size()));
    }

    private static double[] difference(UnaryOperator<double[]> function, double[] point, double[] direction) {
        double[] moved = new double[point.length];
        Arrays.setAll(moved, i -> point[i] + STEP * direction[i]);
        double[] ahead = function.apply(moved);
        Arrays.setAll(moved, i -> point[i] - STEP * direction[i]);
        double[] behind = function.apply(moved);
        return IntStream.range(0, ahead.length)
                .mapToDouble(i -> (ahead[i] - behind[i]) / (2 * STEP))
                .toArray();
    }

    private static double dot(double[] left, double[] right) {
        return IntStream.range(0, left.length)
                .mapToDouble(i -> left[i] * right[i])
                .sum();
    }

    private static void assertClose(double[] actual, double[] expected) {
        assertThat(actual)
                .containsExactly(
                        expected,
                        within(1e-5
                                * (1
                                        + Arrays.stream(expected)
                                                .map(Math::abs)
                                                .max()
                                                .orElse(0))));
    }
}
