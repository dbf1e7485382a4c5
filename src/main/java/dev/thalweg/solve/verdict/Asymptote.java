package dev.thalweg.solve.verdict;

import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares values along a straight line on which unknowns grow, to see whether it leads to infinity. */
final class Asymptote {
    /** The value has settled once it can fall by no more than this part of itself. */
    static final double SETTLED = 1e-9;

    /** The multiples of its own value by which the fastest unknown is moved on. */
    private static final double[] STEPS_AHEAD = {1, 4, 16, 256, 1e5, 1e10, 1e20, 1e40, 1e80};

    /** A rise within the first so many of those shows a minimum ahead. */
    private static final int NEAR_STEPS = 4;

    /** Where rounding errors grow with the unknowns and would soon hide the rest, this part of the value must do. */
    private static final double SETTLED_IN_NOISE = 1e-5;

    private static final double[] STEPS_BACK = {-0.5, -0.9, -0.999};

    private final Run run;
    private final Iterate iterate;

    Asymptote(Run run) {
        this.run = run;
        iterate = run.iterate();
    }

    /** A gain that is slight beside the value, or beside how far that has fallen. */
    double slightGain() {
        return SETTLED * Math.max(Math.abs(iterate.value()), run.decrease());
    }

    /** A value that tends to 0 never settles relative to itself, so it is measured by how far it has fallen. */
    boolean tendsToZero(double previous, double last) {
        return Math.abs(iterate.value()) <= SETTLED * run.decrease()
                && last * previous >= 0
                && Math.abs(last) <= 0.6 * Math.abs(previous);
    }

    /** Tries the direction in which the iterate came, and then the one that scales it, as in a separated logit. */
    Optional<Drift> find(Growth growth) {
        int fastest = growth.fastest();
        if (fastest < 0) {
            return Optional.empty();
        }
        double[] point = iterate.point();
        double[] earlier = growth.earlier();
        double part = 1 - earlier[fastest] / point[fastest];
        double[] direction = new double[point.length];
        for (int i = 0; i < point.length; i++) {
            double move = (point[i] - earlier[i]) / part;
            // The error of an unknown that has converged would be multiplied too.
            direction[i] = Math.abs(move) > Growth.LEAST * Math.abs(point[i]) && !iterate.isActive(i) ? move : 0;
        }
        Neighbourhood near = new Neighbourhood(iterate, direction);
        return remainingGain(near, direction)
                .or(() -> Math.abs(iterate.value()) <= slightGain() ? remainingGain(near, point) : Optional.empty())
                .map(gain -> new Drift(growth.growingWith(fastest), gain));
    }

    /** Empty unless the value never rises along the direction, and has either settled or shows no sign of doing so. */
    private Optional<Double> remainingGain(Neighbourhood near, double[] direction) {
        double value = iterate.value();
        double noise = RoundOff.most(value, 0);
        double previous = 0;
        double last = 0;
        double slight = SETTLED * Math.abs(value);
        int tried = 0;
        for (; tried < STEPS_AHEAD.length; tried++) {
            double change = near.change(direction, STEPS_AHEAD[tried]);
            boolean rises = change > noise + (1 - Growth.LEAST) * last;
            boolean erratic =
                    tried >= 2 && (rises || last - change > noise + previous - last) && Double.isFinite(change);
            if (erratic
                    && -last <= SETTLED_IN_NOISE * Math.abs(value)
                    && near.noiseAtTrial() > Math.abs(change - last)) {
                slight = SETTLED_IN_NOISE * Math.abs(value);
                break;
            }
            if (rises) {
                // Overflow ends the evidence without refuting it, and so do the direction's own errors once it has
                // levelled off.
                boolean levelled = tried >= NEAR_STEPS && -last > noise && previous - last <= -last / 10;
                if (levelled || (tried > 0 && !Double.isFinite(change))) {
                    break;
                }
                return Optional.empty();
            }
            previous = last;
            last = change;
        }
        if (tried == STEPS_AHEAD.length && previous - last > slightGain()) {
            return Optional.of(Double.POSITIVE_INFINITY);
        }
        boolean vanishes =
                Math.abs(value + last) <= Growth.LEAST * Math.abs(value) && tendsToZero(value + previous, value + last);
        boolean settled = vanishes || -last <= slight;
        // Level both ways, it is a symmetry. A common scale is tried as such, since the direction's errors would hide
        // that.
        double[] scaling = new double[direction.length];
        Arrays.setAll(scaling, i -> direction[i] == 0 ? 0 : iterate.point()[i]);
        return settled
                        && Stream.of(direction, scaling)
                                .allMatch(way ->
                                        Arrays.stream(STEPS_BACK).anyMatch(step -> near.change(way, step) > noise))
                ? Optional.of(Math.max(0, -last))
                : Optional.empty();
    }
}
