package dev.thalweg.compiler.ir;

/** A constant that the binder computes from a table's cells, so that generated code sees only numbers. */
public sealed interface Derived {
    Array array();

    /** The distinct values of a column, as that column's array has them. */
    record Levels(Array array, Array column) implements Derived {}

    /** The number of levels. It is not a {@link Length}, because {@code 1..Length} marks a loop over the labels. */
    record Count(Array array, Array levels) implements Derived {}

    /** For each element of a column or of other levels, its position among {@code levels}, from 1. */
    record Positions(Array array, Array source, Array levels) implements Derived {}

    /** A label that the model spells out, as the element of {@code levels} that has it, or as that one's position. */
    record Label(Array array, String text, Array levels, boolean isPosition) implements Derived {}

    /** For each cell of a column or a matrix, 1 if it is missing and otherwise 0. */
    record Missing(Array array, Array source) implements Derived {}
}
