package dev.thalweg.compiler.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.machine.Elementary;
import dev.thalweg.machine.ErrorFunction;
import dev.thalweg.machine.Polar;
import dev.thalweg.machine.Powers;
import dev.thalweg.machine.Vectors;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.numbers.gamma.Erf;
import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;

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
        double[] x = arguments(new Random(seed));
        assertAccurate(strip("exp", 0, x), i -> Elementary.exp(x[i]), i -> StrictMath.exp(x[i]), 2);
        assertAccurate(strip("log", 0, x), i -> Elementary.log(x[i]), i -> StrictMath.log(x[i]), 2);
        assertAccurate(strip("sin", 0, x), i -> Elementary.sin(x[i]), i -> StrictMath.sin(x[i]), 2);
        assertAccurate(strip("sin", 1, x), i -> Elementary.cos(x[i]), i -> StrictMath.cos(x[i]), 2);
        assertAccurate(strip("expm1", 0, x), i -> Elementary.expm1(x[i]), i -> StrictMath.expm1(x[i] + 0.0), 2);
        assertAccurate(strip("expm1", 1, x), i -> Elementary.exp(x[i]), i -> StrictMath.exp(x[i]), 2);
    }

    @Property(tries = 300, seed = "1")
    void soDoThoseOfTwoArguments(@ForAll long seed) throws Throwable {
        Random random = new Random(seed);
        double[] x = arguments(random);
        double[] y = arguments(random);
        assertAccurate(strip("hypot", 0, x, y), i -> Polar.hypot(x[i], y[i]), i -> StrictMath.hypot(x[i], y[i]), 2);
        assertAccurate(strip("atan2", 0, x, y), i -> Polar.atan2(x[i], y[i]), i -> StrictMath.atan2(x[i], y[i]), 3);
        double[] p = random.doubles(x.length, -17, 17)
                .map(power -> random.nextInt(50) == 0 ? 20 : power)
                .toArray();
        assertAccurate(strip("power", 0, x, p), i -> Powers.power(x[i], p[i]), i -> StrictMath.pow(x[i], p[i]), 2);
    }

    @Property(tries = 100, seed = "1")
    void theErrorFunctionAgreesWithCommonsNumbers(@ForAll long seed) throws Throwable {
        Random random = new Random(seed);
        double[] x = random.nextBoolean()
                ? arguments(random)
                : random.doubles(Frame.STRIP, -6, 27).toArray();
        double[] size = Arrays.stream(x).map(Math::abs).toArray();
        assertAccurate(strip("erfcx", 0, size), i -> ErrorFunction.scaled(size[i]), i -> Erfcx.value(size[i]), 8);
        assertAccurate(
                Arrays.stream(x).map(ErrorFunction::erf).toArray(),
                i -> ErrorFunction.erf(x[i]),
                i -> Erf.value(x[i]),
                8);
        assertAccurate(
                Arrays.stream(x).map(ErrorFunction::erfc).toArray(),
                i -> ErrorFunction.erfc(x[i]),
                i -> Erfc.value(x[i]),
                8);
    }

    @Example
    void wholeRootsAndRightAnglesAreExact() {
        for (double root = 2; root < 2000; root++) {
            assertThat(Powers.power(root * root * root * root, 0.25)).isEqualTo(root);
            assertThat(Powers.power(root * root * root * root, 0.75)).isEqualTo(root * root * root);
            assertThat(Polar.hypot(3 * root, 4 * root)).isEqualTo(5 * root);
            assertThat(4 * Polar.atan2(root, root)).isEqualTo(Math.PI);
        }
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

    /** One of a kernel's two strips of results, once vector code has given the same. */
    private static double[] strip(String kernel, int which, double[]... arguments) throws Throwable {
        double[] results = call(ScalarStrips.class, kernel, which, arguments);
        if (Vectors.lanes() > 0) {
            String home =
                    "dev.thalweg.compiler.runtime.simd.Vector" + (arguments.length == 1 ? "Strips" : "PairStrips");
            assertThat(call(Class.forName(home), kernel, which, arguments))
                    .as(kernel)
                    .isEqualTo(results);
        }
        return results;
    }

    private static double[] call(Class<?> home, String kernel, int which, double[][] arguments) throws Throwable {
        double[] results = new double[2 * Frame.STRIP];
        List<Object> actual = new ArrayList<>();
        Arrays.stream(arguments).forEach(argument -> actual.addAll(List.of(argument, 0)));
        actual.addAll(List.of(results, 0, Frame.STRIP));
        MethodType type = MethodType.methodType(
                void.class, actual.stream().<Class<?>>map(Object::getClass).toList());
        MethodHandles.publicLookup().findStatic(home, kernel, type.unwrap()).invokeWithArguments(actual);
        return Arrays.copyOfRange(results, which * Frame.STRIP, (which + 1) * Frame.STRIP);
    }

    private static void assertAccurate(
            double[] results, IntToDoubleFunction single, IntToDoubleFunction reference, int ulps) {
        assertThat(results)
                .isEqualTo(
                        IntStream.range(0, results.length).mapToDouble(single).toArray());
        for (int index = 0; index < results.length; index++) {
            double expected = reference.applyAsDouble(index);
            boolean exact = !Double.isFinite(expected) || expected == 0;
            if (exact
                    ? Double.compare(results[index], expected) != 0
                    : !(Math.abs(results[index] - expected) <= ulps * Math.ulp(expected))) {
                assertThat(Double.toHexString(results[index]))
                        .as("element %d", index)
                        .isEqualTo(Double.toHexString(expected));
            }
        }
    }
}
