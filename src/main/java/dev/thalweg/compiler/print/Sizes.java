package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values of a model's scalar constants and lengths, which put the cases of a formula in order. Where the model
 * isn't bound, a length that only the data would tell is taken to be large.
 */
final class Sizes {
    /** It has many divisors, since a model may ask for {@code n/4}. */
    private static final double LARGE = 55_440;

    private final Map<Node, Double> known = new HashMap<>();

    Sizes(Formulation formulation, @Nullable Binding binding) {
        for (Declaration declaration : formulation.declarations()) {
            Array array = declaration.array();
            Initializer given = declaration instanceof Declaration.Parameter parameter ? parameter.value() : null;
            if (array.rank() == 0 && given != null) {
                known.put(array.at(), binding != null ? binding.values(array)[0] : declaredValue(given));
            }
            noteLengths(array, given, binding);
            if (declaration instanceof Declaration.Table table) {
                table.columns().forEach(column -> noteLengths(column.array(), null, binding));
                table.derived().forEach(derived -> noteLengths(derived.array(), null, binding));
            }
        }
    }

    private double declaredValue(Initializer given) {
        return given instanceof Initializer.Formula formula ? value(formula.value()) : Double.NaN;
    }

    private void noteLengths(Array array, @Nullable Initializer given, @Nullable Binding binding) {
        for (int dimension = 0; dimension < array.rank(); dimension++) {
            double length = LARGE;
            if (binding != null) {
                length = binding.shape(array).dimension(dimension).length();
            } else if (!array.ranges().isEmpty()) {
                Range range = array.ranges().get(dimension);
                length = Math.max(0, value(range.last()) - value(range.first()) + 1);
            } else if (given instanceof Initializer.Listed list) {
                length = list.lengths().get(dimension);
            }
            known.put(new Length(array, dimension, array.span()), length);
        }
    }

    /** NaN for anything that uses a counter, an unknown, an array's element or a reduction. */
    double value(Node node) {
        return new Rewriter(this::folded).rewrite(node) instanceof Constant literal ? literal.value() : Double.NaN;
    }

    private Node folded(Node node) {
        double value = known.getOrDefault(node, Double.NaN);
        return Double.isNaN(value) ? Algebra.folded(node) : new Constant(value);
    }

    /** Whether an atom is a whole number that is safe to evaluate anywhere. */
    boolean isWhole(Node atom) {
        return atom instanceof Counter || value(atom) % 1 == 0;
    }
}
