import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.support import programs

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=50, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def data():
    """The folder of real ontologies and alignments."""
    if not os.environ.get("GRAPHREPAIR_DATA"):
        pytest.skip("GRAPHREPAIR_DATA is not set")
    return Path(os.environ["GRAPHREPAIR_DATA"]).resolve()


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parent.parent / "examples"


@pytest.fixture(scope="session")
def cli():
    """Runs the command in a process of its own, as a user does."""

    def run(*arguments, env=None, cwd=None):
        command = [sys.executable, "-m", "graphrepair", *map(str, arguments)]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | (env or {}), cwd=cwd)
        assert "Traceback" not in done.stderr, done.stderr
        return done

    return run


@pytest.fixture
def budgets(monkeypatch):
    """Changes budgets of the jobs that the test runs, as in `budgets(rounds=0)`."""
    from graphrepair.pipeline import options

    return lambda **changes: monkeypatch.setattr(
        options, "DEFAULT_BUDGETS", options.DEFAULT_BUDGETS._replace(**changes)
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """One worker runs all tests that need Neo4j, so that only one server starts.

    The tests of the local server come first. They are the longest, and at the end would leave the other workers idle.
    """
    items.sort(key=lambda item: item.path.name != "test_local_server.py")
    for item in items:
        if "neo4j_server" in item.fixturenames:
            item.add_marker(pytest.mark.xdist_group("neo4j"))


def pytest_configure(config):
    config.addinivalue_line("markers", f"needs(*programs): skip without these, of {', '.join(programs.PROGRAMS)}")


def pytest_runtest_setup(item):
    programs.need(*(name for marker in item.iter_markers("needs") for name in marker.args))


def pytest_terminal_summary(terminalreporter):
    """One line for each reason to skip, and one for all missing programs together."""
    reasons = [report.longrepr[2].removeprefix("Skipped: ") for report in terminalreporter.stats.get("skipped", ())]
    counts = Counter(programs.MISSING if reason.startswith(programs.MISSING) else reason for reason in reasons)
    for reason, count in counts.items():
        text = programs.advice(programs.missing()) if reason == programs.MISSING else reason
        terminalreporter.write_line(f"{count} skipped: {text}", yellow=True)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("CI"):
        report.outcome = "failed"
        report.longrepr = f"A skipped test is a failure in CI: {report.longrepr}"
    return report
