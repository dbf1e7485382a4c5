/**
 * Internal: the intermediate representation. A {@link dev.thalweg.compiler.ir.Formulation} is a checked model, made of
 * pure {@link dev.thalweg.compiler.ir.Node}s in which sums stay loops and sizes stay symbolic.
 */
@NullMarked
package dev.thalweg.compiler.ir;

import org.jspecify.annotations.NullMarked;
