/** Internal: passes that fit a lowered program to the machine: its vectors, its cores and its JIT. */
@NullMarked
package dev.thalweg.compiler.schedule;

import org.jspecify.annotations.NullMarked;
