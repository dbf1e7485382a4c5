package dev.thalweg.compiler.schedule;

import dev.thalweg.machine.PartialSums;

/**
 * What a program is fitted to. Its bits depend on whether it has lanes and on whether it is chunked, which follow from
 * a binding's size, but not on the number of lanes.
 *
 * @param lanes the doubles in a vector; 1 for scalar code with the arithmetic of vector code, and 0 for plain loops
 * @param chunked whether outer loops run in chunks, which may spread over threads and can be stopped between them
 */
public record CodeTarget(int lanes, boolean chunked) {
    /** From this many operations an evaluation, a second thread pays and a request to stop can't wait for the end. */
    private static final double CHUNKED_WORK = 2e6;

    /** The scalar code for an evaluation of so many operations. */
    public static CodeTarget of(double work) {
        return new CodeTarget(work >= PartialSums.SMALLEST_WORK ? 1 : 0, work >= CHUNKED_WORK);
    }

    public CodeTarget withLanes(int count) {
        return new CodeTarget(count, chunked);
    }

    public boolean isVector() {
        return lanes > 1;
    }
}
