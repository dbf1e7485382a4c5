package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Multiplies out coefficients, settles signs and collects like terms. Nothing is expanded, and the user's sums keep
 * their brackets, since regrouping {@code (x - a) + (x - b)} can lose digits. Conditions and functions' arguments stay
 * as written, because a changed last bit there could pick another branch.
 */
final class Tidy {
    /** A longer sum is bracketed in groups, so that its depth stays small. */
    private static final int LONGEST_CHAIN = 64;

    private static final Ratio MINUS_ONE = Ratio.ONE.negated();

    private Tidy() {}

    static Node of(Node node) {
        return sum(terms(node), node.span());
    }

    private static List<Product> terms(Node node) {
        Map<Map<Node, Long>, Product> collected = new LinkedHashMap<>();
        collect(node, Ratio.ONE, collected);
        List<Product> terms = new ArrayList<>(collected.values());
        terms.removeIf(term -> term.coefficient().sign() == 0);
        return terms;
    }

    private static void collect(Node node, Ratio sign, Map<Map<Node, Long>, Product> collected) {
        if (!node.isSum()) {
            addTerm(node, sign, collected);
            return;
        }
        for (int side = 0; side < 2; side++) {
            Node operand = node.operand(side);
            Ratio signed = side == 1 && node.is(Operator.SUBTRACT) ? sign.negated() : sign;
            if (isDerived(node) ? isDerived(operand) : side == 0) {
                collect(operand, signed, collected);
            } else {
                addTerm(operand, signed, collected);
            }
        }
    }

    private static boolean isDerived(Node node) {
        return node.span().equals(Span.NONE);
    }

    private static void addTerm(Node node, Ratio sign, Map<Map<Node, Long>, Product> collected) {
        Product term = new Product();
        term.scale(sign);
        multiply(term, node, 1);
        Product plain = withGuardOutside(term);
        if (plain.powers().size() == 1 && plain.coefficient().size().equals(Ratio.ONE)) {
            Map.Entry<Node, Long> only = plain.powers().entrySet().iterator().next();
            if (only.getValue() == 1 && only.getKey().isSum() && isDerived(only.getKey())) {
                collect(only.getKey(), plain.coefficient(), collected);
                return;
            }
        }
        Product like = collected.putIfAbsent(plain.powers(), plain);
        if (like != null) {
            like.add(plain);
        }
    }

    /** {@code a*(if c then b else 0)} is 0 where {@code c} fails, even if {@code a} is infinite there. */
    private static Product withGuardOutside(Product term) {
        for (Map.Entry<Node, Long> power : term.powers().entrySet()) {
            if (term.powers().size() > 1
                    && power.getValue() == 1
                    && power.getKey() instanceof Choice choice
                    && (choice.whenTrue().is(0) || choice.whenFalse().is(0))) {
                term.multiply(choice, -1);
                Node rest = term.toNode();
                Product guarded = new Product();
                guarded.multiply(
                        Algebra.choose(
                                choice.condition(),
                                of(Raw.times(rest, choice.whenTrue())),
                                of(Raw.times(rest, choice.whenFalse()))),
                        1);
                return guarded;
            }
        }
        return term;
    }

    private static void multiply(Product product, Node node, long exponent) {
        boolean once = Math.abs(exponent) == 1;
        if (node instanceof Constant literal
                && isCoefficient(literal.value())
                && (exponent > 0 || !node.is(0))
                && Math.abs(exponent) <= 4) {
            Ratio value = Ratio.of(literal.value());
            for (long done = 0; done < Math.abs(exponent); done++) {
                product.scale(exponent > 0 ? value : value.inverse());
            }
        } else if (node.is(Operator.NEGATE)) {
            product.scale(exponent % 2 == 0 ? Ratio.ONE : MINUS_ONE);
            multiply(product, node.operand(0), exponent);
        } else if (once && (node.is(Operator.MULTIPLY) || node.is(Operator.DIVIDE))) {
            multiply(product, node.operand(0), exponent);
            multiply(product, node.operand(1), node.is(Operator.DIVIDE) ? -exponent : exponent);
        } else if (node.is(Operator.POWER)
                && node.operand(1) instanceof Constant power
                && power.isInteger()
                && Math.abs(exponent * power.value()) <= Integer.MAX_VALUE) {
            multiply(product, node.operand(0), exponent * (long) power.value());
        } else if (node.isSum()) {
            multiplyBySum(product, node, exponent);
        } else if (exponent == 1 && node instanceof Reduction sum && sum.kind() == Reduction.Kind.SUM) {
            multiplyByLoop(product, sum);
        } else if (node instanceof Choice choice && !Raw.isCondition(node)) {
            product.multiply(
                    Algebra.choose(choice.condition(), of(choice.whenTrue()), of(choice.whenFalse())), exponent);
        } else {
            product.multiply(node, exponent);
        }
    }

    /** Pi keeps its name, and a number of extreme size its place, lest a product of them leave the doubles' range. */
    private static boolean isCoefficient(double value) {
        return value == 0 || (value != Math.PI && Math.abs(Math.getExponent(value)) < 256);
    }

    private static void multiplyBySum(Product product, Node node, long exponent) {
        List<Product> terms = terms(node);
        if (terms.size() <= 1) {
            multiply(product, sum(terms, Span.NONE), exponent);
            return;
        }
        if (exponent == 1) {
            takeOutCoefficient(product, terms);
        }
        product.multiply(sum(terms, node.span()), exponent);
    }

    /** Moves to the product the size that all the terms' coefficients have, and the sign that all have. */
    private static void takeOutCoefficient(Product product, List<Product> terms) {
        Ratio first = terms.get(0).coefficient().size();
        Ratio size = terms.stream().allMatch(term -> term.coefficient().size().equals(first)) ? first : Ratio.ONE;
        Ratio common = terms.stream().allMatch(term -> term.coefficient().sign() < 0) ? size.negated() : size;
        product.scale(common);
        terms.replaceAll(term -> term.times(common.inverse()));
    }

    private static void multiplyByLoop(Product product, Reduction loop) {
        List<Product> terms = terms(loop.body());
        if (terms.isEmpty()) {
            multiply(product, Constant.ZERO, 1);
            return;
        }
        takeOutCoefficient(product, terms);
        Node body = sum(terms, loop.body().span());
        product.multiply(new Reduction(loop.kind(), loop.ranges(), loop.filter(), body, loop.span()), 1);
    }

    /** @param span that of the sum as the user wrote it, which marks the result as the user's too */
    private static Node sum(List<Product> terms, Span span) {
        if (terms.isEmpty()) {
            return Constant.ZERO;
        }
        if (terms.size() > LONGEST_CHAIN) {
            List<Node> groups = new ArrayList<>();
            for (int start = 0; start < terms.size(); start += LONGEST_CHAIN) {
                groups.add(sum(terms.subList(start, Math.min(terms.size(), start + LONGEST_CHAIN)), span));
            }
            return Algebra.sum(groups);
        }
        if (terms.size() == 2
                && terms.get(0).coefficient().sign()
                        < terms.get(1).coefficient().sign()) {
            Collections.swap(terms, 0, 1);
        }
        Node sum = terms.get(0).toNode();
        for (Product term : terms.subList(1, terms.size())) {
            boolean negative = term.coefficient().sign() < 0;
            Node size = (negative ? term.times(MINUS_ONE) : term).toNode();
            sum = new Apply(negative ? Operator.SUBTRACT : Operator.ADD, List.of(sum, size), span);
        }
        return sum;
    }
}
