package dev.thalweg.compiler.fit;

import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.ir.Inlining;
import dev.thalweg.compiler.ir.LoopNest;
import dev.thalweg.compiler.ir.Node;
import dev.thalweg.compiler.ir.Nodes;
import dev.thalweg.compiler.ir.Operator;
import dev.thalweg.compiler.ir.Reduction;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** A model's objective read as a fit. It depends on no binding, and threads share it. */
public final class Fit {
    /** A let that is larger than this when written out stays a name. */
    private static final int LARGEST_INLINED = 2_000;

    private final Formulation written;
    private final Formulation minimized;
    private final int depth;
    private final Optional<LeastSquares> leastSquares;
    private final Optional<Observations> observations;

    public Fit(Formulation formulation) {
        written = formulation;
        depth = formulation.depth() + 2 * LARGEST_INLINED;
        minimized = DeepStack.call(depth, () -> {
            Formulation inlined = Inlining.of(
                    formulation.withoutConstraints(), let -> let.formula().size() <= LARGEST_INLINED);
            return new Formulation(inlined.declarations(), inlined.minimized(), false);
        });
        leastSquares = analyse(() -> LeastSquares.of(minimized));
        observations = analyse(() -> Observations.of(minimized.objective()));
    }

    private <T> Optional<T> analyse(Supplier<Optional<T>> pass) {
        try {
            return DeepStack.call(depth, pass);
        } catch (Effort.Exhausted tooLarge) {
            return Optional.empty();
        }
    }

    public Optional<LeastSquares> leastSquares() {
        return leastSquares;
    }

    /** Of the objective as it is minimized. */
    public Optional<Observations> observations() {
        return observations;
    }

    /** The model with another objective to minimize, and no constraints. Any binding of the model serves it. */
    public Formulation minimizing(Supplier<Node> objective) {
        return new Formulation(written.declarations(), DeepStack.call(depth, objective), false);
    }

    public LikelihoodForm likelihoodForm() {
        return analyse(() -> Optional.of(LikelihoodForm.of(
                        minimized, observations, !comparisons().isEmpty())))
                .orElse(LikelihoodForm.NONE);
    }

    /**
     * The residuals in loops that compare data with a prediction. They are those of least squares, or else what any sum
     * squares or takes the absolute value of, as robust losses and normal likelihoods do.
     */
    public List<Residual> comparisons() {
        Map<Object, Residual> distinct = new LinkedHashMap<>();
        analyse(() -> Optional.of(leastSquares.map(LeastSquares::residuals).orElseGet(this::inLosses).stream()
                        .filter(residual -> !residual.scope().counters().isEmpty()
                                && residual.comparison()
                                        .filter(found -> readsData(found.observed())
                                                && !found.observed().counters().isEmpty())
                                        .isPresent())
                        .toList()))
                .orElse(List.of())
                .forEach(residual -> distinct.putIfAbsent(residual.comparison(), residual));
        return List.copyOf(distinct.values());
    }

    private List<Residual> inLosses() {
        List<Residual> found = new ArrayList<>();
        Terms terms = new Terms(minimized, new Effort(), choice -> false);
        for (Node sum : Nodes.under(minimized.objective(), node -> !(node instanceof Reduction))) {
            for (Terms.Weighted term :
                    sum instanceof Reduction ? terms.of(LoopNest.OUTERMOST, sum, true) : List.<Terms.Weighted>of()) {
                Nodes.under(term.expression(), inner -> !(inner instanceof Reduction)).stream()
                        .filter(Fit::isLoss)
                        .forEach(loss -> found.addAll(
                                Residual.of(term.scope(), Operator.ABS.of(term.weight()), loss.operand(0))));
            }
        }
        return found;
    }

    private static boolean isLoss(Node node) {
        return node.varies()
                && (node.is(Operator.ABS)
                        || node.is(Operator.COSH)
                        || node.is(Operator.HYPOT)
                        || (node.is(Operator.POWER) && node.operand(1).is(2))
                        || (node.is(Operator.MULTIPLY) && node.operand(0).equals(node.operand(1))));
    }

    public int depth() {
        return depth;
    }

    /** Whether it reads an array other than the unknowns. */
    static boolean readsData(Node node) {
        return Nodes.arraysRead(node).stream()
                .anyMatch(array -> array.rank() > 0 && array.role() != Array.Role.UNKNOWN);
    }
}
