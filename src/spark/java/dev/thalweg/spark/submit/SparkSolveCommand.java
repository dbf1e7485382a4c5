package dev.thalweg.spark.submit;

import dev.thalweg.cli.SolveCommand;
import dev.thalweg.cli.chart.History;
import dev.thalweg.cli.chart.SolveCharts;
import dev.thalweg.cli.console.BadInput;
import dev.thalweg.cli.console.Console;
import dev.thalweg.cli.report.Answer;
import dev.thalweg.model.Model;
import dev.thalweg.model.Solution;
import dev.thalweg.plot.Chart;
import dev.thalweg.spark.cluster.Jobs;
import dev.thalweg.spark.cluster.Placement;
import dev.thalweg.spark.cluster.SparkCluster;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@CommandLine.Command(
        description = {
            "Minimize or maximize a model's objective, with one table on Spark.",
            "The options are those of 'thalweg solve'. Here --plot draws only the convergence, --let can't give a let"
                    + " that goes by row, errors need a likelihood or a deviance, and --threads counts only on the driver."
        },
        footer = {
            "  spark-submit thalweg-spark.jar fit.opt --data obs=hdfs:///logs/2026.parquet --json",
            "  spark-submit thalweg-spark.jar fit.opt --data obs=exports --format csv --read-option sep=';'"
        })
final class SparkSolveCommand extends SolveCommand implements AutoCloseable {
    @Mixin
    private TableOptions source = new TableOptions();

    @Spec
    private CommandSpec spec = CommandSpec.create();

    private @Nullable SparkSession started;
    private @Nullable SparkCluster cluster;

    @Override
    public int run(Console console) {
        try {
            return super.run(console);
        } catch (Exception failure) {
            // Scala throws checked exceptions that it doesn't declare.
            if (failure instanceof SparkThrowable || failure instanceof Jobs.Failure) {
                throw new BadInput("Spark: " + gist(failure));
            }
            throw failure;
        }
    }

    /** The first lines of the outermost and the innermost message, without the stack traces that Spark puts in them. */
    private static String gist(Throwable failure) {
        Throwable outer = failure instanceof Jobs.Failure && failure.getCause() != null ? failure.getCause() : failure;
        Throwable inner = outer;
        while (inner.getCause() != null) {
            inner = inner.getCause();
        }
        return firstLine(outer).contains(firstLine(inner))
                ? firstLine(outer)
                : firstLine(outer) + " " + firstLine(inner);
    }

    private static String firstLine(Throwable failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }

    @Override
    protected Model placed(Model model, Path modelFile) {
        String table = source.table(model);
        List<String> assignments = spec.findOption("--data").getValue();
        // Spark starts only once the model is known to split.
        return Placement.onCluster(model, table, (declared, supervision) -> {
            String location = TableOptions.location(table, declared.path(), modelFile, assignments);
            cluster = new SparkCluster(source.read(session(), location));
            return cluster.load(declared, supervision);
        });
    }

    private SparkSession session() {
        if (SparkSession.getDefaultSession().isDefined()) {
            return SparkSession.getDefaultSession().get();
        }
        // At Spark's own level, each pass would log dozens of lines.
        SparkConf settings = new SparkConf().setIfMissing("spark.log.level", "WARN");
        started = SparkSession.builder().config(settings).getOrCreate();
        return started;
    }

    /** Contours would take thousands of passes, and the data don't fit a picture. */
    @Override
    protected List<Chart> charts(Solution solution, Answer answer, History history) {
        return SolveCharts.convergence(history);
    }

    @Override
    public void close() {
        if (started != null) {
            started.stop();
        } else if (cluster != null) {
            cluster.close();
        }
    }
}
