package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.MistakeException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * A constraint with its instances, in loop order. Nothing changes its arrays.
 *
 * @param offset the number of its first instance among those of all constraints
 * @param indices for each counter, its value in each instance
 * @param dimensions for each counter, any labels of its values
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record BoundConstraint(
        Constraint constraint,
        int offset,
        double[] lower,
        double[] upper,
        List<double[]> indices,
        List<Shape.Dimension> dimensions) {
    /** Runs through the instances, and throws {@link MistakeException} for sides that no number lies between. */
    static BoundConstraint of(Constraint constraint, int offset, Interpreter interpreter, Shapes shapes) {
        LoopNest nest = constraint.body().nest();
        List<Node> nodes = new ArrayList<>(List.of(constraint.lower(), constraint.upper()));
        nodes.addAll(nest.counters());
        int count = count(constraint, interpreter, shapes);
        double[][] columns = new double[nodes.size()][count];
        DoubleSupplier[] terms = nodes.stream().map(interpreter::term).toArray(DoubleSupplier[]::new);
        int[] next = {0};
        interpreter.forEachInstance(nest, () -> {
            for (int column = 0; column < terms.length; column++) {
                columns[column][next[0]] = terms[column].getAsDouble();
            }
            requireRoom(constraint, columns[0][next[0]], columns[1][next[0]++], interpreter);
        });
        return new BoundConstraint(
                constraint,
                offset,
                columns[0],
                columns[1],
                List.of(columns).subList(2, columns.length),
                nest.ranges().stream()
                        .map(interpreter::labels)
                        .map(labels -> new Shape.Dimension(1, labels.size(), labels))
                        .toList());
    }

    /** The instances count as the elements of an array do, and are refused as soon as they are too many. */
    private static int count(Constraint constraint, Interpreter interpreter, Shapes shapes) {
        Array values = Array.sizedByValue(constraint.label(), Array.Role.LET, 1, constraint.span());
        int[] count = {0};
        interpreter.forEachInstance(constraint.body().nest(), () -> {
            count[0]++;
            shapes.add(values, 1);
        });
        return count[0];
    }

    private static void requireRoom(Constraint constraint, double lower, double upper, Interpreter interpreter) {
        if (!(lower <= upper && lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            String place = interpreter.counters().describe();
            Node unusable = lower < Double.POSITIVE_INFINITY ? constraint.upper() : constraint.lower();
            throw new MistakeException(
                    constraint.span(),
                    lower > upper && Double.isFinite(lower - upper)
                            ? "the sides of this constraint are reversed" + place + ": the lower is "
                                    + Wording.number(lower) + " and the upper is " + Wording.number(upper)
                            : "this constraint has a side that no number can meet: "
                                    + interpreter.state(unusable, interpreter.value(unusable)));
        }
    }

    public int size() {
        return lower.length;
    }

    public int end() {
        return offset + size();
    }

    /** An instance, counted from 0, such as {@code gentle[3]}. */
    public String nameOf(int instance) {
        return Wording.element(
                constraint.label(),
                dimensions,
                indices.stream().mapToDouble(column -> column[instance]).toArray());
    }
}
