package dev.thalweg.compiler.codegen;

import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** What one method's own statements use, define and call. */
final class MethodScope {
    private final Set<Node> imports = new LinkedHashSet<>();
    private final Set<Node> defined = new HashSet<>();
    private final List<List<Statement>> callees = new ArrayList<>();
    private boolean reserves;

    MethodScope(List<Statement> method) {
        scan(method);
    }

    private void scan(List<Statement> statements) {
        for (Statement statement : statements) {
            if (statement instanceof Statement.Outlined || statement instanceof Statement.Spread) {
                callees.addAll(statement.bodies());
                continue;
            }
            if (statement instanceof Statement.Define || statement instanceof Statement.Loop) {
                defined.add(statement.expressions().get(0));
            }
            reserves |= statement instanceof Statement.Reserve;
            Set<Node> seen = new HashSet<>();
            statement.expressions().forEach(node -> scan(node, seen));
            statement.bodies().forEach(this::scan);
        }
    }

    private void scan(Node node, Set<Node> seen) {
        if (node instanceof Local || node instanceof Counter) {
            if (!defined.contains(node)) {
                imports.add(node);
            }
        } else if (seen.add(node)) {
            node.operands().forEach(operand -> scan(operand, seen));
        }
    }

    /** The locals and counters that other methods define. */
    Set<Node> imports() {
        return imports;
    }

    List<List<Statement>> callees() {
        return callees;
    }

    /** Whether nothing but this method changes the frame's registers and buffers while it runs. */
    boolean isUndisturbed() {
        return callees.isEmpty() && !reserves;
    }
}
