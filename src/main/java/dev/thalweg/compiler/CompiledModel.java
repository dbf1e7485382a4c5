package dev.thalweg.compiler;

import dev.thalweg.compiler.codegen.Executable;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Declaration;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.rewrite.IndexGuards;
import dev.thalweg.compiler.rewrite.Optimized;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.schedule.CodeTarget;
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
    record Variant(Task task, boolean careful, boolean guarded, CodeTarget target) {}

    /** Inlined lets and long sums of adjoints add about this many levels. */
    private static final int ADDED_DEPTH = 60;

    private final Formulation formulation;
    private final int depth;
    private final Map<Variant, Executable> programs = new HashMap<>();
    private final Map<Boolean, Executable> setups = new HashMap<>();
    private @Nullable Optimized optimized;
    private double costOfANode;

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
        Executable program = programs.get(variant);
        if (program == null) {
            Formulation source = variant.guarded()
                    ? DeepStack.call(depth, () -> IndexGuards.apply(formulation))
                    : optimized().formulation();
            program = DeepStack.call(depth, () -> generate(source, variant));
            programs.put(variant, program);
        }
        return program;
    }

    private static Executable generate(Formulation source, Variant variant) {
        Task task = variant.task();
        return new Executable(
                source, task.program(source, variant.careful()), task.inputs(), task.outputs(), variant.target());
    }

    /** The program that fills the tables. It is scalar, so that they hold the same bits for every program. */
    synchronized Executable setup(boolean chunked) {
        Optimized model = optimized();
        return setups.computeIfAbsent(
                chunked,
                same -> DeepStack.call(
                        depth,
                        () -> new Executable(
                                formulation, model.setup(), List.of(), model.tables(), new CodeTarget(0, chunked))));
    }

    synchronized double costOfANode() {
        if (costOfANode == 0) {
            costOfANode = DeepStack.call(depth, optimized()::costOfANode);
        }
        return costOfANode;
    }

    synchronized Optimized optimized() {
        if (optimized == null) {
            optimized = DeepStack.call(depth, () -> Optimized.of(formulation));
        }
        return optimized;
    }
}
