package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Choice;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Rewriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Cuts the range of one index wherever a condition in some term changes, and decides the conditions in each piece. */
final class Pieces {
    /** The most nodes that are copied from piece to piece. */
    private static final long MOST_COPIED = 50_000;

    /** The terms for the indices from {@code start} up to, but not including, {@code end}. */
    record Piece(LinearForm start, LinearForm end, List<Node> terms) {
        boolean isSingle() {
            return end.equals(start.plus(1));
        }
    }

    private record Test(Operator relation, double bound) {}

    private final Counter index;
    private final Sizes sizes;
    private final Assumptions assumptions;
    private final Map<Node, Test> tests = new HashMap<>();
    private final NavigableMap<Double, LinearForm> cuts = new TreeMap<>();

    private Pieces(Counter index, Sizes sizes, Assumptions assumptions) {
        this.index = index;
        this.sizes = sizes;
        this.assumptions = assumptions;
    }

    /** In order, and covering the range. It is one piece, with its terms untouched, where cutting isn't possible. */
    static List<Piece> of(Range range, List<Node> terms, Sizes sizes, Assumptions assumptions) {
        Piece whole = new Piece(
                LinearForm.of(range.first()), LinearForm.of(range.last()).plus(1), terms);
        double first = sizes.value(range.first());
        double end = sizes.value(range.last()) + 1;
        if (!(first < end)) {
            return List.of(whole);
        }
        Assumptions needed = new Assumptions();
        Pieces pieces = new Pieces(range.counter(), sizes, needed);
        pieces.cut(whole.start());
        pieces.cut(whole.end());
        terms.forEach(term -> Nodes.under(term).forEach(pieces::note));
        List<Piece> found = pieces.tests.isEmpty() ? List.of() : pieces.between(first, end, terms);
        if (found.isEmpty()) {
            return List.of(whole);
        }
        pieces.assumeOrder(whole.end().minus(whole.start()).plus(-1));
        assumptions.addAll(needed);
        return found;
    }

    /** An expression with the conditions that {@code truth} knows replaced by their outcome. */
    static Node decide(Node term, Function<Node, @Nullable Node> truth) {
        return new Rewriter(node -> {
                    if (node instanceof Choice choice) {
                        return Algebra.choose(choice.condition(), choice.whenTrue(), choice.whenFalse());
                    }
                    if (node.is(Operator.NOT)) {
                        return Operator.NOT.of(node.operand(0));
                    }
                    return Objects.requireNonNullElse(truth.apply(node), node);
                })
                .rewrite(term);
    }

    private void note(Node node) {
        Threshold threshold = node.isComparison() ? Threshold.of(node, index, sizes) : null;
        double bound =
                threshold == null ? Double.NaN : sizes.value(threshold.bound().toNode());
        if (threshold == null || bound % 1 != 0) {
            return;
        }
        Operator relation = threshold.relation();
        tests.put(node, new Test(relation, bound + 0.0));
        assumptions.whole(threshold.bound());
        if (relation != Operator.LESS_OR_EQUAL && relation != Operator.GREATER) {
            cut(threshold.bound());
        }
        if (relation != Operator.LESS && relation != Operator.GREATER_OR_EQUAL) {
            cut(threshold.bound().plus(1));
        }
    }

    private void cut(LinearForm place) {
        // Adding zero makes the two zeros one key.
        LinearForm earlier = cuts.putIfAbsent(sizes.value(place.toNode()) + 0.0, place);
        if (earlier != null) {
            assumptions.zero(earlier.minus(place));
        }
    }

    /** @param spare the array's length less one; that this isn't negative goes without saying */
    private void assumeOrder(LinearForm spare) {
        List<LinearForm> places = new ArrayList<>(cuts.values());
        for (int at = 1; at < places.size(); at++) {
            LinearForm gap = places.get(at).minus(places.get(at - 1));
            if (!Threshold.isNeverNegative(gap.minus(spare), List.of())) {
                assumptions.notNegative(gap);
            }
        }
    }

    private List<Piece> between(double first, double end, List<Node> terms) {
        // A term for one index alone visits only its piece, so a model written out by elements takes linear time.
        Map<Double, List<Integer>> own = new HashMap<>();
        List<Integer> common = new ArrayList<>();
        long commonSize = 0;
        for (int at = 0; at < terms.size(); at++) {
            Double only = onlyIndex(terms.get(at));
            (only == null ? common : own.computeIfAbsent(only, absent -> new ArrayList<>())).add(at);
            commonSize += only == null ? terms.get(at).size() : 0;
        }
        List<Piece> pieces = new ArrayList<>();
        if (commonSize * cuts.size() > MOST_COPIED) {
            return pieces;
        }
        cuts.subMap(first + 0.0, end + 0.0).forEach((at, start) -> {
            List<Integer> present = new ArrayList<>(common);
            present.addAll(own.getOrDefault(at, List.of()));
            List<Node> decided = present.stream()
                    .sorted()
                    .map(position -> decide(terms.get(position), node -> outcome(node, at)))
                    .filter(term -> !term.is(0))
                    .toList();
            boolean continues =
                    !pieces.isEmpty() && pieces.get(pieces.size() - 1).terms().equals(decided);
            LinearForm from = continues ? pieces.remove(pieces.size() - 1).start() : start;
            pieces.add(new Piece(from, cuts.higherEntry(at).getValue(), decided));
        });
        return pieces;
    }

    private @Nullable Double onlyIndex(Node term) {
        Test test = tests.get(term);
        if (test != null) {
            return test.relation() == Operator.EQUAL ? test.bound() : null;
        }
        if (!(term instanceof Choice choice) || !choice.whenFalse().is(0)) {
            return null;
        }
        Double only = onlyIndex(choice.condition());
        return only != null ? only : onlyIndex(choice.whenTrue());
    }

    private @Nullable Node outcome(Node condition, double at) {
        Test test = tests.get(condition);
        return test == null ? null : new Constant(test.relation().apply(at, test.bound()));
    }
}
