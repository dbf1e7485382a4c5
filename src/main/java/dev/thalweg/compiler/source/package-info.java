/** Internal: places in a model's text, and the mistakes found there. */
@NullMarked
package dev.thalweg.compiler.source;

import org.jspecify.annotations.NullMarked;
