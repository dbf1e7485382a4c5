package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Algebra;
import dev.thalweg.compiler.ir.Apply;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Root;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An objective that rises with a weighted sum of squares, as that sum's root, mean and logarithm do.
 *
 * @param scale the constant that multiplies the whole sum, apart from a factor of one half
 * @param signs constants that must be positive, or the objective falls as the sum rises
 * @param hasConstant whether something constant is added
 * @param isBare whether the sum is written with no literal factor but a sign, or stands in a function
 */
public record LeastSquares(
        List<Residual> residuals, Node scale, List<Node> signs, boolean hasConstant, boolean isBare) {
    private static final Set<Operator> RISING =
            Set.of(Operator.SQRT, Operator.LOG, Operator.LOG2, Operator.LOG10, Operator.LOG1P);

    static Optional<LeastSquares> of(Formulation minimized) {
        return of(minimized, minimized.objective(), Constant.ONE, false);
    }

    private static Optional<LeastSquares> of(Formulation model, Node node, Node scale, boolean hasConstant) {
        boolean isBinary = node instanceof Apply && node.operands().size() == 2;
        boolean leftAlone = isBinary && !node.operand(1).varies();
        boolean rightAlone = isBinary && !node.operand(0).varies();
        if (!node.varies()) {
            return Optional.empty();
        } else if (node.is(Operator.NEGATE)) {
            return of(model, node.operand(0), scale.negated(), hasConstant);
        } else if (node.isSum() && (leftAlone || rightAlone)) {
            return of(
                    model,
                    node.operand(leftAlone ? 0 : 1),
                    rightAlone && node.is(Operator.SUBTRACT) ? scale.negated() : scale,
                    true);
        } else if (node.is(Operator.MULTIPLY) && (leftAlone || rightAlone)) {
            return of(
                    model, node.operand(leftAlone ? 0 : 1), scale.times(node.operand(leftAlone ? 1 : 0)), hasConstant);
        } else if (node.is(Operator.DIVIDE) && leftAlone) {
            return of(model, node.operand(0), scale.over(node.operand(1)), hasConstant);
        }
        boolean rises = node instanceof Apply apply
                && (RISING.contains(apply.operator())
                        || (node.is(Operator.POWER)
                                && node.operand(1) instanceof Constant exponent
                                && exponent.value() > 0));
        Optional<LeastSquares> inner = rises ? of(model, node.operand(0), Constant.ONE, false) : Optional.empty();
        return inner.map(sum -> sum.within(scale)).or(() -> ofSum(model, node, scale, hasConstant));
    }

    private LeastSquares within(Node outerScale) {
        return new LeastSquares(
                residuals,
                scale,
                Stream.concat(signs.stream(), Stream.of(outerScale)).toList(),
                hasConstant,
                true);
    }

    private static Optional<LeastSquares> ofSum(Formulation model, Node sum, Node signedScale, boolean hasConstant) {
        double literal = Factors.of(signedScale).literal();
        Node scale = literal < 0 ? signedScale.negated() : signedScale;
        return Squares.of(model, literal < 0 ? sum.negated() : sum, true).map(squares -> {
            List<Double> literals = squares.residuals().stream()
                    .map(term -> Factors.of(term.weight()).literal())
                    .distinct()
                    .toList();
            boolean isHalved = literals.equals(List.of(0.5));
            List<Residual> residuals = squares.residuals().stream()
                    .flatMap(
                            term -> Residual.of(
                                    term.scope(), isHalved ? term.weight().times(2) : term.weight(), term.expression())
                                    .stream())
                    .toList();
            return new LeastSquares(
                    residuals,
                    Math.abs(literal) == 0.5 ? scale.times(2) : scale,
                    List.of(scale),
                    hasConstant || squares.hasConstant(),
                    Math.abs(literal) == 1 && literals.equals(List.of(1.0)));
        });
    }

    /** The weighted sum of squares, without the scale. */
    public Node sum() {
        return Algebra.sum(residuals.stream()
                .map(each -> new Root(each.scope(), each.weightedSquare()).total())
                .toList());
    }

    /** Whether the scale is written with a square, as a variance may be and a count never is. */
    public boolean isScaleSquared() {
        return !Factors.of(scale)
                .that(factor -> factor.is(Operator.POWER))
                .factors()
                .isEmpty();
    }

    /** Each weighted square as an observation. */
    public Observations observations() {
        return new Observations(residuals.stream()
                .map(each -> new Terms.Weighted(each.scope(), each.weight(), each.weightedSquare()))
                .toList());
    }

    /** Whether some residuals read no data though others do, as a ridge's don't. */
    public boolean hasPenalty() {
        return residuals.stream()
                        .map(each -> Fit.readsData(each.expression()))
                        .distinct()
                        .count()
                > 1;
    }
}
