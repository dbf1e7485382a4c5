package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Range;
import java.util.ArrayList;
import java.util.List;

/** The loops and conditions around an expression, outermost first. An inner one may be valid only under the outer. */
record Scope(List<Frame> frames) {
    static final Scope TOP = new Scope(List.of());

    sealed interface Frame {}

    record Loop(Range range) implements Frame {}

    record Guard(Node condition) implements Frame {}

    Scope within(Range range) {
        return with(new Loop(range));
    }

    /** The parts of an {@code and} become guards of their own, since each may bound another loop. */
    Scope where(Node condition) {
        if (Raw.isAnd(condition)) {
            return where(condition.operand(0)).where(condition.operand(1));
        }
        return condition.is(1) ? this : with(new Guard(Raw.truth(condition)));
    }

    private Scope with(Frame frame) {
        List<Frame> longer = new ArrayList<>(frames);
        longer.add(frame);
        return new Scope(longer);
    }
}
