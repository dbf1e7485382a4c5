package dev.thalweg.solve.auto;

import dev.thalweg.solve.Status;
import dev.thalweg.solve.curvature.DenseMatrix;
import dev.thalweg.solve.loop.Parts;
import dev.thalweg.solve.run.Halt;
import dev.thalweg.solve.run.Iterate;
import dev.thalweg.solve.run.Run;
import org.jspecify.annotations.Nullable;

/** Runs trust-region steps under the user's stopping test, or else under that free of units, until they crawl. */
final class TrustPhase {
    /** The matrix, and how many steps in a row may each gain less than what part of the value. */
    enum Kind {
        /** Large residuals make its convergence linear, and the Hessian then does better. */
        GAUSS_NEWTON("Levenberg-Marquardt steps", 5, 1e-5),

        /** It crawls along a kink, where quasi-Newton steps do better. */
        NEWTON("trust-region Newton steps", 100, 1e-9);

        final String description;
        private final int slowSteps;
        private final double slowGain;

        Kind(String description, int slowSteps, double slowGain) {
            this.description = description;
            this.slowSteps = slowSteps;
            this.slowGain = slowGain;
        }
    }

    /** A path may cross a region where the matrix is singular. If it stays there, the matrix lacks the digits. */
    private static final int MOST_SINGULAR_STEPS = 100;

    private final Run run;
    private final Iterate iterate;
    private final Kind kind;
    private final QuadraticModel model;
    private final TrustRegion steps;
    private int slowSteps;
    private int singularSteps;

    TrustPhase(Run run, Kind kind, DenseMatrix matrix) {
        this.run = run;
        this.iterate = run.iterate();
        this.kind = kind;
        model = new QuadraticModel(iterate, matrix);
        steps = new TrustRegion(iterate, model);
    }

    /** @param resolution null if the user chose the test */
    Status run(Parts parts, @Nullable Resolution resolution) {
        if (resolution == null) {
            return run.iterate(parts.test(), this::iterate);
        }
        NewtonTest test = new NewtonTest(steps, resolution, kind == Kind.NEWTON);
        Status ending = run.iterate(test, this::iterate);
        return ending == Status.STALLED ? test.afterStall(run) : ending;
    }

    /** Whether the last matrix was singular, up to rounding. */
    boolean wasSingular() {
        return model.shape() == QuadraticModel.Shape.SINGULAR;
    }

    private boolean iterate() {
        double before = iterate.value();
        boolean singular = steps.model().shape() == QuadraticModel.Shape.SINGULAR;
        if (singular && run.ranAway()) {
            // Rounding in the matrix limits the steps along a straight valley, so they would never reach overflow.
            throw new Halt(Status.UNBOUNDED);
        }
        if (slowSteps >= kind.slowSteps || singularSteps >= MOST_SINGULAR_STEPS || !steps.iterate()) {
            return false;
        }
        boolean slow = before - iterate.value() <= kind.slowGain * Math.abs(before);
        singularSteps = singular ? singularSteps + 1 : 0;
        slowSteps = slow ? slowSteps + 1 : 0;
        return true;
    }
}
