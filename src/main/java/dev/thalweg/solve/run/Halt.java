package dev.thalweg.solve.run;

/** Ends a solve from inside a method. {@link Run} catches it. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final Ending ending;

    public Halt(Ending ending) {
        super(ending.name(), null, false, false);
        this.ending = ending;
    }

    public Ending ending() {
        return ending;
    }
}
