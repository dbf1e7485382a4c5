package dev.thalweg.compiler.bind;

import dev.thalweg.column.Table;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;

/** Supplies the tables of a model's {@code data} statements, or throws {@link MistakeException}. */
public interface Tables {
    Tables NONE = table -> {
        throw new MistakeException(
                table.array().span(), "no table was given for '" + table.array().name() + "'");
    };

    /** It has each column that the statement names, and has numbers in those that are used as such. */
    Table open(Declaration.Table table);
}
