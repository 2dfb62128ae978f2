"""How soon review answers a click, in Chromium: scripts/bench clicks [PATTERN...]

A click is timed from the key press until the page has been painted with the new repair. By then the decisions file
and the repaired alignment are written.
"""

import argparse
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from benchmarks.markdown import print_header, print_row
from benchmarks.tasks import Task, oaei_folder, read_tasks

# Keep, reject, weaken and undo, so that half of the answers go against the repair.
KEYS = "krkunrkbrkru"
_TIMED_PRESS = """async (key) => {
  const start = performance.now();
  const answered = new Promise((done) => {
    const observer = new MutationObserver(() => document.body.ariaBusy === "false" && done(observer.disconnect()));
    observer.observe(document.body, { attributes: true });
  });
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  if (document.body.ariaBusy !== "true") return null;
  await answered;
  await new Promise((painted) => requestAnimationFrame(() => setTimeout(painted)));
  return (performance.now() - start) / 1000;
}"""


def measure(task: Task, browser: Browser) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        files = ["--decisions", Path(folder, "decisions.sssom.tsv"), "-o", Path(folder, "repaired.rdf")]
        command = [sys.executable, "-m", "graphrepair", "review", task.source, task.target, "-a", task.alignment]
        start = time.perf_counter()
        with subprocess.Popen(
            [*command, *files, "--no-launch"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
        ) as server:
            try:
                page = browser.new_page()
                page.goto(server.stdout.readline().strip())
                page.wait_for_selector("#question h2", timeout=0)
                ready, conflicts = time.perf_counter() - start, page.inner_text("#tab-conflicts .count")
                clicks = [seconds for key in KEYS if (seconds := page.evaluate(_TIMED_PRESS, key))]
                page.close()
            finally:
                server.kill()
    return [task.name, conflicts, f"{ready:.1f} s", f"{median(clicks):.2f} s", f"{max(clicks):.2f} s"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("patterns", nargs="*", default=["^anatomy-2011", "^largebio"], help="for 'SUITE NAME'")
    signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that no server is left running
    patterns = parser.parse_args().patterns
    print_header("alignment", "conflicts", "until the page is ready", "median click", "slowest click")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for task in read_tasks(oaei_folder()):
            if any(re.search(pattern, f"{task.suite} {task.name}") for pattern in patterns):
                print_row(*measure(task, browser))


if __name__ == "__main__":
    main()
