/** Internal: the names of methods and parts, their parameters and defaults, and the text that selects them. */
@NullMarked
package dev.thalweg.solve.preset;

import org.jspecify.annotations.NullMarked;
