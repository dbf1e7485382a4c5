package dev.thalweg.benchmark;

import dev.thalweg.solve.Objective;
import java.util.Arrays;
import java.util.List;

/**
 * Values and gradients as a careful programmer writes them: one pass where one will do, each function called once, no
 * division that a multiplication can replace, and neighbours' shares carried in locals. {@code peers.c} is its twin.
 */
final class HandWritten {
    private HandWritten() {}

    static Objective of(String name, List<double[]> data) {
        return switch (name) {
            case "quadratic-qf2" -> HandWritten::quadraticQf2;
            case "ext-rosenbrock" -> HandWritten::rosenbrock;
            case "ext-powell" -> HandWritten::powell;
            case "ext-wood" -> HandWritten::wood;
            case "engval1" -> HandWritten::engval1;
            case "tridia" -> HandWritten::tridia;
            case "arwhead" -> HandWritten::arwhead;
            case "liarwhd" -> HandWritten::liarwhd;
            case "ext-penalty" -> HandWritten::penalty;
            case "perturbed-quadratic" -> HandWritten::perturbedQuadratic;
            case "raydan-1" -> HandWritten::raydan1;
            case "diagonal-2" -> HandWritten::diagonal2;
            case "ext-three-exp" -> HandWritten::threeExponentials;
            case "cosine" -> HandWritten::cosine;
            case "partial-perturbed-quadratic" -> HandWritten::partialPerturbedQuadratic;
            case "grid" -> (x, g) -> grid(data.get(0), x, g);
            case "fit" -> (x, g) -> fit(data.get(0), data.get(1), x, g);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static double quadraticQf2(double[] x, double[] g) {
        double f = 0;
        double weight = 0;
        for (int i = 0; i < x.length; i++) {
            double r = x[i] * x[i] - 1;
            double weighted = ++weight * r;
            f += weighted * r;
            g[i] = 2 * weighted * x[i];
        }
        g[x.length - 1] -= 1;
        return f / 2 - x[x.length - 1];
    }

    private static double rosenbrock(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length - 1; i += 2) {
            double a = x[i];
            double r = x[i + 1] - a * a;
            double s = 1 - a;
            f += 100 * r * r + s * s;
            g[i] = -400 * r * a - 2 * s;
            g[i + 1] = 200 * r;
        }
        return f;
    }

    private static double powell(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length - 3; i += 4) {
            double p = x[i] + 10 * x[i + 1];
            double q = x[i + 2] - x[i + 3];
            double r = x[i + 1] - 2 * x[i + 2];
            double s = x[i] - x[i + 3];
            double r3 = r * r * r;
            double s3 = s * s * s;
            f += p * p + 5 * q * q + r3 * r + 10 * s3 * s;
            g[i] = 2 * p + 40 * s3;
            g[i + 1] = 20 * p + 4 * r3;
            g[i + 2] = 10 * q - 8 * r3;
            g[i + 3] = -10 * q - 40 * s3;
        }
        return f;
    }

