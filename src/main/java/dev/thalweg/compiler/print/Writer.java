package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Derived;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Length;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** What the two notations share: precedence, the names of counters, and the walk over an expression. */
abstract class Writer {
    /** How tightly a piece of text holds together, loosest first. */
    enum Level {
        CONDITIONAL,
        OR,
        AND,
        NOT,
        COMPARISON,
        SUM,
        NEGATION,
        PRODUCT,
        POWER,
        ATOM
    }

    record Text(String text, Level level) {
        static Text atom(String text) {
            return new Text(text, Level.ATOM);
        }
    }

    record Column(String table, String header) {}

    final UsedNames names;
    final Map<Array, Column> columns = new HashMap<>();
    private final Map<Array, Derived> derived = new HashMap<>();
    private final Set<String> builtIn = new HashSet<>(Set.of("pi", "inf", "len", "sum", "prod"));
    private Map<Counter, String> counters = new HashMap<>();
    private Set<String> counterNames = new HashSet<>();

    Writer(Formulation formulation, UsedNames names) {
        this.names = names;
        Operator.functions().forEach(function -> builtIn.add(function.spelling()));
        for (Declaration.Table table : formulation.all(Declaration.Table.class)) {
            table.columns()
                    .forEach(column ->
                            columns.put(column.array(), new Column(table.array().name(), column.header())));
            table.derived().forEach(constant -> derived.put(constant.array(), constant));
        }
    }

    abstract String document(List<Definition> definitions, List<Node> assumptions);

    abstract String bracketed(String text);

    abstract String name(String name);

    /** The sign or word of an operator, with the space around it. */
    abstract String sign(String spelling);

    /** A number that isn't negative, or NaN. */
    abstract Text number(double value);

    abstract Text element(Element element);

    abstract Text length(Length length);

    /** A label from a table. */
    abstract Text label(String text);

    /** A form that is called like a function. */
    abstract Text call(String function, String arguments);

    /** An array without indices. */
    abstract String nameOf(Array array);

    abstract Text operation(Apply apply);

    abstract Text conditional(Choice choice);

    abstract Text reduction(Reduction reduction);

    final Text write(Node node) {
        if (node instanceof Constant literal) {
            return literal(literal.value());
        }
        if (node instanceof Counter counter) {
            return Text.atom(name(counters.getOrDefault(counter, counter.name())));
        }
        if (node instanceof Element element) {
            return derived.containsKey(element.array())
                    ? asWritten(derived.get(element.array()), element)
                    : element(element);
        }
        if (node instanceof Length length) {
            return length(length);
        }
        if (node instanceof Reduction reduction) {
            return within(reduction.ranges(), () -> reduction(reduction));
        }
        if (Raw.isAnd(node) || Raw.isOr(node)) {
            Level level = Raw.isAnd(node) ? Level.AND : Level.OR;
            Node second = node.operand(level == Level.AND ? 1 : 2);
            String word = sign(level == Level.AND ? "and" : "or");
            return new Text(write(Raw.truth(node.operand(0)), level) + word + write(second, level), level);
        }
        return node instanceof Choice choice ? conditional(choice) : applied((Apply) node);
    }

    /** A level stands for its position, since that is what the language takes as an index and compares. */
    private Text asWritten(Derived constant, Element element) {
        if (constant instanceof Derived.Label label) {
            return label(label.text());
        } else if (constant instanceof Derived.Count count) {
            return call("len", nameOfAny(count.levels()));
        } else if (constant instanceof Derived.Positions positions) {
            return write(element.in(positions.source()));
        }
        return constant instanceof Derived.Missing missing
                ? call("missing", write(element.in(missing.source())).text())
                : write(element.operand(0));
    }

    /** As {@link #nameOf}, also for levels. */
    final String nameOfAny(Array array) {
        return derived.get(array) instanceof Derived.Levels levels
                ? call("levels", nameOf(levels.column())).text()
                : nameOf(array);
    }

    /** In brackets unless it holds together at least as tightly as the level. */
    final String write(Node node, Level level) {
        return atLeast(write(node), level);
    }

    final String atLeast(Text text, Level level) {
        return text.level().compareTo(level) >= 0 ? text.text() : bracketed(text.text());
    }

    final String condition(Node node) {
        return write(Raw.truth(node), Level.OR);
    }

    final List<String> each(List<Node> nodes) {
        List<String> texts = new ArrayList<>();
        for (Node node : nodes) {
            texts.add(write(node).text());
        }
        return texts;
    }

    /** Writes with the ranges' counters named apart from all others in reach. */
    final <T> T within(List<Range> ranges, Supplier<T> writing) {
        Map<Counter, String> outer = counters;
        Set<String> outerNames = counterNames;
        counters = new HashMap<>(outer);
        counterNames = new HashSet<>(outerNames);
        for (Range range : ranges) {
            String name = names.counter(
                    range.counter().name(), tried -> counterNames.contains(tried) || builtIn.contains(tried));
            counters.put(range.counter(), name);
            counterNames.add(name);
        }
        T written = writing.get();
        counters = outer;
        counterNames = outerNames;
        return written;
    }

    private Text applied(Apply node) {
        if (node.is(Operator.NEGATE)) {
            return negative(write(node.operand(0)));
        }
        if (node.is(Operator.NOT)) {
            return new Text(sign("not").stripLeading() + write(Raw.truth(node.operand(0)), Level.SUM), Level.NOT);
        }
        String between = sign(node.operator().spelling());
        if (node.isSum()) {
            return new Text(
                    write(node.operand(0), Level.SUM) + between + write(node.operand(1), Level.PRODUCT), Level.SUM);
        }
        if (node.isComparison()) {
            return new Text(
                    write(node.operand(0), Level.SUM) + between + write(node.operand(1), Level.SUM), Level.COMPARISON);
        }
        return operation(node);
    }

    private Text literal(double value) {
        if (value < 0) {
            return negative(literal(-value));
        }
        Ratio ratio = Double.isFinite(value) ? Ratio.of(value) : Ratio.ONE;
        return ratio.isFraction() ? write(Raw.over(ratio.numerator(), ratio.denominator())) : number(Math.abs(value));
    }

    /** Whether {@code -a*b} is read as {@code (-a)*b} or as {@code -(a*b)} makes no difference. */
    private Text negative(Text operand) {
        return new Text("-" + atLeast(operand, Level.PRODUCT), Level.NEGATION);
    }
}
