/** Internal: compares a gradient with finite differences, or with another gradient. */
@NullMarked
package dev.thalweg.solve.check;

import org.jspecify.annotations.NullMarked;
