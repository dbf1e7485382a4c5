package dev.thalweg.compiler.schedule;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Loop;
import dev.thalweg.compiler.lower.Statement.Outlined;
import dev.thalweg.compiler.lower.Statements;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Splits a program into methods. HotSpot never compiles a method of more than 8,000 bytes, and it compiles a loop
 * sooner and better when the loop has a method to itself.
 */
final class Outlining {
    private static final int METHOD_BYTES = 7_400;

    /** Both branches of an {@code if} of this size each still fit a method. */
    private static final int BRANCH_BYTES = 3_400;

    private static final int LOOP_BODY_BYTES = 7_000;

    private Outlining() {}

    static List<Statement> apply(List<Statement> program) {
        return fit(withLoopsApart(program), METHOD_BYTES);
    }

    private static List<Statement> withLoopsApart(List<Statement> statements) {
        List<Statement> result = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Loop) {
                result.add(new Outlined(List.of(statement)));
            } else {
                result.add(
                        statement instanceof Statement.If
                                ? Statements.mapBodies(statement, Outlining::withLoopsApart)
                                : statement);
            }
        }
        return result;
    }

    private static List<Statement> fit(List<Statement> statements, int budget) {
        List<Statement> fitted = statements.stream().map(Outlining::fit).toList();
        while (!new Size().add(fitted).fits(budget)) {
            fitted = pack(fitted);
        }
        return fitted;
    }

    private static Statement fit(Statement statement) {
        if (statement instanceof Loop loop && loop.order() == Statement.Order.VECTOR) {
            return statement;
        }
        int budget = statement instanceof Statement.If
                ? BRANCH_BYTES
                : statement instanceof Loop ? LOOP_BODY_BYTES : METHOD_BYTES;
        return Statements.mapBodies(statement, body -> fit(body, budget));
    }

    private static List<Statement> pack(List<Statement> statements) {
        List<Statement> methods = new ArrayList<>();
        int start = 0;
        Size size = new Size();
        for (int position = 0; position < statements.size(); position++) {
            List<Statement> next = statements.subList(position, position + 1);
            if (!size.add(next).fits(METHOD_BYTES) && position > start) {
                methods.add(new Outlined(statements.subList(start, position)));
                start = position;
                size = new Size().add(next);
            }
        }
        methods.add(new Outlined(statements.subList(start, statements.size())));
        return methods;
    }

    /** An upper estimate of the bytecode of statements in one method. */
    private static final class Size {
        private static final int STATEMENT = 4;
        private static final int COMPOUND = 40;
        private static final int LEAF = 6;
        private static final int ARITHMETIC = 2;
        private static final int CALL = 12;
        private static final int ELEMENT = 10;
        private static final int INDEX = 22;

        /** Fetching something from the frame at the method's start, or handing it back. */
        private static final int TRANSFER = 12;

        private final Set<Object> transferred = new HashSet<>();
        private int bytes;

        boolean fits(int budget) {
            return bytes <= budget;
        }

        Size add(List<Statement> statements) {
            for (Statement statement : statements) {
                bytes += statement instanceof Statement.Define || statement instanceof Statement.Write
                        ? STATEMENT
                        : COMPOUND;
                // A vector loop is bounded by its count of operations instead.
                boolean counted = !(statement instanceof Loop loop && loop.order() == Statement.Order.VECTOR);
                if (counted && !(statement instanceof Outlined || statement instanceof Statement.Spread)) {
                    statement.expressions().forEach(this::add);
                    statement.bodies().forEach(this::add);
                }
            }
            return this;
        }

        private void add(Node node) {
            if (node instanceof Apply apply) {
                boolean isInstruction = !apply.operator().isFunction()
                        && VectorForms.isInstruction(apply.operator())
                        && !apply.operator().isComparison();
                bytes += isInstruction
                        ? ARITHMETIC
                        : CALL * Math.max(1, node.operands().size() - 1);
            } else if (node instanceof Element element) {
                bytes += ELEMENT + INDEX * node.operands().size();
                bytes += element.array().rank() > 0 && transferred.add(element.array())
                        ? TRANSFER * (2 + element.array().rank())
                        : 0;
            } else {
                bytes += LEAF;
                if ((node instanceof Local || node instanceof Counter) && transferred.add(node)) {
                    bytes += node instanceof Local local && local.mutable() ? 2 * TRANSFER : TRANSFER;
                }
            }
            node.operands().forEach(this::add);
        }
    }
}
