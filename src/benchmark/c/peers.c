/* Hand-written gradients, the twins of HandWritten.java, and liblbfgs on them.
 *
 * Usage: peers gradient|solve NAME, with doubles on standard input: n, rows, the probe, the start, the data arrays.
 * Prints the probe's value, the gradient's product with the probe, the median seconds, and 1 if a solve converged. */
#include <lbfgs.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define GRADIENT(name) static double name(int n, const double *restrict x, double *restrict g)

static int rows;
static const double *data;

GRADIENT(quadratic_qf2) {
    double f = 0;
    for (int i = 0; i < n; i++) {
        double r = x[i] * x[i] - 1, weighted = (i + 1) * r;
        f += weighted * r;
        g[i] = 2 * weighted * x[i];
    }
    g[n - 1] -= 1;
    return f / 2 - x[n - 1];
}

GRADIENT(rosenbrock) {
    double f = 0;
    for (int i = 0; i < n - 1; i += 2) {
        double a = x[i], r = x[i + 1] - a * a, s = 1 - a;
        f += 100 * r * r + s * s;
        g[i] = -400 * r * a - 2 * s;
        g[i + 1] = 200 * r;
    }
    return f;
}

GRADIENT(powell) {
    double f = 0;
    for (int i = 0; i < n - 3; i += 4) {
        double p = x[i] + 10 * x[i + 1], q = x[i + 2] - x[i + 3], r = x[i + 1] - 2 * x[i + 2], s = x[i] - x[i + 3];
        double r3 = r * r * r, s3 = s * s * s;
        f += p * p + 5 * q * q + r3 * r + 10 * s3 * s;
        g[i] = 2 * p + 40 * s3;
        g[i + 1] = 20 * p + 4 * r3;
        g[i + 2] = 10 * q - 8 * r3;
        g[i + 3] = -10 * q - 40 * s3;
    }
    return f;
}

GRADIENT(wood) {
    double f = 0;
    for (int i = 0; i < n - 3; i += 4) {
        double a = x[i], c = x[i + 2], p = a * a - x[i + 1], q = c * c - x[i + 3], b = x[i + 1] - 1, d = x[i + 3] - 1;
        f += 100 * p * p + (a - 1) * (a - 1) + 90 * q * q + (c - 1) * (c - 1) + 10.1 * (b * b + d * d) + 19.8 * b * d;
        g[i] = 400 * p * a + 2 * (a - 1);
        g[i + 1] = -200 * p + 20.2 * b + 19.8 * d;
        g[i + 2] = 360 * q * c + 2 * (c - 1);
        g[i + 3] = -180 * q + 20.2 * d + 19.8 * b;
    }
    return f;
}

GRADIENT(engval1) {
    double f = 0, carried = 0;
    for (int i = 0; i < n - 1; i++) {
        double a = x[i], b = x[i + 1], s = a * a + b * b;
        f += s * s + 3 - 4 * a;
        g[i] = carried + 4 * s * a - 4;
        carried = 4 * s * b;
    }
    g[n - 1] = carried;
    return f;
}

GRADIENT(tridia) {
    double f = (x[0] - 1) * (x[0] - 1), carried = 2 * (x[0] - 1);
    for (int i = 1; i < n; i++) {
        double r = 2 * x[i] - x[i - 1], weighted = (i + 1) * r;
        f += weighted * r;
        g[i - 1] = carried - 2 * weighted;
        carried = 4 * weighted;
    }
    g[n - 1] = carried;
    return f;
}

GRADIENT(arwhead) {
    double square = x[n - 1] * x[n - 1], f = 0, total = 0;
    for (int i = 0; i < n - 1; i++) {
        double s = x[i] * x[i] + square;
        f += 3 - 4 * x[i] + s * s;
        total += s;
        g[i] = 4 * s * x[i] - 4;
    }
    g[n - 1] = 4 * total * x[n - 1];
    return f;
}

