package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The binding that a {@link Binder} fills, one declaration at a time. */
final class Store implements Binding {
    /** An array's own declaration had a mistake, so what uses the array can't be judged. */
    static final class Unbound extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unbound(Array array) {
            super(array + " is not bound");
        }
    }

    private final Map<Array, Shape> shapes = new HashMap<>();
    private final Map<Array, double[]> values = new HashMap<>();
    private final Map<Array, Map<Integer, String>> flaws = new HashMap<>();
    private final List<BoundConstraint> constraints = new ArrayList<>();
    private double work;
    private double numbersHeld;
    private boolean indicesProven;

    void put(Array array, Shape shape) {
        shapes.put(array, shape);
    }

    void put(Array array, double[] elements) {
        values.put(array, elements);
    }

    void put(BoundConstraint bound) {
        constraints.add(bound);
        Constraint.Instances instances = bound.constraint().instances();
        put(instances.count(), Shapes.fromOne(List.of()));
        put(instances.count(), new double[] {bound.size()});
        for (int counter = 0; counter < bound.indices().size(); counter++) {
            put(instances.indices().get(counter), Shapes.fromOne(List.of(bound.size())));
            put(instances.indices().get(counter), bound.indices().get(counter));
        }
    }

    /** Takes in all arrays and constraints of another. */
    void putAll(Store other) {
        shapes.putAll(other.shapes);
        values.putAll(other.values);
        flaws.putAll(other.flaws);
        constraints.addAll(other.constraints);
    }

    boolean has(Array array) {
        return shapes.containsKey(array);
    }

    List<BoundConstraint> constraints() {
        return constraints;
    }

    /** The number of instances of all constraints. */
    int constraintCount() {
        return constraints.isEmpty()
                ? 0
                : constraints.get(constraints.size() - 1).end();
    }

    void putFlaws(Array matrix, Map<Integer, String> columns) {
        flaws.put(matrix, columns);
    }

    void remove(Array array) {
        shapes.remove(array);
    }

    void conclude(double work, double numbersHeld, boolean indicesProven) {
        this.numbersHeld = numbersHeld;
        this.work = work;
        this.indicesProven = indicesProven;
    }

    double numbersHeld() {
        return numbersHeld;
    }

    @Override
    public Shape shape(Array array) {
        return find(shapes, array.origin());
    }

    @Override
    public double[] values(Array constant) {
        return find(values, constant);
    }

    @Override
    public Map<Integer, String> flawedColumns(Array array) {
        return flaws.getOrDefault(array, Map.of());
    }

    @Override
    public double work() {
        return work;
    }

    @Override
    public boolean indicesProven() {
        return indicesProven;
    }

    private static <T> T find(Map<Array, T> map, Array array) {
        T found = map.get(array);
        if (found == null) {
            throw new Unbound(array);
        }
        return found;
    }
}
