"""A short-lived command leaves abruptly, and loses nothing by it."""

import pstats
import subprocess
import sys

import pytest

CHECK = ["check", "submissions.ttl", "venue.ttl", "-a", "alignment.rdf"]


@pytest.fixture
def python(examples):
    def run(*arguments):
        command = [sys.executable, *map(str, arguments), *CHECK]
        return subprocess.run(command, capture_output=True, text=True, cwd=examples / "conference")

    return run


def program(before):
    return f"import atexit, sys\nfrom graphrepair.cli import main\n{before}\ntry: main()\nfinally: print('returned')"


def test_exit_handlers_run_though_the_program_never_returns(python):
    done = python("-c", program("atexit.register(print, 'handled')"))
    assert (done.returncode, done.stdout.splitlines()[-1], "returned" in done.stdout) == (1, "handled", False)


def test_the_program_returns_to_a_tracer(python):
    done = python("-c", program("sys.settrace(lambda *_: None)"))
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "returned")


def test_a_profile_is_written(python, tmp_path):
    python("-m", "cProfile", "-o", tmp_path / "profile", "-m", "graphrepair")
    assert "read_inputs" in pstats.Stats(str(tmp_path / "profile")).get_stats_profile().func_profiles


def test_a_plain_run_does_not_import_the_conventions_that_it_does_not_use(python):
    loaded = "[name for name in sys.modules if name.endswith(('conventions.embedded', 'conventions.macros'))]"
    assert python("-c", program(f"atexit.register(lambda: print({loaded}))")).stdout.splitlines()[-1] == "[]"


def test_a_plain_run_does_not_import_rich(python):
    done = python("-c", program("atexit.register(lambda: print('rich' in sys.modules))"))
    assert done.stdout.splitlines()[-1] == "False"