GRADIENT(liarwhd) {
    double f = 0, total = 0;
    for (int i = 0; i < n; i++) {
        double r = x[i] * x[i] - x[0], s = x[i] - 1;
        f += 4 * r * r + s * s;
        total += r;
        g[i] = 16 * r * x[i] + 2 * s;
    }
    g[0] -= 8 * total;
    return f;
}

GRADIENT(penalty) {
    double excess = -0.25;
    for (int i = 0; i < n; i++) excess += x[i] * x[i];
    double f = excess * excess;
    for (int i = 0; i < n - 1; i++) {
        double s = x[i] - 1;
        f += s * s;
        g[i] = 2 * s + 4 * excess * x[i];
    }
    g[n - 1] = 4 * excess * x[n - 1];
    return f;
}

GRADIENT(perturbed_quadratic) {
    double total = 0;
    for (int i = 0; i < n; i++) total += x[i];
    double f = total * total / 100, shared = total / 50;
    for (int i = 0; i < n; i++) {
        double weighted = (i + 1) * x[i];
        f += weighted * x[i];
        g[i] = 2 * weighted + shared;
    }
    return f;
}

GRADIENT(raydan1) {
    double f = 0;
    for (int i = 0; i < n; i++) {
        double weight = 0.1 * (i + 1), e = exp(x[i]);
        f += weight * (e - x[i]);
        g[i] = weight * (e - 1);
    }
    return f;
}

GRADIENT(diagonal2) {
    double f = 0;
    for (int i = 0; i < n; i++) {
        double weight = 1.0 / (i + 1), e = exp(x[i]);
        f += e - weight * x[i];
        g[i] = e - weight;
    }
    return f;
}

GRADIENT(three_exponentials) {
    double f = 0;
    for (int i = 0; i < n - 1; i += 2) {
        double p = exp(x[i] + 3 * x[i + 1] - 0.1), q = exp(x[i] - 3 * x[i + 1] - 0.1), r = exp(-x[i] - 0.1);
        f += p + q + r;
        g[i] = p + q - r;
        g[i + 1] = 3 * (p - q);
    }
    return f;
}

GRADIENT(cosine) {
    double f = 0, carried = 0;
    for (int i = 0; i < n - 1; i++) {
        double angle = x[i] * x[i] - 0.5 * x[i + 1], sine = sin(angle);
        f += cos(angle);
        g[i] = carried - 2 * sine * x[i];
        carried = 0.5 * sine;
    }
    g[n - 1] = carried;
    return f;
}

GRADIENT(partial_perturbed_quadratic) {
    double f = x[0] * x[0], prefix = 0, suffix = 0;
    for (int i = 0; i < n; i++) {
        prefix += x[i];
        g[i] = prefix;
        f += (i + 1) * x[i] * x[i] + 0.01 * prefix * prefix;
    }
    for (int i = n - 1; i >= 0; i--) {
        suffix += g[i];
        g[i] = 2 * (i + 1) * x[i] + 0.02 * suffix;
    }
    g[0] += 2 * x[0];
    return f;
}

GRADIENT(grid) {
    int m = (int) sqrt(n);
    double f = 0;
    memset(g, 0, m * sizeof *g);
    for (int row = 0; row < (m - 1) * m; row += m) {
        double carried = 0;
        for (int at = row; at < row + m - 1; at++) {
            double down = x[at + m] - x[at], right = x[at + 1] - x[at], misfit = x[at] - data[at];
            double area = sqrt(1 + down * down + right * right), inverse = 1 / area;
            f += area + 0.05 * misfit * misfit;
            g[at] += carried + 0.1 * misfit - (down + right) * inverse;
            g[at + m] = down * inverse;
            carried = right * inverse;
        }
        g[row + m - 1] = carried;
    }
    g[n - 1] = 0;
    return f;
}

