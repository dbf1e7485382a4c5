package dev.thalweg.compiler.epigraph;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Root;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Replaces each {@code abs} and {@code max} that the model wants small, and each {@code min} that it wants large, by
 * unknowns that bound it (Boyd and Vandenberghe, Convex Optimization, section 4.1.3). Lowering such an unknown onto
 * what it bounds never does harm, so both models have the same local minima.
 *
 * <p>Each expression is visited with its <em>sense</em>: a constant that is positive where smaller is better, and
 * negative where larger is. A sense that a param decides becomes a condition, so the result serves every binding.
 */
public final class Epigraph {
    /** Lets that are written out can multiply the work without end. */
    private static final int MOST_VISITS = 200_000;

    private record Visit(Node node, LoopNest nest, Node sense) {}

    private final Map<Array, Declaration.Let> kinkedLets = new HashMap<>();
    private final Map<Node, Boolean> kinked = new HashMap<>();
    private final Map<Visit, Node> visited = new HashMap<>();
    private final HiddenParts hidden = new HiddenParts();
    private final Signs signs;
    private int visits;

    private Epigraph(Formulation formulation) {
        signs = new Signs(formulation);
        for (LetGroup group : formulation.groups()) {
            Declaration.Let let = group.members().get(0);
            if (!group.recurs() && holdsKink(let.formula())) {
                kinkedLets.put(let.array(), let);
            }
        }
    }

    /** Empty if no kink enters convexly. */
    public static Optional<SmoothForm> of(Formulation formulation) {
        int depth = formulation.depth();
        for (Declaration.Let let : formulation.lets()) {
            depth += let.formula().depth();
        }
        return DeepStack.call(depth, () -> new Epigraph(formulation).relax(formulation));
    }

    private Optional<SmoothForm> relax(Formulation formulation) {
        Node objective =
                relax(formulation.objective(), LoopNest.OUTERMOST, new Constant(formulation.maximizes() ? -1 : 1));
        List<Constraint> constraints = new ArrayList<>();
        for (Constraint constraint : formulation.constraints()) {
            int sense = (constraint.lower().equals(Constant.NEGATIVE_INFINITY) ? 1 : 0)
                    - (constraint.upper().equals(Constant.INFINITY) ? 1 : 0);
            LoopNest nest = constraint.body().nest();
            constraints.add(
                    constraint.withBody(new Root(nest, relax(constraint.body().formula(), nest, new Constant(sense)))));
        }
        return hidden.isEmpty() || visits > MOST_VISITS
                ? Optional.empty()
                : Optional.of(hidden.completing(
                        new Formulation(formulation.declarations(), objective, constraints, formulation.maximizes())));
    }

    private boolean holdsKink(Node node) {
        if (!node.varies()) {
            return false;
        }
        Boolean known = kinked.get(node);
        if (known == null) {
            known = directionOf(node) != 0
                    || (node instanceof Element element && kinkedLets.containsKey(element.array()));
            for (Node operand : node.operands()) {
                known |= holdsKink(operand);
            }
            kinked.put(node, known);
        }
        return known;
    }

    /** 1 for the greatest of some values, as {@code abs} is too; -1 for the least; otherwise 0. */
    private static int directionOf(Node node) {
        Operator operator = node instanceof Reduction reduction
                ? reduction.kind().combiner()
                : node instanceof Apply apply ? apply.operator() : null;
        return operator == Operator.ABS || operator == Operator.MAX ? 1 : operator == Operator.MIN ? -1 : 0;
    }

    private Node relax(Node node, LoopNest nest, Node sense) {
        if (sense.is(0) || !holdsKink(node) || ++visits > MOST_VISITS) {
            return node;
        }
        Visit visit = new Visit(node, nest, sense instanceof Constant ? Operator.SIGN.of(sense) : sense);
        Node relaxed = visited.get(visit);
        if (relaxed == null) {
            relaxed = directionOf(node) != 0 ? replaceKink(node, nest, sense) : relaxParts(node, nest, sense);
            visited.put(visit, relaxed);
        }
        return relaxed;
    }

    private Node relaxParts(Node node, LoopNest nest, Node sense) {
        if (node instanceof Element element) {
            Node formula =
                    Objects.requireNonNull(kinkedLets.get(element.array())).at(element);
            Node relaxed = relax(formula, nest, sense);
            return relaxed.equals(formula) ? node : relaxed;
        }
        List<Node> operands = new ArrayList<>(node.operands());
        if (node instanceof Choice choice && !choice.condition().varies()) {
            operands.set(1, relax(choice.whenTrue(), nest.where(choice.condition()), sense));
            operands.set(2, relax(choice.whenFalse(), nest.where(Operator.NOT.of(choice.condition())), sense));
        } else if (node instanceof Reduction reduction && reduction.kind() != Reduction.Kind.PROD) {
            operands.set(0, relax(reduction.body(), inside(nest, reduction), sense));
        } else if (node instanceof Apply apply) {
            for (int position = 0; position < operands.size(); position++) {
                operands.set(position, relax(node.operand(position), nest, sense.times(slopeSign(apply, position))));
            }
        }
        return node.withOperands(operands);
    }

