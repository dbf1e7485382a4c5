package dev.thalweg.solve.constrained;

/**
 * The sizes of the gradients of the objective and of each constraint at a point, with the unknowns in their {@link
 * Units}. Dividing by them makes the steps independent of the functions' own units.
 */
final class Scaling {
    /** A gradient can vanish at one point, so the change over a move of this many units counts too. */
    private static final double LOOK_AHEAD = 0.1;

    private static final double LOOK_NEAR = 1e-4;

    /** For the objective and then each constraint. None is 0. */
    final double[] norms;

    /** @param gradient the objective's */
    Scaling(ConstrainedRun run, double[] point, double[] values, double[] gradient) {
        double[] slopes = Sensitivity.of(run, point, values, Sensitivity.SHORT_STEP, run::unit);
        norms = slopes.clone();
        norms[0] = 0;
        for (int i = 0; i < point.length; i++) {
            boolean isFixed = run.box().lower(i) == run.box().upper(i);
            norms[0] = Math.max(norms[0], isFixed ? 0 : Math.abs(gradient[i]) * run.unit(i));
        }
        double[] near = Sensitivity.of(run, point, values, LOOK_NEAR, run::unit);
        double[] ahead = Sensitivity.of(run, point, values, LOOK_AHEAD, run::unit);
        ahead[0] /= Math.sqrt(point.length);
        for (int root = 0; root < norms.length; root++) {
            // The move may end far up a steep slope. So it counts only as far as the curvature here accounts for it.
            double most = near[root] > 2 * slopes[root] ? near[root] * LOOK_AHEAD / LOOK_NEAR : 0;
            double norm = Math.max(norms[root], Math.min(ahead[root], Math.max(1, most)));
            norms[root] = norm >= Double.MIN_NORMAL && Double.isFinite(norm) ? norm : 1;
        }
    }
}
