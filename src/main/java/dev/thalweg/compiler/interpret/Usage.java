package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.source.MistakeException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Finds the unknowns that the roots read in no branch that could be taken. It needs no point. */
final class Usage extends BackwardWalk {
    private static final int ELEMENTS_SHOWN = 3;

    Usage(Interpreter interpreter) {
        super(interpreter);
    }

    List<Mistake> find() {
        run();
        List<Mistake> found = new ArrayList<>();
        for (Declaration.Unknown unknown : interpreter.formulation().unknowns()) {
            Array array = unknown.array();
            Shape shape = interpreter.shape(array);
            if (reached(array).cardinality() < shape.size()) {
                found.add(new Mistake(
                        array.span(),
                        (interpreter.formulation().constraints().isEmpty() ? "the objective" : "the model")
                                + " never uses " + describe(array, shape)));
            }
        }
        return found;
    }

    /** The same, as positions in a point. */
    BitSet positions() {
        run();
        BitSet unused = new BitSet();
        int offset = 0;
        for (Declaration.Unknown unknown : interpreter.formulation().unknowns()) {
            BitSet used = reached(unknown.array());
            for (int at = 0, size = interpreter.shape(unknown.array()).size(); at < size; at++) {
                unused.set(offset++, !used.get(at));
            }
        }
        return unused;
    }

    private String describe(Array array, Shape shape) {
        BitSet used = reached(array);
        if (used.isEmpty()) {
            return "'" + array.name() + "'";
        }
        int missing = shape.size() - used.cardinality();
        StringJoiner names = new StringJoiner(", ");
        int offset = -1;
        for (int shown = 0; shown < Math.min(missing, ELEMENTS_SHOWN); shown++) {
            offset = used.nextClearBit(offset + 1);
            names.add(Wording.element(array, shape, offset));
        }
        return names + (missing > ELEMENTS_SHOWN ? " and " + (missing - ELEMENTS_SHOWN) + " more of its elements" : "");
    }

    @Override
    void visitApply(Apply node, @Nullable Mistake suspicion) {
        for (Node operand : node.operands()) {
            follow(operand, null);
        }
    }

    @Override
    void visitChoice(Choice node, @Nullable Mistake suspicion) {
        if (!node.condition().varies()) {
            follow(takenBranch(node), null);
            return;
        }
        for (Node part : node.operands()) {
            try {
                follow(part, null);
            } catch (MistakeException invalidIndex) {
                // A branch with an invalid index can't be taken, so the rest of it uses nothing.
            }
        }
    }

    @Override
    void visitReduction(Reduction node, @Nullable Mistake suspicion) {
        interpreter.loop(node).forEach(() -> follow(node.body(), null));
    }
}
