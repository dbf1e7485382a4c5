package dev.thalweg.solve.linesearch;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Outcome;

/**
 * Andrei's acceleration (2010, steps 4 to 6): after another search, go to where the secant of the slopes is zero.
 * Departure: that search's own point is kept if the new one is worse or not finite.
 */
public final class AcceleratedSearch implements LineSearch {
    private final LineSearch search;

    public AcceleratedSearch(LineSearch search) {
        this.search = search;
    }

    @Override
    public Outcome search(Line line, double guess) {
        Outcome outcome = search.search(line, guess);
        Trial found = line.trial();
        double step = found.step * (line.slope() / (line.slope() - found.slope));
        if (outcome != Outcome.ACCEPTED || found.bent || !(step > 0) || step == found.step) {
            return outcome;
        }
        double value = found.value;
        double steepness = Math.abs(found.slope);
        line.remember();
        Trial trial = line.evaluate(step);
        boolean tied = Math.abs(trial.value - value) <= RoundOff.most(value, 0);
        boolean better = tied ? Math.abs(trial.slope) <= steepness : trial.value < value;
        if (!better) {
            line.recall();
        }
        return outcome;
    }
}
