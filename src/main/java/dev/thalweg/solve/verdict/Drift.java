package dev.thalweg.solve.verdict;

import java.util.BitSet;

/**
 * Unknowns that keep moving.
 *
 * @param remainingGain how much the value has yet to fall; infinite if it shows no sign of settling
 * @param outward whether they are on their way to infinity
 */
public record Drift(BitSet unknowns, double remainingGain, boolean outward) {
    Drift(BitSet unknowns, double remainingGain) {
        this(unknowns, remainingGain, true);
    }

    public boolean hasSettled() {
        return Double.isFinite(remainingGain);
    }
}
