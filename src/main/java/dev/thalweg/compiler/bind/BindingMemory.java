package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.ir.BindingMemo;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What the bindings of one formulation have found out, for the later ones. Threads may share it. */
public final class BindingMemory {
    /** A model of more formulas is not small, and its checks are not kept. */
    private static final int MOST_CHECKS = 1000;

    final BindingMemo<Double> work = new BindingMemo<>();
    private final Map<Object, BindingMemo<Boolean>> indexChecks = new ConcurrentHashMap<>();

    /** For the formula of an array, or of a root by its position. */
    BindingMemo<Boolean> indexCheck(Object owner) {
        return indexChecks.size() < MOST_CHECKS
                ? indexChecks.computeIfAbsent(owner, unused -> new BindingMemo<>())
                : new BindingMemo<>();
    }
}
