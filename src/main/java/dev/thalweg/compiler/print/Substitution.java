package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts whole-numbered expressions in the place of counters, and does the index arithmetic. No value changes a bit. */
final class Substitution {
    private final Map<Counter, ? extends Node> values;
    private final Sizes sizes;
    private final Map<Node, Node> done = new HashMap<>();

    Substitution(Map<Counter, ? extends Node> values, Sizes sizes) {
        this.sizes = sizes;
        this.values = values;
        done.putAll(values);
    }

    static Node of(Node node, Counter counter, Node value, Sizes sizes) {
        return new Substitution(Map.of(counter, value), sizes).apply(node);
    }

    Node apply(Node node) {
        if (Collections.disjoint(node.counters(), values.keySet())) {
            return node;
        }
        Node result = done.get(node);
        if (result == null) {
            result = rebuild(node, node.operands().stream().map(this::apply).toList());
            done.put(node, result);
        }
        return result;
    }

    private Node rebuild(Node node, List<Node> operands) {
        if (node instanceof Element) {
            return node.withOperands(
                    operands.stream().map(Substitution::shortened).toList());
        }
        if (node instanceof Choice) {
            return Algebra.choose(operands.get(0), operands.get(1), operands.get(2));
        }
        Node rebuilt = node.withOperands(operands);
        if (node.isComparison()) {
            return Algebra.apply(((Apply) node).operator(), operands.toArray(Node[]::new));
        }
        if (node.varies()) {
            return rebuilt;
        }
        LinearForm form = LinearForm.of(node);
        boolean exact =
                form.divisor() == 1 && form.multiples().keySet().stream().allMatch(sizes::isWhole);
        return exact ? shortened(rebuilt) : rebuilt;
    }

    static Node shortened(Node index) {
        Node normal = LinearForm.of(index).toNode();
        return normal.size() <= index.size() ? normal : index;
    }
}
