/** Internal: the default method, which chooses its steps from the objective's structure and from its progress. */
@NullMarked
package dev.thalweg.solve.auto;

import org.jspecify.annotations.NullMarked;
