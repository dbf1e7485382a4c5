package dev.thalweg.compiler.runtime;

/** An evaluation took a branch with an invalid index. Replaying the point in the interpreter says which. */
public final class IndexFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    public IndexFault() {
        super("an index is out of range", null, false, false);
    }
}
