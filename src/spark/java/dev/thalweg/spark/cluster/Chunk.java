package dev.thalweg.spark.cluster;

import dev.thalweg.compiler.split.RowBlock;
import java.io.Serializable;

/** An element of the cached RDD. It is no record, because Spark's Kryo can't write one. */
final class Chunk implements Serializable {
    private static final long serialVersionUID = 1;

    final RowBlock block;
    final Tally tally;

    Chunk(RowBlock block, Tally tally) {
        this.block = block;
        this.tally = tally;
    }
}
