package dev.thalweg.compiler.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.Vectors;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ElementaryProperties {
    private static final double[] SPECIAL = {
        0,
        -0.0,
        1,
        -1,
        Double.NaN,
        Double.POSITIVE_INFINITY,
        Double.NEGATIVE_INFINITY,
        Double.MIN_VALUE,
        Double.MIN_NORMAL,
        Double.MAX_VALUE,
        -Double.MAX_VALUE,
        707,
        -707,
        709.7,
        709.8,
        -708.5,
        -745,
        -746,
        Math.PI,
        Math.PI / 2,
        1e22,
        0x1p30
    };

    @Property(tries = 300, seed = "1")
    void kernelsStayWithinTwoUlpOfStrictMathAndGiveTheSameBitsOnVectors(@ForAll long seed) throws Throwable {
        double[] arguments = arguments(new Random(seed));
        assertAccurate("exp", 0, arguments, StrictMath::exp, Elementary::exp);
        assertAccurate("log", 0, arguments, StrictMath::log, Elementary::log);
        assertAccurate("sin", 0, arguments, StrictMath::sin, Elementary::sin);
        assertAccurate("sin", Frame.STRIP, arguments, StrictMath::cos, Elementary::cos);
    }

    private static double[] arguments(Random random) {
        double[] arguments = new double[Frame.STRIP];
        int kind = random.nextInt(7);
        Arrays.setAll(arguments, index -> switch (kind) {
            case 0 -> random.nextDouble(-2, 2);
            case 1 -> random.nextDouble(-700, 700);
            case 2 -> 1 + Math.scalb(random.nextGaussian(), -random.nextInt(50));
            case 3 -> random.nextInt(1 << 28) * (Math.PI / 2);
            case 4 -> Math.scalb(random.nextDouble(), random.nextInt(-1000, 1000));
            case 5 -> Double.longBitsToDouble(random.nextLong());
            default -> SPECIAL[random.nextInt(SPECIAL.length)];
        });
        return arguments;
    }

    private static double[] strip(Class<?> home, String kernel, double[] arguments) throws Throwable {
        double[] results = new double[2 * Frame.STRIP];
        MethodHandles.publicLookup()
                .findStatic(
                        home,
                        kernel,
                        MethodType.methodType(
                                void.class, double[].class, int.class, double[].class, int.class, int.class))
                .invoke(arguments, 0, results, 0, arguments.length);
        return results;
    }

    private static void assertAccurate(
            String kernel, int offset, double[] arguments, DoubleUnaryOperator reference, DoubleUnaryOperator single)
            throws Throwable {
        double[] results = strip(ScalarStrips.class, kernel, arguments);
        assertThat(Arrays.copyOfRange(results, offset, offset + Frame.STRIP))
                .isEqualTo(Arrays.stream(arguments).map(single).toArray());
        if (Vectors.lanes() > 0) {
            assertThat(strip(Class.forName("dev.thalweg.compiler.runtime.simd.VectorStrips"), kernel, arguments))
                    .isEqualTo(results);
        }
        for (int index = 0; index < arguments.length; index++) {
            double expected = reference.applyAsDouble(arguments[index]);
            double actual = results[offset + index];
            boolean exact = !Double.isFinite(expected) || expected == 0;
            if (exact
                    ? Double.compare(actual, expected) != 0
                    : !(Math.abs(actual - expected) <= 2 * Math.ulp(expected))) {
                assertThat(Double.toHexString(actual))
                        .as("%s at offset %d of %s", kernel, offset, arguments[index])
                        .isEqualTo(Double.toHexString(expected));
            }
        }
    }
}
