package dev.thalweg.solve.auto;

import dev.thalweg.solve.auto.QuadraticModel.Shape;
import dev.thalweg.solve.run.StoppingTest;
import dev.thalweg.solve.run.Walk;

/**
 * The test free of units for trust-region steps. It looks at the step to the model's minimum, which is long in a flat
 * valley however small the gradient is.
 */
final class NewtonTest implements StoppingTest {
    private static final int PATIENCE = 2;
    private static final int PATIENCE_WITH_CANCELLATION = 8;

    private final TrustRegion steps;
    private final Resolution resolution;
    private final boolean exact;
    private final Stagnation stagnation = new Stagnation();
    private boolean stalled;
    private int visits;
    private String reason = "";

    /** @param exact whether the matrix is the Hessian; the Gauss-Newton matrix can't tell a saddle from a minimum */
    NewtonTest(TrustRegion steps, Resolution resolution, boolean exact) {
        this.steps = steps;
        this.resolution = resolution;
        this.exact = exact;
    }

    /** Notes that no step helps any more. */
    void stall() {
        stalled = true;
    }

    @Override
    public boolean holds(Walk walk) {
        QuadraticModel model = steps.model();
        resolution.observe(walk.point());
        double magnitude = Resolution.magnitude(walk.point(), model.curvature);
        double mostNoise = Resolution.mostNoise(walk.value(), magnitude);
        int waited = stagnation.observe(walk.value(), model.gain(), mostNoise);
        boolean hasDescended = visits++ > 0 && !stalled;
        if (model.shape() == Shape.INDEFINITE || !(exact || (hasDescended && model.shape() == Shape.DEFINITE))) {
            return false;
        }
        if (walk.gradientNorm() == 0) {
            reason = Resolution.STATIONARY;
            return true;
        }
        if (model.shape() == Shape.DEFINITE && resolution.isNegligible(walk.point(), 1, model.newtonStep)) {
            reason = Resolution.SETTLED;
            return true;
        }
        reason = Resolution.AT_FLOOR;
        boolean exhausted = (waited >= PATIENCE && model.gain() <= Resolution.leastNoise(walk.value(), magnitude))
                || ((stalled || waited >= PATIENCE_WITH_CANCELLATION) && model.gain() <= mostNoise);
        return exhausted && !isOnPlateau(walk, model, Math.sqrt(Math.abs(walk.value()) + magnitude));
    }

    /** Whether some unknown would by itself go far, with a gain that is small only because its effect has faded. */
    private boolean isOnPlateau(Walk walk, QuadraticModel model, double length) {
        for (int unknown = 0; unknown < walk.size(); unknown++) {
            double allowed = 1e-6 * resolution.reach(unknown) + 1e-10 * length / steps.scale(unknown);
            if (Math.abs(walk.gradient()[unknown]) > allowed * model.curvature[unknown]) {
                return true;
            }
        }
        return false;
    }

    @Override
    public String describe() {
        return reason;
    }
}
