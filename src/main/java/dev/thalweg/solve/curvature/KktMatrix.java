package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.sparse.Analysis;
import dev.thalweg.solve.sparse.Inertia;
import dev.thalweg.solve.sparse.Ldl;
import dev.thalweg.solve.sparse.SymmetricPattern;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * The matrix [H Jᵀ; J 0] of a Lagrangian's Hessian and the constraints' Jacobian, with its rows and columns scaled. Its
 * vectors hold the unknowns and then the constraints. Kept values lengthen them, but only in here. It serves one
 * thread.
 */
public final class KktMatrix {
    private final Plan plan;
    private final Graph graph;
    private final Tape.Recorder recorder;
    private final Ldl ldl;
    private final double[] cells;
    private final double[] shift;
    private final double[] extended;
    private final double[] extendedProduct;
    private final int size;
    private final double[] weights;
    private boolean complete;

    private KktMatrix(Tape tape, Graph graph, Plan plan, Analysis analysis, double[] weights) {
        this.plan = plan;
        this.graph = graph;
        this.weights = weights;
        recorder = tape.newRecorder();
        ldl = new Ldl(analysis);
        cells = new double[plan.recipe.cells()];
        shift = new double[plan.variables()];
        extended = new double[shift.length];
        extendedProduct = new double[shift.length];
        size = plan.unknowns + plan.constraints;
    }

    /** Empty if the matrix or its factors would take too much memory. */
    public static Optional<KktMatrix> of(Tape own, int constraints, Supervision supervision) {
        double[] weights = new double[1 + constraints];
        Tape tape = new LagrangianTape(own, constraints, false, (point, slopes, none) -> {
            System.arraycopy(weights, 1, slopes, 0, constraints);
            return weights[0];
        });
        return tape.graph(supervision)
                .flatMap(graph -> graph.cheapestPlan(supervision)
                        .flatMap(plan -> Optional.ofNullable(plan.analysis)
                                .map(analysis -> new KktMatrix(tape, graph, plan, analysis, weights))));
    }

    /** Whether all second derivatives are 0 by their form. */
    public boolean isLinear() {
        for (int entry = 0; entry < graph.first.length; entry++) {
            if (graph.first[entry] != Graph.NONE && graph.second[entry] != Graph.NONE) {
                return false;
            }
        }
        return true;
    }

    /** The unknowns that no element of the matrix belongs to. */
    public BitSet absentUnknowns() {
        BitSet absent = new BitSet();
        absent.set(0, plan.unknowns);
        for (int entry = 0; entry < graph.first.length; entry++) {
            if (graph.first[entry] != Graph.NONE) {
                absent.clear(graph.first[entry]);
                absent.clear(graph.second[entry] == Graph.NONE ? graph.first[entry] : graph.second[entry]);
            }
        }
        return absent;
    }

    /**
     * Takes the derivatives at a point, and says whether the Jacobian is finite. Any element that isn't becomes 0.
     *
     * @param lagrangian the weights of the objective and of each constraint
     * @param scale multiplies each row and column; 0 for an unknown that is fixed
     */
    public boolean assemble(double[] point, double[] lagrangian, double[] scale, Supervision supervision) {
        System.arraycopy(lagrangian, 0, weights, 0, weights.length);
        plan.recipe.assemble(recorder.record(point, supervision), cells, supervision);
        System.arraycopy(scale, 0, extended, 0, size);
        Arrays.fill(extended, size, extended.length, 1);
        SymmetricPattern pattern = plan.pattern;
        pattern.scale(cells, extended);
        boolean hasJacobian = true;
        complete = true;
        for (int cell = 0, end = pattern.cells(); cell < end; cell++) {
            if (!Double.isFinite(cells[cell])) {
                cells[cell] = 0;
                int row = pattern.rowOf(cell);
                int column = pattern.columnOf(cell);
                boolean matters = extended[row] != 0 && extended[column] != 0;
                complete &= !matters;
                hasJacobian &= !(matters && (isConstraint(row) || isConstraint(column)));
            }
        }
        return hasJacobian;
    }

    private boolean isConstraint(int variable) {
        return variable >= plan.unknowns && variable < size;
    }

    /** Whether every element was finite. */
    public boolean isComplete() {
        return complete;
    }

    /** The largest magnitude on the Hessian's diagonal. */
    public double largestCurvature() {
        double largest = 0;
        for (int variable = 0; variable < shift.length; variable++) {
            largest = Math.max(largest, Math.abs(cells[variable]));
        }
        return largest;
    }

    /** Kept values change as their definitions say, and pass their share of the product on to their arguments. */
    public void multiply(double[] vector, double[] product) {
        int[] slopes = plan.slopes;
        extend(vector);
        for (int at = slopes.length - 3; at >= 0; at -= 3) {
            extended[slopes[at]] += cells[slopes[at + 2]] * extended[slopes[at + 1]];
        }
        plan.pattern.multiply(cells, extended, extendedProduct);
        for (int at = 0; at < slopes.length; at += 3) {
            extendedProduct[slopes[at + 1]] += cells[slopes[at + 2]] * extendedProduct[slopes[at]];
        }
        System.arraycopy(extendedProduct, 0, product, 0, size);
    }

    private void extend(double[] vector) {
        System.arraycopy(vector, 0, extended, 0, size);
        Arrays.fill(extended, size, extended.length, 0);
    }

    /** Factors the matrix plus a diagonal, as {@link Ldl#factor} does, and returns the inertia of that sum. */
    public Inertia factor(double[] diagonal, Supervision supervision) {
        System.arraycopy(diagonal, 0, shift, 0, size);
        Inertia inertia = ldl.factor(cells, shift, supervision);
        return new Inertia(inertia.negative() - plan.kept(), inertia.zero());
    }

    /** Multiplies a vector by the inverse, and says whether the result is accurate. */
    public boolean solve(double[] vector) {
        extend(vector);
        boolean accurate = ldl.solveAndRefine(extended);
        System.arraycopy(extended, 0, vector, 0, size);
        return accurate;
    }

    /** As {@link Ldl#tightenPivoting}. */
    public boolean tightenPivoting() {
        return ldl.tightenPivoting();
    }
}
