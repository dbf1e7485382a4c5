package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Lets;
import dev.thalweg.compiler.lower.MatrixProduct;
import dev.thalweg.compiler.lower.Results;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Order;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reverse mode: the program for the value and the gradient. It computes the lets, sweeps the objective, and then sweeps
 * the lets from last to first. Only lets and the elements of folds are stored; a loop's sweep recomputes its term.
 */
public final class Reverse {
    /** The suffix of the shadow arrays that hold adjoints. */
    public static final String ADJOINT = "~";

    public static final Buffer GRADIENT = Buffer.POINT.shadow(ADJOINT);

    private final ReverseSweep.Rules rules;

    /** Sets the pass up; {@code product} is the chain rule's multiplication, plain or {@link Operator#CHAIN}. */
    public Reverse(Differentiator differentiator, Operator product) {
        this.rules = new ReverseSweep.Rules(differentiator, product);
    }

    public List<Statement> program(Formulation formulation) {
        Block block = new Block();
        List<Declaration.Let> lets = formulation.lets();
        Lets.compute(block, formulation);
        block.clear(GRADIENT);
        lets.stream()
                .map(let -> Buffer.of(let.array()).shadow(ADJOINT))
                .distinct()
                .forEach(block::clear);
        new ReverseSweep(rules).propagate(block, formulation.objective(), Weight.ONE);
        Results.store(block, formulation);
        List<LetGroup> groups = formulation.groups();
        for (int position = groups.size() - 1; position >= 0; position--) {
            LetGroup group = groups.get(position);
            Declaration.Let let = group.members().get(0);
            if (group.isCoupled()) {
                sweepCoupled(block, group);
            } else if (let.evaluation() == Declaration.Evaluation.BY_TERM) {
                sweepByTerm(block, let);
            } else if (let.evaluation() == Declaration.Evaluation.MATRIX_PRODUCT) {
                MatrixProduct.of(let).sweep(block, Reverse::adjointOf);
            } else {
                sweep(block, let, 0, group.recurs() ? Order.DESCENDING : Order.ASCENDING, new ReverseSweep(rules));
            }
        }
        return block.statements();
    }

    static Element adjointOf(Element element) {
        return element.in(element.array().shadow(ADJOINT));
    }

    private void sweepByTerm(Block block, Declaration.Let let) {
        Reduction sum = (Reduction) let.formula();
        List<Range> loops = Lets.loopsByTerm(let.array().ranges(), sum);
        int innermost = loops.size() - 1;
        block.loops(
                loops.subList(0, innermost),
                Order.ASCENDING,
                row -> new ReverseSweep(rules)
                        .repeat(
                                row,
                                loops.get(innermost),
                                Order.ASCENDING,
                                sum.body(),
                                body -> Weight.of(
                                        body.value(adjointOf(let.array().current())))));
    }

    /** Each step sweeps the members from last to first. What it owes to the step before is carried in variables. */
    private void sweepCoupled(Block block, LetGroup group) {
        List<Declaration.Let> members = Lets.inStep(group);
        ReverseSweep sweep = new ReverseSweep(rules);
        Map<Array, Local> carried = new LinkedHashMap<>();
        for (Declaration.Let let : members) {
            if (let.array().rank() == 1) {
                carried.put(let.array(), sweep.divert(Lets.predecessor(let.array()), block));
            }
        }
        block.loop(group.steps(), Order.DESCENDING, body -> {
            Map<Array, Weight> owed = new HashMap<>();
            carried.forEach((array, variable) -> owed.put(array, take(body, variable)));
            for (int position = members.size() - 1; position >= 0; position--) {
                Declaration.Let let = members.get(position);
                Weight fromSuccessor = owed.get(let.array());
                if (fromSuccessor == null) {
                    sweep(body, let, 1, Order.DESCENDING, sweep);
                } else {
                    sweep.propagate(
                            body, let.formula(), Weight.sum(List.of(storedAdjoint(body, let), fromSuccessor), body));
                }
            }
        });
    }

    /** Sweeps the elements along all dimensions from {@code dimension} on. */
    private static void sweep(Block block, Declaration.Let let, int dimension, Order order, ReverseSweep sweep) {
        List<Range> ranges = let.array().ranges();
        if (ranges.isEmpty()) {
            sweep.propagate(
                    block,
                    let.formula(),
                    Weight.of(block.value(adjointOf(let.array().current()))));
            return;
        }
        int innermost = ranges.size() - 1;
        block.loops(ranges.subList(dimension, innermost), order, row -> {
            Local carried = Lets.readsPredecessor(let) ? sweep.divert(Lets.predecessor(let.array()), row) : null;
            sweep.repeat(
                    row,
                    ranges.get(innermost),
                    order,
                    let.formula(),
                    body -> carried == null
                            ? storedAdjoint(body, let)
                            : Weight.sum(List.of(storedAdjoint(body, let), take(body, carried)), body));
        });
    }

    private static Weight storedAdjoint(Block body, Declaration.Let let) {
        Element current = let.array().current();
        ReverseSweep.reuse(body, let.formula(), body.value(current));
        return Weight.of(body.value(adjointOf(current)));
    }

    private static Weight take(Block body, Local carried) {
        Weight weight = Weight.of(body.snapshot(carried));
        body.assign(carried, Constant.ZERO);
        return weight;
    }
}
