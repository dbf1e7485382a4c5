package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.dot;
import static dev.thalweg.compiler.Subject.gradient;
import static dev.thalweg.compiler.Subject.product;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.DualInterpreter.Dual;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.print.Printed;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Pattern;
import net.jqwik.api.Example;

/**
 * Holds every derivative of awkward random models against an independent interpreter, and vector code against the bits
 * of scalar code. The property {@code thalweg.models} sets how many models, for a long run.
 */
class EveryPathProperties {
    private static final double ROUND_OFF = 1e-9;

    /** The interpreter takes second derivatives of functions from differences. */
    private static final double DIFFERENCE_ERROR = 2e-6;

    /** Forward mode's gradient, a dense matrix and printed formulas take time as the square of the size, or more. */
    private static final int MOST_FOR_A_MATRIX = 650;

    private static final int MOST_FOR_FORWARD_MODE = 150;

    @Example
    void everyDerivativeIsRightOnEveryPath() {
        for (long seed = 0; seed < Long.getLong("thalweg.models", 150); seed++) {
            check(seed, RandomModels.awkward(seed));
        }
    }

    @Example
    void soItIsInLoopNestsThatAreRearranged() {
        for (long seed = 0; seed < Long.getLong("thalweg.nests", 14); seed++) {
            check(seed, RandomNests.model(seed));
        }
    }

    private static void check(long seed, String text) {
        try {
            check(text, new Random(seed));
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError("model " + seed + ": " + failure + "\n" + text, failure);
        }
    }

    private static void check(String text, Random random) {
        Subject subject = Subject.of(text);
        double[] point = subject.bound().start();
        double[] first = random.doubles(point.length, -1, 1).toArray();
        double[] second = random.doubles(point.length, -1, 1).toArray();
        DualInterpreter interpreter = new DualInterpreter(subject.bound(), point, first, second);
        Dual expected = interpreter.objective();
        assertClose("interpreted value", subject.bound().value(point), expected.value(), ROUND_OFF);

        boolean chunked = random.nextBoolean() || point.length > 2000;
        CodePath scalar = chunked ? CodePath.CHUNKED_SCALAR : CodePath.SCALAR;
        CodePath vector = chunked ? CodePath.CHUNKED : CodePath.VECTOR;
        AssembledHessian hessian = new AssembledHessian(subject);
        List<Function<CodePath, double[]>> requests = List.of(
                path -> new double[] {evaluator(subject, path, Mode.REVERSE).value(point)},
                path -> gradient(evaluator(subject, path, Mode.REVERSE), point),
                path -> gradient(evaluator(subject, path, Mode.SYMBOLIC), point),
                path -> point.length <= MOST_FOR_FORWARD_MODE
                        ? gradient(evaluator(subject, path, Mode.FORWARD), point)
                        : new double[] {evaluator(subject, path, Mode.FORWARD).slope(point, first)},
                path -> product(evaluator(subject, path, Mode.REVERSE), point, second),
                path -> {
                    double[][] tape = hessian.tape(path, point);
                    return point.length <= MOST_FOR_A_MATRIX
                            ? hessian.times(tape, second)
                            : Arrays.stream(tape)
                                    .flatMapToDouble(Arrays::stream)
                                    .toArray();
                });
        // Generating code takes most of the time, so each request runs on one path, and one of them on both twins.
        int twinned = random.nextInt(requests.size());
        List<double[]> answers = new ArrayList<>();
        for (Function<CodePath, double[]> request : requests) {
            CodePath path = answers.size() == twinned
                    ? vector
                    : List.of(CodePath.PLAIN, CodePath.PLAIN, scalar, vector).get(random.nextInt(4));
            answers.add(request.apply(path));
        }
        assertThat(answers.get(twinned))
                .as("bits of request %d", twinned)
                .isEqualTo(requests.get(twinned).apply(scalar));
        // Another request would first have to generate the gradient's vector code.
        if (twinned == 1) {
            exerciseVectorLoops(subject, vector);
        }
        assertClose("value", answers.get(0)[0], expected.value(), ROUND_OFF);
        if (interpreter.isAmbiguous) {
            return;
        }
        double[] gradient = answers.get(1);
        assertAlong("reverse", gradient, first, expected.gradient()[0], ROUND_OFF);
        assertClose("symbolic", answers.get(2), gradient, ROUND_OFF);
        if (answers.get(3).length > 1) {
            assertClose("forward", answers.get(3), gradient, ROUND_OFF);
        } else {
            assertAlong("slope", gradient, first, answers.get(3)[0], ROUND_OFF);
        }
        assertAlong("Hessian product", answers.get(4), first, expected.second(), DIFFERENCE_ERROR);
        if (point.length <= MOST_FOR_A_MATRIX) {
            assertClose("assembled Hessian", answers.get(5), answers.get(4), ROUND_OFF);
        }
        checkPrinted(text.replaceFirst("param n = \\d+", "param n = " + (5 + random.nextInt(5))));
    }

    /** A warm-up runs them outside any binding, where an index out of range would end its thread. */
    private static void exerciseVectorLoops(Subject subject, CodePath path) {
        Binding binding = path.steer(subject.bound());
        if (Vectors.lanes() > 0 && binding.indicesProven()) {
            CodeTarget target = CodeTarget.of(binding.work()).withLanes(Vectors.lanes());
            subject.compiled()
                    .programs(binding)
                    .routine(Request.GRADIENT, false)
                    .code(target)
                    .exercises()
                    .forEach(Runnable::run);
        }
    }

    private static Evaluator evaluator(Subject subject, CodePath path, Mode mode) {
        Evaluator evaluator = subject.evaluator(path, mode);
        evaluator.supervise(new Supervision(path == CodePath.CHUNKED ? 2 : 1, () -> false));
        return evaluator;
    }

    private static void assertAlong(
            String what, double[] vector, double[] direction, double expected, double tolerance) {
        double scale = 1 + Arrays.stream(vector).map(Math::abs).sum();
        assertClose(what, dot(vector, direction) / scale, expected / scale, tolerance);
    }

    /** Formulas lack the rule that zero times infinity is zero, so they may give NaN where the model needs that. */
    private static void checkPrinted(String text) {
        BoundModel bound = Subject.of(text).bound();
        double[] point = bound.start();
        double[] direction = new Random(1).doubles(point.length, -1, 1).toArray();
        DualInterpreter interpreter = new DualInterpreter(bound, point, direction);
        double slope = interpreter.objective().gradient()[0];
        double[] printed = Printed.gradient(text, point);
        boolean needsTheRule =
                Pattern.compile("\\b[zw]\\[(?!i in)|undefined\\^").matcher(text).find();
        if (!interpreter.isAmbiguous && !(needsTheRule && Double.isNaN(dot(printed, direction)))) {
            assertAlong("printed", printed, direction, slope, ROUND_OFF);
        }
    }
}
