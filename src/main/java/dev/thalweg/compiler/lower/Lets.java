package dev.thalweg.compiler.lower;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Local;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.lower.Statement.Order;
import java.util.ArrayList;
import java.util.List;

/** Lowers the {@code let}s that depend on unknowns. */
public final class Lets {
    private Lets() {}

    /** Computes and stores every element of every let. */
    public static void compute(Block block, Formulation formulation) {
        for (Declaration.Let let : formulation.lets()) {
            Element current = let.array().current();
            if (readsPredecessor(let)) {
                carry(block, let);
            } else {
                block.loops(let.array().ranges(), Order.ASCENDING, body -> body.assign(current, let.formula()));
            }
        }
    }

    /** Keeps the element just computed in a variable: reading it back from memory would triple a step's latency. */
    private static void carry(Block block, Declaration.Let let) {
        List<Range> ranges = let.array().ranges();
        int innermost = ranges.size() - 1;
        block.loops(ranges.subList(0, innermost), Order.ASCENDING, row -> {
            Local previous = row.variable(Constant.ZERO);
            row.loop(ranges.get(innermost), Order.ASCENDING, body -> {
                body.remember(predecessor(let.array()), body.snapshot(previous));
                body.assign(let.array().current(), let.formula());
                body.assign(previous, let.formula());
            });
        });
    }

    public static boolean readsPredecessor(Declaration.Let let) {
        return let.array().rank() > 0 && Nodes.under(let.formula()).contains(predecessor(let.array()));
    }

    /** The element before the current one along the last dimension, as a model writes it. */
    public static Element predecessor(Array array) {
        List<Node> indices = new ArrayList<>(array.current().operands());
        int last = indices.size() - 1;
        indices.set(last, indices.get(last).minus(Constant.ONE));
        return array.current().withOperands(indices);
    }
}
