/** Internal: how numbers, CSV cells and whole files are written. */
@NullMarked
package dev.thalweg.output;

import org.jspecify.annotations.NullMarked;
