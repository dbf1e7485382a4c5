"""Times the models of problems-dsl/applied on large tables, beside JAX if this Python has it. It needs Linux.

Usage: applied.py JAVA_COMMAND...    The command runs the benchmark's SideBySide.
"""
import importlib.util
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import time
from pathlib import Path

FOLDER = Path("target/benchmark/applied").resolve()
LAUNCHER = Path("bin/thalweg").resolve()
HERE = Path(__file__).resolve().parent
PEER = [sys.executable, HERE / "applied_jax.py"]
HAS_JAX = importlib.util.find_spec("jax") is not None
SETTINGS = {"elastic": ["nx=40", "m=10"]}
ROUNDS = 3
SECONDS_A_COMMAND = 10  # A command is not repeated once it has taken so long.


def run(command, folder=FOLDER, one_core=False):
    """The JSON that a process prints, with its seconds and its peak megabytes."""
    pin = (lambda: os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])) if one_core else None
    began = time.perf_counter()
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, preexec_fn=pin) as process:
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    measured = {"wall": time.perf_counter() - began, "megabytes": usage.ru_maxrss / 1024}
    return {key: value for key, value in json.loads(output).items() if key in ("f", "seconds", "status")} | measured


def warm_row(model, settings):
    ours = run([*sys.argv[1:], "applied", FOLDER / f"{model}.opt", *settings], folder=".", one_core=True)
    theirs = run([*PEER, "gradient", model, *settings], one_core=True) if HAS_JAX else {**ours, "seconds": math.nan}
    if not math.isclose(abs(ours["f"]), abs(theirs["f"]), rel_tol=1e-9):
        sys.exit(f"{model}: our value is {ours['f']}, and JAX's is {theirs['f']}")
    return [1e6 * ours["seconds"], 1e6 * theirs["seconds"], theirs["seconds"] / ours["seconds"]]


def whole_row(model, settings):
    solve = [LAUNCHER, "solve", f"{model}.opt", "--json", "--time-limit=15", *(f"--param={setting}" for setting in settings)]
    commands = [solve, [*solve, "--method", "lbfgs"], *HAS_JAX * [[*PEER, "solve", model, *settings]]]
    runs = [[] for _ in commands]
    for _ in range(ROUNDS):  # The commands take turns, so that a drift in the machine's speed hits them alike.
        for command, done in zip(commands, runs):
            if sum(result["wall"] for result in done) < SECONDS_A_COMMAND:
                done.append(run(command))
    if runs[0][0]["status"] != "converged":
        sys.exit(f"{model}: auto ended {runs[0][0]['status']}")
    seconds, megabytes = ([*(statistics.median(r[key] for r in done) for done in runs), math.nan][:3] for key in ("wall", "megabytes"))
    if runs[1][0]["status"] != "converged":
        seconds[1] = math.nan
    return [*seconds, seconds[2] / seconds[0], seconds[0] / seconds[1], *megabytes]


def print_table(title, headings, measure):
    def print_row(name, cells):
        print(f"| {name} |", *(f"{float(f'{cell:.3g}'):g} |" if math.isfinite(cell) else "– |" for cell in cells), flush=True)

    print(f"\n### {title}\n\n| model | {' | '.join(headings)} |\n|---|{'--:|' * len(headings)}")
    rows = []
    for model in sorted(file.stem for file in FOLDER.glob("*.opt")):
        rows.append(measure(model, SETTINGS.get(model, [])))
        print_row(f"`{model}`", rows[-1])
    columns = ([cell for cell in column if math.isfinite(cell)] for column in zip(*rows))
    print_row("geometric mean", [statistics.geometric_mean(column) if column else math.nan for column in columns])


if __name__ == "__main__":
    shutil.copytree("problems-dsl/applied", FOLDER, dirs_exist_ok=True)
    # In a process of its own, since a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, HERE / "applied_data.py", "large", FOLDER], check=True)
    subprocess.run([LAUNCHER, "--version"], stdout=subprocess.DEVNULL, check=True)  # It builds the tool if need be.
    print_table("Applied models: a warm value and gradient on one core", ["µs", "JAX, µs", "×"], warm_row)
    print_table("Applied models: the whole process",
                ["`auto`, s", "`lbfgs`, s", "JAX, s", "× JAX", "`auto`/`lbfgs`", "`auto`, MB", "`lbfgs`, MB", "JAX, MB"], whole_row)
