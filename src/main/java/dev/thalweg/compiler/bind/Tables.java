package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;
import java.util.Map;

/** Supplies the tables of a model's {@code data} statements. Its methods report trouble by {@link MistakeException}. */
public interface Tables {
    Tables NONE = table -> {
        throw new MistakeException(
                table.array().span(), "no table was given for '" + table.array().name() + "'");
    };

    Cells open(Declaration.Table table);

    /** The numbers of one table. The binder neither copies nor changes them. */
    interface Cells {
        int rows();

        int columns();

        double[] column(Declaration.Column column);

        /** All cells, row-major. */
        double[] matrix();

        /** The matrix's columns, counted from 0, that aren't all numbers, each with the message for reading it. */
        default Map<Integer, String> flawedColumns() {
            return Map.of();
        }
    }
}
