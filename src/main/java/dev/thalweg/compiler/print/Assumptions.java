package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What the order of the cases takes for granted about the sizes, such as {@code n >= 2}. */
final class Assumptions {
    private final Map<Map<Node, Long>, LinearForm> notNegative = new LinkedHashMap<>();
    private final Set<Node> others = new LinkedHashSet<>();

    void notNegative(LinearForm form) {
        if (!form.isLiteral()) {
            LinearForm whole = form.times(form.divisor(), 1);
            notNegative.merge(whole.multiples(), whole, (one, other) -> one.offset() < other.offset() ? one : other);
        }
    }

    void zero(LinearForm form) {
        if (!form.isLiteral()) {
            boolean leadsNegative = form.multiples().values().iterator().next() < 0;
            others.add(comparison(Operator.EQUAL, form.times(leadsNegative ? -form.divisor() : form.divisor(), 1)));
        }
    }

    void whole(LinearForm form) {
        if (form.divisor() != 1) {
            Node top = new LinearForm(form.multiples(), form.offset() % form.divisor(), 1).toNode();
            others.add(Raw.apply(
                    Operator.EQUAL, Raw.apply(Operator.MODULO, top, new Constant(form.divisor())), Constant.ZERO));
        }
    }

    void addAll(Assumptions more) {
        more.notNegative.values().forEach(this::notNegative);
        others.addAll(more.others);
    }

    List<Node> conditions() {
        List<Node> conditions = new ArrayList<>();
        notNegative.values().forEach(form -> conditions.add(comparison(Operator.GREATER_OR_EQUAL, form)));
        conditions.addAll(others);
        return conditions;
    }

    private static Node comparison(Operator relation, LinearForm form) {
        Map<Node, Long> added = new LinkedHashMap<>(form.multiples());
        added.values().removeIf(multiple -> multiple < 0);
        LinearForm left = new LinearForm(added, added.isEmpty() ? form.offset() : 0, 1);
        return Raw.apply(relation, left.toNode(), left.minus(form).toNode());
    }
}
