package dev.thalweg.compiler.derive;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The derivatives of expressions by their inputs, as expressions. It works from the inside out, as one does by hand,
 * which gives {@code 2*u*(a + b)} where a reverse sweep would give {@code 2*u*a + 2*u*b}.
 */
public final class Partials {
    /**
     * A larger sum is taken two operands at a time, since written out it could be far larger than its distinct nodes.
     */
    private static final int LARGEST_FLATTENED = 10_000;

    /** An input, with the conditions under which alone it may be evaluated. */
    public record Input(List<Node> guards, Node node) {}

    /** What differs between derivatives that are run and those that are read. */
    public interface Rules {
        /** Whether an operation or a choice is an input. Elements and reductions always are. */
        default boolean isInput(Node node) {
            return false;
        }

        Node partial(Apply node, int position);

        Node times(Node outer, Node inner);

        /** The guard of an input that only one branch of a choice has; null if a slope of 0 in the other will do. */
        default @Nullable Node guard(Input input, Node condition, boolean holds) {
            return null;
        }
    }

    private final Rules rules;
    private final Map<Node, Map<Input, Node>> found = new HashMap<>();
    private int count;

    public Partials(Rules rules) {
        this.rules = rules;
    }

    /** How many derivatives it has formed so far. */
    public int count() {
        return count;
    }

    public Map<Input, Node> of(Node node) {
        Map<Input, Node> slopes = found.get(node);
        if (slopes == null) {
            Map<Input, List<Node>> parts = new LinkedHashMap<>();
            add(node, Constant.ONE, parts);
            slopes = new LinkedHashMap<>();
            for (Map.Entry<Input, List<Node>> part : parts.entrySet()) {
                slopes.put(part.getKey(), Algebra.sum(part.getValue()));
            }
            found.put(node, slopes);
            count += slopes.size();
        }
        return slopes;
    }

    private void add(Node node, Node sign, Map<Input, List<Node>> parts) {
        if (!node.varies()) {
            return;
        }
        if (rules.isInput(node) || !(node instanceof Apply || node instanceof Choice)) {
            put(new Input(List.of(), node), sign, parts);
        } else if (node.isSum() && node.size() <= LARGEST_FLATTENED) {
            add(node.operand(0), sign, parts);
            add(node.operand(1), node.is(Operator.ADD) ? sign : sign.negated(), parts);
        } else if (node instanceof Apply apply) {
            for (int position = 0; position < node.operands().size(); position++) {
                Node outer = node.operand(position).varies()
                        ? rules.times(sign, rules.partial(apply, position))
                        : Constant.ZERO;
                if (!outer.is(0)) {
                    of(node.operand(position)).forEach((input, inner) -> put(input, rules.times(outer, inner), parts));
                }
            }
        } else {
            addBranches((Choice) node, sign, parts);
        }
    }

    private void addBranches(Choice choice, Node sign, Map<Input, List<Node>> parts) {
        Map<Input, Node> whenTrue = of(choice.whenTrue());
        Map<Input, Node> whenFalse = of(choice.whenFalse());
        Map<Input, Node> either = new LinkedHashMap<>(whenTrue);
        whenFalse.forEach(either::putIfAbsent);
        either.forEach((input, slope) -> {
            boolean inBoth = whenTrue.containsKey(input) && whenFalse.containsKey(input);
            Node guard = inBoth ? null : rules.guard(input, choice.condition(), whenTrue.containsKey(input));
            if (guard == null) {
                Node ifTrue = rules.times(sign, whenTrue.getOrDefault(input, Constant.ZERO));
                Node ifFalse = rules.times(sign, whenFalse.getOrDefault(input, Constant.ZERO));
                put(input, Algebra.choose(choice.condition(), ifTrue, ifFalse), parts);
            } else {
                List<Node> guards = new ArrayList<>(input.guards());
                guards.add(0, guard);
                put(new Input(guards, input.node()), rules.times(sign, slope), parts);
            }
        });
    }

    private static void put(Input input, Node slope, Map<Input, List<Node>> parts) {
        parts.computeIfAbsent(input, absent -> new ArrayList<>()).add(slope);
    }
}
