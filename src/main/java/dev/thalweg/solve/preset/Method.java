package dev.thalweg.solve.preset;

import dev.thalweg.solve.auto.Auto;
import dev.thalweg.solve.direction.ConjugateDirection;
import dev.thalweg.solve.direction.Formula;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Driver;
import dev.thalweg.solve.run.Run;
import dev.thalweg.solve.run.Verdict;

/** A method with its parameters set, ready for any parts. */
public interface Method {
    Verdict drive(Run run, Parts parts);

    /** As {@link Driver#startsInside}. */
    default boolean startsInside() {
        return false;
    }

    /** The default method. */
    record Automatic() implements Method {
        @Override
        public Verdict drive(Run run, Parts parts) {
            return Auto.drive(run, parts);
        }

        @Override
        public boolean startsInside() {
            return true;
        }
    }

    /** The conjugate gradient method with the given weights. */
    record Conjugate(Formula formula) implements Method {
        @Override
        public Verdict drive(Run run, Parts parts) {
            return parts.descend(run, new ConjugateDirection(run.iterate(), formula, parts.preconditioner()), false);
        }
    }
}
