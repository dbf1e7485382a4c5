package dev.thalweg.solve.run;

/** The rule by which a run ranks the points that it has seen. A stop short of convergence returns the lowest. */
public interface Merit {
    Merit VALUE = (point, value) -> value;

    /** For a point that was just evaluated and whose value is finite. */
    double of(double[] point, double value);
}
