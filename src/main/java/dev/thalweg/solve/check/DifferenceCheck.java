package dev.thalweg.solve.check;

import dev.thalweg.machine.Digits;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.GradientCheck.Verdict;
import dev.thalweg.solve.check.RichardsonCheck.Side;
import dev.thalweg.solve.linalg.RoundOff;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/** Compares an objective's gradient with differences of its values. */
final class DifferenceCheck extends Survey {
    private static final int MOST_IN_FULL = 1000;

    private static final double SHORTEST_STEP = 64 * RoundOff.EPSILON;

    /** How far the steps may reach, in an unknown's size or in units, where short ones drown in round-off. */
    private static final double LONG_STEP = 1e3;

    /** An unknown with less room than this before a bound, relative to its size, is moved away from the bound. */
    private static final double ROOM = 1e-4;

    private final ToDoubleFunction<double[]> values;
    private final double[] trial;
    private double origin;
    private double negligible;

    DifferenceCheck(GradientUnderTest suspect, ToDoubleFunction<double[]> values) {
        super(suspect);
        this.values = values;
        this.trial = point.clone();
    }

    GradientCheck run() {
        Arrays.fill(gradient, Double.NaN);
        origin = suspect.objective().applyAsDouble(trial, gradient);
        if (!Double.isFinite(origin)) {
            String message = suspect.name() + " could not be checked against finite differences: the value is "
                    + Digits.significant(origin, 1);
            return new GradientCheck(Verdict.INCONCLUSIVE, -1, Double.NaN, Double.NaN, message);
        }
        origin = valueAtTrial();
        for (int i = 0; i < point.length; i++) {
            double effect = Math.abs(gradient[i]) * scale(i);
            negligible = Double.isFinite(effect) ? Math.max(negligible, 1e3 * RoundOff.EPSILON * effect) : negligible;
        }
        return survey(MOST_IN_FULL, "finite differences");
    }

    @Override
    double admitted(int component, double proposed) {
        double above = suspect.upper()[component] - point[component];
        double below = point[component] - suspect.lower()[component];
        if (Math.min(above, below) >= ROOM * scale(component)) {
            return proposed;
        }
        double length = Math.min(Math.abs(proposed), Math.max(above, below));
        return above >= below ? length : -length;
    }

    @Override
    Finding compare(int component) {
        double scale = scale(component);
        double slope = gradient[component] * scale;
        double size = Double.isFinite(slope) ? Math.abs(slope) : 0;
        boolean zero = point[component] == 0;
        Finding found = judge(new Slice(
                step -> {
                    trial[component] = point[component] + step * scale;
                    double value = isAllowed(component, trial[component]) ? valueAtTrial() : Double.NaN;
                    trial[component] = point[component];
                    return value;
                },
                origin,
                slope,
                size,
                zero ? 0 : RoundOff.EPSILON * size,
                LONG_STEP * Math.max(1, 1 / scale),
                zero ? 0 : SHORTEST_STEP,
                false));
        return new Finding(found.verdict(), gradient[component], found.expected() / scale, found.gap(), found.doubt());
    }

    @Override
    Finding compare(double[] direction) {
        double size = 0;
        double granularity = 0;
        for (int i = 0; i < point.length; i++) {
            if (direction[i] != 0) {
                size = Math.hypot(size, gradient[i] * direction[i]);
                granularity = Math.hypot(granularity, RoundOff.EPSILON * gradient[i] * point[i]);
            }
        }
        return judge(new Slice(
                step -> valueAlong(direction, step),
                origin,
                slopeAlong(direction),
                size,
                granularity,
                LONG_STEP,
                SHORTEST_STEP,
                true));
    }

    /** Central differences decide if they agree. Otherwise each side is asked, since the point may be on a kink. */
    private Finding judge(Slice slice) {
        Finding both = RichardsonCheck.judge(slice, Side.BOTH, negligible);
        if (both.is(Verdict.AGREES) || (slice.onlyScreens() && !Double.isNaN(both.expected()))) {
            return both;
        }
        Finding ahead = RichardsonCheck.judge(slice, Side.AHEAD, negligible);
        Finding behind = RichardsonCheck.judge(slice, Side.BEHIND, negligible);
        boolean aheadBlind = Double.isNaN(ahead.expected());
        if (aheadBlind || Double.isNaN(behind.expected())) {
            return both.is(Verdict.DISAGREES) ? both : aheadBlind ? behind : ahead;
        }
        double spread = Math.abs(ahead.expected() - behind.expected());
        double offset = Math.abs(slice.slope() - (ahead.expected() + behind.expected()) / 2);
        boolean decided = !ahead.is(Verdict.INCONCLUSIVE) && !behind.is(Verdict.INCONCLUSIVE);
        if (ahead.is(Verdict.AGREES) && behind.is(Verdict.AGREES) && !both.is(Verdict.DISAGREES)) {
            return ahead;
        }
        if (decided && (ahead.verdict() != behind.verdict() || offset < spread / 2)) {
            return Finding.inconclusive(
                    slice.slope(), both.expected(), "the slopes on its two sides differ, as at a kink");
        }
        boolean bothSidesRefute = ahead.is(Verdict.DISAGREES) && behind.is(Verdict.DISAGREES);
        return both.is(Verdict.INCONCLUSIVE) && bothSidesRefute ? ahead : both;
    }

    private double valueAlong(double[] direction, double step) {
        boolean allowed = true;
        for (int i = 0; i < point.length && allowed; i++) {
            trial[i] = point[i] + step * direction[i];
            allowed = isAllowed(i, trial[i]);
        }
        double value = allowed ? valueAtTrial() : Double.NaN;
        System.arraycopy(point, 0, trial, 0, point.length);
        return value;
    }

    private boolean isAllowed(int component, double value) {
        return Double.isFinite(value) && value >= suspect.lower()[component] && value <= suspect.upper()[component];
    }

    private double valueAtTrial() {
        return values.applyAsDouble(trial);
    }
}
