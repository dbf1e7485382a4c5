package dev.thalweg.solve.precondition;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.curvature.GivensQr;
import dev.thalweg.solve.curvature.Structure;
import dev.thalweg.solve.linalg.RoundOff;
import dev.thalweg.solve.run.Iterate;
import java.util.Optional;

/**
 * The Gauss-Newton matrix of a small fit as a preconditioner, from a QR factorization of the Jacobian at each point. It
 * still sees the flat directions that rounding hides once JᵀJ is formed, as in a polynomial of calendar years.
 */
public final class JacobianPreconditioner implements Preconditioner {
    /** A column that differs from the span of the earlier ones by under this part of its length is redundant. */
    private static final double REDUNDANT = 1e-13;

    /** One that differs by under this part is lost in JᵀJ. */
    private static final double FAINT = 1e-6;

    private final Iterate iterate;
    private final DenseMatrix jacobian;
    private final double[][] root;
    private final GivensQr qr;
    private final double[] curvature;
    private long factoredAt = -1;
    private boolean seesFaintDirection;

    private JacobianPreconditioner(Iterate iterate, DenseMatrix jacobian) {
        this.iterate = iterate;
        this.jacobian = jacobian;
        root = new double[iterate.size()][iterate.size()];
        qr = new GivensQr(root);
        curvature = new double[iterate.size()];
        factor();
    }

    private void factor() {
        int size = iterate.size();
        factoredAt = iterate.moves();
        iterate.budget().countHessian();
        jacobian.fillSquareRoot(iterate.point(), root, iterate.budget().supervision());
        double[] row = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            double length = 0;
            for (int above = 0; above <= unknown; above++) {
                length = Math.hypot(length, root[above][unknown]);
            }
            curvature[unknown] = length * length;
            if (root[unknown][unknown] <= REDUNDANT * length || iterate.isActive(unknown)) {
                row[unknown] = length > 0 ? length : 1;
                qr.add(row);
            } else {
                seesFaintDirection |= root[unknown][unknown] <= FAINT * length;
            }
        }
    }

    /** At the iterate's point. Empty unless there is a Jacobian that fits the memory and shows more than JᵀJ does. */
    public static Optional<JacobianPreconditioner> of(Iterate iterate, Structure structure) {
        Supervision supervision = iterate.budget().supervision();
        return structure
                .jacobian()
                .flatMap(tape -> DenseMatrix.of(tape, supervision))
                .map(jacobian -> new JacobianPreconditioner(iterate, jacobian))
                .filter(preconditioner -> preconditioner.seesFaintDirection);
    }

    @Override
    public boolean update() {
        if (factoredAt != iterate.moves()) {
            factor();
        }
        return true;
    }

    @Override
    public boolean isComplete() {
        return true;
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public double magnitude() {
        return RoundOff.magnitude(iterate.point(), curvature);
    }

    @Override
    public void apply(double[] vector, double[] result) {
        System.arraycopy(vector, 0, result, 0, vector.length);
        qr.solve(result);
    }
}
