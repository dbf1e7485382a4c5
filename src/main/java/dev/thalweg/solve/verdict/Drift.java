package dev.thalweg.solve.verdict;

import java.util.BitSet;

/**
 * Unknowns on their way to infinity.
 *
 * @param remainingGain how much the value has yet to fall; infinite if it shows no sign of settling
 */
public record Drift(BitSet unknowns, double remainingGain) {
    public boolean hasSettled() {
        return Double.isFinite(remainingGain);
    }
}
