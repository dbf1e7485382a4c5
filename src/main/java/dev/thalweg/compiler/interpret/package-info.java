/**
 * Internal: a plain interpreter of the IR. It computes constants, is the tests' reference for generated code, and
 * replays an evaluation to say where something went wrong.
 */
@NullMarked
package dev.thalweg.compiler.interpret;

import org.jspecify.annotations.NullMarked;
