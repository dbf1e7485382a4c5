package dev.thalweg.solve.check;

import dev.thalweg.solve.GradientCheck.Verdict;
import java.util.ArrayList;
import java.util.List;

/**
 * Judges a slope by difference quotients at shrinking steps, each extrapolated twice (Richardson). An estimate's error
 * is its distance from the next one, plus the noise that the shorter steps reveal, so nothing is assumed about how
 * accurately the objective is computed.
 */
final class RichardsonCheck {
    /** Which way the steps go. */
    enum Side {
        BOTH,
        AHEAD,
        BEHIND
    }

    static final double TOLERANCE = 1e-6;

    /** An estimate confirms a slope only if its own relative error is below this, so that 1% can't pass. */
    private static final double SHARP = 1e-3;

    private static final double FIRST_STEP = 1e-2;

    /** Irrational, so that the steps don't fall in with a period of the objective or with the grid of doubles. */
    private static final double RATIO = Math.E;

    private static final int MOST_STEPS = 48;

    /** Three quotients make an estimate, and two more estimates tell its error. */
    private static final int FEWEST_QUOTIENTS = 5;

    private record Quotient(double step, double slope, double change, double noise) {}

    private record Estimate(double slope, double error) {}

    private final Slice slice;
    private final Side side;
    private final List<Quotient> quotients = new ArrayList<>();

    /** Zero, from steps at which the value didn't change at all. */
    private final List<Estimate> flats = new ArrayList<>();

    private double size;
    private boolean flatNearby;

    private RichardsonCheck(Slice slice, Side side) {
        this.slice = slice;
        this.side = side;
        this.size = slice.size();
    }

    /** @param negligible an error in the slope that is too small to matter beside the rest of the gradient */
    static Finding judge(Slice slice, Side side, double negligible) {
        RichardsonCheck check = new RichardsonCheck(slice, side);
        Finding near = check.descend(FIRST_STEP, negligible);
        if (!near.is(Verdict.INCONCLUSIVE)) {
            return near;
        }
        Finding far = check.descend(slice.longStep(), negligible);
        return far.is(Verdict.INCONCLUSIVE) && !Double.isNaN(near.expected()) ? near : far;
    }

    private Finding descend(double firstStep, double negligible) {
        boolean near = firstStep == FIRST_STEP;
        quotients.clear();
        double step = firstStep;
        int most = slice.onlyScreens() ? MOST_STEPS / 3 : MOST_STEPS;
        for (int taken = 0; taken < most && step >= slice.shortestStep(); taken++, step /= RATIO) {
            Quotient quotient = quotient(step);
            if (!Double.isFinite(quotient.slope())) {
                quotients.clear();
                continue;
            }
            if (quotient.change() == 0) {
                flats.add(new Estimate(0, quotient.noise() / step));
                flatNearby |= near && quotients.size() < FEWEST_QUOTIENTS;
                break;
            }
            quotients.add(quotient);
            if (near && quotients.size() >= FEWEST_QUOTIENTS) {
                // Six digits don't agree by chance, so the usual case ends here.
                Estimate latest = estimate(quotients.size() - FEWEST_QUOTIENTS);
                if (distance(latest) <= TOLERANCE * slice.size() && latest.error() <= SHARP * slice.size()) {
                    return finding(Verdict.AGREES, latest);
                }
                if (slice.onlyScreens() && refutes(latest)) {
                    return finding(Verdict.DISAGREES, latest);
                }
            }
        }
        return conclude(near, negligible);
    }

    private Quotient quotient(double step) {
        double ahead = side == Side.BEHIND ? slice.origin() : slice.values().applyAsDouble(step);
        double behind = side == Side.AHEAD ? slice.origin() : slice.values().applyAsDouble(-step);
        return new Quotient(
                step,
                (ahead - behind) / (side == Side.BOTH ? 2 * step : step),
                Math.max(Math.abs(ahead - slice.origin()), Math.abs(behind - slice.origin())),
                Math.ulp(Math.max(Math.abs(ahead), Math.abs(behind))) + slice.granularity());
    }

    private double extrapolated(int at) {
        double first = side == Side.BOTH ? RATIO * RATIO : RATIO;
        double second = first * first;
        double coarse =
                (first * quotients.get(at + 1).slope() - quotients.get(at).slope()) / (first - 1);
        double fine =
                (first * quotients.get(at + 2).slope() - quotients.get(at + 1).slope()) / (first - 1);
        return (second * fine - coarse) / (second - 1);
    }

