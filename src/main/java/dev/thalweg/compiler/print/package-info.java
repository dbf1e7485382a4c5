/** Internal: a model's gradient as formulas for people, in the language's own syntax or in LaTeX. */
@NullMarked
package dev.thalweg.compiler.print;

import org.jspecify.annotations.NullMarked;
