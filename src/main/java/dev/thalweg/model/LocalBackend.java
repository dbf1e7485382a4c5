package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.interpret.Replay;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A problem with all its tables on this machine. */
final class LocalBackend implements Backend {
    private final ParsedModel parsed;
    private final BoundModel bound;
    private final Lazy<Structure> structure;
    private final Lazy<Optional<Tape>> constraintTape;

    LocalBackend(ParsedModel parsed, BoundModel bound) {
        this.parsed = parsed;
        this.bound = bound;
        structure = new Lazy<>(() -> new ProblemStructure(parsed.curvature(), bound));
        constraintTape =
                new Lazy<>(() -> new ProblemStructure(parsed.constraintCode().curvature(), bound).hessian());
    }

    @Override
    public BoundModel bound() {
        return bound;
    }

    @Override
    public boolean isWhole() {
        return true;
    }

    @Override
    public Evaluator evaluator(Mode mode) {
        return parsed.code().evaluator(bound, mode);
    }

    @Override
    public Structure structure() {
        return structure.get();
    }

    @Override
    public ConstraintCode constraintCode() {
        return parsed.constraintCode();
    }

    @Override
    public Optional<Tape> constraintTape() {
        return constraintTape.get();
    }

    @Override
    public double[] elements(Array let, double[] point) {
        return bound.replay(point, Supervision.NONE).elements(let);
    }

    @Override
    public List<Mistake> warnings(Supplier<double[]> start, Supervision supervision) {
        Replay replay = bound.replay(start.get(), supervision);
        return Stream.concat(replay.unused().stream(), replay.kinks().stream()).toList();
    }

    @Override
    public Optional<Mistake> notFinite(double[] point, Objective objective, Supervision supervision) {
        return Diagnosis.notFinite(bound, point, objective, supervision);
    }
}
