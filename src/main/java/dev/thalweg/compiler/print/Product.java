package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A coefficient times whole powers of other things. It is built up in place. */
final class Product {
    private final Map<Node, Long> powers = new LinkedHashMap<>();
    private Ratio coefficient = Ratio.ONE;

    Ratio coefficient() {
        return coefficient;
    }

    /** Products with equal powers are like terms. */
    Map<Node, Long> powers() {
        return powers;
    }

    void scale(Ratio factor) {
        coefficient = coefficient.times(factor);
    }

    void add(Product like) {
        coefficient = coefficient.plus(like.coefficient);
    }

    void multiply(Node base, long exponent) {
        if (powers.merge(base, exponent, Long::sum) == 0) {
            powers.remove(base);
        }
    }

    Product times(Ratio factor) {
        Product scaled = new Product();
        scaled.powers.putAll(powers);
        scaled.coefficient = coefficient.times(factor);
        return scaled;
    }

    Node toNode() {
        if (coefficient.sign() == 0) {
            return Constant.ZERO;
        }
        List<Node> bases = new ArrayList<>(powers.keySet());
        bases.sort(Comparator.comparingInt(Product::rank));
        Ratio size = coefficient.size();
        Node top = size.numerator();
        Node bottom = size.denominator();
        for (Node base : bases) {
            long exponent = powers.getOrDefault(base, 0L);
            Node power =
                    Math.abs(exponent) == 1 ? base : Raw.apply(Operator.POWER, base, new Constant(Math.abs(exponent)));
            if (exponent > 0) {
                top = top.is(1) ? power : Raw.apply(Operator.MULTIPLY, top, power);
            } else {
                bottom = bottom.is(1) ? power : Raw.apply(Operator.MULTIPLY, bottom, power);
            }
        }
        Node whole = bottom.is(1) ? top : Raw.over(top, bottom);
        return coefficient.sign() < 0 ? whole.negated() : whole;
    }

    /** Constants, then unknowns, then functions, then what needs brackets. */
    private static int rank(Node base) {
        if (base instanceof Reduction || base instanceof Choice) {
            return 5;
        }
        if (!base.varies()) {
            return 0;
        }
        if (base instanceof Element) {
            return base.operands().isEmpty() ? 1 : 2;
        }
        return base.isSum() ? 4 : 3;
    }
}
