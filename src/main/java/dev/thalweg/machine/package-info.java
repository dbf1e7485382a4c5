/** Internal: what the solver and generated code share: scalar functions, the vector unit, threads and stopping. */
@NullMarked
package dev.thalweg.machine;

import org.jspecify.annotations.NullMarked;
