package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.curvature.Curvature;
import dev.thalweg.compiler.curvature.Recorder;
import dev.thalweg.compiler.source.MistakeException;
import dev.thalweg.compiler.split.SplitEvaluator;
import dev.thalweg.compiler.split.SplitModel;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.Graph;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.curvature.Tape;
import java.util.Arrays;
import java.util.Optional;

/** Offers the solver the dense Hessian of a split model with few unknowns. All its columns come from one pass. */
final class SplitStructure implements Structure, Tape {
    private static final int MOST_UNKNOWNS = 40;

    /** Compiled code visits about this many nodes in the tens of milliseconds that it takes to schedule a pass. */
    private static final double SCHEDULING = 3e7;

    /** A Hessian product takes about this many gradients' time. */
    private static final double PRODUCT = 2.5;

    private final ParsedModel parsed;
    private final SplitModel split;
    private final int size;

    SplitStructure(ParsedModel parsed, SplitModel split) {
        this.parsed = parsed;
        this.split = split;
        this.size = split.outline().dimension();
    }

    @Override
    public double work() {
        return SCHEDULING + split.workOfTask();
    }

    @Override
    public Optional<Tape> hessian() {
        return size <= MOST_UNKNOWNS ? Optional.of(this) : Optional.empty();
    }

    @Override
    public Optional<Tape> gaussNewton() {
        return Optional.empty();
    }

    @Override
    public boolean isPiecewise() {
        return new Curvature(parsed.formulation()).isPiecewise();
    }

    @Override
    public double length() {
        return (double) size * size;
    }

    /** As many passes as one Hessian's arithmetic is worth, which is none where scheduling takes all the time. */
    @Override
    public double leastWait() {
        return Math.floor(PRODUCT * size * split.workOfTask() / work());
    }

    @Override
    public Optional<Graph> graph(Supervision supervision) {
        int[] owner = new int[size * size];
        int[] first = new int[owner.length];
        int[] second = new int[owner.length];
        Arrays.fill(owner, size);
        Arrays.setAll(first, entry -> entry / size);
        Arrays.setAll(second, entry -> entry % size);
        return Optional.of(new Graph(size, 0, owner, first, second));
    }

    @Override
    public Recorder newRecorder() {
        SplitEvaluator evaluator = split.evaluator(Mode.REVERSE);
        // A tape holds the Taylor coefficients of what is minimized: half the Hessian, with the solver's sign.
        double[][] axes = new double[size][size];
        for (int axis = 0; axis < size; axis++) {
            axes[axis][axis] = parsed.formulation().maximizes() ? -0.5 : 0.5;
        }
        return (point, supervision) -> {
            evaluator.supervise(supervision);
            try {
                return evaluator.hessianProducts(point, axes);
            } catch (MistakeException found) {
                throw new ModelException(found.mistakes(), parsed.source());
            }
        };
    }
}
