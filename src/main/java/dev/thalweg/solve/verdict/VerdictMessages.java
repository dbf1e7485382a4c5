package dev.thalweg.solve.verdict;

import dev.thalweg.machine.Digits;
import dev.thalweg.solve.run.Reason;
import dev.thalweg.solve.run.Target;
import dev.thalweg.solve.run.Verdict;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;

/** Words what is wrong with a point, with the names of the unknowns and what to try. */
public record VerdictMessages(Target target) {
    private static final int MOST_NAMED = 5;

    private static final String CENTRE = "centre any variable of the data that lies far from 0, as calendar years do";

    private String names(BitSet unknowns) {
        return list(unknowns, target::nameOf);
    }

    /** Such as {@code a, b and 7 more}. */
    public static String list(BitSet chosen, IntFunction<String> nameOf) {
        List<String> names = new ArrayList<>(
                chosen.stream().limit(MOST_NAMED).mapToObj(nameOf).distinct().toList());
        if (chosen.cardinality() > MOST_NAMED) {
            names.add(Digits.grouped(chosen.cardinality() - MOST_NAMED) + " more");
        }
        String last = names.remove(names.size() - 1);
        return names.isEmpty() ? last : String.join(", ", names) + " and " + last;
    }

    private static String number(BitSet unknowns, String singular, String plural) {
        return unknowns.cardinality() == 1 ? singular : plural;
    }

    String ignored(BitSet unknowns) {
        return "The objective doesn't change with " + names(unknowns) + " near this point, so "
                + number(unknowns, "its value is", "their values are") + " arbitrary. If that is unexpected, give "
                + number(unknowns, "it", "them")
                + " a start at which the model responds to the data, such as a peak's position within their range.";
    }

    public String drifting(BitSet unknowns) {
        return "The value has settled, but " + names(unknowns) + number(unknowns, " drifts", " drift")
                + " off toward infinity, so the data don't determine " + number(unknowns, "it", "them")
                + ". Try another start, bounds, a penalty or a simpler model, and " + CENTRE + ".";
    }

    String unsettled(BitSet unknowns) {
        return "The value has settled to six digits, but " + names(unknowns)
                + number(unknowns, " still drifts", " still drift")
                + " along a nearly level valley, so a lower point may lie far away. A tolerance on the gradient, such as --gtol 1e-12, makes the solve go on.";
    }

    String blurred(BitSet unknowns, double noise) {
        return "Rounding errors of up to " + Digits.significant(noise, 1) + " blur the value, so " + names(unknowns)
                + " may be far from the minimum. Large terms cancel here: " + CENTRE + ".";
    }

    String unconfirmed(BitSet unknowns) {
        return "The curvature along " + names(unknowns)
                + " is lost in rounding, so this may not be a minimum. Rescale the model, and " + CENTRE + ".";
    }

    Verdict flat(BitSet unknowns) {
        return Verdict.stalled(
                Reason.FLAT, "the objective doesn't change with " + names(unknowns) + " near this point");
    }

    public Verdict diverging(BitSet unknowns) {
        return Verdict.stalled(
                Reason.DIVERGING,
                names(unknowns) + number(unknowns, " keeps", " keep")
                        + " growing as the objective improves, so there may be no optimum this way");
    }

    Verdict collapsing(BitSet unknowns) {
        return Verdict.stalled(
                Reason.DIVERGING,
                names(unknowns) + number(unknowns, " keeps", " keep")
                        + " shrinking toward 0 as the objective improves, so there may be no optimum this way");
    }

    Verdict overflow(BitSet unknowns) {
        return Verdict.stalled(
                Reason.ROUND_OFF,
                names(unknowns) + number(unknowns, " is", " are")
                        + " too near the end of the range of numbers for the steps to go on");
    }

    Verdict badGradient(BitSet unknowns) {
        return Verdict.stalled(
                Reason.BAD_GRADIENT,
                "the gradient disagrees with the values along " + names(unknowns)
                        + ": set every element of it, and test it with GradientCheck");
    }

    /** For a point from which the gradient, or Newton's step, promises a gain that no step achieves. */
    static Verdict blocked(Slope.Obstacle obstacle) {
        return switch (obstacle) {
            case KINK ->
                Verdict.stalled(Reason.KINK, "no step improves on this point, where the slope or the value jumps");
            case EDGE ->
                Verdict.stalled(
                        Reason.KINK, "every step that would improve on this point leaves the objective's domain");
            case NONE ->
                Verdict.stalled(Reason.ROUND_OFF, "rounding errors hide any step that would improve on this point");
        };
    }
}
