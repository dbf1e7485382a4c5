package dev.thalweg.compiler.schedule;

/**
 * What a program is fitted to.
 *
 * @param lanes the doubles in a vector, or 0 for scalar code
 * @param chunked whether outer loops run in chunks, which may spread over threads and can be stopped between them
 */
public record CodeTarget(int lanes, boolean chunked) {
    /** From this many operations an evaluation, a second thread pays and a request to stop can't wait for the end. */
    public static final double CHUNKED_WORK = 2e6;
}
