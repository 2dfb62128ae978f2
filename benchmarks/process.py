"""What one run of the command line costs, as a whole process."""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple


class Cost(NamedTuple):
    wall: float
    cpu: float  # user and system time of all threads
    peak: int  # bytes, of the largest process


def run(arguments: list[str | Path], report: Path, folder: Path | None = None) -> Cost:
    """The JSON goes to `report`, unread: a child's peak memory starts from its parent's, which must stay small."""
    command = [sys.executable, "-m", "graphrepair", *map(str, arguments), "--json"]
    start = time.perf_counter()
    with report.open("w") as output:
        _, status, usage = os.wait4(subprocess.Popen(command, cwd=folder, stdout=output).pid, 0)
    wall = time.perf_counter() - start
    if status:
        sys.exit(f"Failed: {' '.join(command)}")
    return Cost(wall, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024))
