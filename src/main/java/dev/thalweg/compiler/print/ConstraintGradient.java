package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Constraint;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.ir.Rewriter;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The statements of a constraint's gradient. Those of a family are derived for one instance, whose indices stand as
 * constants, and each statement then gets the family's ranges before its own. Unknowns that it doesn't read are left
 * out.
 */
final class ConstraintGradient {
    private final List<Definition> definitions = new ArrayList<>();
    private final List<Range> ranges = new ArrayList<>();
    private final Map<Array, Array> widened = new HashMap<>();
    private final Map<Node, Node> counters = new HashMap<>();
    private final List<Node> assumptions;

    ConstraintGradient(Formulation model, Constraint constraint, UsedNames names, Sizes sizes, boolean runnable) {
        Map<Node, Node> constants = new HashMap<>();
        Node isInstance = Constant.ONE;
        for (Range range : constraint.body().nest().ranges()) {
            Node constant = new Array(range.counter().name(), Array.Role.CONSTANT, List.of(), Span.NONE).current();
            constants.put(range.counter(), constant);
            counters.put(constant, range.counter());
            isInstance = Raw.and(isInstance, addRectangular(range));
        }
        for (Node condition : constraint.body().nest().conditions()) {
            isInstance = Raw.and(isInstance, Raw.truth(condition));
        }
        String name = constraint.label().replaceAll("[ )]", "").replace('(', '_');
        Formulation single = new Formulation(
                model.declarations(), Rewriter.substitute(constraint.body().formula(), constants), false);
        Adjoints adjoints = new Adjoints(single, names, sizes, runnable, name);
        List<Definition> own =
                adjoints.definitions().stream().filter(each -> !isIdle(each)).toList();
        own.forEach(definition -> widened.put(definition.array(), widen(definition.array())));
        for (Definition definition : own) {
            definitions.add(widen(definition, isInstance, name));
        }
        assumptions = adjoints.assumptions().stream()
                .filter(each -> Collections.disjoint(Nodes.under(each), counters.keySet()))
                .toList();
    }

    private static boolean isIdle(Definition definition) {
        return definition.by() != null
                && definition.by().role() == Array.Role.UNKNOWN
                && definition.cases().stream().allMatch(each -> each.value().is(0));
    }

    /** An array's ranges can't depend on each other. Adds one that covers this, and returns what picks it out. */
    private Node addRectangular(Range range) {
        Node condition = Constant.ONE;
        Node first = range.first();
        Node last = range.last();
        if (!first.counters().isEmpty()) {
            condition = Raw.apply(Operator.GREATER_OR_EQUAL, range.counter(), first);
            first = new Reduction(Reduction.Kind.MIN, ranges, Constant.ONE, first, Span.NONE);
        }
        if (!last.counters().isEmpty()) {
            condition = Raw.and(condition, Raw.apply(Operator.LESS_OR_EQUAL, range.counter(), last));
            last = new Reduction(Reduction.Kind.MAX, ranges, Constant.ONE, last, Span.NONE);
        }
        ranges.add(new Range(range.counter(), first, last));
        return condition;
    }

    private Array widen(Array array) {
        return new Array(
                array.name(),
                array.role(),
                Stream.concat(ranges.stream(), array.ranges().stream()).toList(),
                Span.NONE);
    }

    private Definition widen(Definition definition, Node isInstance, String name) {
        Rewriter rewriter = new Rewriter(node -> node instanceof Element element && widened.containsKey(element.array())
                ? widened.get(element.array())
                        .at(Stream.concat(ranges.stream().map(Range::counter), element.operands().stream())
                                .toArray(Node[]::new))
                : counters.getOrDefault(node, node));
        List<Definition.Case> cases = new ArrayList<>();
        if (!isInstance.is(1)) {
            cases.add(new Definition.Case(Raw.not(isInstance), Constant.ZERO));
        }
        for (Definition.Case each : definition.cases()) {
            cases.add(new Definition.Case(rewriter.rewrite(each.condition()), rewriter.rewrite(each.value())));
        }
        return new Definition(Objects.requireNonNull(widened.get(definition.array())), definition.by(), cases, name);
    }

    List<Definition> definitions() {
        return definitions;
    }

    List<Node> assumptions() {
        return assumptions;
    }
}
