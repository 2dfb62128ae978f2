"""Whole-process time and peak memory of a repair, beside LogMap's. Needs GRAPHREPAIR_DATA.

scripts/bench race [TASK...]

The programs take turns, so that a drift in the machine's speed meets them all alike. This module must not import
graphrepair: a child's peak memory starts from its parent's.
"""

import argparse
import shlex
import sys
import tempfile
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import logmap
from benchmarks.markdown import print_header, print_row
from benchmarks.process import GRAPHREPAIR, Cost, measure
from benchmarks.tasks import Task, oaei_folder, read_tasks

DOCUMENTED_TASKS = ("gmap-confof-edas", "fcamap-mouse-human", "fcamap2016-fma-nci")

Entrant = Callable[[Task, Path], Sequence[str | Path]]  # gives the command for a task and a scratch folder


def repair_command(task: Task, folder: Path, options: Sequence[str] = ()) -> list[str | Path]:
    files: list[str | Path] = [task.source, task.target, "-a", task.alignment, "-o", folder / "repaired.rdf"]
    return [*GRAPHREPAIR, "repair", *files, *options]


def audit_command(task: Task, folder: Path) -> list[str | Path]:
    files: list[str | Path] = [task.source, task.target, "-a", task.alignment, "-o", folder / "audit.sssom.tsv"]
    return [*GRAPHREPAIR, "audit", *files]


def parsing_command(task: Task, _: Path) -> list[str | Path]:
    return [sys.executable, Path(__file__).with_name("parse_only.py"), task.alignment, task.source, task.target]


def race(task: Task, entrants: Mapping[str, Entrant], rounds: int) -> dict[str, Cost]:
    """Return each entrant's median cost. Every run has a folder of its own, which takes whatever it leaves behind."""
    costs: dict[str, list[Cost]] = {name: [] for name in entrants}
    for _ in range(rounds):
        for name, command in entrants.items():
            with tempfile.TemporaryDirectory() as scratch:
                folder = Path(scratch)
                costs[name].append(measure(command(task, folder), folder / "printed.txt", folder, quiet=True))
    return {name: median_cost(runs) for name, runs in costs.items()}


def median_cost(runs: Sequence[Cost]) -> Cost:
    wall, cpu, peak = map(median, zip(*runs, strict=True))
    return Cost(wall, cpu, round(peak))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("tasks", nargs="*", default=DOCUMENTED_TASKS, metavar="TASK", help="names in oaei/tasks.tsv")
    parser.add_argument("--rounds", type=int, default=3, metavar="N", help="runs of each program (3)")
    parser.add_argument("--options", type=shlex.split, default=[], help="further options for graphrepair repair")
    parser.add_argument("--no-logmap", action="store_true", help="leave LogMap out")
    parser.add_argument("--audit", action="store_true", help="time graphrepair audit too")
    arguments = parser.parse_args()
    tasks = {task.name: task for task in read_tasks(oaei_folder())}
    if unknown := [name for name in arguments.tasks if name not in tasks]:
        parser.error(f"oaei/tasks.tsv has no task {', '.join(unknown)}")
    if arguments.rounds < 1:
        parser.error("--rounds must be at least 1")

    entrants: dict[str, Entrant] = {"graphrepair": partial(repair_command, options=arguments.options)}
    if arguments.audit:
        entrants["audit"] = audit_command
    if not arguments.no_logmap:
        entrants["LogMap"] = logmap.debugger_command
    entrants["parsing"] = parsing_command
    print_header("task", *entrants, "times faster")
    for name in arguments.tasks:
        costs = race(tasks[name], entrants, arguments.rounds)
        faster = f"{costs['LogMap'].wall / costs['graphrepair'].wall:.1f}" if "LogMap" in costs else ""
        print_row(name, *(f"{cost.wall:.2f} s, {cost.peak / 2**20:,.0f} MiB" for cost in costs.values()), faster)


if __name__ == "__main__":
    main()
