package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns a loop body without inner loops into one expression for each place that it writes. Branches become choices
 * between values, and a place that a branch doesn't write has zero added.
 */
final class IfConversion {
    private final Map<Node, Node> canonical = new HashMap<>();
    private final Set<Node> ownLocals = new HashSet<>();
    private final Set<Node> stored = new HashSet<>();
    private final Set<Node> certain = new HashSet<>();
    private final Map<Node, Node> contents = new LinkedHashMap<>();
    private boolean storesInBranch;

    IfConversion(List<Statement> body) {
        convert(body, contents, false);
    }

    /** Whether the body could be converted: there is no neutral value to store for a branch not taken. */
    boolean succeeded() {
        return !storesInBranch;
    }

    List<Write> writes() {
        List<Write> writes = new ArrayList<>();
        contents.forEach((target, value) -> {
            if (!ownLocals.contains(target)) {
                writes.add(new Write(target, value, !stored.contains(target)));
            }
        });
        return writes;
    }

    /** Whether every iteration touches this element, so that its indices are valid in every one. */
    boolean isCertain(Element element) {
        return element.operands().isEmpty() || certain.contains(element);
    }

    private void convert(List<Statement> statements, Map<Node, Node> state, boolean inBranch) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Define define) {
                ownLocals.add(define.local());
                state.put(define.local(), expand(define.value(), state, inBranch));
            } else if (statement instanceof Write write) {
                write(write, state, inBranch);
            } else {
                branch((Statement.If) statement, state, inBranch);
            }
        }
    }

    private void write(Write write, Map<Node, Node> state, boolean inBranch) {
        Node target = write.target() instanceof Element ? expand(write.target(), state, inBranch) : write.target();
        Node value = expand(write.value(), state, inBranch);
        if (write.adds()) {
            value = intern(state.getOrDefault(target, Constant.ZERO).plus(value));
        } else if (target instanceof Element) {
            stored.add(target);
            storesInBranch |= inBranch;
        }
        state.put(target, value);
    }

    private void branch(Statement.If branch, Map<Node, Node> state, boolean inBranch) {
        Node condition = expand(branch.condition(), state, inBranch);
        Map<Node, Node> whenTrue = new LinkedHashMap<>(state);
        Map<Node, Node> whenFalse = new LinkedHashMap<>(state);
        convert(branch.whenTrue(), whenTrue, true);
        convert(branch.whenFalse(), whenFalse, true);
        List<Node> places = new ArrayList<>(whenTrue.keySet());
        places.addAll(whenFalse.keySet());
        for (Node place : places) {
            if (state.containsKey(place) || !ownLocals.contains(place)) {
                Node ifTrue = whenTrue.getOrDefault(place, Constant.ZERO);
                Node ifFalse = whenFalse.getOrDefault(place, Constant.ZERO);
                state.put(place, intern(Algebra.choose(condition, ifTrue, ifFalse)));
            }
        }
    }

    private Node expand(Node node, Map<Node, Node> state, boolean inBranch) {
        if (ownLocals.contains(node)) {
            return state.getOrDefault(node, node);
        }
        Node expanded = intern(node.withOperands(node.operands().stream()
                .map(operand -> expand(operand, state, inBranch))
                .toList()));
        if (!inBranch && expanded instanceof Element) {
            certain.add(expanded);
        }
        return expanded;
    }

    /** With one instance of each structure, comparing two expressions never has to descend. */
    private Node intern(Node node) {
        return canonical.computeIfAbsent(node, key -> key);
    }
}
