package dev.thalweg.compiler.split;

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

/** Blocks in this JVM, which see only serialized copies of a shipment. It counts the passes. */
final class LocalCluster implements Cluster, Cluster.Loader {
    private final Map<String, double[]> columns;
    private final int blockSize;
    private final List<Block> blocks = new ArrayList<>();
    private final Map<Shipment, Shipment> received = new HashMap<>();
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
            blocks.add(new Block(new Cells(to - from, all.size(), named, matrix)));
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
    public Map<Integer, String> flawedColumns() {
        return Map.of();
    }

    @Override
    public Reply ask(Shipment shipment, List<Query> queries, Supervision supervision) {
        passes++;
        Shipment copy = received.computeIfAbsent(shipment, LocalCluster::copy);
        Reply reply = Reply.NONE;
        long before = 0;
        for (Block block : blocks) {
            reply = reply.then(block.answer(copy, queries, before, supervision), queries);
            before += block.rows();
        }
        return reply;
    }

    private static Shipment copy(Shipment shipment) {
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
                out.writeObject(shipment);
            }
            return (Shipment) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
