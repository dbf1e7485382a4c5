package dev.thalweg.compiler.interpret;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Mistake;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Visits what the roots depend on, backwards as reverse mode does: the roots, and then those elements of each
 * {@code let} that were reached, last first. A subclass chooses which operands to follow. A path may carry a suspicion
 * raised on the way, which counts only if the path arrives at an unknown.
 */
abstract class BackwardWalk {
    final Interpreter interpreter;
    private final IdentityHashMap<Node, MemoKey> visited = new IdentityHashMap<>();
    private final Map<Array, BitSet> reached = new HashMap<>();
    private final Map<Array, Map<Integer, Mistake>> suspicions = new HashMap<>();

    BackwardWalk(Interpreter interpreter) {
        this.interpreter = interpreter;
    }

    abstract void visitApply(Apply node, @Nullable Mistake suspicion);

    abstract void visitChoice(Choice node, @Nullable Mistake suspicion);

    abstract void visitReduction(Reduction node, @Nullable Mistake suspicion);

    /** Called for each element of an unknown that a suspicion arrives at. */
    void confirm(Mistake suspicion) {}

    final void run() {
        interpreter.formulation().roots().forEach(root -> follow(root.total(), null));
        List<LetGroup> groups = interpreter.formulation().groups();
        for (int position = groups.size() - 1; position >= 0; position--) {
            LetGroup group = groups.get(position);
            List<Declaration.Let> members = group.members();
            int steps = group.isCoupled()
                    ? interpreter.shape(members.get(0).array()).dimension(0).length()
                    : 1;
            for (int step = steps - 1; step >= 0; step--) {
                for (int member = members.size() - 1; member >= 0; member--) {
                    int width = interpreter.shape(members.get(member).array()).size() / steps;
                    followElements(members.get(member), step * width, (step + 1) * width);
                }
            }
        }
    }

    private void followElements(Declaration.Let let, int from, int to) {
        BitSet elements = reached(let.array());
        for (int offset = to - 1; offset >= from; offset--) {
            interpreter.tick();
            if (elements.get(offset)) {
                interpreter.pointAt(let.array(), offset);
                follow(let.formula(), suspicionsOf(let.array()).remove(offset));
            }
        }
        let.array().ranges().forEach(range -> interpreter.counters().set(range.counter(), Double.NaN));
    }

    /** The offsets of the elements of an unknown or {@code let} that have been reached. */
    final BitSet reached(Array array) {
        return reached.computeIfAbsent(array, unused -> new BitSet());
    }

    final void follow(Node node, @Nullable Mistake suspicion) {
        if (!node.varies() || isRepeat(node, suspicion != null)) {
            return;
        }
        if (node instanceof Element element) {
            arrive(element, suspicion);
        } else if (node instanceof Choice choice) {
            visitChoice(choice, suspicion);
        } else if (node instanceof Reduction reduction) {
            visitReduction(reduction, suspicion);
        } else {
            visitApply((Apply) node, suspicion);
        }
    }

    final Node takenBranch(Choice choice) {
        return interpreter.value(choice.condition()) != 0 ? choice.whenTrue() : choice.whenFalse();
    }

    private void arrive(Element element, @Nullable Mistake suspicion) {
        Array array = element.array();
        int offset = interpreter.offset(element);
        reached(array).set(offset);
        if (suspicion != null && array.role() == Array.Role.UNKNOWN) {
            confirm(suspicion);
        } else if (suspicion != null) {
            suspicionsOf(array).putIfAbsent(offset, suspicion);
        }
    }

    private Map<Integer, Mistake> suspicionsOf(Array array) {
        return suspicions.computeIfAbsent(array, unused -> new HashMap<>());
    }

    private boolean isRepeat(Node node, boolean suspected) {
        return MemoKey.isWorthKeeping(node)
                && !visited.computeIfAbsent(node, unused -> new MemoKey(node, interpreter.counters()))
                        .isFirstVisit(suspected);
    }
}
