package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.LinearForm;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Range;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.compiler.lower.MatrixProduct;
import dev.thalweg.compiler.source.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the sums that are elements of a matrix product, such as {@code sum(W[h,j]*a[k,j] for j in 1..m)} inside loops
 * over {@code k} and {@code h}, and makes each a let that a kernel computes. A factor that is no plain matrix is stored
 * first.
 */
final class MatrixProducts extends NestPass {
    /** A shorter sum is better written out than stored. */
    private static final int LEAST_DEPTH = 4;

    /** Fewer multiplications don't repay the call of the kernel. */
    private static final int LEAST_WORK = 2048;

    MatrixProducts(TripCounts counts) {
        super(counts);
    }

    @Override
    Node visit(Node node, Place place) {
        Node rewritten = descend(node, place);
        return rewritten.is(Reduction.Kind.SUM) && rewritten.varies() && canBeFactored((Reduction) rewritten, place)
                ? product((Reduction) rewritten, place).orElse(rewritten)
                : rewritten;
    }

    private static boolean canBeFactored(Reduction sum, Place place) {
        return sum.body().is(Operator.MULTIPLY) && place.usedBy(sum).size() >= 2;
    }

    private Optional<Node> product(Reduction sum, Place place) {
        Range depth = sum.ranges().get(0);
        List<Range> ranges = place.usedBy(sum);
        Range columns = ranges.get(ranges.size() - 1);
        List<Node> factors = new ArrayList<>();
        collectFactors(sum.body(), factors);
        Node left = productOf(factors, factor -> !factor.counters().contains(columns.counter()));
        Node right = productOf(factors, factor -> factor.counters().contains(columns.counter()));
        Optional<Range> rows = MatrixProduct.lastOwnRange(ranges, left, right);
        Place inside = place.within(sum.ranges());
        boolean pays = rows.isPresent()
                && Stream.of(left, right).allMatch(side -> side.counters().contains(depth.counter()))
                && counts.hasAtLeast(depth, LEAST_DEPTH)
                && counts.hasAtLeast(rows.get(), 2)
                && counts.hasAtLeast(columns, 2)
                && counts.isAtLeast(TripCounts.typicalSteps(List.of(rows.get(), columns, depth), 0), LEAST_WORK)
                && canBeStored(sum, place)
                && Stream.of(left, right).allMatch(side -> isMatrix(side) || canBeStored(side, inside));
        if (!pays) {
            return Optional.empty();
        }
        Node term = asMatrix(left, inside).times(asMatrix(right, inside));
        return Optional.of(store(sumOf(sum.ranges(), term), ranges, Declaration.Evaluation.MATRIX_PRODUCT));
    }

    private static void collectFactors(Node node, List<Node> factors) {
        if (node.is(Operator.MULTIPLY) && node.size() < 1000) {
            node.operands().forEach(operand -> collectFactors(operand, factors));
        } else {
            factors.add(node);
        }
    }

    /** A literal zero must stay a factor, since the other may be infinite. */
    private static Node productOf(List<Node> factors, Predicate<Node> isChosen) {
        return factors.stream()
                .filter(isChosen)
                .reduce((first, second) -> new Apply(Operator.MULTIPLY, List.of(first, second), Span.NONE))
                .orElse(Constant.ONE);
    }

    private Node asMatrix(Node factor, Place place) {
        return isMatrix(factor) ? factor : store(factor, place.usedBy(factor), Declaration.Evaluation.BY_ELEMENT);
    }

    /** Whether each index moves with at most one counter, by fixed steps, so that no two instances share an element. */
    private static boolean isMatrix(Node factor) {
        return factor instanceof Element
                && factor.operands().stream()
                        .map(LinearForm::of)
                        .allMatch(index -> index.strided().size() <= 1
                                && index.rest().counters().isEmpty())
                && factor.counters().stream().allMatch(counter -> LinearForm.stepsThroughArray(factor, counter));
    }
}
