package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Heap;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.runtime.IndexFault;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import java.util.Optional;
import java.util.function.Supplier;

/** Puts what goes wrong with a problem into the user's terms. */
record Diagnosis(ParsedModel parsed, BoundModel bound) {
    /** About how many vectors of all unknowns a solve keeps, for the advice when memory runs out. */
    private static final int VECTORS_OF_A_SOLVE = 24;

    /** Where a NaN or an infinity in a root of a model, or in the gradient of {@code objective}, first arose. */
    static Optional<Mistake> notFinite(BoundModel bound, double[] point, Objective objective, Supervision supervision) {
        Replay replay = bound.replay(point, supervision);
        return replay.notFiniteValue().or(() -> notFiniteGradient(bound, point, objective, replay));
    }

    private static Optional<Mistake> notFiniteGradient(
            BoundModel bound, double[] point, Objective objective, Replay replay) {
        double[] gradient = new double[point.length];
        objective.evaluate(point, gradient);
        for (int position = 0; position < gradient.length; position++) {
            if (!Double.isFinite(gradient[position])) {
                Span whole = bound.formulation().objective().span();
                String overflow = "the derivative by " + bound.nameOf(position) + " overflows in the chain rule";
                return Optional.of(replay.notFiniteSlope().orElse(new Mistake(whole, overflow)));
            }
        }
        return Optional.empty();
    }

    /**
     * Explains an {@link IndexFault} or an {@link OutOfMemoryError} from generated code, or what a split model found.
     */
    ModelException failure(Throwable cause, double[] point) {
        if (cause instanceof MistakeException inBlock) {
            return new ModelException(inBlock.mistakes(), parsed.source());
        }
        if (!(cause instanceof IndexFault)) {
            return heapShortage();
        }
        // Generated code knows only that an index was invalid. The interpreter meets the same one, and names it.
        try {
            parsed.run(unused -> bound.value(point));
        } catch (ModelException named) {
            return named;
        }
        // Round-off sent the interpreter down another branch.
        return new ModelException("an index is out of range in a branch that the unknowns chose", parsed.source());
    }

    <T> T withinHeap(Supplier<T> work) {
        try {
            return work.get();
        } catch (OutOfMemoryError exhausted) {
            throw heapShortage();
        }
    }

    private ModelException heapShortage() {
        double numbers = bound.numbersHeld() + (double) VECTORS_OF_A_SOLVE * bound.dimension();
        return new ModelException(Heap.shortage("solving this model", numbers), parsed.source());
    }
}
