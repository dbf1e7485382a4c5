package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import java.util.List;
import java.util.Map;

/**
 * A model after this package's passes, and what must be in memory before it runs.
 *
 * @param literals the tables of numbers that stand in the model's text
 * @param setup the program that computes {@code tables} for a binding
 */
public record Optimized(
        Formulation formulation, Map<Buffer, double[]> literals, List<Statement> setup, List<Buffer> tables) {
    public static Optimized of(Formulation written) {
        Rerolling rolled = new Rerolling(LetInlining.apply(written));
        Precomputation precomputed = new Precomputation(SumHoisting.apply(rolled.formulation()));
        return new Optimized(precomputed.formulation(), rolled.tables(), precomputed.setup(), precomputed.tables());
    }
}
