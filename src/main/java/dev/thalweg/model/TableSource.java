package dev.thalweg.model;

import dev.thalweg.column.Table;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.machine.Supervision;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Where the numbers of one {@code data} statement come from. Threads may share it. */
interface TableSource {
    /** The cells that {@code table} uses, or a {@link MistakeException}. */
    Table open(Declaration.Table table, ModelLimits limits, Supervision supervision);

    /** The source that the statement itself names, whose path starts from {@code folder}. */
    static TableSource declaredBy(Declaration.Table table, Path folder, Restrictions restrictions) {
        String name = table.array().name();
        String path = table.path();
        if (path == null) {
            return refusing(
                    "data '" + name + "' has no table; supply one, as in --data " + name + "=FILE or Model.withData");
        }
        if (!restrictions.readsFiles()) {
            return refusing("this model may not read files, so it can't open the table '" + name + "'");
        }
        try {
            return new FileTable(folder.resolve(path));
        } catch (InvalidPathException invalid) {
            return refusing("the path of '" + name + "' is not valid on this system: " + invalid.getReason());
        }
    }

    private static TableSource refusing(String message) {
        return (table, limits, supervision) -> {
            throw new MistakeException(table.array().span(), message);
        };
    }
}
