package dev.thalweg.spark.cluster;

import dev.thalweg.compiler.split.Query;
import dev.thalweg.compiler.split.Reply;
import dev.thalweg.machine.Supervision;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.Partitioner;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Joins the partitions' replies on the executors, neighbours first. The tree's shape depends only on the number of
 * partitions and the size of a reply. Spark's own {@code treeAggregate} joins them as they arrive, so its sums don't
 * repeat.
 */
final class Tree {
    private static final int FAN_IN = 32;

    /** A level costs a stage, so the driver takes the last few replies itself, if together they are small. */
    private static final int MOST_REPLIES_AT_DRIVER = 8;

    private static final long MOST_NUMBERS_AT_DRIVER = 1 << 16;

    private Tree() {}

    /** @param leaves one reply in each partition */
    static Reply join(JavaRDD<Reply> leaves, List<Query> queries, Supervision supervision) {
        long numbers = queries.stream().mapToLong(Query::answerLength).sum();
        JavaRDD<Reply> level = leaves;
        while (!fitsDriver(level.getNumPartitions(), numbers)) {
            level = level.mapToPair(reply -> new Tuple2<>(TaskContext.getPartitionId(), reply))
                    .repartitionAndSortWithinPartitions(new Neighbours(level.getNumPartitions()))
                    .values()
                    .mapPartitions(replies -> List.of(inOrder(replies, queries)).iterator());
        }
        return inOrder(Jobs.collect(level, supervision).iterator(), queries);
    }

    private static boolean fitsDriver(int replies, long numbers) {
        return replies <= 1 || (replies <= MOST_REPLIES_AT_DRIVER && replies * numbers <= MOST_NUMBERS_AT_DRIVER);
    }

    private static Reply inOrder(Iterator<Reply> replies, List<Query> queries) {
        Reply joined = Reply.NONE;
        while (replies.hasNext()) {
            joined = joined.then(replies.next(), queries);
        }
        return joined;
    }

    private static final class Neighbours extends Partitioner {
        private static final long serialVersionUID = 1;

        private final int below;

        Neighbours(int below) {
            this.below = below;
        }

        @Override
        public int numPartitions() {
            return (below + FAN_IN - 1) / FAN_IN;
        }

        @Override
        public int getPartition(Object key) {
            return (Integer) key / FAN_IN;
        }
    }
}
