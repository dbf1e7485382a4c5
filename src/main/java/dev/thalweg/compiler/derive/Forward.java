package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Forward mode: gives every statement of a lowered program its tangents, along several directions at once. Applied to
 * the gradient's program, it yields Hessian-vector products.
 *
 * <p>The program reads direction {@code d} from the unknowns' shadow {@link #tangent tangent(d)}, and writes the
 * tangent of each array to that array's shadow of the same name.
 */
public final class Forward {
    private final int directions;
    private final Operator product;
    private final Activity activity;
    private final Map<Node, Node> values = new HashMap<>();
    private final Map<Node, List<Weight>> tangents = new HashMap<>();

    private Forward(List<Statement> program, int directions, Operator product) {
        this.directions = directions;
        this.product = product;
        this.activity = new Activity(program);
    }

    /** Differentiates a program; {@code product} is the chain rule's multiplication. */
    public static List<Statement> of(List<Statement> program, int directions, Operator product) {
        Block block = new Block();
        new Forward(program, directions, product).translate(program, block);
        return block.statements();
    }

    /** The suffix of the shadow arrays that hold the tangents along one direction. */
    public static String tangent(int direction) {
        return "'" + direction;
    }

    private void translate(List<Statement> statements, Block block) {
        for (Statement statement : statements) {
            translate(statement, block);
        }
    }

    private void translate(Statement statement, Block block) {
        if (statement instanceof Statement.Define define) {
            define(define.local(), define.value(), block);
        } else if (statement instanceof Statement.Write write) {
            write(write, block);
        } else if (statement instanceof Statement.If branch) {
            block.branch(
                    renamed(branch.condition()),
                    inner -> translate(branch.whenTrue(), inner),
                    inner -> translate(branch.whenFalse(), inner));
        } else if (statement instanceof Statement.Loop loop) {
            Range range = loop.range();
            block.iterate(
                    new Range(range.counter(), renamed(range.first()), renamed(range.last())),
                    loop.order(),
                    body -> translate(loop.body(), body));
        } else if (statement instanceof Statement.Multiply multiply) {
            multiply(multiply, block);
        } else if (statement instanceof Statement.Reserve reserve) {
            block.reserve(reserve.scratch(), renamed(reserve.size()));
            for (int direction = 0; direction < directions; direction++) {
                block.reserve(reserve.scratch().shadow(tangent(direction)), renamed(reserve.size()));
            }
        } else {
            Statement.Clear clear = (Statement.Clear) statement;
            block.clear(clear.buffer());
            for (int direction = 0; direction < directions; direction++) {
                block.clear(clear.buffer().shadow(tangent(direction)));
            }
        }
    }

    private void define(Local local, Node value, Block block) {
        Node own = value instanceof Element ? block.valueHere(renamed(value)) : block.value(renamed(value));
        values.put(local, local.mutable() ? block.variable(own) : own);
        if (activity.isActive(local)) {
            List<Weight> weights = new ArrayList<>();
            for (int direction = 0; direction < directions; direction++) {
                Weight weight = tangentOf(value, direction, block);
                weights.add(local.mutable() ? Weight.of(block.variable(weight.toNode())) : weight);
            }
            tangents.put(local, weights);
        }
    }

    private void write(Statement.Write write, Block block) {
        Node target = write.target();
        emit(write, renamed(target), renamed(write.value()), block);
        for (int direction = 0; direction < directions && activity.isActive(target); direction++) {
            Node shadow = target instanceof Element element
                    ? shadowOf(element, direction)
                    : tangentOf(target, direction, block).value();
            emit(write, shadow, tangentOf(write.value(), direction, block).toNode(), block);
        }
    }

    /** The tangent of AB is A'B + AB'. */
    private void multiply(Statement.Multiply multiply, Block block) {
        UnaryOperator<Element> own = element -> (Element) renamed(element);
        Statement.Matrix left = multiply.left().map(own);
        Statement.Matrix right = multiply.right().map(own);
        List<Node> sizes = multiply.sizes().stream().map(this::renamed).toList();
        block.emit(new Statement.Multiply(multiply.target().map(own), left, right, sizes, multiply.adds()));
        boolean leftIsActive = activity.isActive(left.first());
        for (int direction = 0; direction < directions; direction++) {
            int along = direction;
            UnaryOperator<Element> shadow = element -> shadowOf(element, along);
            Statement.Matrix target = multiply.target().map(shadow);
            if (leftIsActive) {
                block.emit(new Statement.Multiply(target, multiply.left().map(shadow), right, sizes, multiply.adds()));
            }
            if (activity.isActive(right.first())) {
                block.emit(new Statement.Multiply(
                        target, left, multiply.right().map(shadow), sizes, multiply.adds() || leftIsActive));
            }
        }
    }

    private static void emit(Statement.Write like, Node target, Node value, Block block) {
        if (like.adds()) {
            block.add(target, value);
        } else {
            block.assign(target, value);
        }
    }

    private Weight tangentOf(Node node, int direction, Block block) {
        if (node instanceof Element element) {
            return activity.isActive(element) ? Weight.of(block.valueHere(shadowOf(element, direction))) : Weight.ZERO;
        }
        if (node instanceof Apply) {
            Apply renamed = (Apply) renamed(node);
            List<Weight> terms = new ArrayList<>();
            for (int position = 0; position < node.operands().size(); position++) {
                Weight inner = tangentOf(node.operand(position), direction, block);
                terms.add(inner.isZero() ? inner : inner.times(renamed.partial(position), product, block));
            }
            return Weight.sum(terms, block);
        }
        List<Weight> known = tangents.get(node);
        return known != null ? known.get(direction) : Weight.ZERO;
    }

    private Element shadowOf(Element element, int direction) {
        Array shadow = element.array().shadow(tangent(direction));
        return ((Element) renamed(element)).in(shadow);
    }

    private Node renamed(Node node) {
        if (node.operands().isEmpty()) {
            return values.getOrDefault(node, node);
        }
        return node.withOperands(node.operands().stream().map(this::renamed).toList());
    }
}
