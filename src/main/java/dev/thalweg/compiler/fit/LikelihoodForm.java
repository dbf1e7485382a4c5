package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** How far the form of an objective shows it to be a negative log-likelihood. */
public enum LikelihoodForm {
    /** It has no logarithm or exponential of the unknowns, as nearly every likelihood has. */
    NONE,

    /** It has one, but may be any multiple of a likelihood, such as a mean or a deviance, or a robust loss. */
    POSSIBLE,

    /** Its terms have the factors of a log-density: one half on a normal one's square, and otherwise none. */
    EVIDENT;

    private static final Set<Operator> LOGARITHMS = Set.of(
            Operator.LOG,
            Operator.LOG1P,
            Operator.XLOGY,
            Operator.SOFTPLUS,
            Operator.LOGSUMEXP,
            Operator.LGAMMA,
            Operator.LOGNORMCDF);

    /** @param comparesData whether it squares a residual, or takes its absolute value */
    static LikelihoodForm of(Formulation minimized, Optional<Observations> observations, boolean comparesData) {
        List<Node> varying = minimized.formulas().stream()
                .flatMap(formula -> Nodes.under(formula, Node::varies).stream())
                .filter(Node::varies)
                .toList();
        boolean hasLogarithm = varying.stream()
                .anyMatch(node -> node instanceof Apply apply
                        ? LOGARITHMS.contains(apply.operator())
                        : node instanceof Reduction fold && fold.kind() == Reduction.Kind.LOGSUMEXP);
        boolean isPossible = hasLogarithm || varying.stream().anyMatch(node -> node.is(Operator.EXP));
        Terms splitter = new Terms(minimized, new Effort(), choice -> false);
        List<Factors> terms = observations.stream()
                .flatMap(found -> found.terms().stream())
                .flatMap(term -> splitter.of(term.scope(), term.expression(), true).stream())
                .filter(term -> term.expression().varies())
                .map(term -> Factors.of(term.weight().times(term.expression())))
                .toList();
        List<Factors> squares = terms.stream()
                .filter(term -> term.factors().stream().anyMatch(LikelihoodForm::squaresData))
                .toList();
        boolean isEvident = squares.isEmpty()
                ? isPossible
                        && !comparesData
                        && terms.size() >= (hasLogarithm ? 1 : 2)
                        && terms.stream().allMatch(term -> hasFactor(term, 1))
                : squares.stream().allMatch(term -> hasFactor(term, 0.5))
                        && (hasLogarithm || terms.stream().allMatch(LikelihoodForm::hasKnownVariance));
        return isEvident ? EVIDENT : isPossible ? POSSIBLE : NONE;
    }

    /** The data alone may be squared, as in a model of their variance. */
    private static boolean squaresData(Factors.Factor factor) {
        return !factor.divides() && isSquare(factor.node()) && Fit.readsData(factor.node());
    }

    /** Whether it is the square of data over a constant, written inside the square or as another square. */
    private static boolean hasKnownVariance(Factors term) {
        List<Factors.Factor> squares = term.factors().stream()
                .filter(factor -> isSquare(factor.node()))
                .toList();
        return squares.stream().anyMatch(LikelihoodForm::squaresData)
                && squares.stream()
                        .anyMatch(square -> square.divides()
                                || Factors.of(square.node().operand(0)).factors().stream()
                                        .anyMatch(Factors.Factor::divides));
    }

    private static boolean isSquare(Node node) {
        return node.is(Operator.POWER) && node.operand(1).is(2);
    }

    /** Whether what multiplies the term in every step of its loops is this literal, but for its sign and a variance. */
    private static boolean hasFactor(Factors term, double size) {
        Node common = term.that(factor -> !factor.varies() && factor.counters().isEmpty() && !isSquare(factor))
                .product();
        return common.is(size) || common.is(-size);
    }
}
