package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * Rolls the terms of a long written-out sum that differ only in their numbers back into a loop over tables of those
 * numbers. Programs write such models, and straight-line code for them would be slow to generate and to run.
 */
final class Rerolling {
    private static final int FEWEST_TERMS = 32;
    private static final int LARGEST_TERM = 1000;
    private static final Constant HOLE = new Constant(Double.NaN);

    /** Terms of one pattern, and each one's numbers in the order of the pattern's holes. */
    private record Family(List<Node> terms, List<double[]> numbers) {}

    private final Map<Buffer, double[]> tables = new HashMap<>();
    private final Map<Node, Node> rolled = new HashMap<>();
    private final Formulation formulation;

    Rerolling(Formulation original) {
        formulation = original.withFormulas((site, formula) -> roll(formula));
    }

    /** The model that reads the tables. */
    Formulation formulation() {
        return formulation;
    }

    Map<Buffer, double[]> tables() {
        return tables;
    }

    private Node roll(Node node) {
        if (node.size() < 2 * FEWEST_TERMS) {
            return node;
        }
        Node result = rolled.get(node);
        if (result == null) {
            List<Node> terms = new ArrayList<>();
            collectTerms(node, false, terms);
            result = terms.size() >= FEWEST_TERMS
                    ? rollSum(terms)
                    : node.withOperands(node.operands().stream().map(this::roll).toList());
            rolled.put(node, result);
        }
        return result;
    }

    private static void collectTerms(Node node, boolean negated, List<Node> terms) {
        if (node.isSum()) {
            collectTerms(node.operand(0), negated, terms);
            collectTerms(node.operand(1), negated != node.is(Operator.SUBTRACT), terms);
        } else {
            terms.add(negated ? node.negated() : node);
        }
    }

    private Node rollSum(List<Node> terms) {
        Map<Node, Family> families = new LinkedHashMap<>();
        List<Node> parts = new ArrayList<>();
        for (Node term : terms) {
            // Inside a loop, that loop is the better one to put on vectors.
            if (term.size() > LARGEST_TERM || !term.counters().isEmpty()) {
                parts.add(roll(term));
                continue;
            }
            DoubleStream.Builder numbers = DoubleStream.builder();
            Node pattern = withNumbers(term, number -> {
                numbers.add(number.value());
                return HOLE;
            });
            Family family = families.computeIfAbsent(pattern, key -> new Family(new ArrayList<>(), new ArrayList<>()));
            family.terms().add(term);
            family.numbers().add(numbers.build().toArray());
        }
        families.forEach((pattern, family) -> {
            if (family.terms().size() >= FEWEST_TERMS) {
                parts.add(loop(pattern, family.numbers()));
            } else {
                family.terms().forEach(term -> parts.add(roll(term)));
            }
        });
        return Algebra.sum(parts);
    }

    /** Replaces each literal but an exponent, which decides what code a power becomes. */
    private static Node withNumbers(Node node, Function<Constant, Node> replacement) {
        if (node instanceof Constant number) {
            return replacement.apply(number);
        }
        List<Node> operands = new ArrayList<>(node.operands());
        int count = node.is(Operator.POWER) && node.operand(1) instanceof Constant ? 1 : operands.size();
        for (int position = 0; position < count; position++) {
            operands.set(position, withNumbers(operands.get(position), replacement));
        }
        return node.withOperands(operands);
    }

    private Node loop(Node pattern, List<double[]> rows) {
        Counter row = new Counter("term", Span.NONE);
        List<Node> columns = new ArrayList<>();
        for (int hole = 0; hole < rows.get(0).length; hole++) {
            int column = hole;
            columns.add(
                    column(rows.stream().mapToDouble(numbers -> numbers[column]).toArray(), row));
        }
        Iterator<Node> next = columns.iterator();
        Range range = new Range(row, Constant.ZERO, new Constant(rows.size() - 1));
        return new Reduction(
                Reduction.Kind.SUM, List.of(range), Constant.ONE, withNumbers(pattern, hole -> next.next()), Span.NONE);
    }

    private Node column(double[] numbers, Counter row) {
        if (Arrays.stream(numbers).allMatch(number -> Double.compare(number, numbers[0]) == 0)) {
            return new Constant(numbers[0]);
        }
        Array table = Array.scratch("numbers");
        tables.put(Buffer.of(table), numbers);
        return table.at(row);
    }
}
