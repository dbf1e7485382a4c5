package dev.thalweg.compiler.fit;

/** Bounds the size of an analysis, so that an enormous model goes without its result. */
public final class Effort {
    /** In nodes. It admits tens of thousands of written-out terms. */
    private static final long ALLOWED = 400_000;

    /** Abandons the analysis. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super("the analysis is too large", null, false, false);
        }
    }

    private long left;

    public Effort() {
        this(ALLOWED);
    }

    public Effort(long allowed) {
        left = allowed;
    }

    public void spend(long amount) {
        left -= amount;
        if (left < 0) {
            throw new Exhausted();
        }
    }
}
