/** Internal: a small model of charts, drawn as SVG or PNG. It knows nothing of models or solvers. */
@NullMarked
package dev.thalweg.plot;

import org.jspecify.annotations.NullMarked;
