package dev.thalweg.solve.run;

/** What a solve shows of its present point, for the function as it is minimized. The arrays are the solve's own. */
public interface Observed {
    double[] point();

    double value();

    /** Projected on the bounds. With constraints, it is that of the Lagrangian. */
    double[] gradient();

    /** The max-norm of the gradient. */
    double gradientNorm();

    /** The multiple of its direction that the last step took. */
    double stepLength();

    /** The most by which a constraint is missed. */
    double violation();

    /** How many of several starts have been solved; 0 in a solve from one. */
    default int starts() {
        return 0;
    }
}
