package dev.thalweg.compiler.bind;

import dev.thalweg.compiler.interpret.Interpreter;
import dev.thalweg.compiler.interpret.MemoKey;
import dev.thalweg.compiler.interpret.UnreadableCell;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.MistakeException;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes sure of one expression's indices and range ends: by proof, or else by walking the parts left in doubt. */
final class IndexCheck {
    private enum Outcome {
        HOLDS,
        FAILS,
        UP_TO_THE_UNKNOWNS
    }

    private final Interpreter interpreter;
    private final IndexProof proof;
    private final IdentityHashMap<Node, MemoKey> walked = new IdentityHashMap<>();
    private boolean faultInBranch;

    private IndexCheck(Interpreter interpreter, IndexProof proof) {
        this.interpreter = interpreter;
        this.proof = proof;
    }

    /**
     * Returns false if there is a fault in a branch that the unknowns decide, and throws for any other.
     *
     * @param owner the array for each of whose elements {@code root} is evaluated, if any
     * @param group the arrays that are computed in turns with it, itself included
     */
    static boolean run(Node root, @Nullable Array owner, List<Array> group, Binding binding, Interpreter interpreter) {
        if (root.operands().isEmpty()) {
            return true;
        }
        IndexCheck check = new IndexCheck(
                interpreter, new IndexProof(root, owner, group, binding, new IndexForms(binding, interpreter)));
        if (owner != null && check.proof.doubts(root)) {
            interpreter.forEachElement(
                    group,
                    group.stream()
                            .<Runnable>map(array -> array.equals(owner) ? () -> check.walk(root, false) : () -> {})
                            .toList());
        } else {
            check.walk(root, false);
        }
        return !check.faultInBranch;
    }

    /** @param guarded whether the unknowns decide if this node is reached */
    private void walk(Node node, boolean guarded) {
        if (!proof.doubts(node) || (guarded && faultInBranch) || isRepeat(node, guarded)) {
            return;
        }
        if (node instanceof Element element) {
            interpreter.offset(element);
        } else if (node instanceof Reduction reduction) {
            interpreter.loop(reduction).forEach(() -> walk(reduction.body(), guarded));
        } else if (node instanceof Choice choice) {
            walkChoice(choice, guarded);
        } else {
            for (Node operand : node.operands()) {
                walk(operand, guarded);
            }
        }
    }

    private boolean isRepeat(Node node, boolean guarded) {
        return MemoKey.isWorthKeeping(node)
                && !walked.computeIfAbsent(node, unused -> new MemoKey(node, interpreter.counters()))
                        .isFirstVisit(!guarded);
    }

    private void walkChoice(Choice choice, boolean guarded) {
        walk(choice.condition(), guarded);
        Outcome outcome = decide(choice.condition());
        if (outcome != Outcome.UP_TO_THE_UNKNOWNS) {
            walk(outcome == Outcome.HOLDS ? choice.whenTrue() : choice.whenFalse(), guarded);
            return;
        }
        try {
            walk(choice.whenTrue(), true);
            walk(choice.whenFalse(), true);
        } catch (UnreadableCell anyRead) {
            throw anyRead;
        } catch (MistakeException mayNeverBeReached) {
            faultInBranch = true;
        }
    }

    /** Sees through {@code i > 1 and x[i] > 0}, which constants alone can make false. */
    private Outcome decide(Node condition) {
        if (!condition.varies()) {
            return interpreter.value(condition) != 0 ? Outcome.HOLDS : Outcome.FAILS;
        }
        if (condition instanceof Choice choice) {
            Outcome first = decide(choice.condition());
            return first == Outcome.UP_TO_THE_UNKNOWNS
                    ? first
                    : decide(first == Outcome.HOLDS ? choice.whenTrue() : choice.whenFalse());
        }
        if (condition.is(Operator.NOT)) {
            return switch (decide(condition.operand(0))) {
                case HOLDS -> Outcome.FAILS;
                case FAILS -> Outcome.HOLDS;
                case UP_TO_THE_UNKNOWNS -> Outcome.UP_TO_THE_UNKNOWNS;
            };
        }
        return Outcome.UP_TO_THE_UNKNOWNS;
    }
}
