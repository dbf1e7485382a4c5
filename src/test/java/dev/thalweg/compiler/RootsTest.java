package dev.thalweg.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.compiler.source.Limits;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A model with several roots: an objective, and a family over the pairs with j below i. */
class RootsTest {
    private static final double[] POINT = {1, 2, 3};

    private static Subject subject() {
        Formulation written = Checker.check("""
                param n = 3 var x[1..n]
                let square[i in 1..n] = x[i]^2
                let family = sum(square[i]*x[j] for i in 1..n, j in 1..n where j < i)
                minimize x[1]^3
                """, Limits.DEFAULT);
        Declaration.Let family = written.lets().get(1);
        Reduction sum = (Reduction) family.formula();
        Root pairs = new Root(LoopNest.OUTERMOST.within(sum.ranges()).where(sum.filter()), sum.body());
        Formulation model = new Formulation(
                written.without(Set.of(family.array())).declarations(),
                List.of(written.roots().get(0), pairs),
                false);
        return Subject.of(new CompiledModel(model), Map.of());
    }

    @Test
    void theRootsGiveTheirValuesInOneSequence() {
        Subject subject = subject();
        double[] values = new double[10];
        Arrays.fill(values, Double.NaN);
        subject.compiled().evaluator(subject.bound(), Mode.REVERSE).roots(POINT, values);
        assertThat(values).containsExactly(1, 0, 0, 0, 4, 0, 0, 9, 18, 0);
    }

    /** The weighted sum is 2 x₁³ + 3 x₂² x₁ - x₃² x₂. */
    @ParameterizedTest
    @EnumSource
    void derivativesAreThoseOfTheWeightedSum(Mode mode) {
        Subject subject = subject();
        double[] weights = {2, 0, 0, 0, 3, 0, 0, 0, -1, 0};
        double[] direction = {1, 1, 1};
        CompiledEvaluator evaluator = subject.compiled().evaluator(subject.bound(), mode);
        evaluator.weigh(weights);
        AssembledHessian hessian = new AssembledHessian(subject);
        assertThat(evaluator.value(POINT)).isEqualTo(-4);
        assertThat(Subject.gradient(evaluator, POINT)).containsExactly(18, 3, -12);
        assertThat(Subject.product(evaluator, POINT, direction)).containsExactly(24, 12, -10);
        assertThat(hessian.times(hessian.tape(CodePath.PLAIN, POINT, weights), direction))
                .containsExactly(24, 12, -10);
    }
}
