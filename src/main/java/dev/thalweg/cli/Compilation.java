package dev.thalweg.cli;

import dev.thalweg.bench.Posed;
import dev.thalweg.cli.console.Cancellation;
import dev.thalweg.model.Model;
import dev.thalweg.model.ModelException;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/**
 * A model's tables read and constants computed, under the time limit of its solve.
 *
 * @param problem empty if the time limit or Ctrl-C came first
 * @param secondsLeft what remains of the limit for the solve
 */
record Compilation(Optional<Posed> problem, double seconds, double secondsLeft) {
    /** This much is not charged to the limit, so that a short limit still gives a point on a cold, busy machine. */
    private static final double FREE_SECONDS = 2;

    static Compilation of(Model model, long seed, double timeLimit, Cancellation cancellation) {
        long started = System.nanoTime();
        Optional<Posed> problem = cancellation.within(timeLimit + FREE_SECONDS, () -> attempt(model, seed));
        double seconds = (System.nanoTime() - started) / 1e9;
        return new Compilation(problem, seconds, Math.max(0, timeLimit - Math.max(0, seconds - FREE_SECONDS)));
    }

    private static Optional<Posed> attempt(Model model, long seed) {
        try {
            return Optional.of(Posed.of(model, seed));
        } catch (CancellationException stopped) {
            return Optional.empty();
        } catch (ModelException mistake) {
            // An interrupt also closes a table that is being read.
            if (Thread.currentThread().isInterrupted()) {
                return Optional.empty();
            }
            throw mistake;
        }
    }
}
