package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable expression whose value is a double. A condition is true when it is not zero, and an index is a double
 * that holds a whole number. Nodes of the same structure are equal wherever they were written, so a map keyed by nodes
 * shares common subexpressions.
 */
public abstract sealed class Node
        permits Constant, Counter, Local, Length, Origin, Element, Apply, Choice, Reduction, Draw {
    private static final int LARGEST_COMPARED_AGAIN = 16;

    private final Object label;
    private final List<Node> operands;
    private final Span span;
    private final int hash;
    private final boolean varies;
    private final int depth;
    private final long size;
    private final Set<Counter> counters;

    /**
     * A node that is known to equal this one. Without it, comparing two copies of an expression with shared parts would
     * take exponential time. Threads that race only compare again, since every value that it takes is right.
     */
    private @Nullable Node representative;

    /** @param label what tells this node from another of its class with equal operands */
    Node(Object label, List<Node> operands, Span span, boolean variesItself) {
        this.label = label;
        this.operands = List.copyOf(operands);
        this.span = span;
        int mixed = label instanceof Enum<?> constant ? constant.name().hashCode() : label.hashCode();
        boolean anyVaries = variesItself;
        int deepest = 0;
        long nodes = 1;
        Set<Counter> used = Set.of();
        for (Node operand : operands) {
            mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 13) + operand.hash;
            anyVaries |= operand.varies;
            deepest = Math.max(deepest, operand.depth);
            nodes = Math.min(nodes + operand.size, Long.MAX_VALUE / 2);
            used = union(used, operand.counters());
        }
        this.hash = mixed;
        this.varies = anyVaries;
        this.depth = deepest + 1;
        this.size = nodes;
        this.counters = used;
    }

    private static Set<Counter> union(Set<Counter> left, Set<Counter> right) {
        if (left.isEmpty() || right.containsAll(left)) {
            return right;
        }
        if (left.containsAll(right)) {
            return left;
        }
        Set<Counter> both = new HashSet<>(left);
        both.addAll(right);
        return both;
    }

    public final List<Node> operands() {
        return operands;
    }

    public final Node operand(int position) {
        return operands.get(position);
    }

    /** This node over other operands, with its span and without simplifying. */
    public Node withOperands(List<Node> replacements) {
        return this;
    }

    public final Span span() {
        return span;
    }

    /** Whether the value depends on an unknown. */
    public final boolean varies() {
        return varies;
    }

    public final int depth() {
        return depth;
    }

    /** The number of nodes if shared ones were written out each time. It saturates instead of overflowing. */
    public final long size() {
        return size;
    }

    /** The counters of enclosing loops that the value depends on, in no fixed order. */
    public Set<Counter> counters() {
        return counters;
    }

    public final boolean is(double literal) {
        return this instanceof Constant constant && constant.value() == literal;
    }

    public final boolean is(Operator operator) {
        return label == operator;
    }

    /** Whether this adds or subtracts. */
    public final boolean isSum() {
        return is(Operator.ADD) || is(Operator.SUBTRACT);
    }

    public final boolean is(Reduction.Kind kind) {
        return this instanceof Reduction reduction && reduction.kind() == kind;
    }

    public final boolean isComparison() {
        return this instanceof Apply apply && apply.operator().isComparison();
    }

    public final Node plus(Node other) {
        return Algebra.apply(Operator.ADD, this, other);
    }

    public final Node plus(double other) {
        return plus(new Constant(other));
    }

    public final Node minus(Node other) {
        return Algebra.apply(Operator.SUBTRACT, this, other);
    }

    public final Node times(Node other) {
        return Algebra.apply(Operator.MULTIPLY, this, other);
    }

    public final Node times(double factor) {
        return new Constant(factor).times(this);
    }

    public final Node over(Node other) {
        return Algebra.apply(Operator.DIVIDE, this, other);
    }

    public final Node negated() {
        return Algebra.apply(Operator.NEGATE, this);
    }

    public final Node squared() {
        return Algebra.apply(Operator.POWER, this, new Constant(2));
    }

    public final Node reciprocal() {
        return Constant.ONE.over(this);
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public final boolean equals(@Nullable Object other) {
        if (!(other instanceof Node node) || hash != node.hash) {
            return false;
        }
        Node own = Objects.requireNonNullElse(representative, this);
        if (own == Objects.requireNonNullElse(node.representative, node)) {
            return true;
        }
        boolean equal = label.equals(node.label) && getClass() == node.getClass() && operands.equals(node.operands);
        if (equal && size > LARGEST_COMPARED_AGAIN) {
            node.representative = own;
        }
        return equal;
    }

    @Override
    public final int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return operands.isEmpty() ? label.toString() : label + operands.toString();
    }
}
