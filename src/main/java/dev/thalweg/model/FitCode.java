package dev.thalweg.model;

import dev.thalweg.compiler.CompiledModel;
import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.fit.DerivedQuantity;
import dev.thalweg.compiler.fit.Fit;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** A model read as a fit, with the code for its statistics. Each part is made when first asked for, and then shared. */
final class FitCode {
    private final Formulation formulation;
    private final Fit fit;
    private final Lazy<SecondOrderCode> squares;
    private final Lazy<CompiledModel> sumOfSquares;
    private final Lazy<SecondOrderCode> scoresOfSquares;
    private final Lazy<SecondOrderCode> scoresOfTerms;
    private final Map<Array, DerivedQuantity> lets = new ConcurrentHashMap<>();

    FitCode(Formulation formulation) {
        this.formulation = formulation;
        fit = new Fit(formulation);
        Lazy<Formulation> sum = new Lazy<>(
                () -> fit.minimizing(() -> fit.leastSquares().orElseThrow().sum()));
        squares = new Lazy<>(() -> new SecondOrderCode(sum.get()));
        sumOfSquares = new Lazy<>(() -> new CompiledModel(sum.get()));
        scoresOfSquares = new Lazy<>(() -> new SecondOrderCode(fit.minimizing(
                () -> fit.leastSquares().orElseThrow().observations().sumOfSquares())));
        scoresOfTerms = new Lazy<>(() -> new SecondOrderCode(
                fit.minimizing(() -> fit.observations().orElseThrow().sumOfSquares())));
    }

    Fit fit() {
        return fit;
    }

    /** Of the weighted sum of squares; only for least squares. */
    Structure squares(BoundModel bound) {
        return new ProblemStructure(squares.get(), bound);
    }

    /** The same sum's code. */
    Evaluator sumOfSquares(BoundModel bound) {
        return sumOfSquares.get().evaluator(bound, Mode.REVERSE);
    }

    /** Gives 2 Σ gₖgₖᵀ for the gradients of the weighted squares, or else of the objective's terms. */
    Optional<Tape> scores(BoundModel bound, boolean ofSquares) {
        return new ProblemStructure((ofSquares ? scoresOfSquares : scoresOfTerms).get(), bound).gaussNewton();
    }

    DerivedQuantity let(Array let) {
        return lets.computeIfAbsent(let, same -> DerivedQuantity.ofLet(formulation, let));
    }
}
