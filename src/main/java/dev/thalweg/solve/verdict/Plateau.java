package dev.thalweg.solve.verdict;

import dev.thalweg.solve.run.Iterate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;

/** Looks along the unknowns that have no curvature, and finds those that the objective uses but doesn't change with. */
final class Plateau {
    /** This many suspects are scanned one by one. The others are scanned together. */
    private static final int MOST_SCANNED = 8;

    /** So many subsets of the flat unknowns are tried at most, each at this step and refined so often. */
    private static final int MOST_SUBSETS = 24;

    private static final double STEP = 1e-3;
    private static final int REFINEMENTS = 6;

    private final LocalModel model;
    private final Neighbourhood near;
    private BitSet unused = new BitSet();

    final BitSet ignored = new BitSet();

    Plateau(LocalModel model) {
        this.model = model;
        near = model.near;
    }

    /** Whether the objective ignores every unknown that it uses. */
    boolean isEverywhere() {
        return !ignored.isEmpty()
                && !model.iterate.hasUnknown(i -> !ignored.get(i) && !unused.get(i) && !near.isFixed(i));
    }

    /** Scans the unknowns on which the value hardly depends, the likeliest first. */
    boolean fallsAlongSuspects() {
        int[] suspects = model.iterate.unknowns(this::isSuspect);
        if (suspects.length == 0) {
            return false;
        }
        Iterate iterate = model.iterate;
        // Finding the unused unknowns costs hundreds of evaluations' time, and one that has had a slope is used.
        unused = iterate.target()
                .structure()
                .filter(known -> Arrays.stream(suspects).anyMatch(model::hasNeverSloped))
                .map(known -> known.unused(iterate.budget().supervision()))
                .orElse(unused);
        List<Integer> used = Arrays.stream(suspects)
                .filter(unknown -> !unused.get(unknown))
                .boxed()
                .sorted(Comparator.comparingDouble(this::effect))
                .toList();
        BitSet group = new BitSet();
        for (int at = 0; at < used.size(); at++) {
            group.set(used.get(at));
            if (at < MOST_SCANNED || at == used.size() - 1) {
                if (falls(group)) {
                    return true;
                }
                group.clear();
            }
        }
        return false;
    }

    /** By how much the derivatives say that the value changes over an unknown's size. */
    private double effect(int i) {
        return (Math.abs(model.slope.gradient[i]) + model.curvature[i] * near.sizes[i]) * near.sizes[i];
    }

    /** Derivatives may pin an unknown down though the value is too large to show its effect. */
    private boolean isSuspect(int i) {
        boolean pinned =
                Math.abs(model.slope.gradient[i]) < CurvatureSearch.RESOLVED * near.sizes[i] * model.curvature[i];
        return effect(i) * Scan.WIDE * Scan.WIDE <= model.leastGain
                && !near.isFixed(i)
                && !pinned
                && (model.isFlat(i) || !model.hasLeftZero(i));
    }

    private boolean falls(BitSet unknowns) {
        double[] direction = near.randomDirection(unknowns::get);
        Scan ahead = model.scan(direction);
        Scan behind = ahead.falls() ? ahead : model.scan(LocalModel.opposite(direction));
        if (isPlateau(ahead, behind) || isPlateau(behind, ahead)) {
            ignored.or(unknowns);
        }
        return behind.falls();
    }

    /** Round-off makes even a strict minimum level for a while, so a bound within that distance shows nothing. */
    private static boolean isPlateau(Scan side, Scan other) {
        return side.step() >= Scan.WIDE
                && switch (side.shape()) {
                    case STAYS_LEVEL, JUMPS -> true;
                    case MEETS_BOUNDS -> other.shape() != Scan.Shape.RISES;
                    case FALLS, RISES -> false;
                };
    }

    /**
     * Among unknowns without curvature the terms of higher order decide, and may fall only if a few of them move
     * together. So it tries subsets too, for about as many evaluations as allowed.
     */
    boolean fallsAmongFlatUnknowns(double allowance) {
        IntPredicate flat = i -> model.isMovable(i) && model.isFlat(i) && !ignored.get(i) && !unused.get(i);
        int count = model.iterate.unknowns(flat).length;
        if (count > 0 && model.fallsEitherWay(near.randomDirection(flat))) {
            return true;
        }
        // Unknowns that steps have moved have had their chance to fall, but those at 0 never had.
        boolean untried =
                model.iterate.unknowns(i -> flat.test(i) && model.iterate.point()[i] == 0).length >= 2;
        double subsets = !untried ? 0 : Math.min(Math.min(MOST_SUBSETS, 3.0 * count), allowance / REFINEMENTS);
        for (int tried = 0; tried < subsets; tried++) {
            if (fallsOnSubset(near.randomDirection(flat))) {
                return true;
            }
        }
        return false;
    }

    /** Drops the unknowns that raise the value, half of them at a time, since one may lower it once another is gone. */
    private boolean fallsOnSubset(double[] direction) {
        double tolerance = model.tolerance();
        // Unequal moves reach into a narrow cone.
        Arrays.setAll(direction, i -> direction[i] * Math.pow(near.draw(), 4));
        for (int round = 0; round < REFINEMENTS && near.length(direction) > 0; round++) {
            if (near.change(direction, STEP) < -tolerance) {
                return true;
            }
            boolean spares = round < REFINEMENTS - 2;
            Arrays.setAll(
                    direction,
                    i -> direction[i] * near.gradient[i] < 0 || (spares && near.draw() > 0) ? direction[i] : 0);
        }
        return false;
    }
}
