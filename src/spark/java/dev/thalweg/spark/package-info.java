/**
 * Fits a model to a table that lies on an Apache Spark cluster. Start at {@link dev.thalweg.spark.SparkProblem}. Spark
 * 4 must be on the class path; nothing else in Thalweg needs it.
 */
@NullMarked
package dev.thalweg.spark;

import org.jspecify.annotations.NullMarked;
