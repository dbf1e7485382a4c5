package dev.thalweg.compiler.ir;

import java.util.List;

/** The index ranges of an array once the model is bound. Its size fits an {@code int}. */
public record Shape(List<Dimension> dimensions) {
    /**
     * One index range, which may be empty.
     *
     * @param labels one for each index if it runs over the levels of a column, and otherwise none
     */
    public record Dimension(int first, int length, List<String> labels) {
        public Dimension(int first, int length) {
            this(first, length, List.of());
        }

        public int last() {
            return first + length - 1;
        }
    }

    public Dimension dimension(int position) {
        return dimensions.get(position);
    }

    public int size() {
        int size = 1;
        for (Dimension dimension : dimensions) {
            size *= dimension.length();
        }
        return size;
    }
}
