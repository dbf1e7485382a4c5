"""Times the models of problems-dsl/constrained, beside CasADi with Ipopt if this Python has it. It needs Linux.

Usage: constrained.py JAVA_COMMAND...    The command runs the benchmark's SideBySide.
"""
import importlib.util
import math
import sys
from pathlib import Path

from measuring import LAUNCHER, build_the_tool, in_turns, median, print_table, run

FOLDER = Path("problems-dsl/constrained")
PEER = [sys.executable, Path(__file__).with_name("constrained_casadi.py")]
HAS_CASADI = importlib.util.find_spec("casadi") is not None
SIZES = {"chain": 4000, "rocket": 1600}


def converged(model, result):
    if result["status"] != "converged":
        sys.exit(f"{model}: a solve ended {result['status']}")
    return result


def warm(model, *settings):
    return converged(model, run([*sys.argv[1:], "constrained", FOLDER / f"{model}.opt", *settings], one_core=True))


def warm_row(model):
    ours = warm(model)
    theirs = converged(model, run([*PEER, model, "5"], one_core=True)) if HAS_CASADI else {**dict.fromkeys(ours, math.nan), "f": ours["f"]}
    if not math.isclose(ours["f"], theirs["f"], rel_tol=1e-3):
        sys.exit(f"{model}: our optimum is {ours['f']}, and Ipopt's is {theirs['f']}")
    return [ours["iterations"], theirs["iterations"], 1e3 * ours["seconds"], 1e3 * theirs["seconds"], theirs["seconds"] / ours["seconds"]]


def whole_row(model):
    ours, *theirs = in_turns([[LAUNCHER, "solve", FOLDER / f"{model}.opt", "--json"], *HAS_CASADI * [[*PEER, model, "1"]]])
    converged(model, ours[0])
    building, solving, whole = (median(theirs[0], key) if theirs else math.nan for key in ("building", "seconds", "wall"))
    seconds = median(ours, "wall")
    return [seconds, building, solving, whole, (building + solving) / seconds, whole / seconds]


def growth_row(model):
    small, large = (warm(model, f"n={factor * SIZES[model]}") for factor in (1, 10))
    each = [1e3 * result["seconds"] / result["iterations"] for result in (small, large)]
    return [*each, each[1] / each[0], small["iterations"], large["iterations"]]


if __name__ == "__main__":
    build_the_tool()
    models = sorted(file.stem for file in FOLDER.glob("*.opt"))
    print_table("Constrained models: a warm solve on one core", ["iterations", "Ipopt's", "ms", "Ipopt, ms", "×"], models, warm_row)
    print_table("Constrained models: the whole process",
                ["s", "CasADi's building, s", "Ipopt's solve, s", "their process, s", "× building and solve", "× process"], models, whole_row)
    print_table("Constrained models: a warm iteration at ten times the size",
                ["ms", "ten times, ms", "ratio", "iterations", "at ten times"], SIZES, growth_row)
