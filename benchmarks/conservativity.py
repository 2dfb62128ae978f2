"""What `--conservative` takes and removes on the OAEI tasks: scripts/bench conservativity [GROUP...]"""

import argparse
import re
import time
from pathlib import Path

import graphrepair
from benchmarks.markdown import print_header, print_row
from benchmarks.tasks import Task, oaei_folder, read_tasks
from graphrepair.formats.alignments import read_alignment

GROUPS = {
    "conference": r"^conference-2011",
    "mouse–human": r"^anatomy-2011",
    "FMA–NCI": r"^largebio (?!lily|otmap)",
}
HEADINGS = ["alignments", "mappings", "must go", "of those, right", "of those, weakened", "check", "repair"]


def measure(task: Task, alignment: Path) -> tuple[int, int, int, int, float, float]:
    """Return the figures of `HEADINGS` for one alignment, with the times in CPU seconds."""
    inputs = [task.source, task.target], alignment
    start = time.process_time()
    graphrepair.check(*inputs, conservative=True)
    checked = time.process_time()
    result = graphrepair.repair(*inputs, conservative=True, keep_subsumptions=True)
    repaired = time.process_time()
    assert result.coherent_after, task.name
    right = {frozenset(row.mapping[:2]) for row in read_alignment(task.reference).rows if not row.skipped}
    gone = [frozenset(each.mapping[:2]) for each in (*result.removed, *result.weakened)]
    lost = sum(each in right for each in gone)
    return result.mappings, len(gone), lost, len(result.weakened), checked - start, repaired - checked


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("groups", nargs="*", default=list(GROUPS), help="groups, or patterns for 'SUITE NAME'")
    tasks = read_tasks(oaei_folder())
    print_header(*HEADINGS)
    for group in parser.parse_args().groups:
        chosen = [task for task in tasks if re.search(GROUPS.get(group, group), f"{task.suite} {task.name}")]
        for column, name in (("alignment", "by matchers"), ("reference", "reference")):
            distinct = {getattr(task, column): task for task in chosen}
            *counts, checks, repairs = zip(*(measure(task, path) for path, task in distinct.items()), strict=True)
            cells = [*(f"{sum(each):,}" for each in counts), f"{max(checks):.1f} s", f"{max(repairs):.1f} s"]
            print_row(f"{group}, {name} ({len(distinct)})", *cells)


if __name__ == "__main__":
    main()
