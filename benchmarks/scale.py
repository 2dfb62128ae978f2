"""How time and memory grow with the input: `scripts/bench [1 10 40 dense] [--keep FOLDER]`."""

import argparse
import json
import multiprocessing
import tempfile
from pathlib import Path

from benchmarks.generated import Task, all_to_all, like_fma_nci
from benchmarks.process import run

COLUMNS = ("input", "classes", "mappings", "unsatisfiable", "removed", "not planted", "optimal", "complete", "s", "MiB")
LONG_RUN = 60  # seconds; a shorter one is made three times, and the median counts


def generate(folder: Path, size: str) -> Task:
    return all_to_all(folder) if size == "dense" else like_fma_nci(folder, int(size))


def measure(folder: Path, size: str) -> tuple[object, ...]:
    with multiprocessing.Pool(1) as pool:  # a child's peak memory starts from its parent's, which must stay small
        task = pool.apply(generate, (folder, size))
    source, target, alignment = task.files
    report = folder / "result.json"
    arguments: list[str | Path] = ["repair", source, target, "-a", alignment, "-o", folder / "repaired.rdf"]
    runs = [run(arguments, report)]
    if runs[0].wall < LONG_RUN:
        runs += [run(arguments, report) for _ in range(2)]
    cost = sorted(runs)[len(runs) // 2]
    result = json.loads(report.read_text())
    removed = {(mapping["subject"], mapping["object"]) for mapping in result["removed"]}
    counts = (task.classes, task.mappings, len(result["unsatisfiable"]), len(removed), len(removed - task.planted))
    name = size if size == "dense" else f"{size}×"
    return name, *counts, result["optimal"], result["complete"], f"{cost.wall:.1f}", cost.peak // 2**20


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", default=["dense", "1", "10", "40"], help="multiples of FMA–NCI, or dense")
    parser.add_argument("--keep", type=Path, help="leave the generated files in this folder")
    arguments = parser.parse_args()
    print("| " + " | ".join(COLUMNS) + " |\n" + "| --- " * len(COLUMNS) + "|")
    for size in arguments.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            row = measure((arguments.keep or Path(scratch)) / size, size)
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


if __name__ == "__main__":
    main()
