/** Internal: rules that say when a method should forget its past directions. */
@NullMarked
package dev.thalweg.solve.restart;

import org.jspecify.annotations.NullMarked;
