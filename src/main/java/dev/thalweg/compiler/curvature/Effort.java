package dev.thalweg.compiler.curvature;

/** Bounds the size of the analysis, so that a model whose second derivatives are enormous goes without them. */
final class Effort {
    /** Abandons the analysis. */
    static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super("the second derivatives are too large", null, false, false);
        }
    }

    private long left;

    Effort(long allowed) {
        left = allowed;
    }

    void spend(long amount) {
        left -= amount;
        if (left < 0) {
            throw new Exhausted();
        }
    }
}
