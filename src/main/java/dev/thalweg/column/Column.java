package dev.thalweg.column;

import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column. Nothing changes its arrays. These are classes and not records, because Spark's Kryo can't
 * write a record.
 */
public abstract sealed class Column implements Serializable permits NumericColumn, CategoricalColumn {
    private static final long serialVersionUID = 1;

    private final @Nullable Gaps gaps;

    Column(@Nullable Gaps gaps) {
        this.gaps = gaps;
    }

    /** Null if every cell may be read. */
    public final @Nullable Gaps gaps() {
        return gaps;
    }

    public abstract boolean isMissing(int row);

    /** The column by its distinct values. */
    public abstract CategoricalColumn categorical();

    /** Only these rows, which the caller won't read where they are missing. */
    abstract Column keep(BitSet rows);
}
