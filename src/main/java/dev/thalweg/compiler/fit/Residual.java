package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a fit makes small in each instance of a scope. Every constant factor is in the weight, however it was written.
 *
 * @param weight that of the square
 * @param comparison the difference in {@code expression}, if it has one between data and a prediction
 */
public record Residual(LoopNest scope, Node weight, Node expression, Optional<Comparison> comparison) {
    /** A longer sum is taken as one term. */
    private static final int LARGEST_SPLIT = 10_000;

    /**
     * Data and what the model makes of them.
     *
     * @param isWhole whether the residual is just this difference, and not also divided by what varies */
    public record Comparison(Node observed, Node predicted, boolean isWhole) {}

    private record Term(Node node, boolean negative) {}

    /** A choice by constants gives a residual for each branch, and a branch that is 0 gives none. */
    static List<Residual> of(LoopNest scope, Node weight, Node written) {
        if (written.is(0)) {
            return List.of();
        }
        Factors factors = Factors.of(written);
        Factors varying = factors.that(Node::varies);
        Node expression = written.varies() ? varying.product() : written;
        Node whole = written.varies()
                ? weight.times(factors.that(node -> !node.varies()).product().squared())
                : weight;
        if (expression instanceof Choice choice && !choice.condition().varies()) {
            return Stream.concat(
                            of(scope.where(choice.condition()), whole, choice.whenTrue()).stream(),
                            of(scope.where(Operator.NOT.of(choice.condition())), whole, choice.whenFalse()).stream())
                    .toList();
        }
        Optional<Comparison> comparison = varying.factors().stream()
                .filter(factor -> !factor.divides())
                .flatMap(factor -> compare(factor.node(), varying.factors().size() == 1).stream())
                .findFirst();
        return List.of(new Residual(scope, whole, expression, comparison));
    }

    /** What was observed is the constant term that stands alone on its side, or else the first that reads data. */
    private static Optional<Comparison> compare(Node difference, boolean isWhole) {
        List<Term> terms = new ArrayList<>();
        collect(difference, false, terms);
        Comparator<Term> likeliest = Comparator.comparing((Term term) -> !Fit.readsData(term.node()))
                .thenComparing(term -> terms.stream()
                                .filter(other -> other.negative() == term.negative())
                                .count()
                        > 1);
        return terms.stream()
                .filter(term -> !term.node().varies())
                .min(likeliest)
                .map(data -> {
                    terms.remove(data);
                    Node predicted = Algebra.sum(terms.stream()
                            .map(term -> term.negative() == data.negative()
                                    ? term.node().negated()
                                    : term.node())
                            .toList());
                    return new Comparison(data.node(), predicted, isWhole);
                });
    }

    private static void collect(Node node, boolean negative, List<Term> terms) {
        if (node.isSum() && node.varies() && node.size() <= LARGEST_SPLIT) {
            collect(node.operand(0), negative, terms);
            collect(node.operand(1), negative != node.is(Operator.SUBTRACT), terms);
        } else if (node.is(Operator.NEGATE)) {
            collect(node.operand(0), !negative, terms);
        } else {
            terms.add(new Term(node, negative));
        }
    }

    Node weightedSquare() {
        return weight.times(expression.squared());
    }
}
