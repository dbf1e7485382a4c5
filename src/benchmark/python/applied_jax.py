"""The models of problems-dsl/applied as a JAX user writes them, minimized by SciPy's L-BFGS-B.

Usage, in the folder of the tables: applied_jax.py gradient|solve MODEL [PARAM=INTEGER...]
Each model returns a function of its named unknowns, their starts, and any bounds.
"""
import json
import sys
import time

import jax
import jax.numpy as jnp
import numpy as np
import scipy.optimize

from applied_data import seen_from

jax.config.update("jax_enable_x64", True)


def read(name):
    return np.loadtxt(name + ".csv", delimiter=",", skiprows=1)


def hashed(k):
    return np.mod(43758.5453 * np.sin(12.9898 * k), 1)


def pair_squares(points):
    """Squared distances, with 1 in place of each point's own."""
    return np.identity(len(points)) + sum((column[:, None] - column) ** 2 for column in points.T)


def bundle():
    seen = read("ba-obs")
    camera, place = seen[:, 0].astype(int) - 1, seen[:, 1].astype(int) - 1
    return (lambda c, x: jnp.sum((seen_from(jnp, c, camera, x[place]) - seen[:, 2:]) ** 2),
            [read("ba-cam"), read("ba-pt")], None)


def cluster():
    def energy(p):
        attraction = pair_squares(p) ** -3
        return 2 * jnp.sum(attraction * (attraction - 1))
    return energy, [read("atoms")], None


def deblur():
    blurred = read("blur")
    n = len(blurred)

    def cost(u):
        mean = sum(u[a:a + n, b:b + n] for a, b in np.ndindex(5, 5)) / 25
        corner = u[:-1, :-1]
        variation = jnp.sqrt((u[1:, :-1] - corner) ** 2 + (u[:-1, 1:] - corner) ** 2 + 1e-4)
        return jnp.sum((mean - blurred) ** 2) + 0.005 * jnp.sum(variation)
    return cost, [np.full((n + 4, n + 4), 0.5)], (0, 1)


def elastic(nx=8, m=3):
    def stored(u, own, other, sign):
        """At one corner of each cell."""
        steps = [sign * (u[tuple(other if d == axis else own for d in range(3))] - u[own, own, own]) for axis in range(3)]
        strain = {(a, b): (steps[b][..., a] + steps[a][..., b] + sum(steps[a][..., c] * steps[b][..., c] for c in range(3))) / 2
                  for a, b in np.ndindex(3, 3)}
        return jnp.sum(0.75 * (strain[0, 0] + strain[1, 1] + strain[2, 2]) ** 2 + sum(e ** 2 for e in strain.values()))

    def energy(u):
        smoothing = jnp.sum((u[1:] - u[:-1]) ** 2) + jnp.sum((u[:, 1:] - u[:, :-1]) ** 2)
        return (stored(u, np.s_[:-1], np.s_[1:], 1) + stored(u, np.s_[1:], np.s_[:-1], -1)) / 2 + 1e-5 * jnp.sum(u[..., 2]) + 0.01 * smoothing
    room = np.full((nx + 1, m + 1, m + 1, 3), np.inf)
    room[0] = 0
    return energy, [np.zeros(room.shape)], (-room.ravel(), room.ravel())


def gp():
    x, y = read("gp").T

    def cost(length, signal, noise):
        kernel = jnp.exp(2 * signal - np.subtract.outer(x, x) ** 2 / (2 * jnp.exp(2 * length)))
        factor = jnp.linalg.cholesky(kernel + jnp.exp(2 * noise) * np.identity(len(x)))
        return jnp.sum(jax.scipy.linalg.solve_triangular(factor, y, lower=True) ** 2 / 2 + jnp.log(factor.diagonal()))
    return cost, [0.0, 0.0, -1.0], None


def hmm():
    y = read("hmm")

    def negated(mean, deviation, logits):
        emission = -((y[:, None] - mean) / deviation) ** 2 / 2 - jnp.log(deviation)
        transition = jax.nn.log_softmax(logits)

        def forward(alpha, emitted):
            return emitted + jax.nn.logsumexp(alpha + transition.T, axis=1), ()
        return -jax.nn.logsumexp(jax.lax.scan(forward, emission[0] - np.log(3), emission[1:])[0])
    lower = np.repeat([-np.inf, 0.01, -np.inf], [3, 3, 9])
    return negated, [np.array([-1, 0.5, 2]), np.ones(3), 2 * np.identity(3)], (lower, np.inf)


def kalman():
    y = read("kalman")

    def cost(phi, q, r):
        def update(state, observed):
            variance, mean = state
            total, surprise = variance + r, observed - mean
            ahead = phi ** 2 * variance * r / total + q, phi * (mean + variance / total * surprise)
            return ahead, jnp.log(total) + surprise ** 2 / total
        return jnp.sum(jax.lax.scan(update, (q / (1 - phi ** 2), 0.0), y)[1]) / 2
    return cost, [0.5, 1.0, 1.0], ([-0.999, 1e-8, 1e-8], [0.999, np.inf, np.inf])


