package dev.thalweg.model;

import dev.thalweg.compiler.Mode;
import dev.thalweg.compiler.bind.BoundModel;
import dev.thalweg.compiler.bind.Inputs;
import dev.thalweg.compiler.ir.Array;
import dev.thalweg.compiler.source.Mistake;
import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.Bounds;
import dev.thalweg.solve.GradientCheck;
import dev.thalweg.solve.Result;
import dev.thalweg.solve.Solver;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * A model with all its inputs, ready to solve. It is immutable, and any number of threads may solve it at once.
 *
 * <p>A point holds the unknowns in order of declaration, arrays row-major. A point of the wrong length, or a name that
 * the model doesn't declare, throws {@link IllegalArgumentException}. A point that selects a branch with an invalid
 * index throws {@link ModelException}, also in the middle of a solve, and so does running out of heap.
 */
public final class Problem {
    /** A class of its own, so that a problem which is only evaluated loads no method. */
    private static final class DefaultSolver {
        static final Solver AUTO = Solver.of("auto");
    }

    private final ParsedModel parsed;
    private final BoundModel bound;
    private final Mode mode;
    private final Lazy<Names> names;
    private final Diagnosis diagnosis;
    private final Backend backend;
    private final Lazy<BitSet> drawn;
    private final Lazy<Optional<SmoothProblem>> smoothed;

    Problem(ParsedModel parsed, Backend backend, Mode mode) {
        this.parsed = parsed;
        this.backend = backend;
        this.bound = backend.bound();
        this.mode = mode;
        this.drawn = new Lazy<>(bound::drawn);
        this.names = new Lazy<>(() -> new Names(bound));
        this.diagnosis = new Diagnosis(parsed, bound);
        this.smoothed = new Lazy<>(() -> SmoothProblem.of(this, mode));
    }

    /** The number of unknowns, counting each element of an array. It may be 0. */
    public int dimension() {
        return bound.dimension();
    }

    /** Whether a solve looks for a maximum. */
    public boolean maximizes() {
        return parsed.formulation().maximizes();
    }

    /** The {@code var}s, in the order in which they stand in a point. */
    public List<Variable> unknowns() {
        return names.get().unknowns();
    }

    /** The {@code param}s in order of declaration. */
    public List<Variable> parameters() {
        return Inputs.parameters(parsed.formulation()).stream()
                .map(names.get()::variable)
                .toList();
    }

    /** The {@code let}s in order of declaration, constant ones included. */
    public List<Variable> lets() {
        return names.get().lets();
    }

    /** The {@code subject to} statements, in order. */
    public List<ConstraintFamily> constraints() {
        return names.get().constraints();
    }

    /** The value at a point of each instance of each of the {@link #constraints}, in one sequence. */
    public double[] constraintValues(double[] point) {
        requireDimension(point, "point");
        return bound.constraintCount() == 0 ? new double[0] : constraints(mode).values(point);
    }

    /** The position in a point of an unknown's first element. */
    public int offset(String unknown) {
        return names.get().unknown(unknown).offset();
    }

    /**
     * The unknown at a position in a point, as the model would write it, such as {@code x[3]}.
     *
     * @throws IndexOutOfBoundsException unless the position is from 0 to below the {@link #dimension}
     */
    public String nameOf(int position) {
        return bound.nameOf(Objects.checkIndex(position, dimension()));
    }

    /** A rough count of the arithmetic operations in one value of the objective. The way of counting may change. */
    public double operations() {
        return bound.work();
    }

    /** The start as the model has it, even where that is outside the bounds. Each call computes a new array. */
    public double[] start() {
        return start(0);
    }

    /** As {@link #start()}, which has the seed 0, with other draws for each {@code random}. */
    public double[] start(long seed) {
        return diagnosis.withinHeap(
                () -> parsed.runInTime(supervision -> bound.start(seed, ParsedModel.patient(supervision))));
    }

    /** The same with NaN for each unknown that has no {@code random}. */
    double[] drawn(long seed) {
        double[] start = drawn.get().isEmpty() ? new double[dimension()] : start(seed);
        Arrays.setAll(start, position -> drawn.get().get(position) ? start[position] : Double.NaN);
        return start;
    }

    /** The lower bound of each unknown, which is minus infinity where there is none. */
    public double[] lowerBounds() {
        return diagnosis.withinHeap(bound::lower);
    }

    /** The upper bound of each unknown, which is infinity where there is none. */
    public double[] upperBounds() {
        return diagnosis.withinHeap(bound::upper);
    }

    /** A new objective with its own working memory: take one for each thread, and keep it. It has no constraints. */
    public ModelObjective objective() {
        return objective(mode, false);
    }

    /** Solves from the model's start with the default method. */
    public Solution solve() {
        return solve(DefaultSolver.AUTO);
    }

    /**
     * Solves from the model's start. For {@code maximize}, callbacks, the trace and the solution all show the value as
     * written. Numerical trouble, a limit or an interrupt is a status, not an exception.
     */
    public Solution solve(Solver solver) {
        return solve(solver, start(solver.seed()));
    }

