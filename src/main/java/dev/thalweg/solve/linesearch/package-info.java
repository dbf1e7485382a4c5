/** Internal: line searches, which see the objective as a function of one number. */
@NullMarked
package dev.thalweg.solve.linesearch;

import org.jspecify.annotations.NullMarked;
