package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Numbers;
import dev.thalweg.compiler.fit.FittedData;
import dev.thalweg.compiler.fit.FittedRows;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.SourceText;
import dev.thalweg.compiler.split.Cluster;
import dev.thalweg.table.TextDecoder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Internal: what Thalweg's own tools need beyond the API. It may change in any version. */
public final class Internals {
    private Internals() {}

    /** A model from undecoded bytes, which messages call {@code name} and whose tables lie in {@code folder}. */
    public static Model parse(byte[] bytes, String name, Path folder) {
        return Model.of(new SourceText(name, TextDecoder.decode(bytes)), folder, Restrictions.defaults());
    }

    /** Gives a param a value written in the language, such as {@code 1e-3}, {@code pi/4} or {@code [[1, 2], [3, 4]]}. */
    public static Model with(Model model, String name, String value) {
        model.requireParameter(name);
        Numbers numbers = model.parsed().runInTime(supervision -> {
            try {
                return ValueText.parse(value, supervision);
            } catch (MistakeException unreadable) {
                throw new ModelException(
                        "the value '" + value + "' given for '" + name + "' is not a number or a list such as [1, 2]: "
                                + unreadable.getMessage(),
                        model.parsed().source());
            }
        });
        return model.with(name, numbers);
    }

    /** The model with one table on a cluster. Compiling it splits the model by that table's rows. */
    public static Model withData(Model model, String name, Cluster.Loader loader) {
        return model.withData(name, new ClusterTable(loader));
    }

    /** The files that compiling reads. */
    public static List<Path> dataFiles(Model model) {
        return model.tableSources().stream()
                .filter(FileTable.class::isInstance)
                .map(source -> ((FileTable) source).file())
                .toList();
    }

    /** What a plot of a fit shows, with bands if there is an uncertainty. */
    public static List<FittedData> fittedData(Solution solution, @Nullable Uncertainty uncertainty) {
        Problem problem = solution.problem();
        return FittedRows.of(
                problem.parsed().fit().get().fit(),
                new FittedRows.Setting(
                        problem.bound(),
                        problem.parsed().source(),
                        solution.point(),
                        uncertainty == null
                                ? null
                                : curve -> Arrays.stream(uncertainty.errors(curve))
                                        .map(error -> error * uncertainty.quantile())
                                        .toArray()));
    }

    public static Formulation formulation(Model model) {
        return model.parsed().formulation();
    }

    public static BoundModel bound(Problem problem) {
        return problem.bound();
    }
}
