package dev.thalweg.model;

import dev.thalweg.compiler.bind.Binder;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.bind.Numbers;
import dev.thalweg.compiler.bind.Tables;
import dev.thalweg.compiler.check.Checker;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Supervision;
import java.util.Map;

/** Reads a param's value as the right side of a declaration, so that it is written just as in a model. */
final class ValueText {
    private ValueText() {}

    static Numbers parse(String value, ModelLimits limits, Supervision supervision) {
        String text = "var _unknown\nminimize _unknown\nparam _value = " + value;
        Formulation formulation = Checker.check(text, limits);
        if (formulation.declarations().size() != 2) {
            throw new MistakeException(Span.NONE, "it holds a statement");
        }
        BoundModel bound = Binder.bind(formulation, text, new Inputs(Map.of(), Tables.NONE, limits), supervision);
        Array array = formulation.declarations().get(1).array();
        return Numbers.array(
                bound.values(array),
                bound.shape(array).dimensions().stream()
                        .mapToInt(Shape.Dimension::length)
                        .toArray());
    }
}
