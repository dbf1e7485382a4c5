package dev.thalweg.compiler.ir;

import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Finds the condition under which an evaluation reaches a part of a formula. A part that is moved out of its loops and
 * branches takes that condition along, so that it runs only if it would have.
 */
public final class Reach {
    /** Looking into a condition takes time in proportion to its size with shared nodes written out. */
    private static final int LARGEST_INSPECTED = 100_000;

    private final Predicate<Node> wanted;
    private final Predicate<Node> isKnown;
    private final Map<Node, Map<Node, Node>> found = new HashMap<>();

    /**
     * @param wanted the parts, which must use no counter from outside
     * @param isKnown whether a condition can be evaluated ahead; any other is taken to go either way
     */
    public Reach(Predicate<Node> wanted, Predicate<Node> isKnown) {
        this.wanted = wanted;
        this.isKnown = isKnown;
    }

    /** A constant condition that holds unless the constants rule this one out. */
    public static Node mayHold(Node condition) {
        return condition.varies()
                ? new Reach(part -> false, known -> !known.varies()).choose(condition, Constant.ONE, Constant.ZERO)
                : condition;
    }

    /** The wanted parts of a formula, inner ones first, each with a condition that uses no counter. */
    public Map<Node, Node> of(LoopNest nest, Node formula) {
        Map<Node, Node> parts = of(formula);
        for (int at = nest.levels().size() - 1; at >= 0; at--) {
            if (nest.levels().get(at) instanceof LoopNest.Loop loop) {
                parts = inAnyStep(loop.range(), parts);
            } else if (nest.levels().get(at) instanceof LoopNest.Guard guard) {
                parts = inBranches(guard.condition(), parts, Map.of());
            }
        }
        return parts;
    }

    private Map<Node, Node> of(Node node) {
        Map<Node, Node> parts = node.operands().isEmpty() ? Map.of() : found.get(node);
        if (parts != null) {
            return parts;
        }
        if (node instanceof Choice choice) {
            parts = union(List.of(
                    of(choice.condition()),
                    inBranches(choice.condition(), of(choice.whenTrue()), of(choice.whenFalse()))));
        } else if (node instanceof Reduction reduction) {
            parts = union(
                    List.of(of(reduction.filter()), inBranches(reduction.filter(), of(reduction.body()), Map.of())));
            for (int at = reduction.ranges().size() - 1; at >= 0; at--) {
                Range range = reduction.ranges().get(at);
                parts = union(List.of(of(range.first()), of(range.last()), inAnyStep(range, parts)));
            }
        } else {
            List<Map<Node, Node>> all = new ArrayList<>();
            for (Node operand : node.operands()) {
                all.add(of(operand));
            }
            parts = union(all);
        }
        parts = wanted.test(node) ? union(List.of(parts, Map.of(node, Constant.ONE))) : parts;
        found.put(node, parts);
        return parts;
    }

    private static Map<Node, Node> union(List<Map<Node, Node>> all) {
        List<Map<Node, Node>> some =
                all.stream().filter(parts -> !parts.isEmpty()).toList();
        if (some.size() <= 1) {
            return some.isEmpty() ? Map.of() : some.get(0);
        }
        Map<Node, Node> union = new LinkedHashMap<>();
        some.forEach(parts -> parts.forEach((part, reached) -> union.merge(part, reached, Reach::either)));
        return union;
    }

    private Map<Node, Node> inBranches(Node condition, Map<Node, Node> whenTrue, Map<Node, Node> whenFalse) {
        Map<Node, Node> parts = new LinkedHashMap<>(whenTrue);
        parts.putAll(whenFalse);
        parts.replaceAll((part, unused) -> choose(
                condition, whenTrue.getOrDefault(part, Constant.ZERO), whenFalse.getOrDefault(part, Constant.ZERO)));
        return parts;
    }

    /** No condition here is negative, so their sum is true if one of them is. */
    private static Map<Node, Node> inAnyStep(Range range, Map<Node, Node> inOneStep) {
        Map<Node, Node> parts = new LinkedHashMap<>(inOneStep);
        parts.replaceAll((part, reached) -> reached.counters().contains(range.counter())
                ? new Reduction(Reduction.Kind.SUM, List.of(range), Constant.ONE, reached, Span.NONE)
                : reached.is(1) ? range.isNonEmpty() : Algebra.choose(range.isNonEmpty(), reached, Constant.ZERO));
        return parts;
    }

    /** Sees through {@code and}, {@code or} and {@code not}, of which one side may be known. */
    private Node choose(Node condition, Node whenTrue, Node whenFalse) {
        if (whenTrue.equals(whenFalse) || isKnown.test(condition)) {
            return Algebra.choose(condition, whenTrue, whenFalse);
        }
        if (condition instanceof Choice choice && condition.size() <= LARGEST_INSPECTED) {
            return choose(
                    choice.condition(),
                    choose(choice.whenTrue(), whenTrue, whenFalse),
                    choose(choice.whenFalse(), whenTrue, whenFalse));
        }
        return condition.is(Operator.NOT)
                ? choose(condition.operand(0), /* whenTrue= */ whenFalse, /* whenFalse= */ whenTrue)
                : either(whenTrue, whenFalse);
    }

    private static Node either(Node first, Node second) {
        if (first.is(1) || second.is(0) || first.equals(second)) {
            return first;
        }
        return second.is(1) ? second : Algebra.choose(first, Constant.ONE, second);
    }
}
