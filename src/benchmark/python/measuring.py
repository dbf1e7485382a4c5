"""Timing of whole processes, and Markdown tables. It needs Linux."""
import json
import math
import os
import statistics
import subprocess
import time
from pathlib import Path

LAUNCHER = Path("bin/thalweg").resolve()
SECONDS_A_ROUND = 3.3  # A command is not repeated once it has taken so long for each round planned.


def run(command, folder=".", one_core=False):
    """The JSON that a process prints, with its seconds and its peak megabytes."""
    pin = (lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])) if one_core else None
    began = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=pin) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    measured = {"wall": time.perf_counter() - began, "megabytes": usage.ru_maxrss / 1024}
    return {key: value for key, value in json.loads(output).items() if key in ("f", "seconds", "status", "iterations", "building")} | measured


def in_turns(commands, folder=".", rounds=3):
    """Each command's runs. They take turns, so that a drift in the machine's speed hits them alike."""
    runs = [[] for _ in commands]
    for _ in range(rounds):
        for command, done in zip(commands, runs):
            if sum(result["wall"] for result in done) < rounds * SECONDS_A_ROUND:
                done.append(run(command, folder))
    return runs


def median(runs, key):
    return statistics.median(result[key] for result in runs)


def build_the_tool():
    subprocess.run([LAUNCHER, "--version"], stdout=subprocess.DEVNULL, check=True)


def print_table(title, headings, models, measure):
    def print_row(name, cells):
        print(f"| {name} |", *(f"{float(f'{cell:.3g}'):g} |" if math.isfinite(cell) else "– |" for cell in cells), flush=True)

    print(f"\n### {title}\n\n| model | {' | '.join(headings)} |\n|---|{'--:|' * len(headings)}")
    rows = []
    for model in models:
        rows.append(measure(model))
        print_row(f"`{model}`", rows[-1])
    columns = ([cell for cell in column if math.isfinite(cell)] for column in zip(*rows))
    print_row("geometric mean", [statistics.geometric_mean(column) if column else math.nan for column in columns])
