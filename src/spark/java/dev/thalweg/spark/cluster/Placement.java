package dev.thalweg.spark.cluster;

import dev.thalweg.compiler.split.Cluster;
import dev.thalweg.model.Model;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/** Puts a model's table on a cluster. The method that does so is kept out of the API, since its types are internal. */
public final class Placement {
    private Placement() {}

    /** Compiling the result splits the model by the rows of that table. */
    public static Model onCluster(Model model, String table, Cluster.Loader loader) {
        try {
            return (Model) MethodHandles.privateLookupIn(Model.class, MethodHandles.lookup())
                    .findVirtual(
                            Model.class,
                            "withCluster",
                            MethodType.methodType(Model.class, String.class, Cluster.Loader.class))
                    .invokeExact(model, table, loader);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable absent) {
            throw new LinkageError("Model.withCluster is missing", absent);
        }
    }
}
