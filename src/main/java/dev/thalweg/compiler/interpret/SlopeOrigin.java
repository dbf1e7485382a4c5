package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a partial derivative that is not finite and lies on a path from the objective to an unknown with no zero
 * factor. Any other does no harm, since zero times infinity is zero in the chain rule.
 */
final class SlopeOrigin extends BackwardWalk {
    private final IdentityHashMap<Apply, Node[]> partials = new IdentityHashMap<>();
    private @Nullable Mistake found;

    SlopeOrigin(Interpreter interpreter) {
        super(interpreter);
    }

    Optional<Mistake> find() {
        run();
        return Optional.ofNullable(found);
    }

    @Override
    void confirm(Mistake suspicion) {
        if (found == null) {
            found = suspicion;
        }
    }

    @Override
    void visitApply(Apply node, @Nullable Mistake suspicion) {
        for (int position = 0; position < node.operands().size() && found == null; position++) {
            Node operand = node.operand(position);
            if (node.operator().arity() == Operator.VARIADIC) {
                if (counts(node.operator(), interpreter.value(node)).test(interpreter.value(operand))) {
                    follow(operand, suspicion);
                }
            } else if (operand.varies()) {
                double slope = interpreter.value(partialsOf(node)[position]);
                if (slope != 0) {
                    follow(operand, Double.isFinite(slope) ? suspicion : blame(node, slope));
                }
            }
        }
    }

    private Mistake blame(Apply node, double slope) {
        return new Mistake(
                node.span(), interpreter.operandsOf(node) + ", where its derivative is " + Wording.number(slope));
    }

    private Node[] partialsOf(Apply node) {
        return partials.computeIfAbsent(
                node,
                unused -> IntStream.range(0, node.operands().size())
                        .mapToObj(node::partial)
                        .toArray(Node[]::new));
    }

    @Override
    void visitChoice(Choice node, @Nullable Mistake suspicion) {
        follow(takenBranch(node), suspicion);
    }

    @Override
    void visitReduction(Reduction node, @Nullable Mistake suspicion) {
        DoublePredicate counts = node.kind() == Reduction.Kind.PROD
                ? factorCounts(node)
                : counts(node.kind().combiner(), interpreter.value(node));
        interpreter.loop(node).forEach(() -> {
            if (found == null && counts.test(interpreter.value(node.body()))) {
                follow(node.body(), suspicion);
            }
        });
    }

    /** Which operands, by value, have a share in the derivative of a sum, an extreme or a logsumexp. */
    private static DoublePredicate counts(Operator combiner, double result) {
        return switch (combiner) {
            case MIN, MAX -> value -> value == result;
            case LOGSUMEXP -> value -> Math.exp(value - result) != 0;
            default -> value -> true;
        };
    }

    private DoublePredicate factorCounts(Reduction product) {
        int[] zeros = {0};
        interpreter.loop(product).forEach(() -> zeros[0] += interpreter.value(product.body()) == 0 ? 1 : 0);
        return value -> zeros[0] == (value == 0 ? 1 : 0);
    }
}
