package dev.thalweg.compiler;

import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.rewrite.IndexGuards;
import dev.thalweg.compiler.rewrite.LetInlining;
import dev.thalweg.compiler.rewrite.Precomputation;
import dev.thalweg.compiler.rewrite.SumHoisting;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.schedule.Target;
import dev.thalweg.machine.DeepStack;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The generated code of one model. Each program is generated when an evaluator first needs it, and then serves every
 * binding and every thread.
 */
public final class CompiledModel {
    /**
     * One program.
     *
     * @param careful whether zero times infinity is zero
     * @param guarded whether it runs the model as written and tests its indices, rather than the optimized model
     */
    record Variant(Task task, boolean careful, boolean guarded, Target target) {}

    /** Inlined lets and long sums of adjoints add about this many levels. */
    private static final int ADDED_DEPTH = 60;

    private final Formulation formulation;
    private final int depth;
    private final Map<Variant, Executable> programs = new HashMap<>();
    private final Map<Boolean, Executable> setups = new HashMap<>();
    private @Nullable Precomputation optimized;

    public CompiledModel(Formulation formulation) {
        this.formulation = formulation;
        int deepest = formulation.objective().depth();
        for (Declaration.Let let : formulation.lets()) {
            deepest = Math.max(deepest, let.formula().depth());
        }
        depth = deepest + ADDED_DEPTH;
    }

    public Formulation formulation() {
        return formulation;
    }

    public Evaluator evaluator(Binding binding, Mode mode) {
        return new CompiledEvaluator(new Machine(this, binding), mode);
    }

    synchronized Executable program(Variant variant) {
        return programs.computeIfAbsent(variant, same -> DeepStack.call(depth, () -> generate(variant)));
    }

    private Executable generate(Variant variant) {
        Formulation source =
                variant.guarded() ? IndexGuards.apply(formulation) : optimized().formulation();
        Task task = variant.task();
        return new Executable(
                source, task.program(source, variant.careful()), task.inputs(), task.outputs(), variant.target());
    }

    /** The buffers that the set-up program fills, in the order of its outputs. */
    synchronized List<Buffer> tables() {
        return DeepStack.call(depth, this::optimized).tables();
    }

    /** The program that fills the tables. It is scalar, so that they hold the same bits for every program. */
    synchronized Executable setup(boolean chunked) {
        return setups.computeIfAbsent(
                chunked,
                same -> DeepStack.call(
                        depth,
                        () -> new Executable(
                                formulation,
                                optimized().setup(),
                                List.of(),
                                optimized().tables(),
                                new Target(0, chunked))));
    }

    private Precomputation optimized() {
        if (optimized == null) {
            optimized = new Precomputation(SumHoisting.apply(LetInlining.apply(formulation)));
        }
        return optimized;
    }
}
