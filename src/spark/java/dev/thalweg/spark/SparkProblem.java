package dev.thalweg.spark;

import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import dev.thalweg.model.Problem;
import dev.thalweg.model.Solution;
import dev.thalweg.solve.Solver;
import dev.thalweg.spark.cluster.Placement;
import dev.thalweg.spark.cluster.SparkCluster;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A model with one table cached on Spark's executors. They compute the sums over its rows, and the solver runs in the
 * calling JVM. Threads may share it. Close it to release the cache.
 *
 * <pre>{@code
 * try (SparkProblem problem = SparkProblem.compile(Model.load(file), "obs", spark.read().parquet(path))) {
 *     double[] weights = problem.solve().array("w");
 * }
 * }</pre>
 *
 * <p>The same partitions give the same bits, whichever executors hold them, if those have one kind of processor. Other
 * partitions change a result by round-off. A job that Spark gives up on throws {@link IllegalStateException}, with
 * Spark's exception as its cause.
 */
public final class SparkProblem implements AutoCloseable {
    private final SparkCluster cluster;
    private final Problem problem;

    private SparkProblem(SparkCluster cluster, Problem problem) {
        this.cluster = cluster;
        this.problem = problem;
    }

    /**
     * Splits the model by the rows of its {@code data} statement {@code table}, caches the columns that it uses,
     * computes its constants and checks its indices. Its params and other tables are given to {@code model} as usual.
     *
     * @param rows numbered partition by partition. Columns may hold numbers, booleans, or strings that spell numbers. A
     *     partition that is lost and read again must have the same rows
     * @throws ModelException as {@link Model#compile()} does; if the model can't be split by rows, which is found
     *     before any is read; or if a column that it uses is missing, or has a null, a NaN or text
     * @throws java.util.concurrent.CancellationException if the thread is interrupted meanwhile
     */
    public static SparkProblem compile(Model model, String table, Dataset<Row> rows) {
        SparkCluster cluster = new SparkCluster(Objects.requireNonNull(rows, "rows"));
        try {
            return new SparkProblem(
                    cluster, Placement.onCluster(model, table, cluster).compile());
        } catch (RuntimeException | Error failure) {
            cluster.close();
            throw failure;
        }
    }

    /**
     * The problem, for its objective, its unknowns and other starts. It lacks the lets that have an element for each
     * row, gives no warnings, and refuses the standard errors of a least-squares fit.
     */
    public Problem problem() {
        return problem;
    }

    /** Solves from the model's start with the default method, which is sparing with passes. */
    public Solution solve() {
        return problem.solve();
    }

    /** As {@link Problem#solve(Solver)}. A time limit or an interrupt also cancels the job that is running. */
    public Solution solve(Solver solver) {
        return problem.solve(solver);
    }

    /** The number of rows in the table. */
    public long rows() {
        return cluster.rows();
    }

    /** How many Spark jobs have run over the rows so far, from the one that cached them on. */
    public long passes() {
        return cluster.passes();
    }

    /**
     * Releases the cached rows, and leaves the Spark session alone. A solution keeps its unknowns, but whatever needs
     * another pass, such as a let, then throws {@link IllegalStateException}. Closing again does nothing.
     */
    @Override
    public void close() {
        cluster.close();
    }
}
