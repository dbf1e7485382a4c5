package dev.thalweg.cli.chart;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Inlining;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a model fits: a sum over rows whose term squares the difference between data and a prediction, or takes its
 * absolute value. Weights, robust losses and penalties may stand around that.
 */
record Fit(Reduction rows, Node observed, Node predicted) {
    /** A let that is larger than this when written out stays a name, and is drawn at the rows only. */
    private static final long LARGEST_INLINED = 2_000;

    static Optional<Fit> find(Formulation formulation) {
        Formulation inlined = Inlining.of(formulation, let -> let.formula().size() <= LARGEST_INLINED);
        for (Node node : Nodes.under(inlined.objective())) {
            if (node instanceof Reduction sum
                    && sum.ranges().size() == 1
                    && sum.counters().isEmpty()) {
                for (Node loss : Nodes.under(sum.body(), inner -> !(inner instanceof Reduction))) {
                    Optional<Fit> fit = isLoss(loss) ? split(sum, unweighted(loss.operand(0))) : Optional.empty();
                    if (fit.isPresent()) {
                        return fit;
                    }
                }
            }
        }
        return Optional.empty();
    }

    Counter row() {
        return rows.ranges().get(0).counter();
    }

    /** The data of a row that the prediction reads. */
    List<Node> predictors() {
        return Nodes.under(predicted, node -> !isDatum(node, row())).stream()
                .filter(node -> isDatum(node, row()))
                .toList();
    }

    /**
     * Whether the counter helps to pick an element or to end a range, so that it can't take values between whole ones.
     */
    static boolean indexes(Node root, Counter counter) {
        return Nodes.under(root).stream()
                .filter(node -> node instanceof Element || node instanceof Reduction)
                .flatMap(node -> node.operands().stream().skip(node instanceof Reduction ? 2 : 0))
                .anyMatch(index -> index.counters().contains(counter));
    }

    private static boolean isLoss(Node node) {
        return node.is(Operator.ABS)
                || (node.is(Operator.POWER) && node.operand(1).is(2))
                || (node.is(Operator.MULTIPLY) && node.operand(0).equals(node.operand(1)));
    }

    private static Node unweighted(Node node) {
        if (node.is(Operator.MULTIPLY) && !node.operand(0).varies()) {
            return unweighted(node.operand(1));
        }
        boolean weighted = node.is(Operator.DIVIDE)
                || (node.is(Operator.MULTIPLY) && !node.operand(1).varies());
        return weighted ? unweighted(node.operand(0)) : node;
    }

    /** Takes the first term of a residual that is data alone as what was observed, and the others as the prediction. */
    private static Optional<Fit> split(Reduction rows, Node residual) {
        Counter row = rows.ranges().get(0).counter();
        List<Term> terms = new ArrayList<>();
        collect(residual, false, terms);
        for (Term data : terms) {
            if (residual.varies()
                    && !data.node().varies()
                    && Nodes.under(data.node()).stream().anyMatch(node -> isDatum(node, row))) {
                terms.remove(data);
                Node predicted = Constant.ZERO;
                for (Term term : terms) {
                    predicted = term.negative() == data.negative()
                            ? predicted.minus(term.node())
                            : predicted.plus(term.node());
                }
                return Optional.of(new Fit(rows, data.node(), predicted));
            }
        }
        return Optional.empty();
    }

    private record Term(Node node, boolean negative) {}

    private static void collect(Node node, boolean negative, List<Term> terms) {
        boolean additive = node.is(Operator.ADD) || node.is(Operator.SUBTRACT);
        if (additive && node.varies() && node.size() <= 4 * LARGEST_INLINED) {
            collect(node.operand(0), negative, terms);
            collect(node.operand(1), negative != node.is(Operator.SUBTRACT), terms);
        } else {
            terms.add(new Term(node, negative));
        }
    }

    private static boolean isDatum(Node node, Counter row) {
        return node instanceof Element && !node.varies() && node.counters().contains(row);
    }
}
