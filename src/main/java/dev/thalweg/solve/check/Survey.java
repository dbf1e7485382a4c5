package dev.thalweg.solve.check;

import dev.thalweg.machine.Digits;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.GradientCheck.Verdict;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses what of a gradient to compare, so that the cost is bounded, and words the outcome. */
abstract class Survey {
    private static final int SAMPLED = 24;
    private static final int DIRECTIONS = 3;

    final GradientUnderTest suspect;
    final double[] point;
    final double[] gradient;

    private final Random random = new Random(1);
    private @Nullable Finding worst;
    private int worstComponent = -1;

    Survey(GradientUnderTest suspect) {
        this.suspect = suspect;
        this.point = suspect.point();
        this.gradient = new double[point.length];
    }

    abstract Finding compare(int component);

    abstract Finding compare(double[] direction);

    /** A direction's entry for a component, from a proposed one; 0 leaves the component out. */
    abstract double admitted(int component, double proposed);

    /** The size of an unknown, for want of knowing its units. */
    final double scale(int component) {
        return Math.abs(point[component]) < Double.MIN_NORMAL ? 1 : Math.abs(point[component]);
    }

    final double slopeAlong(double[] direction) {
        double slope = 0;
        for (int i = 0; i < direction.length; i++) {
            slope += direction[i] == 0 ? 0 : gradient[i] * direction[i];
        }
        return slope;
    }

    /**
     * @param mostInFull the most components that are all compared one by one
     * @param witness what the gradient is compared with
     */
    final GradientCheck survey(int mostInFull, String witness) {
        String subject = suspect.name();
        int[] free = IntStream.range(0, point.length)
                .filter(i -> admitted(i, 1) != 0)
                .toArray();
        int[] chosen = free.length <= mostInFull ? free : sample(free);
        for (int component : chosen) {
            note(component, compare(component));
        }
        String extent = Digits.counted(chosen.length, "component");
        if (chosen.length < free.length) {
            for (int round = 0; round < DIRECTIONS && (worst == null || !worst.is(Verdict.DISAGREES)); round++) {
                follow(direction(free, round == 1));
            }
            extent += " of " + Digits.grouped(free.length) + " and " + DIRECTIONS + " directions through all";
        }
        if (worst == null) {
            return new GradientCheck(
                    Verdict.AGREES,
                    -1,
                    Double.NaN,
                    Double.NaN,
                    subject + " has no component to compare with " + witness);
        }
        String place = suspect.names().apply(worstComponent);
        String numbers = Digits.significant(worst.actual(), 9) + " against " + Digits.significant(worst.expected(), 9);
        String gap = Digits.significant(worst.gap(), 2);
        String message = switch (worst.verdict()) {
            case AGREES ->
                subject + " agrees with " + witness + " in " + extent + "; the largest relative gap is " + gap + ", at "
                        + place;
            case INCONCLUSIVE ->
                subject + " could not be checked against " + witness + " at " + place + " (" + numbers + "): "
                        + worst.doubt();
            case DISAGREES -> subject + " disagrees with " + witness + ", worst at " + place + ": " + numbers;
        };
        return new GradientCheck(worst.verdict(), worstComponent, worst.actual(), worst.expected(), message);
    }

    private void note(int component, Finding finding) {
        if (worst == null || finding.isWorseThan(worst)) {
            worst = finding;
            worstComponent = component;
        }
    }

    /** The ends, where loops go wrong; the largest and the smallest entry, or one that is NaN; and some at random. */
    private int[] sample(int[] free) {
        Set<Integer> chosen = new TreeSet<>();
        for (int at = 0; at < 4; at++) {
            chosen.add(free[at]);
            chosen.add(free[free.length - 1 - at]);
        }
        Comparator<Integer> bySize = Comparator.comparingDouble(i -> Math.abs(gradient[i]));
        Arrays.stream(free).boxed().max(bySize).ifPresent(chosen::add);
        Arrays.stream(free).boxed().min(bySize).ifPresent(chosen::add);
        while (chosen.size() < SAMPLED) {
            chosen.add(free[random.nextInt(free.length)]);
        }
        return chosen.stream().mapToInt(Integer::intValue).toArray();
    }

    /** @param levelled whether steep components move less, so that they don't drown the others */
    private double[] direction(int[] free, boolean levelled) {
        double typical = Double.POSITIVE_INFINITY;
        if (levelled) {
            double[] effects = Arrays.stream(free)
                    .mapToDouble(i -> Math.abs(gradient[i]) * scale(i))
                    .filter(effect -> effect > 0)
                    .sorted()
                    .toArray();
            typical = effects.length == 0 ? typical : effects[effects.length / 10];
        }
        double[] direction = new double[point.length];
        for (int i : free) {
            double length = Math.min(scale(i), typical / Math.abs(gradient[i])) * (1 + random.nextDouble()) / 2;
            direction[i] = Double.isFinite(gradient[i]) ? admitted(i, random.nextBoolean() ? length : -length) : 0;
        }
        return direction;
    }

    /** Halves a direction that fails, keeping the worse half, until one component is left. */
    private void follow(double[] direction) {
        Finding whole = compare(direction);
        int[] suspects = IntStream.range(0, direction.length)
                .filter(i -> direction[i] != 0)
                .toArray();
        if (whole.is(Verdict.AGREES) || suspects.length == 0) {
            return;
        }
        int from = 0;
        int to = suspects.length;
        boolean cleared = false;
        while (to - from > 1 && !cleared) {
            int middle = (from + to) >>> 1;
            Finding first = compare(part(direction, suspects, from, middle));
            Finding second = first.is(Verdict.DISAGREES) ? first : compare(part(direction, suspects, middle, to));
            cleared = first.is(Verdict.AGREES) && second.is(Verdict.AGREES);
            if (second.isWorseThan(first)) {
                from = middle;
            } else {
                to = middle;
            }
        }
        if (!cleared) {
            Finding found = compare(suspects[from]);
            String doubt = "the slope along a direction through it and others could not be confirmed";
            note(
                    suspects[from],
                    found.is(Verdict.AGREES) ? Finding.inconclusive(found.actual(), found.expected(), doubt) : found);
        }
    }

    private static double[] part(double[] direction, int[] components, int from, int to) {
        double[] part = new double[direction.length];
        for (int at = from; at < to; at++) {
            part[components[at]] = direction[components[at]];
        }
        return part;
    }
}
