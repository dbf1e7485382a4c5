package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A place in a nest of loops and conditions. Its instances, one for each setting of the counters, are numbered as if
 * every loop always had its greatest length, so that an instance's number is a formula in the counters.
 */
final class Scope {
    private final @Nullable Scope parent;
    private final @Nullable Range range;
    private final Node condition;
    private final Map<Object, Scope> children = new LinkedHashMap<>();

    /** The outermost scope. */
    Scope() {
        this(null, null, Constant.ONE);
    }

    private Scope(@Nullable Scope parent, @Nullable Range range, Node condition) {
        this.parent = parent;
        this.range = range;
        this.condition = condition;
    }

    Scope loops(List<Range> ranges) {
        Scope scope = this;
        for (Range loop : ranges) {
            scope = scope.child(loop, loop, Constant.ONE);
        }
        return scope;
    }

    Scope when(Node test) {
        return test.is(1) ? this : child(test, null, test);
    }

    private Scope child(Object key, @Nullable Range loop, Node test) {
        return children.computeIfAbsent(key, unused -> new Scope(this, loop, test));
    }

    @Nullable
    Scope parent() {
        return parent;
    }

    @Nullable
    Range range() {
        return range;
    }

    Node condition() {
        return condition;
    }

    Collection<Scope> children() {
        return children.values();
    }

    /** This scope and those around it, innermost first. */
    private List<Scope> path() {
        List<Scope> path = new ArrayList<>();
        for (Scope scope = this; scope != null; scope = scope.parent) {
            path.add(scope);
        }
        return path;
    }

    List<Counter> counters() {
        List<Counter> counters = new ArrayList<>();
        for (Scope scope : path()) {
            if (scope.range != null) {
                counters.add(scope.range.counter());
            }
        }
        return counters;
    }

    List<Node> conditions() {
        return path().stream().map(Scope::condition).toList();
    }

    boolean isConditional() {
        return path().stream().anyMatch(scope -> !scope.condition.is(1));
    }

    /** The scope just outside those innermost loops whose counters are not among {@code used}. */
    Scope outside(Set<Counter> used) {
        Scope found = this;
        for (Scope scope : path()) {
            if (scope.range != null && used.contains(scope.range.counter())) {
                break;
            } else if (scope.range != null && scope.parent != null) {
                found = scope.parent;
            }
        }
        return found;
    }

    /** Where {@code node} is evaluated least often, and yet only if it would be here. */
    Scope homeOf(Node node) {
        if (range == null || parent == null || node.counters().contains(range.counter())) {
            return this;
        }
        Node occupied = Block.isOccupied(range);
        return parent.homeOf(node.plus(occupied)).when(occupied);
    }

    /** The most iterations that this scope's own loop has; 1 for a condition. */
    Node extent() {
        if (range == null || parent == null) {
            return Constant.ONE;
        }
        Node length = lengthOf(range);
        if (!length.counters().isEmpty() || parent.isConditional()) {
            for (Scope scope : parent.path()) {
                if (scope.range != null && length.counters().contains(scope.range.counter())) {
                    length = over(Reduction.Kind.MAX, scope.range, length);
                } else if (!scope.condition.varies() && length.counters().containsAll(scope.condition.counters())) {
                    length = Algebra.choose(scope.condition, length, Constant.ZERO);
                }
            }
        }
        return Operator.MAX.of(length, Constant.ZERO);
    }

    Node size() {
        return parent == null ? Constant.ONE : parent.size().times(extent());
    }

    /** The number of the present instance, from 0. */
    Node position() {
        if (parent == null) {
            return Constant.ZERO;
        }
        Node outer = parent.position();
        return range == null
                ? outer
                : outer.times(extent()).plus(range.counter().minus(range.first()));
    }

    /** The sum of {@code value} over all instances. */
    Node total(Node value) {
        Node total = value;
        for (Scope scope : path()) {
            if (scope.range == null) {
                total = Algebra.choose(scope.condition, total, Constant.ZERO);
            } else if (Collections.disjoint(
                            total.counters(), scope.range.counter().counters())
                    && !total.varies()) {
                total = total.times(Operator.MAX.of(lengthOf(scope.range), Constant.ZERO));
            } else {
                total = over(Reduction.Kind.SUM, scope.range, total);
            }
        }
        return total;
    }

    private static Node lengthOf(Range range) {
        return range.last().minus(range.first()).plus(1);
    }

    private static Node over(Reduction.Kind kind, Range range, Node body) {
        return new Reduction(kind, List.of(range), Constant.ONE, body, Span.NONE);
    }
}
