package dev.thalweg.compiler.bind;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.Table;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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
    private final Map<Array, Map<Integer, Gaps>> gaps = new HashMap<>();
    private final Map<Array, Table> tables = new LinkedHashMap<>();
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
        gaps.putAll(other.gaps);
        tables.putAll(other.tables);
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

    void putGaps(Array array, Map<Integer, Gaps> byColumn) {
        gaps.put(array, byColumn);
    }

    /** By the arrays of their statements. */
    Map<Array, Table> tables() {
        return tables;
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
    public Map<Integer, Gaps> gaps(Array array) {
        return gaps.getOrDefault(array, Map.of());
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