    /** As {@link #solve(Solver)}, from another start. One outside the bounds moves to the nearest point inside. */
    public Solution solve(Solver solver, double[] start) {
        requireDimension(start, "start");
        Result result = diagnosis.withinHeap(() -> bound.declaresBounds()
                ? solver.minimize(target(), start, Bounds.of(lowerBounds(), upperBounds()))
                : solver.minimize(target(), start));
        return new Solution(this, result);
    }

    /**
     * As {@link #solve(Solver)}, from where an earlier solve ended, which may have been of another problem. Unknowns
     * are matched by name and levels by label, and one that the earlier problem lacks starts as the model has it.
     *
     * @throws IllegalArgumentException if an unknown has other index ranges in the earlier problem
     */
    public Solution solve(Solver solver, Solution earlier) {
        double[] start = start(solver.seed());
        names.get().carryOver(earlier.problem().names.get(), earlier.point(), start);
        return solve(solver, start);
    }

    /** The elements of a {@code var}, {@code let} or {@code param} at a point, row-major; one for a single number. */
    public double[] values(String name, double[] point) {
        requireDimension(point, "point");
        Array array = variable(name).array();
        if (array.role() == Array.Role.UNKNOWN) {
            return Arrays.copyOfRange(
                    point, offset(name), names.get().unknown(name).end());
        }
        // Not interruptible: the caller of a cancelled solve still wants its fitted values.
        return array.role() == Array.Role.CONSTANT
                ? bound.values(array).clone()
                : parsed.run(unused -> backend.elements(array, point));
    }

    /** As {@link #checkDerivatives(double[])}, at the start. */
    public List<GradientCheck> checkDerivatives() {
        return checkDerivatives(start());
    }

    /**
     * Compares the reverse-mode gradient with forward mode, with symbolic mode and with finite differences, in this
     * order, whichever mode the problem was compiled for. A point outside the bounds is first moved to the nearer one.
     * If there are constraints, three more comparisons follow, for a sum of them with unequal weights.
     * Messages name components as the model does. With many unknowns, forward mode and the differences see a sample of
     * components and some directions through all; see {@link GradientCheck}.
     *
     * @throws IllegalArgumentException if the point is of the wrong length or isn't finite
     * @throws IllegalStateException if Symja is not on the class path
     */
    public List<GradientCheck> checkDerivatives(double[] point) {
        requireDimension(point, "point");
        return CrossCheck.of(this, point);
    }

    /** Likely mistakes that are not errors: unknowns that the objective never uses, and kinks or jumps at the start. */
    public List<Diagnostic> warnings() {
        return parsed.run(supervision -> backend.warnings(this::start, ParsedModel.patient(supervision))).stream()
                .map(warning -> Diagnostic.warning(warning, parsed.source()))
                .toList();
    }

    /**
     * A sentence for each thing that was left out or assumed in reading the tables: omitted rows, lines of text, row
     * names.get(). Show them to the user. The wording may change.
     */
    public List<String> notes() {
        return bound.notes();
    }

    /**
     * Where a NaN or an infinity in the objective, a constraint or a gradient at this point first arose: the
     * expression, the loop variables or data row, and the operands. It is empty if all are finite. It costs many
     * evaluations' time.
     */
    public Optional<Diagnostic> explainNotFinite(double[] point) {
        requireDimension(point, "point");
        return parsed.run(given -> {
                    Supervision supervision = ParsedModel.patient(given);
                    Optional<Mistake> origin = backend.notFinite(point, objective(), supervision);
                    return bound.constraintCount() == 0
                            ? origin
                            : origin.or(() -> Diagnosis.notFinite(
                                    bound, point, constraints(mode).mixture(), supervision));
                })
                .map(origin -> Diagnostic.error(origin, parsed.source()));
    }

    CompiledObjective objective(Mode differentiation, boolean negated) {
        return new CompiledObjective(this, backend.evaluator(differentiation), negated, null);
    }

    /** The whole problem, as a solver minimizes it. */
    CompiledObjective target() {
        return new CompiledObjective(this, backend.evaluator(mode), maximizes(), mode);
    }

    /** With the objective as it is minimized. */
    CompiledConstraints constraints(Mode differentiation) {
        return new CompiledConstraints(this, differentiation, objective(differentiation, maximizes()));
    }

    Optional<SmoothProblem> smoothed() {
        return smoothed.get();
    }

    Mode mode() {
        return mode;
    }

    Backend backend() {
        return backend;
    }

    ParsedModel parsed() {
        return parsed;
    }

    BoundModel bound() {
        return bound;
    }

    ConstraintFamily constraint(String name) {
        return names.get().constraint(name);
    }

    Variable variable(String name) {
        return names.get().variable(name);
    }

    Variable requireRank(String name, int rank, String kind) {
        Variable variable = variable(name);
        if (variable.rank() != rank) {
            throw new IllegalArgumentException(variable + " is not " + kind + "; use array(\"" + name + "\")");
        }
        return variable;
    }

    void requireDimension(double[] vector, String role) {
        if (vector.length != dimension()) {
            throw new IllegalArgumentException("the " + role + " has " + vector.length
                    + " elements, but the problem has " + dimension() + " unknowns");
        }
    }

    Diagnosis diagnosis() {
        return diagnosis;
    }
}
