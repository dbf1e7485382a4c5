package dev.thalweg.solve.run;

/**
 * A problem without kinks that has the same minima as a target with some. Its unknowns and constraints begin with the
 * target's own.
 *
 * @param start stands for the start that it was made for
 * @param negativeParts by unknown of the target: the further one to subtract from it, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record SmoothEquivalent(Target target, Box box, double[] start, int[] negativeParts) {
    /** Stores the point of the target that one of this problem stands for. */
    public void restore(double[] point, double[] written) {
        for (int unknown = 0; unknown < written.length; unknown++) {
            written[unknown] = point[unknown] - (negativeParts[unknown] < 0 ? 0 : point[negativeParts[unknown]]);
        }
    }
}
