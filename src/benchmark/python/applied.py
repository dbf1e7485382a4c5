"""Times the models of problems-dsl/applied on large tables, beside JAX if this Python has it. It needs Linux.

Usage: applied.py JAVA_COMMAND...    The command runs the benchmark's SideBySide.
"""
import importlib.util
import math
import shutil
import subprocess
import sys
from pathlib import Path

from measuring import LAUNCHER, build_the_tool, in_turns, median, print_table, run

FOLDER = Path("target/benchmark/applied").resolve()
HERE = Path(__file__).resolve().parent
PEER = [sys.executable, HERE / "applied_jax.py"]
HAS_JAX = importlib.util.find_spec("jax") is not None
SETTINGS = {"elastic": ["nx=40", "m=10"]}


def warm_row(model):
    settings = SETTINGS.get(model, [])
    ours = run([*sys.argv[1:], "applied", FOLDER / f"{model}.opt", *settings], one_core=True)
    theirs = run([*PEER, "gradient", model, *settings], FOLDER, one_core=True) if HAS_JAX else {**ours, "seconds": math.nan}
    if not math.isclose(abs(ours["f"]), abs(theirs["f"]), rel_tol=1e-9):
        sys.exit(f"{model}: our value is {ours['f']}, and JAX's is {theirs['f']}")
    return [1e6 * ours["seconds"], 1e6 * theirs["seconds"], theirs["seconds"] / ours["seconds"]]


def whole_row(model):
    settings = SETTINGS.get(model, [])
    solve = [LAUNCHER, "solve", f"{model}.opt", "--json", "--time-limit=15", *(f"--param={setting}" for setting in settings)]
    commands = [solve, [*solve, "--method", "lbfgs"], *HAS_JAX * [[*PEER, "solve", model, *settings]]]
    runs = in_turns(commands, FOLDER)
    if runs[0][0]["status"] != "converged":
        sys.exit(f"{model}: auto ended {runs[0][0]['status']}")
    seconds, megabytes = ([*(median(done, key) for done in runs), math.nan][:3] for key in ("wall", "megabytes"))
    if runs[1][0]["status"] != "converged":
        seconds[1] = math.nan
    return [*seconds, seconds[2] / seconds[0], seconds[0] / seconds[1], *megabytes]


if __name__ == "__main__":
    shutil.copytree("problems-dsl/applied", FOLDER, dirs_exist_ok=True)
    # In a process of its own, since a child's peak memory starts from its parent's.
    subprocess.run([sys.executable, HERE / "applied_data.py", "large", FOLDER], check=True)
    build_the_tool()
    models = sorted(file.stem for file in FOLDER.glob("*.opt"))
    print_table("Applied models: a warm value and gradient on one core", ["µs", "JAX, µs", "×"], models, warm_row)
    print_table("Applied models: the whole process",
                ["`auto`, s", "`lbfgs`, s", "JAX, s", "× JAX", "`auto`/`lbfgs`", "`auto`, MB", "`lbfgs`, MB", "JAX, MB"],
                models, whole_row)
