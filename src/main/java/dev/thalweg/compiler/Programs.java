package dev.thalweg.compiler;

import dev.thalweg.compiler.codegen.Machine;
import dev.thalweg.compiler.codegen.Routine;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.compiler.lower.Buffer;
import dev.thalweg.compiler.rewrite.Optimized;
import dev.thalweg.compiler.schedule.CodeTarget;
import dev.thalweg.machine.DeepStack;
import dev.thalweg.machine.Supervision;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The programs of a model in one optimized form. */
final class Programs {
    /** @param careful whether zero times infinity is zero */
    private record Variant(Request task, boolean careful) {}

    /** Long sums of adjoints add about this many levels. */
    private static final int ADDED_DEPTH = 40;

    private final Optimized model;
    private final int depth;
    private final Routine setup;
    private final Map<Variant, Routine> routines = new HashMap<>();

    Programs(Optimized model) {
        this.model = model;
        depth = model.formulation().depth() + ADDED_DEPTH;
        setup = new Routine(depth, model.formulation(), model::setup, List.of(), model.tables());
    }

    boolean serves(Binding binding) {
        return !model.hasAssumptions() || DeepStack.call(depth, () -> model.serves(binding));
    }

    synchronized Routine routine(Request task, boolean careful) {
        Formulation source = model.formulation();
        return routines.computeIfAbsent(
                new Variant(task, careful),
                same -> new Routine(depth, source, () -> task.program(source, careful), task.inputs(), task.outputs()));
    }

    /**
     * Computes the tables that the programs read, into {@code memory}, and returns the binding that they run with. That
     * is done once for an evaluator, so plain loops do.
     */
    Binding prepare(Binding written, Map<Buffer, double[]> memory, Supervision supervision) {
        Binding binding = DeepStack.call(depth, () -> model.extend(written, supervision));
        Map<Buffer, double[]> tables = new HashMap<>(model.literals());
        double[][] ports = new double[model.tables().size()][0];
        if (ports.length > 0) {
            new Machine(setup, CodeTarget.of(binding.work()).withLanes(0), binding, tables).run(ports, supervision);
        }
        for (int port = 0; port < ports.length; port++) {
            tables.put(model.tables().get(port), ports[port]);
        }
        memory.putAll(tables);
        return binding;
    }
}
