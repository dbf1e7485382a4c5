package dev.thalweg.compiler.split;

import dev.thalweg.column.Gaps;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.machine.Supervision;
import java.util.List;
import java.util.Map;

/** Where the blocks of a table lie. Threads may share it. */
public interface Cluster {
    /** Reads a table into blocks, or throws a {@code MistakeException} if a column that the model names won't do. */
    interface Loader {
        Cluster load(Declaration.Table table, Supervision supervision);
    }

    long rows();

    /** Into how many tasks a pass divides. */
    int partitions();

    int columns();

    /** The columns, counted from 0, that aren't all numbers, and so can't be read by position. */
    Map<Integer, Gaps> unreadableColumns();

    /** One pass: each block's {@link RowBlock#answer}, joined by {@link Reply#then} in the order of the rows. */
    Reply ask(BlockInputs blockInputs, List<Query> queries, Supervision supervision);
}
