package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.runtime.Evaluator;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.compiler.split.SplitModel;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Objective;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** A problem that is split by the rows of a table on a cluster. */
final class ClusterBackend implements Backend {
    private final SplitModel split;
    private final Structure structure;
    private final ConstraintCode constraintCode;

    ClusterBackend(ParsedModel parsed, SplitModel split) {
        this.split = split;
        structure = new SplitStructure(parsed, split);
        constraintCode = new ConstraintCode(split.outline().formulation());
    }

    @Override
    public BoundModel bound() {
        return split.outline();
    }

    @Override
    public boolean isWhole() {
        return false;
    }

    @Override
    public Evaluator evaluator(Mode mode) {
        return split.evaluator(mode);
    }

    @Override
    public Structure structure() {
        return structure;
    }

    @Override
    public ConstraintCode constraintCode() {
        return constraintCode;
    }

    @Override
    public Optional<Tape> constraintTape() {
        return Optional.empty();
    }

    @Override
    public double[] elements(Array let, double[] point) {
        return split.elements(let, point);
    }

    /** They would take the interpreter over every row. */
    @Override
    public List<Mistake> warnings(Supplier<double[]> start, Supervision supervision) {
        return List.of();
    }

    @Override
    public Optional<Mistake> notFinite(double[] point, Objective objective, Supervision supervision) {
        return split.notFinite(point, supervision);
    }
}
