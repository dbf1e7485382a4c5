package dev.thalweg.model;

import dev.thalweg.compiler.split.Cluster;

/** Lets the tests of other packages put a table on a cluster. */
public final class Clusters {
    private Clusters() {}

    public static Model place(Model model, String table, Cluster.Loader loader) {
        return model.withCluster(table, loader);
    }
}
