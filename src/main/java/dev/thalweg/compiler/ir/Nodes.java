package dev.thalweg.compiler.ir;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;

/** Walks over expressions. */
public final class Nodes {
    private Nodes() {}

    /** Each distinct node under {@code root}, operands before their users. */
    public static Set<Node> under(Node root) {
        return under(root, node -> true);
    }

    /** As {@link #under(Node)}, but the operands of a node are visited only if {@code enter} accepts it. */
    public static Set<Node> under(Node root, Predicate<Node> enter) {
        Set<Node> found = new LinkedHashSet<>();
        collect(root, enter, found);
        return found;
    }

    private static void collect(Node node, Predicate<Node> enter, Set<Node> found) {
        if (found.contains(node)) {
            return;
        }
        if (enter.test(node)) {
            for (Node operand : node.operands()) {
                collect(operand, enter, found);
            }
        }
        found.add(node);
    }

    /** The arrays of which an expression reads elements. */
    public static Set<Array> arraysRead(Node root) {
        Set<Array> arrays = new LinkedHashSet<>();
        for (Node node : under(root)) {
            if (node instanceof Element element) {
                arrays.add(element.array());
            }
        }
        return arrays;
    }
}
