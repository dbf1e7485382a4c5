package dev.thalweg.model;

import dev.thalweg.column.Table;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.ModelLimits;
import dev.thalweg.compiler.split.Cluster;
import dev.thalweg.machine.Supervision;

/** A table whose rows stay on other machines. */
record ClusterTable(Cluster.Loader loader) implements TableSource {
    @Override
    public Table open(Declaration.Table table, ModelLimits limits, Supervision supervision) {
        throw new MistakeException(
                table.array().span(), "'" + table.array().name() + "' lies on a cluster, so it can't be read whole");
    }
}
