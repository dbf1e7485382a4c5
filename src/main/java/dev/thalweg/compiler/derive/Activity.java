package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statements;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Which locals and arrays of a program can have a tangent other than zero. */
final class Activity {
    private final Set<Object> active = new HashSet<>();

    Activity(List<Statement> program) {
        List<Statement> all = Statements.find(program, Statement.class);
        int before;
        do {
            before = active.size();
            for (Statement statement : all) {
                boolean writes = statement instanceof Statement.Define || statement instanceof Statement.Write;
                if (writes && isActive(statement.expressions().get(1))) {
                    active.add(Statements.storageOf(statement.expressions().get(0)));
                } else if (statement instanceof Statement.Multiply product
                        && (isActive(product.left().first())
                                || isActive(product.right().first()))) {
                    active.add(product.target().first().array());
                }
            }
        } while (active.size() > before);
    }

    boolean isActive(Node node) {
        if (node instanceof Apply apply) {
            for (int position = 0; position < apply.operands().size(); position++) {
                if (isActive(apply.operand(position))
                        && !apply.partial(position).is(0)) {
                    return true;
                }
            }
            return false;
        }
        boolean isUnknown = node instanceof Element element && element.array().role() == Array.Role.UNKNOWN;
        return isUnknown || active.contains(Statements.storageOf(node));
    }
}
