/** Internal: reads text and tables of numbers as people save them. */
@NullMarked
package dev.thalweg.table;

import org.jspecify.annotations.NullMarked;
