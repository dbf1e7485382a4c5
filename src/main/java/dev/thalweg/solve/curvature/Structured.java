package dev.thalweg.solve.curvature;

import java.util.Optional;

/** An objective that knows how it is put together. */
public interface Structured {
    Optional<Structure> structure();
}