def lotka():
    counts, h = read("lv")[:, 1:], 0.02

    def cost(a, b, c, d, start):
        def rate(z):
            return z * jnp.stack([a - b * z[1], d * z[0] - c])

        def runge_kutta(z, _):
            stages = [rate(z)]
            for part in (h / 2, h / 2, h):
                stages.append(rate(z + part * stages[-1]))
            return z + h / 6 * (stages[0] + 2 * stages[1] + 2 * stages[2] + stages[3]), z
        return jnp.sum(jnp.log(jax.lax.scan(runge_kutta, start, length=1001)[1][::25] / counts) ** 2)
    return cost, [1.0, 0.5, 0.5, 0.1, np.array([10.0, 3.0])], (0, np.inf)


def mds():
    x = read("points")
    distances = np.sqrt(np.identity(len(x)) + np.sum((x[:, None] - x) ** 2, axis=2))
    return lambda y: jnp.sum((jnp.sqrt(pair_squares(y)) - distances) ** 2) / 2, [x[:, :2]], None


def multinomial():
    table = read("multinomial")
    features, classes = jnp.asarray(table[:, :-1]), table[:, -1:] == np.arange(1, 6)
    return (lambda w, b: jnp.sum(w ** 2) / 2 - jnp.sum(classes * jax.nn.log_softmax(features @ w.T + b)),
            [np.zeros((5, features.shape[1])), np.zeros(5)], None)


def network():
    table, unit = read("nn"), np.arange(1, 17)

    def loss(w1, b1, w2, b2, w3, b3):
        hidden = jnp.tanh(b2 + jnp.tanh(b1 + table[:, :4] @ w1.T) @ w2.T)
        return jnp.sum((b3 + hidden @ w3 - table[:, 4]) ** 2) + 0.1 * sum(jnp.sum(w ** 2) for w in (w1, w2, w3))
    seeds = np.add.outer(4 * unit, unit[:4]), np.add.outer(1000 + 16 * unit, unit), 5000 + unit
    w1, w2, w3 = (hashed(k) - 0.5 for k in seeds)
    return loss, [w1, np.zeros(16), w2, np.zeros(16), w3, 0.0], None


def nmf():
    v, rank = read("nmf"), np.arange(1, 9)
    rows, columns = (8 * np.arange(1, length + 1) for length in v.shape)
    starts = [hashed(k) + 0.1 for k in (np.add.outer(rows, rank), np.add.outer(rank, 9000 + columns))]
    return lambda w, h: jnp.sum((v - w @ h) ** 2), starts, (0, np.inf)


def posegraph():
    start, end, dx, dy, dt = read("edges").T
    i, j = start.astype(int) - 1, end.astype(int) - 1

    def cost(x, y, t):
        east, north, turn = x[j] - x[i], y[j] - y[i], t[j] - t[i] - dt
        ahead = jnp.cos(t[i]) * east + jnp.sin(t[i]) * north
        aside = jnp.cos(t[i]) * north - jnp.sin(t[i]) * east
        angular = jnp.sum(jnp.arctan2(jnp.sin(turn), jnp.cos(turn)) ** 2) + x[0] ** 2 + y[0] ** 2 + t[0] ** 2
        return 400 * jnp.sum((ahead - dx) ** 2 + (aside - dy) ** 2) + 1e4 * angular
    return cost, list(read("poses").T), None


def tsne():
    x = read("points")
    others = 1 - np.identity(len(x))
    affinity = others * np.exp(-np.sum((x[:, None] - x) ** 2, axis=2) / 8)
    conditional = affinity / affinity.sum(axis=1, keepdims=True)
    p = (conditional + conditional.T) / len(x)

    def divergence(y):
        widened = 1 + pair_squares(y)
        return jnp.sum(p * jnp.log(widened)) / 2 + jnp.log(jnp.sum(others / widened) / 2)
    return divergence, [0.1 * x[:, :2]], None


def time_gradient(evaluate, start):
    value = float(evaluate(start)[0])
    batches = []
    for _ in range(30):
        began, runs = time.perf_counter(), 0
        while time.perf_counter() - began < 0.02:
            jax.block_until_ready(evaluate(start))
            runs += 1
        batches.append((time.perf_counter() - began) / runs)
    return {"f": value, "seconds": np.median(batches)}


def solve(evaluate, start, bounds):
    result = scipy.optimize.minimize(
        lambda x: [np.asarray(part) for part in evaluate(x)], np.asarray(start), jac=True, method="L-BFGS-B",
        bounds=bounds and scipy.optimize.Bounds(*bounds),
        options={"gtol": 1e-6, "ftol": 1e-15, "maxiter": 20_000, "maxfun": 100_000})
    return {"f": result.fun}


def main(task, model, *settings):
    function, starts, bounds = globals()[model](**{name: int(value) for name, value in (s.split("=") for s in settings)})
    start = jnp.asarray(np.concatenate([np.ravel(part) for part in starts]))
    ends = np.cumsum([np.size(part) for part in starts])

    def of_point(point):
        return function(*(point[end - np.size(part):end].reshape(np.shape(part)) for part, end in zip(starts, ends)))
    evaluate = jax.jit(jax.value_and_grad(of_point))
    print(json.dumps(time_gradient(evaluate, start) if task == "gradient" else solve(evaluate, start, bounds)))


if __name__ == "__main__":
    main(*sys.argv[1:])
