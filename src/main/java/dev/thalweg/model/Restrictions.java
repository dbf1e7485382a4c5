package dev.thalweg.model;

import dev.thalweg.compiler.source.ModelLimits;
import java.time.Duration;

/**
 * What a model may do, for applications that run models typed by their own users. A model that goes beyond them gets a
 * {@link ModelException}. Instances are immutable. A limit that is not positive throws {@link
 * IllegalArgumentException}.
 */
public final class Restrictions {
    private static final Restrictions DEFAULTS =
            new Restrictions(true, ModelLimits.DEFAULT, Duration.ofSeconds(Long.MAX_VALUE));

    private final boolean readsFiles;
    private final ModelLimits limits;
    private final Duration compileTime;

    private Restrictions(boolean readsFiles, ModelLimits limits, Duration compileTime) {
        this.readsFiles = readsFiles;
        this.limits = limits;
        this.compileTime = compileTime;
    }

    /** Files may be read, time is unlimited, and the limits on size lie far above real use. */
    public static Restrictions defaults() {
        return DEFAULTS;
    }

    /**
     * Forbids reading any file that the model's text names. Tables that the application gives through {@code
     * Model.withData} are still read, and take the place of the named ones.
     */
    public Restrictions withoutFiles() {
        return new Restrictions(false, limits, compileTime);
    }

    /** Limits the length of the text, in {@code char}s. */
    public Restrictions withMaxTextLength(int characters) {
        return with(new ModelLimits(characters, limits.depth(), limits.nodes(), limits.unknowns(), limits.elements()));
    }

    /** Limits how deeply brackets, conditionals and operations nest, with functions written out. */
    public Restrictions withMaxDepth(int levels) {
        return with(new ModelLimits(limits.textLength(), levels, limits.nodes(), limits.unknowns(), limits.elements()));
    }

    /** Limits the number of operations and operands, with functions written out. A loop's body counts once. */
    public Restrictions withMaxOperations(long operations) {
        return with(
                new ModelLimits(limits.textLength(), limits.depth(), operations, limits.unknowns(), limits.elements()));
    }

    /** Limits the number of unknowns, counting each element of an array. */
    public Restrictions withMaxUnknowns(long unknowns) {
        return with(new ModelLimits(limits.textLength(), limits.depth(), limits.nodes(), unknowns, limits.elements()));
    }

    /** Limits the number of elements in all arrays together: params, lets, unknowns and the used cells of tables. */
    public Restrictions withMaxElements(long elements) {
        return with(new ModelLimits(limits.textLength(), limits.depth(), limits.nodes(), limits.unknowns(), elements));
    }

    /**
     * Limits the time that {@link Model#compile()} spends on tables, constants and indices, and likewise the time spent
     * on the start. A solve has its own limit, which the solver sets.
     */
    public Restrictions withCompileTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("a time limit must be positive, but is " + limit);
        }
        return new Restrictions(readsFiles, limits, limit);
    }

    private Restrictions with(ModelLimits changed) {
        return new Restrictions(readsFiles, changed, compileTime);
    }

    boolean readsFiles() {
        return readsFiles;
    }

    ModelLimits limits() {
        return limits;
    }

    Duration compileTime() {
        return compileTime;
    }
}