    private static double wood(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length - 3; i += 4) {
            double a = x[i];
            double c = x[i + 2];
            double p = a * a - x[i + 1];
            double q = c * c - x[i + 3];
            double b = x[i + 1] - 1;
            double d = x[i + 3] - 1;
            f += 100 * p * p
                    + (a - 1) * (a - 1)
                    + 90 * q * q
                    + (c - 1) * (c - 1)
                    + 10.1 * (b * b + d * d)
                    + 19.8 * b * d;
            g[i] = 400 * p * a + 2 * (a - 1);
            g[i + 1] = -200 * p + 20.2 * b + 19.8 * d;
            g[i + 2] = 360 * q * c + 2 * (c - 1);
            g[i + 3] = -180 * q + 20.2 * d + 19.8 * b;
        }
        return f;
    }

    private static double engval1(double[] x, double[] g) {
        double f = 0;
        double carried = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double a = x[i];
            double b = x[i + 1];
            double s = a * a + b * b;
            f += s * s + 3 - 4 * a;
            g[i] = carried + 4 * s * a - 4;
            carried = 4 * s * b;
        }
        g[x.length - 1] = carried;
        return f;
    }

    private static double tridia(double[] x, double[] g) {
        double f = (x[0] - 1) * (x[0] - 1);
        double carried = 2 * (x[0] - 1);
        double weight = 1;
        for (int i = 1; i < x.length; i++) {
            double r = 2 * x[i] - x[i - 1];
            double weighted = ++weight * r;
            f += weighted * r;
            g[i - 1] = carried - 2 * weighted;
            carried = 4 * weighted;
        }
        g[x.length - 1] = carried;
        return f;
    }

    private static double arwhead(double[] x, double[] g) {
        int last = x.length - 1;
        double square = x[last] * x[last];
        double f = 0;
        double total = 0;
        for (int i = 0; i < last; i++) {
            double s = x[i] * x[i] + square;
            f += 3 - 4 * x[i] + s * s;
            total += s;
            g[i] = 4 * s * x[i] - 4;
        }
        g[last] = 4 * total * x[last];
        return f;
    }

    private static double liarwhd(double[] x, double[] g) {
        double first = x[0];
        double f = 0;
        double total = 0;
        for (int i = 0; i < x.length; i++) {
            double r = x[i] * x[i] - first;
            double s = x[i] - 1;
            f += 4 * r * r + s * s;
            total += r;
            g[i] = 16 * r * x[i] + 2 * s;
        }
        g[0] -= 8 * total;
        return f;
    }

    private static double penalty(double[] x, double[] g) {
        int last = x.length - 1;
        double excess = -0.25;
        for (double element : x) {
            excess += element * element;
        }
        double f = excess * excess;
        for (int i = 0; i < last; i++) {
            double s = x[i] - 1;
            f += s * s;
            g[i] = 2 * s + 4 * excess * x[i];
        }
        g[last] = 4 * excess * x[last];
        return f;
    }

    private static double perturbedQuadratic(double[] x, double[] g) {
        double total = 0;
        for (double element : x) {
            total += element;
        }
        double f = total * total / 100;
        double shared = total / 50;
        double weight = 0;
        for (int i = 0; i < x.length; i++) {
            double weighted = ++weight * x[i];
            f += weighted * x[i];
            g[i] = 2 * weighted + shared;
        }
        return f;
    }

    private static double raydan1(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            double weight = 0.1 * (i + 1);
            double e = Math.exp(x[i]);
            f += weight * (e - x[i]);
            g[i] = weight * (e - 1);
        }
        return f;
    }

    private static double diagonal2(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length; i++) {
            double weight = 1.0 / (i + 1);
            double e = Math.exp(x[i]);
            f += e - weight * x[i];
            g[i] = e - weight;
        }
        return f;
    }

    private static double threeExponentials(double[] x, double[] g) {
        double f = 0;
        for (int i = 0; i < x.length - 1; i += 2) {
            double p = Math.exp(x[i] + 3 * x[i + 1] - 0.1);
            double q = Math.exp(x[i] - 3 * x[i + 1] - 0.1);
            double r = Math.exp(-x[i] - 0.1);
            f += p + q + r;
            g[i] = p + q - r;
            g[i + 1] = 3 * (p - q);
        }
        return f;
    }

    private static double cosine(double[] x, double[] g) {
        double f = 0;
        double carried = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double angle = x[i] * x[i] - 0.5 * x[i + 1];
            double sine = Math.sin(angle);
            f += Math.cos(angle);
            g[i] = carried - 2 * sine * x[i];
            carried = 0.5 * sine;
        }
        g[x.length - 1] = carried;
        return f;
    }

    /** The gradient's array holds the prefix sums between the two passes. */
    private static double partialPerturbedQuadratic(double[] x, double[] g) {
        double f = x[0] * x[0];
        double prefix = 0;
        double weight = 0;
        for (int i = 0; i < x.length; i++) {
            prefix += x[i];
            g[i] = prefix;
            f += ++weight * x[i] * x[i] + 0.01 * prefix * prefix;
        }
        double suffix = 0;
        for (int i = x.length - 1; i >= 0; i--) {
            suffix += g[i];
            g[i] = 2 * weight-- * x[i] + 0.02 * suffix;
        }
        g[0] += 2 * x[0];
        return f;
    }

    private static double grid(double[] picture, double[] u, double[] g) {
        int m = (int) Math.sqrt(u.length);
        Arrays.fill(g, 0, m, 0);
        double f = 0;
        for (int row = 0; row < (m - 1) * m; row += m) {
            double carried = 0;
            for (int at = row; at < row + m - 1; at++) {
                double down = u[at + m] - u[at];
                double right = u[at + 1] - u[at];
                double misfit = u[at] - picture[at];
                double area = Math.sqrt(1 + down * down + right * right);
                double inverse = 1 / area;
                f += area + 0.05 * misfit * misfit;
                g[at] += carried + 0.1 * misfit - (down + right) * inverse;
                g[at + m] = down * inverse;
                carried = right * inverse;
            }
            g[row + m - 1] = carried;
        }
        g[u.length - 1] = 0;
        return f;
    }

    private static double fit(double[] t, double[] y, double[] x, double[] g) {
        double height = x[0];
        double rate = x[1];
        double background = x[2];
        double f = 0;
        double byHeight = 0;
        double byRate = 0;
        double byBackground = 0;
        for (int k = 0; k < t.length; k++) {
            double decay = Math.exp(-rate * t[k]);
            double r = height * decay + background - y[k];
            f += r * r;
            byHeight += r * decay;
            byRate += r * decay * t[k];
            byBackground += r;
        }
        g[0] = 2 * byHeight / t.length;
        g[1] = -2 * height * byRate / t.length;
        g[2] = 2 * byBackground / t.length;
        return f / t.length;
    }
}
