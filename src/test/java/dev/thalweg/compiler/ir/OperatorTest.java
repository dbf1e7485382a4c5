package dev.thalweg.compiler.ir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.thalweg.compiler.source.Span;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OperatorTest {
    @ParameterizedTest
    @CsvFileSource(resources = "/reference/functions.csv", numLinesToSkip = 2)
    void valuesAndSlopesMatchFiftyDigitArithmetic(Operator function, double x, double value, double slope) {
        assertThat(function.apply(x)).isCloseTo(value, withinPercentage(1e-11));
        assertThat(partial(function, 0, x)).isCloseTo(slope, withinPercentage(1e-11));
    }

    @ParameterizedTest
    @CsvSource({
        "MODULO, -7, 2, 1",
        "MODULO, 7, -2, -1",
        "MODULO, -7.5, 2, 0.5",
        "MODULO, 1, 0, NaN",
        "FLOOR_DIVIDE, -7, 2, -4",
        "FLOOR_DIVIDE, 6, -2, -3",
        "FLOOR_DIVIDE, 1, 0.1, 9",
        "FLOOR_DIVIDE, 0, 3, 0",
        "POWER, 1, NaN, 1",
        "POWER, -8, 3, -512",
        "MIN, NaN, 1, NaN",
        "LOGSUMEXP, -Infinity, -Infinity, -Infinity",
        "LOG2, 536870912, 0, 29",
        "LOG, 3, 0, 1.0986122886681098",
        "LOG1P, -1, 0, -Infinity",
        "LGAMMA, -2, 0, Infinity",
        "ACOSH, -5, 0, NaN",
        "ATANH, 1, 0, Infinity",
        "ATANH, 2, 0, NaN",
        "SOFTPLUS, 1000, 0, 1000"
    })
    void edgesHaveTheirExactValues(Operator operator, double x, double y, Double expected) {
        assertThat(Double.valueOf(operator.apply(x, y))).isEqualTo(expected);
    }

    static List<Operator> functions() {
        return Operator.functions();
    }

    /** This covers a new function as soon as it is added. */
    @ParameterizedTest
    @MethodSource("functions")
    void everyRuleAgreesWithADifference(Operator function) {
        double x = Double.isNaN(function.apply(0.4, 0.7)) ? 2 : 0.4;
        double difference = function.arity() == 1
                ? function.apply(x + 1e-6) - function.apply(x - 1e-6)
                : function.apply(x, 0.7 + 1e-6) - function.apply(x, 0.7 - 1e-6);
        double slope = function.arity() == 1 ? partial(function, 0, x) : partial(function, 1, x, 0.7);
        assertThat(Math.abs(slope - difference / 2e-6)).isLessThan(1e-7 * Math.max(1, Math.abs(slope)));
    }

    private static double partial(Operator function, int position, double... arguments) {
        List<Node> operands =
                Arrays.stream(arguments).<Node>mapToObj(Constant::new).toList();
        Node rule = new Apply(function, operands, Span.NONE).partial(position);
        Node folded = new Rewriter(Algebra::folded).rewrite(rule);
        return ((Constant) folded).value();
    }
}
