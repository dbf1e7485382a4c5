package dev.thalweg.compiler.curvature;

import dev.thalweg.compiler.fit.Squares;
import dev.thalweg.compiler.fit.Terms;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.LetGroup;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds unknowns in which all residuals of a fit are linear at once, whatever values the other unknowns have. */
final class Linearity {
    /** The degree of anything that is neither constant nor linear in the chosen unknowns. */
    private static final int NONLINEAR = 2;

    private final Formulation formulation;
    private final List<Node> residuals = new ArrayList<>();
    private final List<Node> conditions = new ArrayList<>();

    /** The arrays of which the model reads some element by an index that isn't written as a number. */
    private final Set<Array> indexed = new HashSet<>();

    private final Set<Element> candidates = new LinkedHashSet<>();
    private final Set<Element> chosen = new LinkedHashSet<>();
    private final Map<Array, Integer> letDegrees = new HashMap<>();
    private final Map<Node, Integer> degrees = new HashMap<>();

    private Linearity(Formulation formulation, Squares squares) {
        this.formulation = formulation;
        for (Terms.Weighted residual : squares.residuals()) {
            residuals.add(residual.expression());
            conditions.addAll(residual.scope().conditions());
        }
        List<Element> reads = Stream.concat(
                        residuals.stream(), formulation.lets().stream().map(Declaration.Let::formula))
                .flatMap(root -> Nodes.under(root).stream())
                .filter(node ->
                        node instanceof Element element && element.array().role() == Array.Role.UNKNOWN)
                .map(Element.class::cast)
                .toList();
        reads.stream()
                .filter(read -> !read.operands().stream().allMatch(Constant.class::isInstance))
                .forEach(read -> indexed.add(read.array()));
        reads.forEach(read -> candidates.add(candidateOf(read)));
    }

    /**
     * Elements with literal indices, and elements without indices that stand for their whole array. Where linear
     * unknowns multiply each other, the first that the model reads is taken.
     */
    static Set<Element> of(Formulation formulation, Squares squares) {
        Linearity analysis = new Linearity(formulation, squares);
        for (Element candidate : analysis.candidates) {
            analysis.chosen.add(candidate);
            if (!analysis.isLinear()) {
                analysis.chosen.remove(candidate);
            }
        }
        return analysis.chosen;
    }

    private Element candidateOf(Element read) {
        return indexed.contains(read.array()) ? read.withOperands(List.of()) : read;
    }

    private boolean isLinear() {
        letDegrees.clear();
        for (LetGroup group : formulation.groups()) {
            // A recurrence reads itself, so its degrees are raised until they agree with its formulas'.
            for (boolean rose = true; rose; ) {
                rose = false;
                for (Declaration.Let let : group.members()) {
                    degrees.clear();
                    int degree = degree(let.formula());
                    rose |= group.recurs() && degree > letDegrees.getOrDefault(let.array(), 0);
                    letDegrees.put(let.array(), degree);
                }
            }
        }
        degrees.clear();
        return residuals.stream().allMatch(residual -> degree(residual) < NONLINEAR)
                && conditions.stream().allMatch(condition -> degree(condition) == 0);
    }

    private int degree(Node node) {
        if (!node.varies()) {
            return 0;
        }
        Integer known = degrees.get(node);
        if (known == null) {
            known = Math.min(NONLINEAR, compute(node));
            degrees.put(node, known);
        }
        return known;
    }

    private int compute(Node node) {
        if (node instanceof Element element) {
            return chosen.contains(candidateOf(element)) ? 1 : letDegrees.getOrDefault(element.array(), 0);
        }
        int highest = node.operands().stream().mapToInt(this::degree).max().orElse(0);
        if (node.is(Operator.MULTIPLY)) {
            return degree(node.operand(0)) + degree(node.operand(1));
        }
        boolean keepsDegree = node.is(Operator.ADD)
                || node.is(Operator.SUBTRACT)
                || node.is(Operator.NEGATE)
                || (node.is(Operator.DIVIDE) && degree(node.operand(1)) == 0)
                || (node instanceof Choice choice && degree(choice.condition()) == 0)
                || node.is(Reduction.Kind.SUM);
        return keepsDegree ? highest : NONLINEAR * highest;
    }
}
