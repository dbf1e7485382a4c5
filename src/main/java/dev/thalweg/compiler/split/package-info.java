/**
 * Internal: splits a model into totals over the rows of one table and the rest, and evaluates it while those rows lie
 * in blocks somewhere else. A {@link dev.thalweg.compiler.split.Cluster} says where.
 */
@NullMarked
package dev.thalweg.compiler.split;

import org.jspecify.annotations.NullMarked;
