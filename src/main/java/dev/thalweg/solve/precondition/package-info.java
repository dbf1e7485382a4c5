/** Internal: preconditioners, from a model's matrices or from the steps taken. */
@NullMarked
package dev.thalweg.solve.precondition;

import org.jspecify.annotations.NullMarked;
