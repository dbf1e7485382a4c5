"""Times whole commands on large made-up tables. It needs Linux.

BASELINE may name the bin/thalweg of another checkout, which then reads the numeric table in turn with this one.
"""
import math
import os
import random
import sys
import tempfile
from pathlib import Path

from measuring import LAUNCHER, build_the_tool, in_turns, median, print_table

BASELINE = os.environ.get("BASELINE")
LINE = """data obs = "rows.csv"
var a
var b
minimize sum((obs.y[k] - a - b*obs.x[k])^2 for k in 1..len(obs))
"""
GROUPS = """data obs = "groups.csv"
var top[levels(obs.site)] = 100
var half = 0.1
minimize sum((obs.rate[k] - top[obs.site[k]]*obs.dose[k]/(half + obs.dose[k]))^2 for k in 1..len(obs))
"""
DOSES = (0.02, 0.06, 0.2, 0.6, 1.1)


def reading_row(folder, rows):
    draws = random.Random(1)
    with open(folder / "rows.csv", "w") as table:
        table.write("x,y\n")
        table.writelines(f"{k / rows:.7f},{2 * k / rows + draws.random():.5f}\n" for k in range(rows))
    (folder / "line.opt").write_text(LINE)
    commands = [[launcher, "eval", "line.opt", "--json"] for launcher in (LAUNCHER, BASELINE) if launcher]
    ours, *theirs = in_turns(commands, folder, rounds=9)
    if theirs and not math.isclose(ours[0]["f"], theirs[0][0]["f"], rel_tol=1e-9):
        sys.exit("the two builds read different numbers")
    baseline = median(theirs[0], "wall") if theirs else math.nan
    return [median(ours, "wall"), baseline, median(ours, "wall") / baseline]


def groups_row(folder, groups):
    draws = random.Random(1)
    with open(folder / "groups.csv", "w") as table:
        table.write("site,dose,rate\n")
        for site in range(groups):
            top = draws.uniform(100, 300)
            table.writelines(f"site {site},{dose},{top * dose / (0.06 + dose) + draws.gauss(0, 5):.2f}\n" for dose in DOSES)
    (folder / "groups.opt").write_text(GROUPS)
    reading, solving = in_turns([[LAUNCHER, command, "groups.opt", "--json"] for command in ("eval", "solve")], folder)
    if solving[0]["status"] != "converged":
        sys.exit(f"the solve ended {solving[0]['status']}")
    return [median(reading, "wall"), median(solving, "wall"), solving[0]["iterations"]]


if __name__ == "__main__":
    build_the_tool()
    with tempfile.TemporaryDirectory() as name:
        print_table("Numeric rows: eval", ["s", "baseline, s", "ratio"], [10_000_000], lambda rows: reading_row(Path(name), rows))
        print_table("Groups of five rows", ["eval, s", "solve, s", "iterations"], [10_000, 100_000],
                    lambda groups: groups_row(Path(name), groups))
