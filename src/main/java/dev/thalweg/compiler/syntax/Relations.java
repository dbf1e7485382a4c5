package dev.thalweg.compiler.syntax;

import dev.thalweg.compiler.source.MistakeException;
import java.util.List;

/** Holds what follows {@code subject to} to the forms that a constraint may have. */
final class Relations {
    private Relations() {}

    /** The comparison of two or three sides, or a {@link MistakeException}. */
    static Expression.Chain comparison(Expression written) {
        Expression inner = written;
        while (inner instanceof Expression.Group group) {
            inner = group.inner();
        }
        if (!(inner instanceof Expression.Chain chain)) {
            throw noComparison(written);
        }
        List<Infix> relations =
                chain.links().stream().map(Expression.Link::infix).toList();
        Infix first = relations.get(0);
        if (first == Infix.AND || first == Infix.OR) {
            throw new MistakeException(
                    written.span(),
                    first == Infix.AND
                            ? "a constraint is one comparison; give each its own 'subject to', or write 0 <= x <= 1"
                            : "a constraint is one comparison, and a solve can't choose between two; solve once with each");
        }
        if (first.level != Infix.Level.COMPARISON) {
            throw noComparison(written);
        }
        relations.forEach(relation -> requireClosed(relation, written));
        boolean isTwoSided = first != Infix.EQUAL && relations.equals(List.of(first, first));
        if (relations.size() > 1 && !isTwoSided) {
            throw new MistakeException(
                    written.span(),
                    "the only chains are a <= x <= b and b >= x >= a; give each other comparison its own 'subject to'");
        }
        return chain;
    }

    private static void requireClosed(Infix relation, Expression written) {
        if (relation == Infix.NOT_EQUAL) {
            throw new MistakeException(
                    written.span(),
                    "a constraint can't use '!=', since a minimum may lie on the excluded value; choose a side and a"
                            + " margin with '<=' or '>='");
        }
        if (relation == Infix.LESS || relation == Infix.GREATER) {
            String sign = relation.operator().spelling();
            throw new MistakeException(
                    written.span(),
                    "a constraint can't use '" + sign + "', since a minimum may lie on the boundary; write '" + sign
                            + "=', with a margin if you need one");
        }
    }

    private static MistakeException noComparison(Expression written) {
        return new MistakeException(
                written.span(),
                "a constraint compares two sides with '==', '<=' or '>=', as in 'subject to x + y <= 1'");
    }
}
