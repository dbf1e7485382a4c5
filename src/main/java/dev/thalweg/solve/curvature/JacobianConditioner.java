package dev.thalweg.solve.curvature;

import dev.thalweg.machine.Supervision;
import dev.thalweg.solve.direction.Conditioner;
import dev.thalweg.solve.run.Walk;
import java.util.Optional;

/**
 * The Gauss-Newton matrix of a small fit as a preconditioner, from a QR factorization of the Jacobian at one point. It
 * still sees the flat directions that rounding hides once JᵀJ is formed, as in a polynomial of calendar years.
 */
public final class JacobianConditioner implements Conditioner {
    /** A column that differs from the span of the earlier ones by under this part of its length is redundant. */
    private static final double REDUNDANT = 1e-13;

    /** One that differs by under this part is lost in JᵀJ. */
    private static final double FAINT = 1e-6;

    private final Triangle triangle;
    private boolean seesFaintDirection;

    private JacobianConditioner(Walk walk, DenseMatrix jacobian, Supervision supervision) {
        int size = walk.size();
        double[][] root = new double[size][size];
        walk.meter().countHessian();
        jacobian.fillSquareRoot(walk.point(), root, supervision);
        triangle = new Triangle(root);
        double[] row = new double[size];
        for (int unknown = 0; unknown < size; unknown++) {
            double length = 0;
            for (int above = 0; above <= unknown; above++) {
                length = Math.hypot(length, root[above][unknown]);
            }
            if (root[unknown][unknown] <= REDUNDANT * length || walk.isHeld(unknown)) {
                row[unknown] = length > 0 ? length : 1;
                triangle.add(row);
            } else {
                seesFaintDirection |= root[unknown][unknown] <= FAINT * length;
            }
        }
    }

    /** At the walk's point. Empty unless there is a Jacobian that fits the memory and shows more than JᵀJ does. */
    public static Optional<JacobianConditioner> of(Walk walk, Structure structure) {
        Supervision supervision = walk.meter().supervision();
        return structure
                .jacobian()
                .flatMap(tape -> DenseMatrix.of(tape, supervision))
                .map(jacobian -> new JacobianConditioner(walk, jacobian, supervision))
                .filter(conditioner -> conditioner.seesFaintDirection);
    }

    @Override
    public boolean update() {
        return false;
    }

    @Override
    public void apply(double[] vector, double[] result) {
        System.arraycopy(vector, 0, result, 0, vector.length);
        triangle.solve(result);
    }
}
