package dev.thalweg.compiler.check;

import dev.thalweg.column.Use;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Derived;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.source.Mistakes;
import dev.thalweg.compiler.source.Span;
import dev.thalweg.compiler.syntax.SourceStatement;
import dev.thalweg.machine.Digits;
import dev.thalweg.machine.Printable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns texts, levels and {@code missing} into {@link Derived} constants, and notes how each column is used. It sees an
 * expression with its functions written out, since only then is it known which argument is a label.
 */
final class TableCells {
    /** An element of this stands for {@code missing} of its index, until it is resolved. */
    private static final Array MISSING = Array.sizedByValue("missing", Array.Role.CONSTANT, 1, Span.NONE);

    /** Comparing two choices of labels takes the product of their sizes. */
    private static final int LARGEST_CHOICE = 200;

    private final Mistakes mistakes;
    private final List<Symbol.Table> tables = new ArrayList<>();

    /** Each text in the model stands as a constant of its own, until it is resolved. */
    private final Map<Array, String> texts = new HashMap<>();

    private final Map<Array, Array> columnOfLevels = new HashMap<>();
    private final Map<List<Object>, Array> derived = new HashMap<>();
    private IdentityHashMap<Node, Node> resolved = new IdentityHashMap<>();
    private boolean hasMissing;

    TableCells(Mistakes mistakes) {
        this.mistakes = mistakes;
    }

    Symbol.Table table(SourceStatement.Data statement) {
        Symbol.Table table = new Symbol.Table(statement);
        tables.add(table);
        return table;
    }

    Node text(String text, Span span) {
        Array constant = new Array(Printable.quoted(text), Array.Role.CONSTANT, List.of(), span);
        texts.put(constant, Normalizer.normalize(text.strip(), Normalizer.Form.NFC));
        return constant.at();
    }

    Node missing(Node cell, Span span) {
        hasMissing = true;
        return new Element(MISSING, List.of(cell), span);
    }

    Array levels(Array column, Span span) {
        use(column, Use.LABELS);
        Array levels = derive(
                List.of("levels", column),
                () -> new Derived.Levels(Array.levels("levels(" + column.name() + ")", span), column));
        columnOfLevels.put(levels, column);
        return levels;
    }

    Node count(Array levels, Span span) {
        Array count = derive(
                List.of("count", levels),
                () -> new Derived.Count(constant("len(" + levels.name() + ")", 0, span), levels));
        return new Element(count, List.of(), span);
    }

    /** A whole expression, in which only numbers are left. */
    Node resolve(Node whole) {
        if (tables.isEmpty() && texts.isEmpty() && !hasMissing) {
            return whole;
        }
        resolved = new IdentityHashMap<>(4);
        return number(whole);
    }

    private Node number(Node node) {
        Node known = node instanceof Constant ? node : resolved.get(node);
        if (known == null) {
            known = node instanceof Element element
                    ? element(element, Use.NUMBERS)
                    : node.is(Operator.EQUAL) || node.is(Operator.NOT_EQUAL)
                            ? comparison((Apply) node)
                            : withNumbers(node);
            resolved.put(node, known);
        }
        return known;
    }

    private Node withNumbers(Node node) {
        List<Node> operands = new ArrayList<>();
        for (Node operand : node.operands()) {
            operands.add(number(operand));
        }
        return withOperands(node, operands);
    }

    private static Node withOperands(Node node, List<Node> operands) {
        return operands.equals(node.operands()) ? node : node.withOperands(operands);
    }

    private Node element(Element element, Use use) {
        Array array = element.array();
        if (array.equals(MISSING)) {
            return isMissing(element.operand(0), element.span());
        } else if (texts.containsKey(array)) {
            return wrong(
                    element,
                    "text is not a value; it can only follow == or != after a cell, or pick a level. A column is written obs.\"Time (s)\"[k], a date date(\"2024-03-01\"), and a file is read by 'data'");
        }
        use(columnOfLevels.getOrDefault(array, array), use);
        List<Node> indices = new ArrayList<>();
        for (Node index : element.operands()) {
            Array levels = array.ranges().isEmpty()
                    ? null
                    : array.ranges().get(indices.size()).levels();
            indices.add(levels == null ? number(index) : position(index, levels, array));
        }
        return withOperands(element, indices);
    }

