package dev.thalweg.compiler.source;

/**
 * How large a model may be. The checker enforces the first three, and the binder the last two.
 *
 * @param textLength the most characters of text
 * @param depth the most levels to which brackets, conditionals and operations nest, with functions written out
 * @param nodes the most operations and operands in the whole model, with functions written out
 * @param unknowns the most unknowns in all
 * @param elements the most elements of all arrays together
 */
public record ModelLimits(int textLength, int depth, long nodes, long unknowns, long elements) {
    /** Stacks are sized by the depth, so a larger one counts as this. */
    private static final int DEEPEST = 10_000;

    public static final ModelLimits DEFAULT =
            new ModelLimits(50_000_000, 2_500, 10_000_000, 1_000_000_000, 2_000_000_000);

    public ModelLimits {
        if (textLength < 1 || depth < 1 || nodes < 1 || unknowns < 1 || elements < 1) {
            throw new IllegalArgumentException("a limit must be at least 1");
        }
        depth = Math.min(depth, DEEPEST);
    }
}
