package dev.thalweg.spark.cluster;

import dev.thalweg.column.Gaps;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.split.BlockInputs;
import dev.thalweg.compiler.split.Cluster;
import dev.thalweg.compiler.split.Query;
import dev.thalweg.compiler.split.Reply;
import dev.thalweg.machine.Supervision;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** A dataset as cached blocks. It is loaded once, and then serves passes until it is closed. */
public final class SparkCluster implements Cluster, Cluster.Loader, AutoCloseable {
    private record Census(long rows, Broadcast<long[]> offsets, Broadcast<long[]> fingerprints) {}

    private final Dataset<Row> dataset;
    private final JavaSparkContext context;
    private final Map<Integer, Gaps> unreadableColumns = new HashMap<>();
    private final Map<BlockInputs, Broadcast<BlockInputs>> broadcasts = new HashMap<>();
    private final AtomicLong passes = new AtomicLong();
    private @Nullable JavaRDD<Chunk> chunks;
    private @Nullable Census census;
    private boolean closed;

    public SparkCluster(Dataset<Row> dataset) {
        this.dataset = dataset;
        this.context = JavaSparkContext.fromSparkContext(dataset.sparkSession().sparkContext());
    }

    @Override
    public Cluster load(Declaration.Table table, Supervision supervision) {
        Selection selection = new Selection(table, dataset);
        int fields = selection.columns.length;
        JavaRDD<Chunk> cached = selection
                .rowsOf(dataset)
                .mapPartitions(rows -> new ChunkReader(selection, rows))
                .setName("Thalweg table " + table.array().name())
                .persist(StorageLevel.MEMORY_AND_DISK());
        chunks = cached;
        passes.incrementAndGet();
        List<Tally> tallies = Jobs.collect(
                cached.mapPartitions(partition -> {
                    Tally tally = new Tally(fields);
                    partition.forEachRemaining(chunk -> tally.append(chunk.tally));
                    return List.of(tally).iterator();
                }),
                supervision);
        Tally whole = new Tally(fields);
        long[] offsets = new long[tallies.size()];
        for (int partition = 0; partition < offsets.length; partition++) {
            offsets[partition] = whole.rows;
            whole.append(tallies.get(partition));
        }
        reportFlaws(table, selection, whole);
        long[] fingerprints =
                tallies.stream().mapToLong(tally -> tally.fingerprint).toArray();
        census = new Census(whole.rows, context.broadcast(offsets), context.broadcast(fingerprints));
        return this;
    }

    /** A flaw in a column that the model names is a mistake at once; in another, only if the matrix is read there. */
    private void reportFlaws(Declaration.Table table, Selection selection, Tally whole) {
        String[] headers = dataset.columns();
        for (int field = 0; field < selection.columns.length; field++) {
            int column = selection.columns[field];
            if (whole.flaws[field] != null) {
                unreadableColumns.put(
                        column,
                        new Gaps.Unreadable("column '" + headers[column] + "' of '"
                                + table.array().name() + "', in row " + (whole.flawedRows[field] + 1) + ", "
                                + whole.flaws[field]));
            }
        }
        List<Mistake> mistakes = new ArrayList<>();
        for (int at = 0; at < selection.names.length; at++) {
            Gaps flaw = unreadableColumns.get(selection.columns[selection.fieldOfName[at]]);
            if (flaw != null) {
                mistakes.add(
                        new Mistake(table.columns().get(at).array().span(), String.valueOf(flaw.fault(0, Double.NaN))));
            }
        }
        if (!mistakes.isEmpty()) {
            throw new MistakeException(mistakes);
        }
    }

    @Override
    public long rows() {
        return Objects.requireNonNull(census).rows();
    }

    @Override
    public int partitions() {
        return Objects.requireNonNull(chunks).getNumPartitions();
    }

    @Override
    public int columns() {
        return dataset.columns().length;
    }

    @Override
    public Map<Integer, Gaps> unreadableColumns() {
        return unreadableColumns;
    }

    public long passes() {
        return passes.get();
    }

    @Override
    public Reply ask(BlockInputs blockInputs, List<Query> queries, Supervision supervision) {
        Census known = Objects.requireNonNull(census);
        Pass pass = new Pass(sent(blockInputs), known.offsets(), known.fingerprints(), queries);
        passes.incrementAndGet();
        return Tree.join(Objects.requireNonNull(chunks).mapPartitions(pass), queries, supervision);
    }

    private synchronized Broadcast<BlockInputs> sent(BlockInputs blockInputs) {
        if (closed) {
            throw new IllegalStateException("the SparkProblem is closed, so its rows are gone");
        }
        return broadcasts.computeIfAbsent(blockInputs, context::broadcast);
    }

    @Override
    public synchronized void close() {
        if (!closed && chunks != null && !context.sc().isStopped()) {
            chunks.unpersist(false);
            broadcasts.values().forEach(Broadcast::unpersist);
        }
        broadcasts.clear();
        closed = true;
    }
}
