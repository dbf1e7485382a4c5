package dev.thalweg.compiler.ir;

import dev.thalweg.column.Gaps;
import java.util.List;
import java.util.Map;

/** The sizes and constants with which a {@link Formulation} runs. Generated code depends on none of them. */
public interface Binding {
    /** The shape of any declared array or column. */
    Shape shape(Array array);

    /** The elements of a constant, row-major. The caller must not change them. */
    double[] values(Array constant);

    /** The cells of a constant that must not be read, by column from 0. An array of one dimension has one column. */
    default Map<Integer, Gaps> gaps(Array array) {
        return Map.of();
    }

    /** The label of each step of a range over levels; none for another range. */
    default List<String> labels(Range range) {
        Array levels = range.levels();
        return levels == null ? List.of() : shape(levels).dimension(0).labels();
    }

    /** Roughly how many nodes an evaluation visits. It chooses between the scalar, vector and threaded code. */
    double work();

    /**
     * Whether every index that an evaluation could reach is valid. If not, a faulty one stands in a branch that the
     * unknowns decide, and the generated code checks each index as it goes.
     */
    boolean indicesProven();
}
