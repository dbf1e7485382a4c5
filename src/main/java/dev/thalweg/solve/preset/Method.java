package dev.thalweg.solve.preset;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.direction.ConjugateDirection;
import dev.thalweg.solve.direction.Formula;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Run;

/** A method with its parameters set, ready for any parts. */
public interface Method {
    Status drive(Run run, Parts parts);

    /** The conjugate gradient method with the given weights. */
    record Conjugate(Formula formula) implements Method {
        @Override
        public Status drive(Run run, Parts parts) {
            return parts.descend(run, new ConjugateDirection(run.iterate(), formula, parts.preconditioner()), false);
        }
    }
}
