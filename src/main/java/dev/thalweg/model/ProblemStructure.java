package dev.thalweg.model;

import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.curvature.Program;
import dev.thalweg.compiler.curvature.Recorder;
import dev.thalweg.compiler.ir.Constant;
import dev.thalweg.compiler.ir.Element;
import dev.thalweg.compiler.ir.Shape;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Graph;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Hands the compiler's second-order programs to the solver, and keeps what is found for all solves of a problem. */
final class ProblemStructure implements Structure {
    private final SecondOrderCode code;
    private final Curvature curvature;
    private final BoundModel binding;
    private final Lazy<Boolean> piecewise;
    private final Map<Curvature.Kind, Optional<Tape>> tapes = new EnumMap<>(Curvature.Kind.class);

    ProblemStructure(SecondOrderCode code, BoundModel binding) {
        this.code = code;
        this.curvature = code.curvature();
        this.piecewise = new Lazy<>(() -> new Curvature(binding.formulation()).isPiecewise());
        this.binding = binding;
    }

    private synchronized Optional<Tape> tape(Curvature.Kind kind) {
        return tapes.computeIfAbsent(kind, same -> curvature.program(kind).map(BoundTape::new));
    }

    @Override
    public double work() {
        return binding.work();
    }

    @Override
    public long codeSize() {
        return curvature.size();
    }

    @Override
    public Optional<Tape> hessian() {
        return tape(Curvature.Kind.HESSIAN);
    }

    @Override
    public Optional<Tape> gaussNewton() {
        return tape(Curvature.Kind.GAUSS_NEWTON);
    }

    @Override
    public Optional<Tape> jacobian() {
        return tape(Curvature.Kind.JACOBIAN);
    }

    @Override
    public boolean isFit() {
        return curvature.writtenResiduals() > binding.dimension();
    }

    @Override
    public BitSet linear() {
        BitSet linear = new BitSet();
        for (BoundModel.Block block : binding.blocks()) {
            for (Element element : curvature.linearUnknowns()) {
                if (!element.array().equals(block.declaration().array())) {
                    continue;
                }
                if (element.operands().isEmpty()) {
                    linear.set(block.offset(), block.end());
                } else {
                    offsetOf(element, block.shape()).ifPresent(offset -> linear.set(block.offset() + offset));
                }
            }
        }
        return linear;
    }

    /** The place of an element with literal indices. It has none if only a branch that isn't taken reads it. */
    private static Optional<Integer> offsetOf(Element element, Shape shape) {
        int offset = 0;
        for (int position = 0; position < element.operands().size(); position++) {
            Shape.Dimension dimension = shape.dimension(position);
            double step = ((Constant) element.operand(position)).value() - dimension.first();
            if (!(step >= 0 && step < dimension.length())) {
                return Optional.empty();
            }
            offset = offset * dimension.length() + (int) step;
        }
        return Optional.of(offset);
    }

    @Override
    public BitSet unused(Supervision supervision) {
        return binding.replay(new double[0], supervision).unusedPositions();
    }

    @Override
    public boolean isPiecewise() {
        return piecewise.get();
    }

    private final class BoundTape implements Tape {
        private final Program program;
        private final double[] lengths;
        private Optional<Graph> graph = Optional.empty();
        private boolean analysed;

        BoundTape(Program program) {
            this.program = program;
            lengths = program.lengths(binding);
        }

        @Override
        public double length() {
            double total = 0;
            for (double length : lengths) {
                total += length;
            }
            return total;
        }

        @Override
        public double chainedLength() {
            return program.chainedLength(lengths);
        }

        @Override
        public double slopeLength() {
            return program.slopeLength(lengths);
        }

        @Override
        public synchronized Optional<Graph> graph(Supervision supervision) {
            if (!analysed) {
                graph = code.graph(program, binding, supervision);
                analysed = true;
            }
            return graph;
        }

        @Override
        public Recorder newRecorder() {
            return program.newRecorder(binding, lengths)::record;
        }
    }
}
