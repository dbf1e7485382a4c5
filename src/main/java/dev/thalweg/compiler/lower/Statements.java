package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Walks over statements. */
public final class Statements {
    private static final int SLIGHT_STEPS = 256;

    private Statements() {}

    /** The statements of one kind, nested ones included, in program order. */
    public static <T extends Statement> List<T> find(List<Statement> statements, Class<T> kind) {
        List<T> found = new ArrayList<>();
        collect(statements, kind, found);
        return found;
    }

    private static <T extends Statement> void collect(List<Statement> statements, Class<T> kind, List<T> found) {
        for (Statement statement : statements) {
            if (kind.isInstance(statement)) {
                found.add(kind.cast(statement));
            }
            for (List<Statement> body : statement.bodies()) {
                collect(body, kind, found);
            }
        }
    }

    /** The statement with each of its bodies replaced. */
    public static Statement mapBodies(Statement statement, UnaryOperator<List<Statement>> change) {
        if (statement.bodies().isEmpty()) {
            return statement;
        }
        List<List<Statement>> bodies = new ArrayList<>();
        for (List<Statement> body : statement.bodies()) {
            bodies.add(change.apply(body));
        }
        return statement.withBodies(bodies);
    }

    /** Replaces each outermost loop. */
    public static List<Statement> mapLoops(
            List<Statement> statements, Function<Statement.Loop, List<Statement>> change) {
        List<Statement> changed = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Loop loop) {
                changed.addAll(change.apply(loop));
            } else {
                changed.add(mapBodies(statement, body -> mapLoops(body, change)));
            }
        }
        return changed;
    }

    /** Visits the nodes whose values the statement itself needs. What it only defines or adds to is not among them. */
    public static void forEachRead(Statement statement, Consumer<Node> visitor) {
        boolean isTarget = statement instanceof Statement.Define || statement instanceof Statement.Write;
        for (Node root : statement.expressions()) {
            visit(isTarget ? root.operands() : List.of(root), visitor);
            isTarget = false;
        }
    }

    private static void visit(List<Node> nodes, Consumer<Node> visitor) {
        for (Node node : nodes) {
            visitor.accept(node);
            visit(node.operands(), visitor);
        }
    }

    /** What a write or read of {@code place} touches: its array if it is an element, or else the node itself. */
    public static Object storageOf(Node place) {
        return place instanceof Element element ? element.array() : place;
    }

    /** The steps of a loop whose ends are literals; otherwise infinity. */
    public static double literalSteps(Statement.Loop loop) {
        return loop.range().length() instanceof Constant steps ? steps.value() : Double.POSITIVE_INFINITY;
    }

    /** Whether a nest has so few steps in all that vectors or threads would only add code. */
    public static boolean isSlight(Statement.Loop loop) {
        return find(List.of(loop), Statement.Loop.class).stream()
                        .mapToDouble(Statements::literalSteps)
                        .reduce(1, (a, b) -> a * b)
                <= SLIGHT_STEPS;
    }
}
