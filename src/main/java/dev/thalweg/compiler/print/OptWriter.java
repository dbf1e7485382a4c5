package dev.thalweg.compiler.print;

import dev.thalweg.column.Column;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.print.Definition.Case;
import dev.thalweg.machine.Digits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Writes {@code let} statements that can be appended to the model. */
final class OptWriter extends Writer {
    /** A longer chain of cases is halved until it is this short, since the language bounds the depth of nesting. */
    private static final int LONGEST_CHAIN = 100;

    private final Set<String> hidden = new TreeSet<>();
    private int indexDepth;

    OptWriter(Formulation formulation, UsedNames names) {
        super(formulation, names);
    }

    @Override
    String document(List<Definition> definitions, List<Node> assumptions) {
        List<String> lines = new ArrayList<>();
        for (Definition definition : definitions) {
            lines.add(within(definition.array().ranges(), () -> statement(definition)));
        }
        String note = assumptions.isEmpty() ? "" : "  # for " + String.join(", ", each(assumptions));
        String warning = hidden.isEmpty()
                ? ""
                : "# Built-in functions that the model's own names hide: " + String.join(", ", hidden) + "\n";
        return warning + String.join("\n", lines) + note + "\n";
    }

    private String statement(Definition definition) {
        List<Range> ranges = definition.array().ranges();
        String indices = ranges.isEmpty() ? "" : "[" + loops(ranges) + "]";
        return "let " + definition.array().name() + indices + " = " + chain(definition.cases(), ranges);
    }

    private String chain(List<Case> cases, List<Range> ranges) {
        if (cases.size() > LONGEST_CHAIN) {
            List<Case> first = cases.subList(0, cases.size() / 2);
            return "if " + anyOf(first, ranges) + " then (" + chain(first, ranges) + ")\n    else "
                    + chain(cases.subList(first.size(), cases.size()), ranges);
        }
        StringBuilder text = new StringBuilder();
        for (Case each : cases.subList(0, cases.size() - 1)) {
            text.append("if ").append(condition(each.condition())).append(" then ");
            text.append(write(each.value(), Level.OR)).append("\n    else ");
        }
        return text.append(write(cases.get(cases.size() - 1).value()).text()).toString();
    }

    /** The condition that one of some leading cases holds. Along a single index, the last of them tells. */
    private String anyOf(List<Case> cases, List<Range> ranges) {
        Node last = cases.get(cases.size() - 1).condition();
        if (ranges.size() == 1 && last.operand(0).equals(ranges.get(0).counter())) {
            return condition(
                    last.is(Operator.EQUAL)
                            ? Raw.apply(Operator.LESS_OR_EQUAL, last.operand(0), last.operand(1))
                            : last);
        }
        return "max("
                + String.join(", ", each(cases.stream().map(Case::condition).toList())) + ") == 1";
    }

    private String loops(List<Range> ranges) {
        List<String> loops = new ArrayList<>();
        for (Range range : ranges) {
            Array levels = range.levels();
            loops.add(write(range.counter()).text() + " in "
                    + (levels == null ? index(range.first()) + ".." + index(range.last()) : nameOfAny(levels)));
        }
        return String.join(", ", loops);
    }

    /** Index arithmetic is set close: {@code x[i+1]}. */
    private String index(Node node) {
        indexDepth++;
        String text = write(node, Level.SUM);
        indexDepth--;
        return text;
    }

    @Override
    String bracketed(String text) {
        return "(" + text + ")";
    }

    @Override
    String name(String name) {
        return name;
    }

    @Override
    String sign(String spelling) {
        boolean close = indexDepth > 0 && (spelling.equals("+") || spelling.equals("-"));
        return close ? spelling : " " + spelling + " ";
    }

    @Override
    Text number(double value) {
        if (Double.isNaN(value) || (Double.isInfinite(value) && names.isDeclared("inf"))) {
            return new Text(Double.isNaN(value) ? "0/0" : "1/0", Level.PRODUCT);
        }
        if (value == Math.PI && !names.isDeclared("pi")) {
            return Text.atom("pi");
        }
        return Text.atom(Double.isInfinite(value) ? "inf" : Digits.exact(value));
    }

    @Override
    Text element(Element element) {
        List<String> indices = new ArrayList<>();
        element.operands().forEach(operand -> indices.add(index(operand)));
        return Text.atom(nameOf(element.array()) + (indices.isEmpty() ? "" : "[" + String.join(", ", indices) + "]"));
    }

    @Override
    Text label(String text) {
        return Text.atom(Wording.label(text));
    }

    @Override
    String nameOf(Array array) {
        Column column = columns.get(array);
        if (column == null) {
            return array.name();
        }
        String header = column.header();
        return column.table() + "." + (UsedNames.isName(header) ? header : '"' + header.replace("\"", "\"\"") + '"');
    }

    @Override
    Text length(Length length) {
        return call(
                "len", nameOfAny(length.array()) + (length.dimension() == 0 ? "" : ", " + (length.dimension() + 1)));
    }

    @Override
    Text operation(Apply node) {
        Operator operator = node.operator();
        if (operator.isFunction()) {
            return call(operator.spelling(), String.join(", ", each(node.operands())));
        }
        if (operator == Operator.POWER) {
            return new Text(write(node.operand(0), Level.ATOM) + "^" + write(node.operand(1), Level.ATOM), Level.POWER);
        }
        Text left = write(node.operand(0));
        String right = write(node.operand(1), Level.POWER);
        if (operator == Operator.MODULO || operator == Operator.FLOOR_DIVIDE) {
            // Unlike a product, these change if a minus sign before them is read as part of the first operand.
            return new Text(atLeast(left, Level.PRODUCT) + sign(operator.spelling()) + right, Level.SUM);
        }
        Level level = left.level() == Level.NEGATION ? Level.NEGATION : Level.PRODUCT;
        return new Text(atLeast(left, Level.NEGATION) + operator.spelling() + right, level);
    }

    @Override
    Text conditional(Choice choice) {
        return new Text(
                "if " + condition(choice.condition()) + " then " + write(choice.whenTrue(), Level.OR) + " else "
                        + write(choice.whenFalse()).text(),
                Level.CONDITIONAL);
    }

    @Override
    Text reduction(Reduction reduction) {
        String filter = reduction.filter().is(1) ? "" : " where " + condition(reduction.filter());
        return call(
                reduction.kind().spelling(),
                write(reduction.body()).text() + " for " + loops(reduction.ranges()) + filter);
    }

    @Override
    Text call(String function, String arguments) {
        if (names.isDeclared(function)) {
            hidden.add(function);
        }
        return Text.atom(function + "(" + arguments + ")");
    }
}
