package dev.thalweg.model;

import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.curvature.Program;
import dev.thalweg.compiler.curvature.Recorder;
import dev.thalweg.compiler.ir.Binding;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Graph;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.Arrays;
import java.util.Optional;

/** Hands the compiler's second-order programs to the solver, and keeps what is found for all solves of a problem. */
final class ProblemStructure implements Structure {
    private final Binding binding;
    private final Lazy<Optional<Tape>> hessian;
    private final Lazy<Optional<Tape>> gaussNewton;

    ProblemStructure(Curvature curvature, Binding binding) {
        this.binding = binding;
        hessian = new Lazy<>(() -> curvature.hessian().map(program -> new BoundTape(program, binding)));
        gaussNewton = new Lazy<>(() -> curvature.gaussNewton().map(program -> new BoundTape(program, binding)));
    }

    @Override
    public double work() {
        return binding.work();
    }

    @Override
    public Optional<Tape> hessian() {
        return hessian.get();
    }

    @Override
    public Optional<Tape> gaussNewton() {
        return gaussNewton.get();
    }

    private static final class BoundTape implements Tape {
        private final Program program;
        private final Binding binding;
        private final double[] lengths;
        private Optional<Graph> graph = Optional.empty();
        private boolean analysed;

        BoundTape(Program program, Binding binding) {
            this.program = program;
            this.binding = binding;
            lengths = program.lengths(binding);
        }

        @Override
        public double length() {
            return Arrays.stream(lengths).sum();
        }

        @Override
        public synchronized Optional<Graph> graph(Supervision supervision) {
            if (!analysed) {
                graph = program.pattern(binding, supervision)
                        .map(found -> new Graph(found.unknowns(), found.intermediates(), found.owner(), found.first(), found.second()));
                analysed = true;
            }
            return graph;
        }

        @Override
        public Head newHead() {
            return new Recorder(program, binding, lengths)::record;
        }
    }
}
