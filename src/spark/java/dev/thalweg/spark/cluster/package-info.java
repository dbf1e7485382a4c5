/** Internal: keeps the blocks of a split model in an RDD, and runs its passes as Spark jobs. */
@NullMarked
package dev.thalweg.spark.cluster;

import org.jspecify.annotations.NullMarked;
