"""Writes the made-up tables of problems-dsl/applied. Usage: applied_data.py small|large FOLDER"""
import sys
from pathlib import Path

import numpy as np


def network(random, rows):
    x = random.normal(size=(rows, 4))
    y = x[:, 1] * np.sin(x[:, 0]) + x[:, 2] ** 2 / 2 + random.normal(0, 0.1, rows)
    return {"nn": dict(zip("abcdy", [*x.T, y]))}


def multinomial(random, rows, features):
    x = random.normal(size=(rows, features)).round(2)
    utility = x @ random.normal(0, 2 / np.sqrt(features), (features, 5)) + random.gumbel(size=(rows, 5))
    return {"multinomial": np.column_stack([x, utility.argmax(axis=1) + 1])}


def nmf(random, rows, columns):
    product = random.exponential(size=(rows, 8)) @ random.exponential(size=(8, columns))
    return {"nmf": product + random.uniform(0, 0.3, product.shape)}


def points(random, count):
    return {"points": np.resize(random.normal(0, 4, (5, 10)), (count, 10)) + random.normal(size=(count, 10))}


def populations(random):
    def rate(state):
        return state * [1.1 - 0.4 * state[1], 0.1 * state[0] - 0.4]

    states = [np.array([10.0, 3.0])]
    for _ in range(20_000):
        states.append(states[-1] + 0.001 * rate(states[-1] + 0.0005 * rate(states[-1])))
    prey, predators = (states[::500] * random.lognormal(0, 0.05, (41, 2))).T
    return {"lv": {"t": np.arange(41) / 2, "prey": prey, "pred": predators}}


def series(random, steps):
    thresholds = np.cumsum([[0.95, 0.03], [0.05, 0.9], [0.02, 0.08]], axis=1)
    states, levels = [0], [0.0]
    while len(states) < steps:
        states.append(np.searchsorted(thresholds[states[-1]], random.random()))
        levels.append(random.normal(0.9 * levels[-1], 0.5))
    emitted = random.normal(np.take([-2, 0, 3], states), np.take([1, 0.5, 1.5], states))
    return {"hmm": {"y": emitted}, "kalman": {"y": random.normal(levels, 1)}}


def picture(random, side):
    down, across = np.indices((side, side)) / side
    sharp = 0.6 * (np.hypot(down - 0.39, across - 0.49) < 0.235) + 0.3 * ((8 * down // 1 + 8 * across // 1) % 2)
    blurred = np.lib.stride_tricks.sliding_window_view(sharp, (5, 5)).mean(axis=(2, 3))
    return {"blur": random.normal(blurred, 0.01).round(4)}


def path(random, count):
    """A walk on a street grid. A place is a complex number, and so is a heading."""
    angles = np.pi / 2 * np.cumsum([0, *random.choice([-1, 0, 0, 0, 1], count - 1)])
    places = np.cumsum([0, *np.exp(1j * angles[:-1]).round()])
    first_visits = {}
    closures = [(first_visits[place], step) for step, place in enumerate(places)
                if first_visits.setdefault(place, step) < step - 10]
    start, end = np.array([*zip(range(count - 1), range(1, count)), *closures]).T
    moves = (places[end] - places[start]) * np.exp(-1j * angles[start]) + random.normal(0, 0.05, (len(end), 2)) @ [1, 1j]
    turns = random.normal(angles[end] - angles[start], 0.01)
    headings = np.cumsum([0, *turns[:count - 1]])
    reckoned = np.cumsum([0, *(moves[:count - 1] * np.exp(1j * headings[:-1]))])
    return {"edges": {"i": start + 1, "j": end + 1, "dx": moves.real, "dy": moves.imag, "dt": turns},
            "poses": {"x": reckoned.real, "y": reckoned.imag, "t": headings}}


def seen_from(xp, cameras, chosen, places):
    """The pixel of each place in its chosen camera. A camera is a rotation vector and a shift."""
    angle = xp.sqrt(xp.sum(cameras[:, :3] ** 2, axis=1, keepdims=True))
    axis, cosine, sine, shift = (part[chosen] for part in (cameras[:, :3] / angle, xp.cos(angle), xp.sin(angle), cameras[:, 3:]))
    along = axis * xp.sum(axis * places, axis=1, keepdims=True)
    moved = along + cosine * (places - along) + sine * xp.cross(axis, places) + shift
    return 800 * moved[:, :2] / moved[:, 2:]


def photographs(random, camera_count, place_count):
    cameras = random.normal([0, 0, 0, 0, 0, 10], [0.15, 0.15, 0.15, 2, 2, 1], (camera_count, 6))
    places = random.normal(0, 1.5, (place_count, 3))
    camera = random.random((place_count, camera_count)).argsort(axis=1)[:, :5].ravel()
    place = np.arange(place_count).repeat(5)
    u, v = random.normal(seen_from(np, cameras, camera, places[place]), 0.5).T
    return {"ba-obs": {"cam": camera + 1, "pt": place + 1, "u": u, "v": v},
            "ba-cam": random.normal(cameras, 0.02), "ba-pt": random.normal(places, 0.1)}


def atoms(random, *sides):
    return {"atoms": random.normal(1.12 * np.indices(sides).reshape(3, -1).T, 0.05)}


def curve(random, count):
    x = np.sort(random.uniform(0, 10, count))
    return {"gp": {"x": x, "y": random.normal(np.sin(x), 0.2)}}


# Each maker with its small and its large sizes.
MAKERS = [
    (network, [80], [1000]), (multinomial, [200, 10], [50_000, 100]), (nmf, [30, 20], [200, 100]),
    (points, [50], [400]), (populations, [], []), (series, [300], [5000]), (picture, [32], [512]),
    (path, [120], [2000]), (photographs, [6, 40], [30, 3000]), (atoms, [3, 3, 2], [6, 5, 5]), (curve, [40], [100]),
]


def write(size, folder):
    for maker, small, large in MAKERS:
        for name, table in maker(np.random.default_rng(1), *(small if size == "small" else large)).items():
            columns = table if isinstance(table, dict) else {f"c{j + 1}": column for j, column in enumerate(table.T)}
            np.savetxt(Path(folder, name + ".csv"), np.column_stack(list(columns.values())), fmt="%.6g",
                       delimiter=",", header=",".join(columns), comments="")


if __name__ == "__main__":
    write(*sys.argv[1:])
