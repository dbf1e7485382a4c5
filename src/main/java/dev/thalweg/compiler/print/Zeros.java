package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.print.Definition.Case;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the lets that need a guard. A let that only an untaken branch uses may be NaN without harm to the objective,
 * but its derivative would enter the gradient as zero times NaN.
 */
final class Zeros {
    private final Set<Array> sometimesUnused = new HashSet<>();

    private final Set<Array> partial = new HashSet<>();

    /** @param groups each before its uses */
    Zeros(List<LetGroup> groups) {
        for (LetGroup group : groups) {
            if (!group.members().stream()
                    .allMatch(let -> Nodes.under(let.formula()).stream().allMatch(this::isDefinedEverywhere))) {
                group.members().forEach(let -> partial.add(let.array()));
            }
        }
    }

    private boolean isDefinedEverywhere(Node node) {
        if (node instanceof Element element) {
            return !partial.contains(element.array());
        }
        if (node.is(Operator.DIVIDE)) {
            return node.operand(1).counters().isEmpty() && !node.operand(1).varies();
        }
        return !(node instanceof Apply apply) || apply.operator().isComparison() || apply.hasFiniteSlopes();
    }

    void note(Array adjoint, List<Case> cases) {
        if (cases.stream().anyMatch(each -> isSwitchedOff(each.value()))) {
            sometimesUnused.add(adjoint);
        }
    }

    boolean couldMeetInfinity(Array adjoint, Declaration.Let let) {
        return sometimesUnused.contains(adjoint) && partial.contains(let.array()) && !hasLiteralSlopes(let.formula());
    }

    private boolean isSwitchedOff(Node node) {
        if (node instanceof Element element) {
            return sometimesUnused.contains(element.array());
        }
        if (node instanceof Choice choice) {
            return isSwitchedOff(choice.whenTrue()) || isSwitchedOff(choice.whenFalse());
        }
        if (node instanceof Reduction reduction) {
            return !reduction.filter().is(1) || isSwitchedOff(reduction.body());
        }
        if (node.isSum()) {
            return node.operands().stream().allMatch(this::isSwitchedOff);
        }
        return node.is(0) || (node instanceof Apply && node.operands().stream().anyMatch(this::isSwitchedOff));
    }

    private static boolean hasLiteralSlopes(Node formula) {
        return Slopes.of(formula).entrySet().stream()
                .allMatch(slope -> slope.getKey().node() instanceof Element
                        && Nodes.under(slope.getValue()).stream()
                                .allMatch(node -> node instanceof Constant || node instanceof Apply));
    }
}
