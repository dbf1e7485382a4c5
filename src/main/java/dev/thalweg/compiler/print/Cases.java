package dev.thalweg.compiler.print;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Counter;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.print.Definition.Case;
import dev.thalweg.compiler.print.Pieces.Piece;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes a sum of guarded terms as cases of the indices: the ends and the middle, odd and even. */
final class Cases {
    private static final int LONGEST_PERIOD = 8;

    /** More cases than the corners, edges and middle of a grid must earn their length. */
    private static final int FEW = 9;

    private final List<Range> ranges;
    private final Sizes sizes;
    private final Assumptions assumptions = new Assumptions();
    private final List<Case> cases = new ArrayList<>();
    private final long longest;
    private long length;

    private Cases(List<Range> ranges, Sizes sizes, long longest) {
        this.ranges = ranges;
        this.sizes = sizes;
        this.longest = longest;
    }

    static List<Case> of(List<Range> ranges, List<Node> terms, Sizes sizes, Assumptions assumptions) {
        Cases split = new Cases(
                ranges, sizes, 3 * terms.stream().mapToLong(Node::size).sum());
        split.byPieces(0, Constant.ONE, terms);
        if (split.isTooLong()) {
            return Case.only(Tidy.of(Algebra.sum(terms)));
        }
        assumptions.addAll(split.assumptions);
        return split.cases;
    }

    private boolean isTooLong() {
        return cases.size() > FEW && length > longest;
    }

    private void byPieces(int dimension, Node condition, List<Node> terms) {
        if (dimension == ranges.size()) {
            Node value = Tidy.of(Algebra.sum(terms));
            length += value.size();
            cases.add(new Case(condition, value));
            return;
        }
        Counter index = ranges.get(dimension).counter();
        List<Piece> pieces = Pieces.of(ranges.get(dimension), terms, sizes, assumptions);
        for (int at = 0; at < pieces.size() && !isTooLong(); at++) {
            Piece piece = pieces.get(at);
            boolean single = piece.isSingle() && pieces.size() > 1;
            Threshold test = single
                    ? new Threshold(index, Operator.EQUAL, piece.start())
                    : new Threshold(index, Operator.LESS, piece.end());
            Node inside = at == pieces.size() - 1 ? condition : Raw.and(condition, test.toNode());
            if (single) {
                Substitution known =
                        new Substitution(Map.of(index, piece.start().toNode()), sizes);
                byPieces(
                        dimension + 1,
                        inside,
                        piece.terms().stream()
                                .map(term -> Pieces.decide(known.apply(term), this::literalOutcome))
                                .toList());
            } else {
                byRemainders(dimension, inside, piece.terms());
            }
        }
    }

    private void byRemainders(int dimension, Node condition, List<Node> terms) {
        Counter index = ranges.get(dimension).counter();
        int period = 1;
        for (Node term : terms) {
            for (Node node : Nodes.under(term)) {
                int own = periodOf(node, index);
                int common =
                        BigInteger.valueOf(own).gcd(BigInteger.valueOf(period)).intValue();
                period = Math.min(period / common * own, LONGEST_PERIOD + 1);
            }
            if (period > LONGEST_PERIOD) {
                byPieces(dimension + 1, condition, terms);
                return;
            }
        }
        for (int remainder = 1; remainder <= period; remainder++) {
            Node sample = new Constant(remainder);
            Node test = Raw.apply(Operator.EQUAL, Raw.apply(Operator.MODULO, index, new Constant(period)), sample);
            List<Node> decided = terms.stream()
                    .map(term -> Pieces.decide(
                            term,
                            node -> periodOf(node, index) == 1
                                    ? node
                                    : literalOutcome(Substitution.of(node, index, sample, sizes))))
                    .toList();
            byPieces(dimension + 1, remainder == period ? condition : Raw.and(condition, test), decided);
        }
    }

    /** The period of a condition such as {@code (i + 1) % 2 == 0}, and 1 for any other node. */
    private static int periodOf(Node node, Counter index) {
        if (!node.isComparison() || !node.operand(0).is(Operator.MODULO) || !(node.operand(1) instanceof Constant)) {
            return 1;
        }
        LinearForm dividend = LinearForm.of(node.operand(0).operand(0));
        boolean periodic =
                dividend.divisor() == 1 && dividend.multiples().size() == 1 && dividend.multipleOf(index) != 0;
        return periodic
                        && node.operand(0).operand(1) instanceof Constant modulus
                        && modulus.isInteger()
                        && modulus.value() > 0
                        && modulus.value() <= LONGEST_PERIOD
                ? (int) modulus.value()
                : 1;
    }

    private Node literalOutcome(Node node) {
        boolean literal = node.isComparison()
                && !node.varies()
                && Nodes.under(node).stream().allMatch(part -> part instanceof Constant || part instanceof Apply);
        double outcome = literal ? sizes.value(node) : Double.NaN;
        return Double.isNaN(outcome) ? node : new Constant(outcome);
    }
}
