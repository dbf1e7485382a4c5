package dev.thalweg.compiler.split;

import dev.thalweg.column.Gaps;
import dev.thalweg.column.Table;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.machine.Supervision;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Blocks in this JVM, which see only serialized copies of their inputs. It counts the passes. */
final class LocalCluster implements Cluster, Cluster.Loader {
    private final Map<String, double[]> columns;
    private final int blockSize;
    private final List<RowBlock> blocks = new ArrayList<>();
    private final Map<BlockInputs, BlockInputs> received = new HashMap<>();
    int passes;

    LocalCluster(Map<String, double[]> columns, int blockSize) {
        this.columns = columns;
        this.blockSize = blockSize;
    }

    @Override
    public Cluster load(Declaration.Table table, Supervision supervision) {
        List<double[]> all = List.copyOf(columns.values());
        for (int first = 0; first < rows(); first += blockSize) {
            int from = first;
            int to = (int) Math.min(rows(), from + blockSize);
            Map<String, double[]> named = new HashMap<>();
            columns.forEach((name, values) -> named.put(name, Arrays.copyOfRange(values, from, to)));
            double[] matrix = new double[(to - from) * all.size()];
            Arrays.setAll(matrix, cell -> all.get(cell % all.size())[from + cell / all.size()]);
            blocks.add(new RowBlock(Table.ofNumbers(to - from, all.size(), named, matrix)));
        }
        return this;
    }

    @Override
    public long rows() {
        return columns.values().iterator().next().length;
    }

    @Override
    public int partitions() {
        return blocks.size();
    }

    @Override
    public int columns() {
        return columns.size();
    }

    @Override
    public Map<Integer, Gaps> unreadableColumns() {
        return Map.of();
    }

    @Override
    public Reply ask(BlockInputs blockInputs, List<Query> queries, Supervision supervision) {
        passes++;
        BlockInputs copy = received.computeIfAbsent(blockInputs, LocalCluster::copy);
        Reply reply = Reply.NONE;
        long before = 0;
        for (RowBlock block : blocks) {
            reply = reply.then(block.answer(copy, queries, before, supervision), queries);
            before += block.rows();
        }
        return reply;
    }

    private static BlockInputs copy(BlockInputs blockInputs) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(blockInputs);
            }
            return (BlockInputs) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
