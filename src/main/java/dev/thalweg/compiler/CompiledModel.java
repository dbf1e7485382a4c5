package dev.thalweg.compiler;

import dev.thalweg.compiler.codegen.Machine;
import dev.thalweg.compiler.codegen.Routine;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Depth;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.rewrite.IndexGuards;
import dev.thalweg.compiler.rewrite.Optimized;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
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
    record Variant(Task task, boolean careful, boolean guarded) {}

    /** Inlined lets and long sums of adjoints add about this many levels. */
    private static final int ADDED_DEPTH = 60;

    private final Formulation formulation;
    private final int depth;
    private final Map<Variant, Routine> routines = new HashMap<>();
    private @Nullable Routine setup;
    private @Nullable Optimized optimized;

    public CompiledModel(Formulation formulation) {
        this.formulation = formulation;
        depth = Depth.of(formulation) + ADDED_DEPTH;
    }

    public Formulation formulation() {
        return formulation;
    }

    public CompiledEvaluator evaluator(Binding binding, Mode mode) {
        return new CompiledEvaluator(this, binding, mode);
    }

    synchronized Routine routine(Variant variant) {
        Routine routine = routines.get(variant);
        if (routine == null) {
            Task task = variant.task();
            Formulation source = variant.guarded()
                    ? DeepStack.call(depth, () -> IndexGuards.apply(formulation))
                    : optimized().formulation();
            routine = new Routine(
                    depth, source, () -> task.program(source, variant.careful()), task.inputs(), task.outputs());
            routines.put(variant, routine);
        }
        return routine;
    }

    /** Computes the tables that the optimized model reads. That is done once for a binding, so plain loops do. */
    Map<Buffer, double[]> tables(Binding binding, Supervision supervision) {
        Optimized model = optimized();
        Map<Buffer, double[]> tables = new HashMap<>(model.literals());
        double[][] ports = new double[model.tables().size()][0];
        if (ports.length > 0) {
            new Machine(setup(), CodeTarget.of(binding.work()).withLanes(0), binding, tables).run(ports, supervision);
        }
        for (int port = 0; port < ports.length; port++) {
            tables.put(model.tables().get(port), ports[port]);
        }
        return tables;
    }

    private synchronized Routine setup() {
        if (setup == null) {
            setup = new Routine(
                    depth,
                    formulation,
                    optimized()::setup,
                    List.of(),
                    optimized().tables());
        }
        return setup;
    }

    private synchronized Optimized optimized() {
        if (optimized == null) {
            optimized = DeepStack.call(depth, () -> Optimized.of(formulation));
        }
        return optimized;
    }
}
