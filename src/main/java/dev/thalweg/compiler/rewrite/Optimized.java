package dev.thalweg.compiler.rewrite;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.lower.Statement;
import dev.thalweg.machine.Supervision;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model after this package's passes, and what must be in memory before it runs.
 *
 * @param literals the tables of numbers that stand in the model's text
 * @param setup the program that computes {@code tables} for a binding
 * @param specialization empty if the model has no loop nests, and so serves every binding
 */
public record Optimized(
        Formulation formulation,
        Map<Buffer, double[]> literals,
        List<Statement> setup,
        List<Buffer> tables,
        Optional<LoopSpecialization> specialization) {
    /** Fits the model to a binding, and to all others that it {@link #serves}. */
    public static Optimized of(Formulation written, Binding binding) {
        Rerolling rolled = new Rerolling(LetInlining.apply(written));
        Formulation hoisted = SumHoisting.apply(rolled.formulation());
        Optional<LoopSpecialization> specialization = LoopSpecialization.of(hoisted, written, binding);
        Precomputation precomputed = new Precomputation(
                specialization.map(LoopSpecialization::formulation).orElse(hoisted));
        return new Optimized(
                precomputed.formulation(), rolled.tables(), precomputed.setup(), precomputed.tables(), specialization);
    }

    /** The model as written, with a test of each index. */
    public static Optimized guarded(Formulation written) {
        return new Optimized(IndexGuards.apply(written), Map.of(), List.of(), List.of(), Optional.empty());
    }

    public boolean hasAssumptions() {
        return specialization.isPresent();
    }

    public boolean serves(Binding binding) {
        return specialization.map(known -> known.serves(binding)).orElse(true);
    }

    /** The binding of {@link #formulation}, for one of the model as written. */
    public Binding extend(Binding binding, Supervision supervision) {
        return specialization.map(known -> known.extend(binding, supervision)).orElse(binding);
    }
}
