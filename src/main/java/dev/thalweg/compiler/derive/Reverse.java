package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Block;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Lets;
import dev.thalweg.compiler.lower.Results;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.compiler.lower.Statement.Order;
import java.util.List;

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
        for (int position = lets.size() - 1; position >= 0; position--) {
            sweep(block, lets.get(position));
        }
        return block.statements();
    }

    static Element adjointOf(Element element) {
        return element.in(element.array().shadow(ADJOINT));
    }

    private void sweep(Block block, Declaration.Let let) {
        Element current = let.array().current();
        List<Range> ranges = let.array().ranges();
        if (ranges.isEmpty()) {
            new ReverseSweep(rules).propagate(block, let.formula(), Weight.of(block.value(adjointOf(current))));
            return;
        }
        Order order = Nodes.reads(let.formula(), let.array()) ? Order.DESCENDING : Order.ASCENDING;
        int innermost = ranges.size() - 1;
        block.loops(ranges.subList(0, innermost), order, row -> {
            ReverseSweep sweep = new ReverseSweep(rules);
            Local carried = row.variable(Constant.ZERO);
            boolean carries = Lets.readsPredecessor(let);
            if (carries) {
                sweep.divert(Lets.predecessor(let.array()), carried);
            }
            sweep.repeat(row, ranges.get(innermost), order, let.formula(), body -> {
                body.remember(let.formula(), body.value(current));
                Weight stored = Weight.of(body.value(adjointOf(current)));
                if (!carries) {
                    return stored;
                }
                Weight fromSuccessor = Weight.of(body.snapshot(carried));
                body.assign(carried, Constant.ZERO);
                return Weight.sum(List.of(stored, fromSuccessor), body);
            });
        });
    }
}
