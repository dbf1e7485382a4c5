package dev.thalweg.compiler;

import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.rewrite.Optimized;
import dev.thalweg.machine.DeepStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The generated code of one model. Each program is generated when an evaluator first needs it, and then serves every
 * thread, and every binding whose short loops are as long and whose other loops are long too.
 */
public final class CompiledModel {
    /** Inlined lets and sums that are written out add about this many levels. */
    private static final int ADDED_DEPTH = 60;

    /** Beyond so many, the code that has gone unused for longest is dropped. */
    private static final int MOST_SPECIALIZATIONS = 8;

    private final Formulation formulation;
    private final int depth;

    /** The latest first. */
    private final List<Programs> specializations = new ArrayList<>();

    private @Nullable Programs guarded;

    public CompiledModel(Formulation formulation) {
        this.formulation = formulation;
        depth = formulation.depth() + ADDED_DEPTH;
    }

    public Formulation formulation() {
        return formulation;
    }

    public CompiledEvaluator evaluator(Binding binding, Mode mode) {
        return new CompiledEvaluator(this, binding, mode);
    }

    synchronized Programs programs(Binding binding) {
        if (!binding.indicesProven()) {
            if (guarded == null) {
                guarded = new Programs(DeepStack.call(depth, () -> Optimized.guarded(formulation)));
            }
            return guarded;
        }
        for (int position = 0; position < specializations.size(); position++) {
            if (specializations.get(position).serves(binding)) {
                specializations.add(0, specializations.remove(position));
                return specializations.get(0);
            }
        }
        specializations.add(0, new Programs(DeepStack.call(depth, () -> Optimized.of(formulation, binding))));
        if (specializations.size() > MOST_SPECIALIZATIONS) {
            specializations.remove(MOST_SPECIALIZATIONS);
        }
        return specializations.get(0);
    }
}
