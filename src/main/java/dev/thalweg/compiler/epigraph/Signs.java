package dev.thalweg.compiler.epigraph;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** What can be told of an expression's sign from its form alone. */
final class Signs {
    private static final int LARGEST_INSPECTED = 1000;

    private final Map<Array, Declaration.Unknown> unknowns = new HashMap<>();
    private final Set<Array> nonNegativeLets = new HashSet<>();

    Signs(Formulation formulation) {
        formulation.unknowns().forEach(unknown -> unknowns.put(unknown.array(), unknown));
        for (Declaration.Let let : formulation.lets()) {
            if (isNonNegative(let.formula())) {
                nonNegativeLets.add(let.array());
            }
        }
    }

    boolean isNonNegative(Node node) {
        if (node instanceof Constant literal) {
            return literal.value() >= 0;
        }
        if (node instanceof Element element) {
            Declaration.Unknown unknown = unknowns.get(element.array());
            return unknown == null ? nonNegativeLets.contains(element.array()) : isNonNegative(unknown.lower());
        }
        if (node.size() > LARGEST_INSPECTED) {
            return false;
        }
        if (node instanceof Reduction reduction) {
            return isNonNegative(reduction.body());
        }
        return node instanceof Apply apply ? isNonNegative(apply) : node instanceof Length;
    }

    private boolean isNonNegative(Apply node) {
        return switch (node.operator()) {
            case ABS, EXP, SQRT, HYPOT, COSH, SIGMOID, SOFTPLUS -> true;
            case POWER ->
                (node.operand(1) instanceof Constant power && power.value() % 2 == 0) || isNonNegative(node.operand(0));
            case ADD, MULTIPLY, DIVIDE, MIN -> node.operands().stream().allMatch(this::isNonNegative);
            case MAX -> node.operands().stream().anyMatch(this::isNonNegative);
            default -> false;
        };
    }
}
