package dev.thalweg.compiler.schedule;

import static dev.thalweg.compiler.ir.Algebra.choose;
import static dev.thalweg.compiler.ir.Constant.ONE;
import static dev.thalweg.compiler.ir.Constant.ZERO;
import static dev.thalweg.compiler.ir.Operator.ABS;
import static dev.thalweg.compiler.ir.Operator.ERFC;
import static dev.thalweg.compiler.ir.Operator.ERFCX;
import static dev.thalweg.compiler.ir.Operator.EXP;
import static dev.thalweg.compiler.ir.Operator.LESS;
import static dev.thalweg.compiler.ir.Operator.NORMCDF;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.machine.ErrorFunction;
import dev.thalweg.machine.Normal;

/** The formulas of {@link ErrorFunction} and {@link Normal} for vector code, operation for operation. */
final class ErrorFunctionForms {
    private ErrorFunctionForms() {}

    static Node of(Apply node) {
        Node x = node.operand(0);
        Node scaled = x.times(-Normal.ROOT_OF_HALF);
        Node isNegative = LESS.of(x, ZERO);
        Node halfSquare = x.times(0.5).times(x);
        return switch (node.operator()) {
            case ERF -> erf(x);
            case ERFC -> choose(isNegative, new Constant(2).minus(tail(x)), tail(x));
            case NORMCDF -> ERFC.of(scaled).times(0.5);
            case LOGNORMCDF ->
                choose(
                        isNegative,
                        Operator.LOG.of(ERFCX.of(ABS.of(scaled)).times(0.5)).minus(halfSquare),
                        Operator.LOG1P.of(tail(scaled).times(-0.5)));
            case LOGNORMCDF_SLOPE ->
                choose(
                                isNegative,
                                new Constant(2 * Normal.PEAK),
                                EXP.of(halfSquare.negated()).times(Normal.PEAK))
                        .over(choose(isNegative, ERFCX.of(ABS.of(scaled)), NORMCDF.of(x)));
            default -> throw new AssertionError(node.operator() + " is no error function");
        };
    }

    private static Node erf(Node x) {
        Node square = x.times(x);
        Node series = ZERO;
        for (double coefficient : ErrorFunction.taylorCoefficients()) {
            series = series.times(square).plus(coefficient);
        }
        Node size = ONE.minus(tail(x));
        return choose(
                LESS.of(ABS.of(x), new Constant(ErrorFunction.SMALL)),
                x.times(series),
                choose(LESS.of(x, ZERO), size.negated(), size));
    }

    private static Node tail(Node x) {
        Node size = Operator.MIN.of(ABS.of(x), new Constant(ErrorFunction.LARGE));
        Node lead = size.plus(ErrorFunction.SPLITTER).plus(-ErrorFunction.SPLITTER);
        Node rest = lead.minus(size).times(lead.plus(size));
        Node correction = rest.times(rest.times(rest.times(1.0 / 6).plus(0.5)).plus(1));
        Node scaled = ERFCX.of(ABS.of(x));
        return EXP.of(lead.times(lead).negated()).times(scaled.plus(scaled.times(correction)));
    }
}
