package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.dot;
import static dev.thalweg.compiler.Subject.gradient;
import static dev.thalweg.compiler.Subject.product;
import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.derive.Differentiator;
import dev.thalweg.compiler.derive.Reverse;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.runtime.Frame;
import dev.thalweg.compiler.schedule.CodeTarget;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

class RandomModelProperties {

    private static final double DIFFERENCE_ERROR = 1e-5;

    @Provide
    Arbitrary<String> models() {
        return RandomModels.models();
    }

    @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
    void gradientsAgreeWithFiniteDifferences(@ForAll("models") String text) {
        Subject subject = Subject.of(text);
        double[] gradient = gradient(
                subject.evaluator(CodePath.PLAIN, Mode.REVERSE), subject.bound().start());
        assertThat(differenceError(subject, gradient)).isLessThan(DIFFERENCE_ERROR);
    }

    @Example
    void finiteDifferencesExposeOneBrokenRule() {
        Differentiator broken = term -> term.is(Operator.COS)
                ? List.of(new Differentiator.Partial(term.operand(0), Operator.SIN.of(term.operand(0))))
                : Differentiator.CHAIN_RULE.partials(term);
        Random random = new Random(3);
        int sound = 0;
        int unsound = 0;
        for (int model = 0; model < 30; model++) {
            Subject subject = Subject.of(models().generator(1).next(random).value());
            sound +=
                    differenceError(subject, gradientBy(Differentiator.CHAIN_RULE, subject)) < DIFFERENCE_ERROR ? 0 : 1;
            unsound += differenceError(subject, gradientBy(broken, subject)) < DIFFERENCE_ERROR ? 0 : 1;
        }
        assertThat(sound).as("failures with the true rules").isZero();
        assertThat(unsound).as("failures with cos' = sin").isPositive();
    }

    @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
    void hessianProductsAgreeWithGradientDifferencesAndAreSymmetric(
            @ForAll("models") String text, @ForAll CodePath path) {
        Subject subject = Subject.of(text);
        Evaluator evaluator = subject.evaluator(path, Mode.REVERSE);
        double[] point = subject.bound().start();
        double[] first = direction(point, 1);
        double[] second = direction(point, 2);
        double form = dot(second, product(evaluator, point, first));
        assertClose("symmetry", dot(first, product(evaluator, point, second)), form, 1e-9);
        DoubleUnaryOperator slope = step -> dot(second, gradient(evaluator, moved(point, first, step)));
        // A tie of min or max can put a kink right at the start.
        Assume.that(Math.abs(derivative(slope, 1e-6) - derivative(slope, 5e-7)) < 1e-2);
        assertClose("differences", form, derivative(slope, 1e-7), 1e-4);
    }

    private static double[] gradientBy(Differentiator rules, Subject subject) {
        Formulation formulation = subject.compiled().formulation();
        Executable program = new Executable(
                formulation,
                new Reverse(rules, Operator.CHAIN).program(formulation),
                Request.GRADIENT.inputs(),
                Request.GRADIENT.outputs(),
                new CodeTarget(0, false));
        Frame frame = program.newFrame(subject.bound(), new HashMap<>());
        double[][] ports = {
            subject.bound().start(), new double[1], new double[subject.bound().dimension()]
        };
        System.arraycopy(ports, 0, frame.buffers, 0, ports.length);
        program.run(frame);
        return ports[2];
    }

    /** How far a gradient is from differences of the interpreter's values, along a random direction. */
    private static double differenceError(Subject subject, double[] gradient) {
        double[] point = subject.bound().start();
        double[] direction = direction(point, 1);
        double expected = derivative(step -> subject.bound().value(moved(point, direction, step)), 1e-7);
        return Math.abs(dot(gradient, direction) - expected) / Math.max(1, Math.abs(expected));
    }

    private static double derivative(DoubleUnaryOperator function, double step) {
        return (function.applyAsDouble(step) - function.applyAsDouble(-step)) / (2 * step);
    }

    private static double[] direction(double[] point, int seed) {
        return new Random(seed).doubles(point.length, -1, 1).toArray();
    }

    private static double[] moved(double[] point, double[] direction, double step) {
        double[] moved = point.clone();
        Arrays.setAll(moved, index -> point[index] + step * direction[index]);
        return moved;
    }
}
