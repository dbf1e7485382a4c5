package dev.thalweg.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Functions whose minima are known, and the names to try on them. */
public final class Samples {
    /** Chained Rosenbrock, with its minimum 0 where every unknown is 1. */
    public static final Objective ROSENBROCK = (x, g) -> {
        double value = 0;
        Arrays.fill(g, 0);
        for (int i = 0; i + 1 < x.length; i++) {
            double valley = x[i + 1] - x[i] * x[i];
            value += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
            g[i] += -400 * valley * x[i] - 2 * (1 - x[i]);
            g[i + 1] += 200 * valley;
        }
        return value;
    };

    /** The sum of exp(x) - (i + 1) x, convex, with its minimum at x = log(i + 1). */
    public static final Objective CONVEX = (x, g) -> {
        double value = 0;
        for (int i = 0; i < x.length; i++) {
            value += Math.exp(x[i]) - (i + 1) * x[i];
            g[i] = Math.exp(x[i]) - (i + 1);
        }
        return value;
    };

    private Samples() {}

    public static List<String> methods() {
        return Catalog.methods().stream().map(method -> method.entry().name()).toList();
    }

    /** One method for each kind of direction and search. */
    public static List<String> kinds() {
        return List.of(
                "cg-descent", "prp+", "lbfgs", "amdyn", "tn", "scalcg", "sccg", "bfgs", "hs:mt+", "dy/search=exact");
    }

    public static double[] filled(int size, double value) {
        double[] vector = new double[size];
        Arrays.fill(vector, value);
        return vector;
    }

    public static double maxNorm(double[] vector) {
        return Arrays.stream(vector).map(Math::abs).max().orElse(0);
    }

    public static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * v[i];
        }
        return sum;
    }

    /** The same function, claiming that its value alone is cheap. */
    public static ValueObjective withValue(Objective objective, int size) {
        double[] unused = new double[size];
        return new ValueObjective() {
            @Override
            public double evaluate(double[] point, double[] gradient) {
                return objective.evaluate(point, gradient);
            }

            @Override
            public double value(double[] point) {
                return objective.evaluate(point, unused);
            }
        };
    }

    /** x'Ax/2 - b'x for a random positive definite A. */
    public static final class Quadratic implements SecondOrderObjective {
        private final double[][] matrix;
        private final double[] linear;

        public Quadratic(int size, long seed) {
            Random random = new Random(seed);
            double[][] root = new double[size][];
            Arrays.setAll(root, row -> random.doubles(size, -1, 1).toArray());
            matrix = new double[size][size];
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    matrix[i][j] = dot(root[i], root[j]) + (i == j ? 0.5 : 0);
                }
            }
            linear = random.doubles(size, -3, 3).toArray();
        }

        @Override
        public double evaluate(double[] point, double[] gradient) {
            hessianProduct(point, point, gradient);
            double value = dot(point, gradient) / 2 - dot(point, linear);
            Arrays.setAll(gradient, i -> gradient[i] - linear[i]);
            return value;
        }

        @Override
        public void hessianProduct(double[] point, double[] direction, double[] product) {
            Arrays.setAll(product, i -> dot(matrix[i], direction));
        }
    }
}
