package dev.thalweg.spark.cluster;

import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.split.BlockInputs;
import dev.thalweg.compiler.split.Query;
import dev.thalweg.compiler.split.Reply;
import dev.thalweg.machine.Supervision;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;

/**
 * The task that answers for one partition. Only the queries travel with it.
 *
 * @param offsets for each partition, the rows before it
 * @param fingerprints for each partition, that of its first reading
 */
record Pass(
        Broadcast<BlockInputs> blockInputs,
        Broadcast<long[]> offsets,
        Broadcast<long[]> fingerprints,
        List<Query> queries)
        implements FlatMapFunction<Iterator<Chunk>, Reply> {
    @Override
    public Iterator<Reply> call(Iterator<Chunk> chunks) {
        TaskContext task = TaskContext.get();
        Supervision supervision = new Supervision(1, task::isInterrupted);
        long before = offsets.value()[task.partitionId()];
        long fingerprint = 0;
        Reply reply = Reply.NONE;
        while (chunks.hasNext()) {
            Chunk chunk = chunks.next();
            if (!reply.failed()) {
                reply = reply.then(chunk.block.answer(blockInputs.value(), queries, before, supervision), queries);
            }
            before += chunk.tally.rows;
            fingerprint += chunk.tally.fingerprint;
        }
        if (fingerprint != fingerprints.value()[task.partitionId()]) {
            reply = new Reply(new Mistake(
                    Span.NONE,
                    "partition " + task.partitionId() + " of the table was lost, and had other rows when it was read"
                            + " again; save the dataset or checkpoint it first"));
        }
        return List.of(reply).iterator();
    }
}
