/** Internal: the iteration that joins a direction, a line search and a restart rule. */
@NullMarked
package dev.thalweg.solve.loop;

import org.jspecify.annotations.NullMarked;
