package dev.thalweg.model;

import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.curvature.Program;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.compiler.ir.BindingMemo;
import dev.thalweg.compiler.ir.Formulation;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Graph;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** The second-order programs of a formulation, and the graphs of their tapes that its small problems share. */
final class SecondOrderCode {
    /** A graph grows with the work, and a shared one is held for the life of the model. */
    private static final double MOST_SHARED_WORK = 1e4;

    private final Curvature curvature;
    private final Map<Program, BindingMemo<Optional<Graph>>> graphs = new ConcurrentHashMap<>();

    SecondOrderCode(Formulation formulation) {
        curvature = new Curvature(formulation);
    }

    Curvature curvature() {
        return curvature;
    }

    /** Empty if it would take too much memory. */
    Optional<Graph> graph(Program program, Binding binding, Supervision supervision) {
        Function<Binding, Optional<Graph>> analysis = read -> program.pattern(read, supervision)
                .map(found -> new Graph(
                        found.unknowns(), found.intermediates(), found.owner(), found.first(), found.second()));
        return binding.work() > MOST_SHARED_WORK
                ? analysis.apply(binding)
                : graphs.computeIfAbsent(program, unused -> new BindingMemo<>()).get(binding, analysis);
    }
}
