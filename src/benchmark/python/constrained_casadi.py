"""The models of problems-dsl/constrained in CasADi, solved by Ipopt with its defaults.

Usage: constrained_casadi.py MODEL SOLVES    Prints JSON, with the seconds of building and the median of the solves'.
"""
import json
import statistics
import sys
import time

import casadi as ca
import numpy as np


class Model:
    """Collects unknowns and constraints with their limits."""

    def __init__(self, symbols):
        self.symbols = symbols
        self.unknowns, self.constraints = [], []
        self.numbers = {key: [] for key in ("x0", "lbx", "ubx", "lbg", "ubg")}

    def var(self, size, start=0, lower=-np.inf, upper=np.inf):
        self.unknowns.append(self.symbols.sym("x", size))
        self.add(size, x0=start, lbx=lower, ubx=upper)
        return self.unknowns[-1]

    def subject_to(self, values, lower=0, upper=0):
        self.constraints.append(ca.vec(values))
        self.add(values.numel(), lbg=lower, ubg=upper)

    def add(self, size, **numbers):
        for key, value in numbers.items():
            self.numbers[key].append(np.broadcast_to(value, size))


def chain(model, n=4000):
    t = np.arange(n + 1) / n
    x = model.var(n + 1, 8 * t * (t / 2 - 0.25) + 1)
    u = model.var(n + 1, 8 * (t - 0.25))
    arc = ca.sqrt(1 + u**2)
    model.subject_to(x[1:] - x[:-1] - (u[:-1] + u[1:]) / (2 * n))
    model.subject_to(ca.vertcat(ca.sum1(arc[:-1] + arc[1:]) / (2 * n) - 4, x[0] - 1, x[n] - 3))
    energy = x * arc
    return ca.sum1(energy[:-1] + energy[1:]) / (2 * n)


def electrons(model, n=100):
    i = np.arange(1, n + 1)
    height = 1 - (2 * i - 1) / n
    radius = np.sqrt(1 - height**2)
    axes = [model.var(n, start) for start in (radius * np.cos(2.4 * i), radius * np.sin(2.4 * i), height)]
    model.subject_to(sum(axis**2 for axis in axes) - 1)
    one, other = (indices.tolist() for indices in np.tril_indices(n, -1))
    return ca.sum1(1 / ca.sqrt(sum((axis[one] - axis[other])**2 for axis in axes)))


def heating(model, n=100):
    h = 1 / (n + 1)
    inner = ca.reshape(model.var(n * n, upper=0.185), n, n)
    u = ca.reshape(model.var(n * n, 3, 1.5, 4.5), n, n)
    y = model.symbols.zeros(n + 2, n + 2)
    y[1:-1, 1:-1] = inner
    bend = h * np.arange(1, n + 1) * (h * np.arange(1, n + 1) - 1)
    model.subject_to(4 * inner - y[:-2, 1:-1] - y[2:, 1:-1] - y[1:-1, :-2] - y[1:-1, 2:] - h**2 * (inner - inner**3 + u))
    return h**2 / 2 * (ca.sumsqr(inner - (1 + 2 * np.add.outer(bend, bend))) + 0.001 * ca.sumsqr(u))


def portfolio(model, n=3000):
    i, f = np.arange(1, n + 1), np.arange(1, 6)[:, None]
    w = model.var(n, 1 / n, 0, 0.02)
    exposure = model.var(5)
    model.subject_to(exposure - ca.mtimes(ca.DM(0.2 * np.sin(i * f + f**2) + 0.3 * (f == 1)), w))
    model.subject_to(ca.sum1(w) - 1)
    model.subject_to(ca.dot(ca.DM(0.06 + 0.05 * np.sin(3 * i)), w), 0.1, np.inf)
    return 100 * (ca.sumsqr(exposure) + ca.sumsqr(w * (0.3 + 0.1 * np.cos(7 * i))))


def rocket(model, n=1600):
    t = np.arange(n + 1) / n
    step = model.var(1, 1 / n, 0)
    h = model.var(n + 1, 1, 1)
    v = model.var(n + 1, t * (1 - t), 0)
    m = model.var(n + 1, 1 - 0.4 * t, 0.6, 1)
    thrust = model.var(n + 1, 1.75, 0, 3.5)
    push = (thrust - 310 * v**2 * ca.exp(-500 * (h - 1))) / m - 1 / h**2
    for state, rate in ((h, v), (v, push), (m, -2 * thrust)):
        model.subject_to(state[1:] - state[:-1] - step / 2 * (rate[1:] + rate[:-1]))
    model.subject_to(ca.vertcat(h[0] - 1, v[0], m[0] - 1, m[n] - 0.6))
    return -h[n]


def shooting(model, n=400):
    dt = 10 / n
    force = model.var(n, 0, -1, 1)
    position, speed, cost = 1, 0, 0
    for t in range(n):
        position, speed = position + dt * speed, speed + dt * ((1 - position**2) * speed - position + force[t])
        model.subject_to(speed, -0.25, np.inf)
        cost += position**2 + speed**2 + force[t]**2
    return dt * cost


def main(name, solves):
    began = time.perf_counter()
    # Each gets the kind of symbol that builds and solves it sooner: matrices, except for the scalar recurrence.
    model = Model(ca.SX if name == "shooting" else ca.MX)
    objective = globals()[name](model)
    problem = {"x": ca.vertcat(*model.unknowns), "f": objective, "g": ca.vertcat(*model.constraints)}
    solver = ca.nlpsol("solver", "ipopt", problem, {"print_time": False, "ipopt.print_level": 0, "ipopt.sb": "yes"})
    numbers = {key: ca.DM(np.concatenate(parts)) for key, parts in model.numbers.items()}
    building = time.perf_counter() - began
    seconds = []
    for _ in range(int(solves)):
        began = time.perf_counter()
        result = solver(**numbers)
        seconds.append(time.perf_counter() - began)
    print(json.dumps({
        "status": "converged" if solver.stats()["success"] else solver.stats()["return_status"],
        "f": abs(float(result["f"])), "iterations": solver.stats()["iter_count"],
        "building": building, "seconds": statistics.median(seconds)}))


if __name__ == "__main__":
    main(*sys.argv[1:])
