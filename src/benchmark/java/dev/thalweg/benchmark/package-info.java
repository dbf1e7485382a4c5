/** The benchmarks that {@code scripts/benchmark} runs. They are no part of the product. */
@NullMarked
package dev.thalweg.benchmark;

import org.jspecify.annotations.NullMarked;
