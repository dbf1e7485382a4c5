/** Internal: decides whether the point where a solve ends is a minimum, and if not, what is wrong with it. */
@NullMarked
package dev.thalweg.solve.verdict;

import org.jspecify.annotations.NullMarked;
