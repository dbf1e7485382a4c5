package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Shape;
import java.util.HashMap;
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
    private double work;
    private double numbersHeld;
    private boolean indicesProven;

    void put(Array array, Shape shape) {
        shapes.put(array, shape);
    }

    void put(Array array, double[] elements) {
        values.put(array, elements);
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
