package dev.thalweg.compiler.check;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.Infix;
import java.util.ArrayList;
import java.util.List;

/** Joins the operands of {@code a + b - c + ...} and its kin: from left to right, or as a tree if they are many. */
final class Chains {
    private static final int LONGEST = 32;

    /** An operand and the operator before it, which the first of a chain ignores. */
    record Term(Infix infix, Node value, Span span) {}

    private Chains() {}

    static Node join(List<Term> terms) {
        if (terms.size() <= LONGEST || !associates(terms)) {
            return leftToRight(terms.get(0).value(), terms);
        }
        List<Term> groups = new ArrayList<>();
        for (int start = 0; start < terms.size(); start += LONGEST) {
            List<Term> group = terms.subList(start, Math.min(terms.size(), start + LONGEST));
            Term first = group.get(0);
            Span span = first.span().through(group.get(group.size() - 1).span());
            groups.add(new Term(
                    direct(first.infix()), leftToRight(start == 0 ? first.value() : alone(first), group), span));
        }
        return join(groups);
    }

    private static boolean associates(List<Term> terms) {
        return terms.stream().noneMatch(term -> term.infix() == Infix.MODULO || term.infix() == Infix.FLOOR_DIVIDE);
    }

    /** The operator that joins groups. */
    private static Infix direct(Infix infix) {
        return infix == Infix.SUBTRACT ? Infix.ADD : infix == Infix.DIVIDE ? Infix.MULTIPLY : infix;
    }

    /** A group's first term, with the sign or the division that stood before it. */
    private static Node alone(Term term) {
        return switch (term.infix()) {
            case SUBTRACT -> Folding.apply(Operator.NEGATE, List.of(term.value()), term.span());
            case DIVIDE -> Folding.apply(Operator.DIVIDE, List.of(Constant.ONE, term.value()), term.span());
            default -> term.value();
        };
    }

    private static Node leftToRight(Node first, List<Term> terms) {
        Node left = first;
        for (Term term : terms.subList(1, terms.size())) {
            Span span = terms.get(0).span().through(term.span());
            left = switch (term.infix()) {
                case AND -> Folding.choose(left, Folding.truth(term.value(), term.span()), Constant.ZERO, span);
                case OR -> Folding.choose(left, Constant.ONE, Folding.truth(term.value(), term.span()), span);
                default -> Folding.apply(term.infix().operator(), List.of(left, term.value()), span);
            };
        }
        return left;
    }
}
