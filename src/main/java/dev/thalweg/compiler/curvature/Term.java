package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.derive.Partials;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * An expression as a function of a few inputs, with its derivatives by them. The inputs are elements, and whatever has
 * to be an intermediate value: a reduction, a choice that guards one, or an operand that brings too many inputs.
 */
final class Term implements Partials.Rules {
    /** The number of second derivatives, and so the size of the code, grows with the square of this. */
    private static final int MOST_INPUTS = 16;

    private final Node expression;
    private final Set<Node> inputs = new LinkedHashSet<>();
    private final Partials partials = new Partials(this);

    Term(Node expression) {
        this.expression = expression;
        findInputs(expression, new HashSet<>());
        if (inputs.size() > MOST_INPUTS) {
            inputs.clear();
            inputs.addAll(expression instanceof Apply apply ? activeOperands(apply) : List.of(expression));
        }
    }

    /** Whether the branches of a choice must be expanded one by one. */
    static boolean needsBranches(Choice choice) {
        return new Term(choice).inputs.contains(choice);
    }

    private void findInputs(Node node, Set<Node> seen) {
        if (!node.varies() || inputs.size() > MOST_INPUTS || !seen.add(node)) {
            return;
        }
        if (node instanceof Apply apply) {
            activeOperands(apply).forEach(operand -> findInputs(operand, seen));
        } else if (node instanceof Choice choice && !holdsReduction(choice)) {
            findInputs(choice.whenTrue(), seen);
            findInputs(choice.whenFalse(), seen);
        } else {
            inputs.add(node);
        }
    }

    private static boolean holdsReduction(Choice choice) {
        return choice.operands().stream()
                .skip(1)
                .flatMap(branch -> Nodes.under(branch, node -> node.varies() && !(node instanceof Element)).stream())
                .anyMatch(node -> node instanceof Reduction && node.varies());
    }

    private static List<Node> activeOperands(Apply apply) {
        List<Node> active = new ArrayList<>();
        for (int position = 0; position < apply.operands().size(); position++) {
            if (apply.operand(position).varies() && !apply.partial(position).is(0)) {
                active.add(apply.operand(position));
            }
        }
        return active;
    }

    List<Node> inputs() {
        return List.copyOf(inputs);
    }

    /** The number of derivatives formed so far. */
    int effort() {
        return partials.count();
    }

    Node slope(Node input) {
        return derivative(expression, input);
    }

    Node curvature(Node first, Node second) {
        return derivative(slope(first), second);
    }

    private Node derivative(Node node, Node input) {
        return partials.of(node).getOrDefault(new Partials.Input(List.of(), input), Constant.ZERO);
    }

    @Override
    public boolean isInput(Node node) {
        return inputs.contains(node);
    }

    @Override
    public Node partial(Apply node, int position) {
        return node.partial(position);
    }

    @Override
    public Node times(Node outer, Node inner) {
        return Operator.CHAIN.of(outer, inner);
    }
}
