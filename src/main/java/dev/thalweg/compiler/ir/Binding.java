package dev.thalweg.compiler.ir;

import java.util.Map;

/** The sizes and constants with which a {@link Formulation} runs. Generated code depends on none of them. */
public interface Binding {
    /** The shape of any declared array or column. */
    Shape shape(Array array);

    /** The elements of a constant, row-major. The caller must not change them. */
    double[] values(Array constant);

    /** The columns, counted from 0, of a table's matrix that must not be read, each with the reason. */
    default Map<Integer, String> flawedColumns(Array array) {
        return Map.of();
    }

    /** Roughly how many nodes an evaluation visits. It chooses between the scalar, vector and threaded code. */
    double work();

    /**
     * Whether every index that an evaluation could reach is valid. If not, a faulty one stands in a branch that the
     * unknowns decide, and the generated code checks each index as it goes.
     */
    boolean indicesProven();
}
