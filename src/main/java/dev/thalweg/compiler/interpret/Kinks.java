package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.Span;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the expressions that a point puts where they have no single slope. */
final class Kinks extends BackwardWalk {
    private static final String KINK = "has a kink";
    private static final String JUMP = "jumps";
    private static final String VERTICAL = "has an infinite slope";

    private final Map<Span, Mistake> found = new HashMap<>();

    Kinks(Interpreter interpreter) {
        super(interpreter);
    }

    List<Mistake> find() {
        run();
        return found.values().stream()
                .sorted(Comparator.comparingInt((Mistake kink) -> kink.span().start())
                        .thenComparingInt(kink -> kink.span().end()))
                .toList();
    }

    @Override
    void visitApply(Apply node, @Nullable Mistake suspicion) {
        String flaw = flawOf(node);
        if (flaw != null) {
            found.computeIfAbsent(
                    node.span(), span -> new Mistake(span, interpreter.operandsOf(node) + ", where it " + flaw));
        }
        boolean selects = node.is(Operator.MIN) || node.is(Operator.MAX);
        for (Node operand : node.operands()) {
            if (!selects || interpreter.value(operand) == interpreter.value(node)) {
                follow(operand, null);
            }
        }
    }

    private @Nullable String flawOf(Apply node) {
        double x = interpreter.value(node.operand(0));
        double y = interpreter.value(node.operand(node.operands().size() - 1));
        if (node.operator().isComparison()) {
            // Conditions join by comparing with 0, and such a comparison adds no boundary of its own.
            return x == y && !isCondition(node.operand(0)) ? "is on its boundary" : null;
        }
        return switch (node.operator()) {
            case ABS, HYPOT -> x == 0 && y == 0 ? KINK : null;
            case SIGN -> x == 0 ? JUMP : null;
            case FLOOR, CEIL -> x == Math.rint(x) ? JUMP : null;
            case MODULO, FLOOR_DIVIDE -> Operator.MODULO.apply(x, y) == 0 ? JUMP : null;
            case ATAN2 -> x == 0 && y <= 0 ? JUMP : null;
            case SQRT, CBRT -> x == 0 ? VERTICAL : null;
            case POWER -> x == 0 && y > 0 && y < 1 && node.operand(0).varies() ? VERTICAL : null;
            case MIN, MAX -> isTied(node) ? KINK : null;
            default -> null;
        };
    }

    private static boolean isCondition(Node node) {
        return node.isComparison() || node.is(Operator.NOT);
    }

    private boolean isTied(Apply extreme) {
        double result = interpreter.value(extreme);
        List<Node> attaining = extreme.operands().stream()
                .filter(operand -> interpreter.value(operand) == result)
                .toList();
        return attaining.size() > 1 && attaining.stream().anyMatch(Node::varies);
    }

    @Override
    void visitChoice(Choice node, @Nullable Mistake suspicion) {
        follow(node.condition(), null);
        follow(takenBranch(node), null);
    }

    @Override
    void visitReduction(Reduction node, @Nullable Mistake suspicion) {
        boolean selects = node.kind() == Reduction.Kind.MIN || node.kind() == Reduction.Kind.MAX;
        double result = selects ? interpreter.value(node) : Double.NaN;
        long[] followed = {0};
        interpreter.loop(node).forEach(() -> {
            if (!selects || interpreter.value(node.body()) == result) {
                followed[0]++;
                follow(node.body(), null);
            }
        });
        if (selects && followed[0] > 1) {
            found.computeIfAbsent(
                    node.span(),
                    span -> new Mistake(
                            span,
                            interpreter.quote(node) + " has " + followed[0] + " terms equal to "
                                    + Wording.number(result)
                                    + interpreter.counters().describe() + ", where it " + KINK));
        }
    }
}
