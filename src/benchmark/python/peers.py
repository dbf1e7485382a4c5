"""SciPy's L-BFGS-B on NumPy gradients. It reads and prints what peers.c does."""
import sys
import time

import numpy as np
from scipy.optimize import minimize

TOLERANCE = 1e-6

numbers = np.frombuffer(sys.stdin.buffer.read())
n, rows, arrays = numbers[:3].astype(int)
probe, start = numbers[3:3 + n], numbers[3 + n:3 + 2*n]
data = numbers[3 + 2*n:].reshape(arrays, rows)
i = np.arange(1.0, n + 1)


def interleaved(*columns):
    return np.column_stack(columns).ravel()


def chained(own, successor):
    g = np.append(own, 0)
    g[1:] += successor
    return g


def plus_at(g, index, extra):
    g[index] += extra
    return g


def quadratic_qf2(x):
    r = x*x - 1
    return (i*r) @ r / 2 - x[-1], plus_at(2*i*r*x, -1, -1)


def ext_rosenbrock(x):
    a = x[::2]
    r, s = x[1::2] - a*a, 1 - a
    return 100*(r @ r) + s @ s, interleaved(-400*r*a - 2*s, 200*r)


def ext_powell(x):
    a, b, c, d = x.reshape(-1, 4).T
    p, q, r, s = a + 10*b, c - d, b - 2*c, a - d
    r3, s3 = r*r*r, s*s*s
    return (p @ p + 5*(q @ q) + r3 @ r + 10*(s3 @ s),
            interleaved(2*p + 40*s3, 20*p + 4*r3, 10*q - 8*r3, -10*q - 40*s3))


def ext_wood(x):
    a, b, c, d = x.reshape(-1, 4).T
    p, q, b, d = a*a - b, c*c - d, b - 1, d - 1
    f = 100*(p @ p) + (a - 1) @ (a - 1) + 90*(q @ q) + (c - 1) @ (c - 1) + 10.1*(b @ b + d @ d) + 19.8*(b @ d)
    return f, interleaved(400*p*a + 2*(a - 1), -200*p + 20.2*b + 19.8*d, 360*q*c + 2*(c - 1), -180*q + 20.2*d + 19.8*b)


def engval1(x):
    a, b = x[:-1], x[1:]
    s = a*a + b*b
    return np.sum(s*s + 3 - 4*a), chained(4*s*a - 4, 4*s*b)


def tridia(x):
    r = 2*x[1:] - x[:-1]
    weighted = i[1:]*r
    return (x[0] - 1)**2 + weighted @ r, plus_at(chained(-2*weighted, 4*weighted), 0, 2*(x[0] - 1))


def arwhead(x):
    a = x[:-1]
    s = a*a + x[-1]**2
    return np.sum(3 - 4*a + s*s), np.append(4*s*a - 4, 4*s.sum()*x[-1])


def liarwhd(x):
    r, s = x*x - x[0], x - 1
    return 4*(r @ r) + s @ s, plus_at(16*r*x + 2*s, 0, -8*r.sum())


def ext_penalty(x):
    excess, s = x @ x - 0.25, np.append(x[:-1] - 1, 0)
    return s @ s + excess**2, 2*s + 4*excess*x


def perturbed_quadratic(x):
    total, weighted = x.sum(), i*x
    return weighted @ x + total**2/100, 2*weighted + total/50


def raydan_1(x):
    e = np.exp(x)
    return 0.1*(i @ (e - x)), 0.1*i*(e - 1)


def diagonal_2(x):
    e = np.exp(x)
    return np.sum(e - x/i), e - 1/i


def ext_three_exp(x):
    a, b = x[::2], x[1::2]
    p, q, r = np.exp(a + 3*b - 0.1), np.exp(a - 3*b - 0.1), np.exp(-a - 0.1)
    return np.sum(p + q + r), interleaved(p + q - r, 3*(p - q))


def cosine(x):
    angle = x[:-1]**2 - x[1:]/2
    sine = np.sin(angle)
    return np.cos(angle).sum(), chained(-2*sine*x[:-1], sine/2)


def partial_perturbed_quadratic(x):
    prefix, weighted = np.cumsum(x), i*x
    suffix = np.cumsum(prefix[::-1])[::-1]
    return x[0]**2 + weighted @ x + prefix @ prefix/100, plus_at(2*weighted + suffix/50, 0, 2*x[0])


def grid(x):
    m = int(np.sqrt(n))
    u = x.reshape(m, m)
    here = u[:-1, :-1]
    down, right, misfit = u[1:, :-1] - here, u[:-1, 1:] - here, here - data[0].reshape(m, m)[:-1, :-1]
    area = np.sqrt(1 + down*down + right*right)
    g = np.zeros((m, m))
    g[:-1, :-1] = 0.1*misfit - (down + right)/area
    g[1:, :-1] += down/area
    g[:-1, 1:] += right/area
    return np.sum(area + 0.05*misfit*misfit), g.ravel()


def fit(x):
    t, y = data
    decay = np.exp(-x[1]*t)
    r = x[0]*decay + x[2] - y
    return r @ r / rows, 2/rows*np.array([r @ decay, -x[0]*((r*decay) @ t), r.sum()])


def timed_solve(function):
    began = time.perf_counter()
    options = {"ftol": 0, "gtol": TOLERANCE, "maxiter": 10_000, "maxfun": 1_000_000}
    result = minimize(function, start, jac=True, method="L-BFGS-B", options=options)
    return time.perf_counter() - began, int(np.abs(result.jac).max() <= TOLERANCE)


chosen = globals()[sys.argv[2].replace("-", "_")]
value, gradient = chosen(probe)
print(value, gradient @ probe, *sorted(timed_solve(chosen) for _ in range(3))[1])
