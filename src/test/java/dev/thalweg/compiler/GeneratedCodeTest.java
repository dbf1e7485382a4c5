package dev.thalweg.compiler;

import static dev.thalweg.compiler.Subject.assertClose;
import static dev.thalweg.compiler.Subject.gradient;
import static dev.thalweg.compiler.Subject.product;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.Stopped;
import dev.thalweg.machine.Supervision;
import dev.thalweg.machine.Vectors;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.CodeSizeEvaluator;

class GeneratedCodeTest {
    private static final String DECLARATIONS = """
            param n = 40
            param t[i in 1..n] = i/7
            var a = 0.5
            var x[i in 1..n] = sin(i)
            var u[1..n, 1..n]
            minimize\s""";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum((x[2*i] - x[2*i-1]^2)^2 for i in 1..n/2)",
                "sum(x[4*i]*x[4*i-3] for i in 1..n/4)",
                "sum((x[i+1] - x[i])^2*x[n] for i in 1..n-1)",
                "sum(if i > 1 and x[i] > 0 then log(x[i])*x[i-1] else a for i in 1..n)",
                "sum((u[i+1, j] - u[i, j-1])^2 for i in 1..n-1, j in 2..n)",
                "sum(softplus(a*t[i]) for i in 1..n)",
                "sum(x[i] for i in 1..n)^2"
            })
    void theUsualLoopsBecomeVectorCode(String objective) {
        assumeTrue(Vectors.lanes() > 0);
        assertThat(classFiles(Subject.of(DECLARATIONS + objective), Request.GRADIENT, Vectors.lanes()))
                .anyMatch(file -> new String(file, StandardCharsets.ISO_8859_1).contains("DoubleVector"));
    }

    @Test
    void oneProgramServesEverySize() {
        Subject small = Subject.of("param n = 10\nvar x[1..n] = 2\nminimize sum(i*x[i]^2 for i in 1..n)");
        Subject large = Subject.of(small.compiled(), Map.of("n", 100_000));
        List<byte[]> code = classFiles(small, Request.GRADIENT, 0);
        double[] gradient = gradient(
                large.evaluator(CodePath.PLAIN, Mode.REVERSE), large.bound().start());
        assertThat(gradient[99_999]).isEqualTo(400_000);
        assertThat(classFiles(large, Request.GRADIENT, 0)).isSameAs(code);
    }

    @Test
    void longModelsAreSplitIntoMethodsThatTheJitCompiles() {
        int terms = 1500;
        Subject subject = Subject.of("param n = 3\nvar x[1..n, 1..n] = 1\n"
                + joined(terms, "\n", term -> "var y" + term + " = 2") + "\nminimize ("
                + joined(terms, " + ", term -> term + "*y" + term + "^2") + ")^2/2 + sum("
                + joined(300, " + ", term -> "(if x[i, j] > -" + term + " then x[i, j]^2 else y1)")
                + " for i in 1..n, j in 1..n)");
        double inner = 4.0 * terms * (terms + 1) / 2;
        double[] expected = new double[9 + terms];
        Arrays.setAll(expected, index -> index < 9 ? 600 : inner * 4 * (index - 8));
        assertThat(gradient(
                        subject.evaluator(CodePath.PLAIN, Mode.REVERSE),
                        subject.bound().start()))
                .isEqualTo(expected);
        for (Request task : List.of(Request.GRADIENT, Request.HESSIAN_PRODUCT, Request.SLOPES)) {
            assertThat(largestMethod(classFiles(subject, task, 0))).isLessThan(8000);
        }
    }

    @ParameterizedTest
    @EnumSource
    void writtenOutTermsOfOnePatternBecomeALoop(CodePath path) {
        Subject subject = Subject.of("var a = 0.3\nvar x[i in 1..7] = sin(i)\nminimize a - "
                + joined(
                        600,
                        " - ",
                        term -> term % 3 == 0
                                ? "(2*exp(-a*" + term + "/600) - " + term % 5 + ")^2"
                                : "x[" + (term % 7 + 1) + "]^" + (term % 2 + 2) + "*cos(" + term + " + a)"));
        double[] point = subject.bound().start();
        DualInterpreter.Dual expected = DualInterpreter.evaluate(subject.bound(), point);
        Evaluator evaluator = subject.evaluator(path, Mode.REVERSE);
        assertClose("value", evaluator.value(point), expected.value(), 1e-13);
        assertClose("gradient", gradient(evaluator, point), expected.gradient(), 1e-13);
        assertThat(classFiles(subject, Request.GRADIENT, 0)).hasSizeLessThan(6);
    }

    @ParameterizedTest
    @EnumSource
    void aLongTermIsSplitIntoStages(CodePath path) {
        Subject subject = Subject.of("param n = 1100\nvar x[i in 1..n] = i/n\nminimize sum("
                + joined(40, " + ", term -> "(x[i] - " + term + "*x[i+1])^3") + " for i in 1..n-1)");
        double[] point = subject.bound().start();
        assertClose(
                "gradient",
                gradient(subject.evaluator(path, Mode.REVERSE), point),
                DualInterpreter.evaluate(subject.bound(), point).gradient(),
                1e-12);
        assertThat(largestMethod(classFiles(subject, Request.HESSIAN_PRODUCT, Vectors.lanes())))
                .isLessThan(8000);
    }

    @Test
    void aThousandCasesCompile() {
        Subject subject = Subject.of("var x = 700.5\nminimize "
                + joined(1000, " ", step -> "if x < " + step + " then " + step + "*x else") + " 0");
        assertThat(gradient(subject.evaluator(CodePath.PLAIN, Mode.REVERSE), new double[] {700.5}))
                .containsExactly(701);
    }

    @ParameterizedTest
    @EnumSource
    void awkwardPointsHoldInsideLoops(CodePath path) {
        Subject subject = Subject.of("""
                param n = 40
                var x[1..n]
                var y[1..n] = -3
                let root[i in 1..n] = sqrt(y[i])
                minimize sum(sqrt(x[i]^2 + x[i]^4)^2 + abs(x[i]) + softplus(x[i]) + max(x[i], 0)
                             + (if y[i] > 0 then root[i]*log(y[i]) else y[i]^2) for i in 1..n)
                       + max(x[i] for i in 1..n) + prod(x[i] + min(i - 1, 1) for i in 1..n)
                """);
        double[] expected = new double[80];
        Arrays.setAll(expected, index -> index >= 40 ? -6 : 0.5 + 0.5 + 1.0 / 40 + (index == 0 ? 1 : 0));
        for (Mode mode : List.of(Mode.REVERSE, Mode.FORWARD)) {
            assertClose(
                    mode.name(),
                    gradient(subject.evaluator(path, mode), subject.bound().start()),
                    expected,
                    1e-15);
        }
    }

    @Test
    void aProductWithZeroFactorsHasExactSecondDerivatives() {
        Subject subject = Subject.of("var x[1..3] = [0, 0, 7]\nminimize prod(x[i] for i in 1..3)");
        assertThat(product(
                        subject.evaluator(CodePath.PLAIN, Mode.REVERSE),
                        subject.bound().start(),
                        new double[] {1, 2, 3}))
                .containsExactly(14, 7, 0);
    }

    @Test
    void aLongListOfArgumentsSplitsTiesEvenly() {
        Subject subject =
                Subject.of("var x[1..120]\nminimize max(" + joined(120, ", ", index -> "x[" + index + "]") + ")");
        assertThat(gradient(
                        subject.evaluator(CodePath.VECTOR, Mode.REVERSE),
                        subject.bound().start()))
                .containsOnly(1.0 / 120);
    }

    @ParameterizedTest
    @EnumSource
    void aSumMovedOutOfABranchThatIsNeverTakenDoesNoHarm(CodePath path) {
        Subject subject = Subject.of("param n = 3\nvar x[1..n] = 2\n"
                + "minimize sum(if i > 5 then sum(x[j] for j in 1..60) else x[i]^2 for i in 1..n)");
        assertThat(gradient(
                        subject.evaluator(path, Mode.REVERSE), subject.bound().start()))
                .containsExactly(4, 4, 4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"x[i+1]", "x[i/3 + 1]", "r[i]", "sum(a for j in 1..i/3)"})
    void anIndexInABranchOnUnknownsIsCheckedWhenItIsTaken(String read) {
        Subject subject = Subject.of("var x[1..2] = 1\nvar a = -1\nlet r[i in 1..2] = if a > 0 then " + read
                + " else x[i]\nminimize r[1] + r[2]");
        Evaluator evaluator = subject.evaluator(CodePath.VECTOR, Mode.REVERSE);
        assertThat(gradient(evaluator, subject.bound().start())).containsExactly(1, 1, 0);
        assertThatThrownBy(() -> evaluator.value(new double[] {1, 1, 1})).isInstanceOf(IndexFault.class);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sum(sin(a*i*j) for i in 1..1e6, j in 1..1e6)",
                "a*sum(sin(i*j) for i in 1..1e6, j in 1..1e6)",
                "sum(sin(a*i*j*k) for i in 1..1, j in 1..1e6, k in 1..1e6)",
                "sum(atan(a*i) for i in 1..2e9)",
                "sum(atan(a*i*j) for i in 1..1, j in 1..2e9)"
            })
    void anEnormousEvaluationCanBeStopped(String objective) {
        Subject subject = Subject.of("var a = 1\nminimize " + objective);
        Evaluator evaluator = subject.compiled().evaluator(subject.bound(), Mode.REVERSE);
        AtomicInteger polls = new AtomicInteger();
        evaluator.supervise(new Supervision(2, () -> polls.incrementAndGet() > 2));
        assertThatThrownBy(() -> evaluator.value(new double[] {1})).isInstanceOf(Stopped.class);
    }

    @Test
    void scalarCodeAllocatesNothing() {
        Subject subject = Subject.of(
                DECLARATIONS + "prod(x[i] for i in 1..n) + sum(lgamma(2 + x[i]) + erf(a*t[i]) for i in 1..n)");
        Evaluator evaluator = subject.compiled().evaluator(CodePath.SCALAR.steer(subject.bound()), Mode.REVERSE);
        double[] point = subject.bound().start();
        double[] result = new double[point.length];
        ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            long before = thread.getCurrentThreadAllocatedBytes();
            evaluator.gradient(point, result);
            evaluator.hessianProduct(point, point, result);
            least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
        }
        assertThat(least).isZero();
    }

    private static String joined(int count, String separator, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining(separator));
    }

    private static List<byte[]> classFiles(Subject subject, Request task, int lanes) {
        return subject.compiled()
                .programs(subject.bound())
                .routine(task, false)
                .code(new CodeTarget(lanes, false))
                .classFiles();
    }

    private static int largestMethod(List<byte[]> classFiles) {
        List<CodeSizeEvaluator> methods = new ArrayList<>();
        ClassVisitor collector = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                methods.add(new CodeSizeEvaluator(null));
                return methods.get(methods.size() - 1);
            }
        };
        classFiles.forEach(file -> new ClassReader(file).accept(collector, 0));
        return methods.stream().mapToInt(CodeSizeEvaluator::getMaxSize).max().orElseThrow();
    }
}
