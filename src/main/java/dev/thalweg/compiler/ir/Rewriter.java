package dev.thalweg.compiler.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Rebuilds expressions from the leaves up, visiting each distinct node once. */
public final class Rewriter {
    private final UnaryOperator<Node> rule;
    private final Map<Node, Node> rewritten = new HashMap<>();

    /** @param rule maps a node whose operands are already rewritten */
    public Rewriter(UnaryOperator<Node> rule) {
        this.rule = rule;
    }

    /** Replaces each key, wherever it stands, by its value. */
    public static Node substitute(Node root, Map<? extends Node, ? extends Node> replacements) {
        Rewriter rewriter = new Rewriter(UnaryOperator.identity());
        rewriter.rewritten.putAll(replacements);
        return rewriter.rewrite(root);
    }

    /** As {@link #substitute}, but the indices of elements stay as they are. */
    public static Node substituteValues(Node root, Map<? extends Node, ? extends Node> replacements) {
        Map<Node, Node> all = new HashMap<>();
        Nodes.under(root, node -> !(node instanceof Element)).stream()
                .filter(Element.class::isInstance)
                .forEach(element -> all.put(element, element));
        all.putAll(replacements);
        return substitute(root, all);
    }

    /** From now on, rewrites this node so. */
    public void replace(Node node, Node replacement) {
        rewritten.put(node, replacement);
    }

    public Node rewrite(Node node) {
        Node known = rewritten.get(node);
        if (known != null) {
            return known;
        }
        List<Node> operands = new ArrayList<>(node.operands().size());
        for (Node operand : node.operands()) {
            operands.add(rewrite(operand));
        }
        Node result = rule.apply(operands.equals(node.operands()) ? node : node.withOperands(operands));
        rewritten.put(node, result);
        return result;
    }
}
