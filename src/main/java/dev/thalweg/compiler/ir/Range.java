package dev.thalweg.compiler.ir;

/** A counter and the whole numbers it takes, both ends included. It is empty when {@code last < first}. */
public record Range(Counter counter, Node first, Node last) {}
