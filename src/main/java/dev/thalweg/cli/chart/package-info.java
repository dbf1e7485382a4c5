/** Internal: the pictures of a solve. */
@NullMarked
package dev.thalweg.cli.chart;

import org.jspecify.annotations.NullMarked;