    private Node isMissing(Node cell, Span span) {
        if (cell instanceof Element element
                && tables.stream()
                        .anyMatch(table ->
                                table.has(element.array()) || table.array().equals(element.array()))) {
            Array source = element.array();
            Array mask = derive(
                    List.of("missing", source),
                    () -> new Derived.Missing(constant(source.name(), source.rank(), span), source));
            return new Element(mask, element(element, Use.PRESENCE).operands(), span);
        }
        return wrong(cell, "'missing' takes a cell of a table, as in missing(obs.y[k])");
    }

    private Node comparison(Apply node) {
        Node left = node.operand(0);
        Node right = node.operand(1);
        for (int side = 0; side < 2; side++) {
            if (node.operand(side) instanceof Choice choice
                    && isLabelInAnyBranch(choice)
                    && isLabelInAnyBranch(node.operand(1 - side))) {
                Node other = node.operand(1 - side);
                return choice.withOperands(List.of(
                        number(choice.condition()),
                        comparison(node.withOperands(List.of(choice.whenTrue(), other))),
                        comparison(node.withOperands(List.of(choice.whenFalse(), other)))));
            }
        }
        if (!isLabel(left) || !isLabel(right)) {
            return withNumbers(node);
        }
        if (textOf(left) != null && textOf(right) != null) {
            return new Constant(
                    Objects.equals(textOf(left), textOf(right)) == node.is(Operator.EQUAL) ? 1 : 0, node.span());
        }
        return withOperands(node, List.of(key((Element) left, (Element) right), key((Element) right, (Element) left)));
    }

    private Node key(Element side, Element other) {
        String text = textOf(side);
        return text == null
                ? element(side, Use.COMPARISON)
                : label(
                        text,
                        levels(columnOfLevels.getOrDefault(other.array(), other.array()), side.span()),
                        false,
                        side.span());
    }

    /** The position among some levels of the one that an index names. */
    private Node position(Node index, Array levels, Array indexed) {
        String text = index instanceof Constant literal && !Double.isNaN(literal.value())
                ? Digits.inFull(literal.value())
                : textOf(index);
        if (text != null) {
            return label(text, levels, true, index.span());
        } else if (index instanceof Choice choice) {
            return choice.withOperands(List.of(
                    number(choice.condition()),
                    position(choice.whenTrue(), levels, indexed),
                    position(choice.whenFalse(), levels, indexed)));
        } else if (!(index instanceof Element cell && isLabel(cell))) {
            return wrong(
                    index,
                    Mistakes.quote(indexed.name()) + " has an element for each of " + levels.name()
                            + ", so its index is a label: a cell, a text, a number as written, or the s of 'for s in "
                            + levels.name() + "'");
        } else if (cell.array().equals(levels)) {
            return cell.operand(0);
        } else {
            Array source = cell.array();
            Array positions = derive(
                    List.of("positions", source, levels),
                    () -> new Derived.Positions(constant(source.name(), 1, index.span()), source, levels));
            return new Element(positions, element(cell, Use.LABELS).operands(), index.span());
        }
    }

    private Node label(String text, Array levels, boolean isPosition, Span span) {
        Array label = derive(
                List.of(text, levels, isPosition),
                () -> new Derived.Label(constant(Printable.quoted(text), 0, span), text, levels, isPosition));
        return new Element(label, List.of(), span);
    }

    private boolean isLabelInAnyBranch(Node node) {
        return node instanceof Choice choice
                ? choice.size() <= LARGEST_CHOICE
                        && isLabelInAnyBranch(choice.whenTrue())
                        && isLabelInAnyBranch(choice.whenFalse())
                : isLabel(node);
    }

    private boolean isLabel(Node node) {
        return node instanceof Element element
                && (texts.containsKey(element.array())
                        || columnOfLevels.containsKey(element.array())
                        || tables.stream().anyMatch(table -> table.has(element.array())));
    }

    private @Nullable String textOf(Node node) {
        return node instanceof Element element ? texts.get(element.array()) : null;
    }

    private void use(Array column, Use use) {
        tables.forEach(table -> table.use(column, use));
    }

    /** It goes with the latest table, since all that it is computed from have been read by then. */
    private Array derive(List<Object> key, Supplier<Derived> source) {
        return derived.computeIfAbsent(key, unseen -> {
            Derived constant = source.get();
            tables.get(tables.size() - 1).add(constant);
            return constant.array();
        });
    }

    private static Array constant(String name, int rank, Span span) {
        return Array.sizedByValue(name, Array.Role.CONSTANT, rank, span);
    }

    private Node wrong(Node place, String message) {
        if (!place.equals(Folding.WRONG)) {
            mistakes.add(place.span(), message);
        }
        return Folding.WRONG;
    }
}
