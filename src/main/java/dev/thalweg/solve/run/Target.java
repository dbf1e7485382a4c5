package dev.thalweg.solve.run;

/** The function that a solve minimizes. Methods reach it through {@link Walk} and {@link Meter}, which count. */
public interface Target {
    double evaluate(double[] point, double[] gradient);

    boolean hasValue();

    /** Only if {@link #hasValue}. */
    double value(double[] point);

    boolean hasHessian();

    /** Only if {@link #hasHessian}. */
    void hessianProduct(double[] point, double[] direction, double[] product);

    /** The caller's own object, for a method that knows more of its interfaces. */
    Object objective();
}
