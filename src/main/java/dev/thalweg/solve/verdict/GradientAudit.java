package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Verdict;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds a gradient that was written by hand against the values, along one move. It takes a few evaluations, where
 * {@code GradientCheck} takes ten for each unknown. It keeps away from the iterate, since on a kink any gradient
 * disagrees.
 */
final class GradientAudit {
    /** Values and slopes disagree if they differ by this part of the change, and by far more than rounding. */
    private static final double MISMATCH = 0.1;

    private static final double MARGIN = 100;

    /** Half of the longer stretch that is compared, as a part of the move. */
    private static final double REACH = 0x1p-6;

    /** Where those stretches lie along the move. */
    private static final double MIDDLE = 0.6;

    private final Neighbourhood near;
    private final double[] move;
    private final double tolerance;

    private GradientAudit(Neighbourhood near, double[] move, double tolerance) {
        this.near = near;
        this.move = move;
        this.tolerance = tolerance;
    }

    /** The verdict, if the gradient is wrong. */
    static Optional<Verdict> along(Neighbourhood near, double[] move, double tolerance) {
        int[] moved = IntStream.range(0, move.length)
                .filter(unknown -> move[unknown] != 0)
                .toArray();
        if (near.iterate.target().gradientSource() != Target.GradientSource.HAND_WRITTEN || moved.length == 0) {
            return Optional.empty();
        }
        GradientAudit audit = new GradientAudit(near, move, tolerance);
        return audit.disagrees(moved)
                ? Optional.of(new VerdictMessages(near.iterate.target()).badGradient(audit.narrow(moved)))
                : Optional.empty();
    }

    /** Halves the unknowns for as long as one half disagrees by itself. */
    private BitSet narrow(int[] unknowns) {
        int half = unknowns.length / 2;
        for (int[] part : List.of(Arrays.copyOf(unknowns, half), Arrays.copyOfRange(unknowns, half, unknowns.length))) {
            if (half > 0 && disagrees(part)) {
                return narrow(part);
            }
        }
        BitSet left = new BitSet();
        Arrays.stream(unknowns).forEach(left::set);
        return left;
    }

    /**
     * A wrong slope errs by about the same over a short stretch as over a shorter one. The error that curvature causes
     * shrinks, and that from noise in the values grows.
     */
    private boolean disagrees(int[] unknowns) {
        double[] direction = new double[move.length];
        Arrays.stream(unknowns).forEach(unknown -> direction[unknown] = move[unknown]);
        double error = errorInSlope(direction, REACH);
        return Math.abs(error) > 0 && Math.abs(errorInSlope(direction, REACH / 8) - error) < MISMATCH * Math.abs(error);
    }

    /**
     * The values' mean slope over a stretch less that by Simpson's rule; 0 if they agree, or if the values can't tell.
     */
    private double errorInSlope(double[] direction, double reach) {
        double[] values = new double[3];
        double[] shifted = new double[move.length];
        double predicted = 0;
        for (int at = 0; at < 3; at++) {
            near.iterate.passes().combine(MIDDLE, move, (at - 1) * reach, direction, shifted);
            values[at] = near.change(shifted, 1);
            predicted += (at == 1 ? 4 : 1) * reach / 3 * near.slope(direction);
        }
        double change = values[2] - values[0];
        double error = change - predicted;
        boolean tells = Double.isFinite(error + values[1]) && Math.abs(change) > MARGIN * tolerance;
        return tells && Math.abs(error) > MISMATCH * Math.abs(change) ? error / (2 * reach) : 0;
    }
}
