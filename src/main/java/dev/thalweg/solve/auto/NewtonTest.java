package dev.thalweg.solve.auto;

import dev.thalweg.solve.auto.QuadraticModel.Shape;
import dev.thalweg.solve.run.Iterate;

/**
 * The test for trust-region steps. It looks at the step to the model's minimum, which is long in a flat valley however
 * small the gradient is.
 */
final class NewtonTest extends UnitFreeTest {
    private final TrustRegion steps;
    private final Resolution resolution;
    private final boolean exact;
    private final Floor floor;
    private boolean hasDescended;

    /** @param exact whether the matrix is the Hessian; the Gauss-Newton matrix can't tell a saddle from a minimum */
    NewtonTest(TrustRegion steps, Resolution resolution, boolean exact) {
        this.steps = steps;
        this.resolution = resolution;
        this.exact = exact;
        floor = new Floor(resolution);
    }

    @Override
    public boolean holds(Iterate iterate) {
        QuadraticModel model = steps.model();
        resolution.observe(iterate.point());
        boolean atFloor = floor.isReached(iterate, model.gain(), model.curvature, isStalled());
        boolean trusted = exact || (hasDescended && !isStalled() && model.shape() == Shape.DEFINITE);
        hasDescended = true;
        if (!trusted || model.shape() == Shape.INDEFINITE) {
            return false;
        }
        if (iterate.gradientNorm() == 0) {
            return verdict(true, Reason.STATIONARY);
        }
        if (model.shape() == Shape.DEFINITE && resolution.isNegligible(iterate.point(), 1, model.newtonStep)) {
            return verdict(true, Reason.SETTLED);
        }
        return verdict(atFloor && !isOnPlateau(iterate, model.curvature), Reason.AT_FLOOR);
    }

    /** Whether some unknown would by itself go far, with a gain that is small only because its effect has faded. */
    private boolean isOnPlateau(Iterate iterate, double[] curvature) {
        double length = Math.sqrt(Math.abs(iterate.value()) + Floor.magnitude(iterate.point(), curvature));
        for (int unknown = 0; unknown < iterate.size(); unknown++) {
            double allowed = Resolution.NEARBY * resolution.reach()[unknown]
                    + Resolution.RELATIVE * length / steps.scale(unknown);
            if (Math.abs(iterate.gradient()[unknown]) > allowed * curvature[unknown]) {
                return true;
            }
        }
        return false;
    }
}
