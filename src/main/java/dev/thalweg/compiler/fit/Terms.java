package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Splits an expression at its additions, constant factors, sums and choices. */
public final class Terms {
    /** {@code weight * expression} for each instance of the scope. The weight depends on no unknown. */
    public record Weighted(LoopNest scope, Node weight, Node expression) {}

    private final Map<Array, Declaration.Let> lets = new HashMap<>();
    private final Effort effort;
    private final Predicate<Choice> splits;
    private final List<Weighted> terms = new ArrayList<>();

    /** @param splits which choices that the unknowns decide are split */
    public Terms(Formulation formulation, Effort effort, Predicate<Choice> splits) {
        this.effort = effort;
        this.splits = splits;
        for (LetGroup group : formulation.groups()) {
            if (!group.recurs()) {
                group.members().forEach(let -> lets.put(let.array(), let));
            }
        }
    }

    /**
     * The terms of an expression that stands in a scope.
     *
     * @param opensLets whether a term that is just a let's element is replaced by that let's terms */
    public List<Weighted> of(LoopNest scope, Node expression, boolean opensLets) {
        terms.clear();
        split(scope, Constant.ONE, expression, opensLets);
        return List.copyOf(terms);
    }

    private void split(LoopNest scope, Node weight, Node node, boolean opensLets) {
        effort.spend(1);
        if (!node.varies()) {
            terms.add(new Weighted(scope, weight, node));
        } else if (node.isSum()) {
            split(scope, weight, node.operand(0), opensLets);
            split(scope, node.is(Operator.ADD) ? weight : weight.negated(), node.operand(1), opensLets);
        } else if (node.is(Operator.NEGATE)) {
            split(scope, weight.negated(), node.operand(0), opensLets);
        } else if (node.is(Operator.MULTIPLY) && !node.operand(0).varies()) {
            split(scope, weight.times(node.operand(0)), node.operand(1), opensLets);
        } else if (node.is(Operator.MULTIPLY) && !node.operand(1).varies()) {
            split(scope, weight.times(node.operand(1)), node.operand(0), opensLets);
        } else if (node.is(Operator.DIVIDE) && !node.operand(1).varies()) {
            split(scope, weight.over(node.operand(1)), node.operand(0), opensLets);
        } else if (node instanceof Choice choice && (!choice.condition().varies() || splits.test(choice))) {
            split(scope.where(choice.condition()), weight, choice.whenTrue(), opensLets);
            split(scope.where(Operator.NOT.of(choice.condition())), weight, choice.whenFalse(), opensLets);
        } else if (node instanceof Reduction sum
                && sum.kind() == Reduction.Kind.SUM
                && scope.homeOf(sum).equals(scope)) {
            split(scope.within(sum.ranges()).where(sum.filter()), weight, sum.body(), opensLets);
        } else if (opensLets
                && node instanceof Element element
                && lets.containsKey(element.array())
                && element.counters().containsAll(scope.counters())) {
            split(scope, weight, lets.get(element.array()).at(element), true);
        } else {
            terms.add(new Weighted(scope, weight, node));
        }
    }
}
