/** The typed columns of a table, as readers make them and the compiler binds them. */
@NullMarked
package dev.thalweg.column;

import org.jspecify.annotations.NullMarked;
