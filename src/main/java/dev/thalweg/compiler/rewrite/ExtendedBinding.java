package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Initializer;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.Supervision;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A binding together with the arrays that this package's passes added to its model. */
final class ExtendedBinding implements Binding {
    private final Binding original;
    private final Map<Array, Shape> shapes = new HashMap<>();
    private final Map<Array, double[]> values = new HashMap<>();

    /** @param added in order of declaration */
    ExtendedBinding(Binding original, Formulation formulation, List<Declaration> added, Supervision supervision) {
        this.original = original;
        Interpreter interpreter = new Interpreter(formulation, this, "", supervision);
        for (Declaration declaration : added) {
            Array array = declaration.array();
            shapes.put(
                    array,
                    new Shape(array.ranges().stream()
                            .map(range -> new Shape.Dimension(
                                    (int) interpreter.value(range.first()), (int) interpreter.value(range.count())))
                            .toList()));
            if (declaration instanceof Declaration.Parameter constant
                    && constant.value() instanceof Initializer.Formula formula) {
                double[] elements = new double[shape(array).size()];
                interpreter.tabulate(array, formula.value(), elements, 0);
                values.put(array, elements);
            }
        }
    }

    @Override
    public Shape shape(Array array) {
        Shape shape = shapes.get(array.origin());
        return shape != null ? shape : original.shape(array);
    }

    @Override
    public double[] values(Array constant) {
        double[] elements = values.get(constant);
        return elements != null ? elements : original.values(constant);
    }

    @Override
    public double work() {
        return original.work();
    }

    @Override
    public boolean indicesProven() {
        return original.indicesProven();
    }
}
