package dev.thalweg.solve.linalg;

/** The kernels as plain loops, for short vectors and the ends of long ones. */
public final class PlainKernels implements Kernels {
    public static final PlainKernels INSTANCE = new PlainKernels();

    private PlainKernels() {}

    @Override
    public double dot(double[] u, double[] v, int from, int to) {
        double even = 0;
        double odd = 0;
        int i = from;
        for (; i < to - 1; i += 2) {
            even += u[i] * v[i];
            odd += u[i + 1] * v[i + 1];
        }
        return i < to ? even + odd + u[i] * v[i] : even + odd;
    }

    @Override
    public void combine(double a, double[] u, double b, double[] v, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = a * u[i] + b * v[i];
        }
    }

    @Override
    public double combineAndDot(
            double a, double[] u, double b, double[] v, double[] out, double[] w, int from, int to) {
        // The JIT vectorizes a loop that only stores, so two loops are faster than one.
        combine(a, u, b, v, out, from, to);
        return dot(out, w, from, to);
    }

    @Override
    public void turn(
            double a,
            double[] u,
            double b,
            double[] v,
            double[] d,
            double[] g,
            double[] x,
            double step,
            double[] trial,
            int from,
            int to,
            double[] sums,
            int at) {
        double gd = 0;
        double dd = 0;
        for (int i = from; i < to; i++) {
            double element = a * u[i] + b * v[i];
            d[i] = element;
            trial[i] = x[i] + step * element;
            gd += g[i] * element;
            dd += element * element;
        }
        sums[at] = gd;
        sums[at + 1] = dd;
    }

    @Override
    public void compare(double[] g, double[] g0, double[] d, int from, int to, double[] sums, int at) {
        double gd = 0;
        double gg = 0;
        double yg = 0;
        double yy = 0;
        double largest = 0;
        for (int i = from; i < to; i++) {
            double element = g[i];
            double y = element - g0[i];
            gd += element * d[i];
            gg += element * element;
            yg += y * element;
            yy += y * y;
            if (Math.abs(element) > largest) {
                largest = Math.abs(element);
            }
        }
        sums[at] = gd;
        sums[at + 1] = gg;
        sums[at + 2] = yg;
        sums[at + 3] = yy;
        sums[at + 4] = Double.isNaN(gg) ? Double.NaN : largest;
    }

    /** The inner product of the first {@code count} elements. */
    public static double dot(double[] left, double[] right, int count) {
        return INSTANCE.dot(left, right, 0, count);
    }
}
