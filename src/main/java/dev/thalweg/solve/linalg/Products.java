package dev.thalweg.solve.linalg;

/** What one pass learns of a gradient g, given a direction d and the change y from an older gradient. */
public final class Products {
    public double gd;
    public double gg;
    public double yg;
    public double yy;
    public double maxNorm;
}
