package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Fold;
import dev.thalweg.compiler.lower.Statement.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Passes adjoints down through the nodes that one scope is sure to evaluate. A branch or a loop body gets a sweep of
 * its own, which adds what it owes to an outer scope's node into a variable there, so each node is swept once.
 */
final class ReverseSweep {
    record Rules(Differentiator differentiator, Operator product) {}

    private final Rules rules;
    private final @Nullable ReverseSweep parent;
    private final Block block;
    private final List<Node> claimed = new ArrayList<>();
    private final Map<Node, List<Weight>> received = new HashMap<>();
    private final Map<Node, Local> collectors = new HashMap<>();

    /** The outermost sweep, which has no nodes of its own. */
    ReverseSweep(Rules rules) {
        this(rules, null, new Block());
    }

    private ReverseSweep(Rules rules, @Nullable ReverseSweep parent, Block block) {
        this.rules = rules;
        this.parent = parent;
        this.block = block;
    }

    /** Sends all that inner sweeps owe to {@code node} into a new variable of {@code scope}. */
    Local divert(Node node, Block scope) {
        Local collector = scope.variable(Constant.ZERO);
        received.put(node, new ArrayList<>());
        collectors.put(node, collector);
        return collector;
    }

    /** Sweeps {@code root}, whose adjoint is {@code weight}, in a scope nested in this one. */
    void propagate(Block scope, Node root, Weight weight) {
        ReverseSweep inner = nested(scope, root, node -> true);
        inner.send(root, weight);
        inner.finish();
    }

    /** Sweeps {@code term} for each step of a range. What doesn't change in the loop is swept once, after it. */
    void repeat(Block scope, Range range, Order order, Node term, Function<Block, Weight> weight) {
        repeat(scope, range, order, term, (invariants, body) -> invariants.propagate(body, term, weight.apply(body)));
    }

    private void repeat(Block scope, Range range, Order order, Node term, BiConsumer<ReverseSweep, Block> step) {
        scope.when(range.isNonEmpty(), guarded -> {
            ReverseSweep invariants =
                    nested(guarded, term, node -> !node.counters().contains(range.counter()));
            guarded.iterate(range, order, body -> step.accept(invariants, body));
            invariants.finish();
        });
    }

    private ReverseSweep nested(Block scope, Node root, Predicate<Node> owns) {
        ReverseSweep inner = new ReverseSweep(rules, this, scope);
        inner.claim(root, owns, new HashSet<>());
        return inner;
    }

    private void claim(Node node, Predicate<Node> owns, Set<Node> seen) {
        if (!node.varies() || !seen.add(node) || owner(node) != null) {
            return;
        }
        if (node instanceof Apply) {
            for (Node operand : node.operands()) {
                claim(operand, owns, seen);
            }
        } else if (node instanceof Choice choice) {
            claim(choice.condition(), owns, seen);
        }
        if (owns.test(node)) {
            claimed.add(node);
            received.put(node, new ArrayList<>());
        }
    }

    private @Nullable ReverseSweep owner(Node node) {
        ReverseSweep sweep = this;
        while (sweep != null && !sweep.received.containsKey(node)) {
            sweep = sweep.parent;
        }
        return sweep;
    }

    private void send(Node node, Weight weight) {
        List<Weight> own = received.get(node);
        if (own != null) {
            own.add(weight);
            return;
        }
        ReverseSweep owner = owner(node);
        if (owner != null && !weight.isZero()) {
            block.add(owner.collector(node), weight.toNode());
        }
    }

    private Local collector(Node node) {
        Local collector = collectors.get(node);
        if (collector == null) {
            collector = block.variable(Constant.ZERO);
            collectors.put(node, collector);
            send(node, Weight.of(collector));
        }
        return collector;
    }

    /**
     * A branch or loop may owe something to any node that this scope claimed, so nodes go in order of depth, deepest
     * first. Elements go last, which lets the first loop be the first to write the gradient.
     */
    private void finish() {
        List<Node> order = new ArrayList<>(claimed);
        order.sort(Comparator.comparingInt(node -> node instanceof Element ? 0 : -node.depth()));
        for (Node node : order) {
            Weight weight = Weight.sum(received.getOrDefault(node, List.of()), block);
            if (!weight.isZero()) {
                sweep(node, weight);
            }
        }
    }

    private void sweep(Node node, Weight weight) {
        if (node instanceof Element element) {
            block.add(Reverse.adjointOf(element), weight.toNode());
        } else if (node instanceof Apply apply) {
            for (Differentiator.Partial partial : rules.differentiator().partials(apply)) {
                send(partial.input(), weight.times(partial.derivative(), rules.product(), block));
            }
        } else if (node instanceof Choice choice) {
            sweepChoice(choice, weight);
        } else if (node instanceof Reduction reduction && reduction.kind() == Reduction.Kind.SUM) {
            sweepSum(reduction, weight);
        } else {
            sweepFold((Reduction) node, weight);
        }
    }

    /** The same branch also yields the value, for whoever needs it later; if nobody does, that is dead code. */
    private void sweepChoice(Choice choice, Weight weight) {
        Local result = block.variable(Constant.ZERO);
        Node known = block.known(choice);
        BiConsumer<Block, Node> take = (branch, taken) -> {
            if (known != null) {
                reuse(branch, taken, known);
            }
            propagate(branch, taken, weight);
            branch.assign(result, taken);
        };
        block.branch(
                choice.condition(),
                branch -> take.accept(branch, choice.whenTrue()),
                branch -> take.accept(branch, choice.whenFalse()));
        keep(choice, result);
    }

    /** Likewise one loop yields the sum and its gradient, unless the weight needed the sum first. */
    private void sweepSum(Reduction sum, Weight weight) {
        Node term = sum.term();
        Local total = block.variable(Constant.ZERO);
        repeat(block, sum.ranges().get(0), Order.ASCENDING, term, (invariants, body) -> {
            invariants.propagate(body, term, weight);
            body.add(total, term);
        });
        keep(sum, total);
    }

    /**
     * A value at hand also serves the derivatives, except to find ties: those compare numbers that are computed alike.
     */
    static void reuse(Block scope, Node node, Node value) {
        if (!(node instanceof Apply apply && apply.operator().isPiecewise())) {
            scope.remember(node, value);
        }
    }

    private void keep(Node node, Local value) {
        if (block.known(node) == null) {
            block.remember(node, value);
        }
    }

    private void sweepFold(Reduction reduction, Weight weight) {
        Fold fold = block.fold(reduction);
        UnaryOperator<Node> shares = fold.weights(block);
        fold.visit(
                block,
                (body, position) ->
                        propagate(body, reduction.body(), weight.times(shares.apply(position), rules.product(), body)));
    }
}
