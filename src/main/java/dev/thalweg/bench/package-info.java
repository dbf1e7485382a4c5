/** Internal: runs of many methods on many problems, the file that records them, and their profiles and comparisons. */
@NullMarked
package dev.thalweg.bench;

import org.jspecify.annotations.NullMarked;
