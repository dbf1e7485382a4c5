/** Internal: the program that {@code spark-submit} runs. */
@NullMarked
package dev.thalweg.spark.submit;

import org.jspecify.annotations.NullMarked;
