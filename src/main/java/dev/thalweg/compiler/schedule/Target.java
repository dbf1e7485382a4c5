package dev.thalweg.compiler.schedule;

/**
 * What a program is fitted to.
 *
 * @param lanes the doubles in a vector, or 0 for scalar code
 * @param chunked whether outer loops run in chunks, which may spread over threads and can be stopped between them
 */
public record Target(int lanes, boolean chunked) {}