GRADIENT(fit) {
    const double *t = data, *y = data + rows;
    double f = 0, by_height = 0, by_rate = 0, by_background = 0;
    for (int k = 0; k < rows; k++) {
        double decay = exp(-x[1] * t[k]), r = x[0] * decay + x[2] - y[k];
        f += r * r;
        by_height += r * decay;
        by_rate += r * decay * t[k];
        by_background += r;
    }
    g[0] = 2 * by_height / rows;
    g[1] = -2 * x[0] * by_rate / rows;
    g[2] = 2 * by_background / rows;
    return f / rows;
}

static const struct {
    const char *name;
    double (*evaluate)(int, const double *, double *);
} functions[] = {
    {"quadratic-qf2", quadratic_qf2}, {"ext-rosenbrock", rosenbrock}, {"ext-powell", powell}, {"ext-wood", wood},
    {"engval1", engval1}, {"tridia", tridia}, {"arwhead", arwhead}, {"liarwhd", liarwhd}, {"ext-penalty", penalty},
    {"perturbed-quadratic", perturbed_quadratic}, {"raydan-1", raydan1}, {"diagonal-2", diagonal2},
    {"ext-three-exp", three_exponentials}, {"cosine", cosine},
    {"partial-perturbed-quadratic", partial_perturbed_quadratic}, {"grid", grid}, {"fit", fit},
};

enum { MOST_ITERATIONS = 10000, BATCHES = 9 };
static const double TOLERANCE = 1e-6, BATCH_SECONDS = 0.02;

static double (*volatile evaluate)(int, const double *, double *);
static int size, converged;
static double *probe, *start, *point, *gradient;

static double on_evaluate(void *unused, const double *x, double *g, int n, double step) {
    return evaluate(n, x, g);
}

static int on_progress(void *unused, const double *x, const double *g, double f, double x_norm, double g_norm,
                       double step, int n, int iteration, int trials) {
    int i = 0;
    while (i < n && fabs(g[i]) <= TOLERANCE) i++;
    return converged = i == n;
}

static void solve(void) {
    lbfgs_parameter_t settings;
    lbfgs_parameter_init(&settings);
    settings.epsilon = 0;
    settings.max_iterations = MOST_ITERATIONS;
    memcpy(point, start, size * sizeof *point);
    lbfgs(size, point, NULL, on_evaluate, on_progress, NULL, &settings);
}

static void differentiate(void) {
    evaluate(size, probe, gradient);
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

static int ascending(const void *left, const void *right) {
    return (*(const double *) left > *(const double *) right) - (*(const double *) left < *(const double *) right);
}

static double median_seconds(void (*work)(void)) {
    double seconds[BATCHES];
    for (int batch = 0; batch < BATCHES; batch++) {
        double began = now();
        int runs = 0;
        do work(), runs++; while (now() - began < BATCH_SECONDS);
        seconds[batch] = (now() - began) / runs;
    }
    qsort(seconds, BATCHES, sizeof *seconds, ascending);
    return seconds[BATCHES / 2];
}

static double *new_vector(int length) {
    return aligned_alloc(64, (length / 8 + 1) * 64);
}

static double *read_vector(int length) {
    double *vector = new_vector(length);
    if (fread(vector, sizeof *vector, length, stdin) != (size_t) length) exit(2);
    return vector;
}

int main(int count, char **arguments) {
    for (size_t k = 0; count == 3 && k < sizeof functions / sizeof *functions; k++)
        if (!strcmp(arguments[2], functions[k].name)) evaluate = functions[k].evaluate;
    if (!evaluate) return 2;
    const double *sizes = read_vector(3);
    size = sizes[0];
    rows = sizes[1];
    probe = read_vector(size);
    start = read_vector(size);
    data = read_vector(rows * sizes[2]);
    point = new_vector(size);
    gradient = new_vector(size);

    double value = evaluate(size, probe, gradient), product = 0;
    for (int i = 0; i < size; i++) product += gradient[i] * probe[i];
    double seconds = median_seconds(strcmp(arguments[1], "solve") ? differentiate : solve);
    printf("%.17g %.17g %.6g %d\n", value, product, seconds, converged);
    return 0;
}