    private Estimate estimate(int at) {
        Quotient finest = quotients.get(at + 2);
        double noise = 2 * finest.noise();
        for (int later = at + 1; later + 3 < quotients.size(); later++) {
            double jitter = Math.abs(extrapolated(later) - extrapolated(later + 1));
            noise = Math.max(noise, jitter * quotients.get(later + 3).step());
        }
        double slope = extrapolated(at);
        return new Estimate(slope, Math.abs(slope - extrapolated(at + 1)) + noise / finest.step());
    }

    private Finding conclude(boolean near, double negligible) {
        List<Estimate> estimates = new ArrayList<>();
        for (int at = 0; at + FEWEST_QUOTIENTS <= quotients.size(); at++) {
            estimates.add(estimate(at));
        }
        widenSize();
        boolean flatThroughout = !near && quotients.isEmpty() && !flats.isEmpty();
        List<Estimate> usable = flatThroughout ? flats : estimates;
        Estimate best = new Estimate(flatNearby ? 0 : Double.NaN, Double.POSITIVE_INFINITY);
        Estimate against = best;
        for (int at = 0; at < usable.size(); at++) {
            Estimate estimate = usable.get(at);
            boolean stands =
                    isUncontested(estimate, estimates.subList(Math.min(at, estimates.size()), estimates.size()));
            if (stands
                    && refutes(estimate)
                    && (near || !hasFinerHint(estimate, at))
                    && estimate.error() < against.error()) {
                against = estimate;
            }
            best = stands && estimate.error() < best.error() ? estimate : best;
        }
        if (Double.isFinite(against.error())) {
            return finding(Verdict.DISAGREES, against);
        }
        if (isConsistent(best) && best.error() <= Math.max(SHARP * size, negligible)) {
            return finding(Verdict.AGREES, best);
        }
        boolean hidden = flatNearby && flats.get(0).error() <= negligible && isConsistent(flats.get(0));
        if (hidden || (!near && flatNearby && slice.slope() == 0)) {
            return finding(Verdict.AGREES, flats.get(0));
        }
        return Finding.inconclusive(
                slice.slope(),
                best.slope(),
                Double.isNaN(best.slope())
                        ? "the value is not finite, or not smooth, on either side"
                        : "the value is too noisy or too rough here for any step");
    }

    /** A slope near zero has no size of its own, so it borrows that of the secant over a short but clear step. */
    private void widenSize() {
        Quotient shortest = null;
        for (Quotient quotient : quotients) {
            boolean clear = quotient.change() > quotient.noise() / TOLERANCE;
            if (clear && (shortest == null || quotient.step() >= SHARP * FIRST_STEP)) {
                shortest = quotient;
            }
        }
        if (shortest != null && isContinuous()) {
            size = Math.max(size, shortest.change() / shortest.step());
        }
    }

    private boolean isContinuous() {
        if (quotients.isEmpty()) {
            return true;
        }
        Quotient last = quotients.get(quotients.size() - 1);
        return last.change() <= Math.max(SHARP * quotients.get(0).change(), 100 * last.noise());
    }

    private boolean refutes(Estimate estimate) {
        double slope = Math.abs(estimate.slope());
        boolean zero = slope <= 4 * estimate.error() && isContinuous() && !Double.isInfinite(slice.slope());
        boolean settled = zero || estimate.error() <= 10 * SHARP * slope;
        return settled && !(distance(estimate) <= 10 * estimate.error() + TOLERANCE * size);
    }

    /** Long steps pass over fine detail, so they count only if no shorter ones side with the gradient against them. */
    private boolean isUncontested(Estimate estimate, List<Estimate> finer) {
        List<Estimate> others = new ArrayList<>(finer);
        others.addAll(flats);
        return others.stream()
                .noneMatch(other -> isConsistent(other)
                        && Math.abs(other.slope() - estimate.slope()) > 4 * (other.error() + estimate.error()));
    }

    /** Whether a shorter step, too noisy to make an estimate, still points at the gradient and away from this one. */
    private boolean hasFinerHint(Estimate estimate, int at) {
        return quotients.stream().skip(at + 2L).anyMatch(finer -> {
            double noise = finer.noise() / finer.step();
            double allowed = noise + Math.abs(quotients.get(at).slope() - estimate.slope());
            return Math.abs(finer.slope() - estimate.slope()) > allowed
                    && Math.abs(finer.slope() - slice.slope()) < distance(estimate) / 2;
        });
    }

    private boolean isConsistent(Estimate estimate) {
        return distance(estimate) <= 4 * estimate.error() + TOLERANCE * size;
    }

    private double distance(Estimate estimate) {
        return Math.abs(estimate.slope() - slice.slope());
    }

    private Finding finding(Verdict verdict, Estimate estimate) {
        return Finding.of(verdict, slice.slope(), estimate.slope(), size);
    }
}