    private static LoopNest inside(LoopNest nest, Reduction reduction) {
        return nest.within(reduction.ranges()).where(reduction.filter());
    }

    /** A constant with the sign that the derivative by an operand has everywhere; 0 if there is no such. */
    private Node slopeSign(Apply node, int position) {
        Node own = node.operand(position);
        Node other = node.operand(node.operands().size() - 1 - position);
        return switch (node.operator()) {
            case ADD, EXP, EXPM1, SOFTPLUS, LOGSUMEXP, LOG1P -> Constant.ONE;
            case SUBTRACT -> new Constant(1 - 2 * position);
            case NEGATE -> new Constant(-1);
            case MULTIPLY -> signOfFactor(other);
            case DIVIDE -> position == 0 ? signOfFactor(other) : Constant.ZERO;
            case LOG, LOG2, LOG10, SQRT -> truth(!turnsAtZero(own));
            case POWER ->
                truth(position == 0
                        && other instanceof Constant power
                        && power.value() > 0
                        && signs.isNonNegative(own)
                        && (power.is(1) || !turnsAtZero(own)));
            default -> Constant.ZERO;
        };
    }

    private Node signOfFactor(Node factor) {
        if (!factor.varies()) {
            return factor;
        }
        return truth(!holdsKink(factor) && signs.isNonNegative(factor));
    }

    private static Node truth(boolean holds) {
        return holds ? Constant.ONE : Constant.ZERO;
    }

    /** A higher power of {@code abs(r)} or of {@code max(r, 0)} has no kink, and a lower one has a cusp. */
    private boolean turnsAtZero(Node node) {
        Declaration.Let let = node instanceof Element element ? kinkedLets.get(element.array()) : null;
        return let != null
                ? turnsAtZero(let.formula())
                : node.is(Operator.ABS)
                        || (node.is(Operator.MAX) && node.operands().stream().anyMatch(operand -> operand.is(0)));
    }

    private Node replaceKink(Node kink, LoopNest outer, Node sense) {
        int direction = directionOf(kink);
        Node isConvex = Operator.GREATER.of(sense.times(direction), Constant.ZERO);
        if (isConvex.is(0)) {
            return kink;
        }
        LoopNest nest = outer.where(isConvex);
        return Algebra.choose(
                isConvex,
                kink.is(Operator.ABS) ? absolute(kink.operand(0), nest) : extreme(kink, direction, nest),
                kink);
    }

    /** |r| is p + q, where r = p - q and neither is negative. */
    private Node absolute(Node inner, LoopNest nest) {
        if (inner instanceof Element element && element.array().role() == Array.Role.UNKNOWN) {
            return hidden.magnitude(element, nest);
        }
        Node positive = hidden.unknown(nest, Operator.MAX.of(inner, Constant.ZERO), Constant.ZERO, Constant.INFINITY);
        Node negative =
                hidden.unknown(nest, Operator.MAX.of(inner.negated(), Constant.ZERO), Constant.ZERO, Constant.INFINITY);
        hidden.constrain(nest, inner.minus(positive).plus(negative), Constant.ZERO, Constant.ZERO);
        return positive.plus(negative);
    }

    /** The constant operands become the new unknown's own bound. */
    private Node extreme(Node kink, int direction, LoopNest nest) {
        List<Node> operands = kink instanceof Apply ? kink.operands() : List.of(kink);
        Node limit = direction > 0 ? Constant.NEGATIVE_INFINITY : Constant.INFINITY;
        for (Node operand : operands) {
            limit = operand.varies() ? limit : (direction > 0 ? Operator.MAX : Operator.MIN).of(limit, operand);
        }
        Node bound = direction > 0
                ? hidden.unknown(nest, kink, limit, Constant.INFINITY)
                : hidden.unknown(nest, kink, Constant.NEGATIVE_INFINITY, limit);
        operands.stream().filter(Node::varies).forEach(operand -> keepWithin(operand, bound, direction, nest));
        return bound;
    }

    /** Keeps a value below the bound, or for direction -1 above it. Extremes within an extreme share its bound. */
    private void keepWithin(Node value, Node bound, int direction, LoopNest nest) {
        if (!value.varies() || directionOf(value) != direction || ++visits > MOST_VISITS) {
            Node excess =
                    relax(value, nest, new Constant(direction)).minus(bound).times(direction);
            hidden.constrain(nest, excess, Constant.NEGATIVE_INFINITY, Constant.ZERO);
        } else if (value instanceof Reduction reduction) {
            keepWithin(reduction.body(), bound, direction, inside(nest, reduction));
        } else {
            value.operands().forEach(operand -> keepWithin(operand, bound, direction, nest));
            if (value.is(Operator.ABS)) {
                keepWithin(value.operand(0).negated(), bound, direction, nest);
            }
        }
    }
}
