package dev.thalweg.model;

import dev.thalweg.column.CategoricalColumn;
import dev.thalweg.column.Column;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.interpret.Wording;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Derived;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.Digits;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a prediction reads of a row: a constant's element, or a counter itself. */
final class Predictor {
    private final Node node;
    private final boolean isIndex;
    private final @Nullable Column column;
    private final List<String> positionLabels;
    private final BoundModel model;

    private Predictor(Node node, Node predicted, LoopNest scope, BoundModel model) {
        this.node = node;
        this.model = model;
        isIndex = Nodes.under(
                        predicted,
                        part -> part.equals(node)
                                || !(part instanceof Element)
                                || part.varies()
                                || !isOfRow(part, scope))
                .stream()
                .filter(part -> (part instanceof Element && (part.varies() || !isOfRow(part, scope)))
                        || part instanceof Reduction)
                .flatMap(part -> part.operands().stream().skip(part instanceof Reduction ? 2 : 0))
                .anyMatch(index ->
                        Nodes.under(index, part -> !isOfRow(part, scope)).contains(node));
        column = columnOf(node, model);
        positionLabels = positionLabels(scope);
    }

    /** Empty if the prediction reads a whole row of a matrix, as a regression on many columns does. */
    static Optional<List<Predictor>> of(Node predicted, LoopNest scope, BoundModel model) {
        List<Node> read = Nodes.under(predicted, node -> !isOfRow(node, scope)).stream()
                .filter(node -> !node.varies()
                        && (node instanceof Element || node instanceof Counter)
                        && !Collections.disjoint(node.counters(), scope.counters()))
                .toList();
        return read.stream().allMatch(node -> isOfRow(node, scope))
                ? Optional.of(read.stream()
                        .map(node -> new Predictor(node, predicted, scope, model))
                        .toList())
                : Optional.empty();
    }

    private static boolean isOfRow(Node node, LoopNest scope) {
        return !node.varies()
                && (node instanceof Element || node instanceof Counter)
                && !node.counters().isEmpty()
                && scope.counters().containsAll(node.counters());
    }

    static @Nullable Column columnOf(Node node, BoundModel model) {
        for (Declaration.Table table : model.formulation().all(Declaration.Table.class)) {
            for (Declaration.Column named : table.columns()) {
                if (node instanceof Element cell && cell.array().equals(named.array())) {
                    return model.table(table).column(named.header());
                }
            }
        }
        return null;
    }

    /** If its values are positions among some levels, their labels. */
    private List<String> positionLabels(LoopNest scope) {
        Stream<List<String>> ofCounter = scope.ranges().stream()
                .filter(range -> range.counter().equals(node))
                .map(model::labels);
        Stream<List<String>> ofCells = model.formulation().all(Declaration.Table.class).stream()
                .flatMap(table -> table.derived().stream())
                .filter(derived -> derived instanceof Derived.Positions
                        && node instanceof Element cell
                        && cell.array().equals(derived.array()))
                .map(derived -> model.shape(((Derived.Positions) derived).levels())
                        .dimension(0)
                        .labels());
        return Stream.concat(ofCounter, ofCells).findFirst().orElse(List.of());
    }

    Node node() {
        return node;
    }

    /** Whether it picks an element or ends a range, so that it has no values between those of the rows. */
    boolean isIndex() {
        return isIndex;
    }

    boolean isLabel() {
        return !positionLabels.isEmpty()
                || column instanceof CategoricalColumn
                || !ownLabels().isEmpty();
    }

    /** Those of the levels, if it is one of them. */
    private List<String> ownLabels() {
        boolean isLevel = node instanceof Element cell
                && cell.array().ranges().isEmpty()
                && cell.array().rank() == 1;
        return isLevel ? model.shape(((Element) node).array()).dimension(0).labels() : List.of();
    }

    /** A value of it for a legend, given what the model calls it. */
    String describe(double value, String name) {
        String label = Digits.significant(value, 6);
        if (!positionLabels.isEmpty()) {
            label = positionLabels.get((int) value - 1);
        } else if (isLabel()) {
            double[] values = model.values(((Element) node).array());
            int at = IntStream.range(0, values.length)
                    .filter(row -> values[row] == value)
                    .findFirst()
                    .orElseThrow();
            label = column instanceof CategoricalColumn text
                    ? text.labels().get(text.code(at))
                    : ownLabels().get(at);
        }
        return isLabel() && !Wording.label(label).equals(label) ? label : name + " = " + label;
    }
}
