"""The programs that the tests drive: how to find each, and how to install it.

A test names what it needs with `@pytest.mark.needs("java")`, and shared code calls `need("java")`. Either skips the
test where the program is missing. `scripts/test` runs this file to install what it can. That happens before there is a
virtual environment, so only the standard library is imported up here.
"""

import functools
import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

MISSING = "A program is missing: "


class Program(NamedTuple):
    title: str
    commands: tuple[str, ...]  # any one will do
    packages: tuple[str, ...]  # of apt: the first that can be installed
    oldest: int | None = None  # if set, `--version` must work and print this major version or a later one


PROGRAMS = {
    # macOS has a javac, and Ubuntu a chromium-browser, that only say how to get the real one.
    "java": Program("a JDK 17 or later", ("javac",), ("openjdk-17-jdk-headless", "default-jdk-headless"), oldest=17),
    "mvn": Program("Maven", ("mvn",), ("maven",)),
    "chromium": Program(
        "Chromium",
        (
            "chromium",
            "chromium-browser",
            "google-chrome",
            "google-chrome-stable",
            "chrome",
            "/Applications/Chromium.app/Contents/MacOS/Chromium",
            "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        ),
        ("chromium",),
        oldest=0,
    ),
    "depqbf": Program("depqbf", ("depqbf",), ("depqbf",)),
    "make": Program("make", ("make",), ("make",)),
    "git": Program("git", ("git",), ("git",)),
}


@functools.cache
def find(name):
    """The path of a program that works, or None."""
    program = PROGRAMS[name]
    paths = filter(None, map(shutil.which, program.commands))
    return next((path for path in paths if program.oldest is None or _version(path) >= program.oldest), None)


def _version(path):
    try:
        done = subprocess.run([path, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=120)
    except (OSError, subprocess.TimeoutExpired):
        return -1
    number = re.search(rb"\d+", done.stdout)
    return int(number[0]) if number and done.returncode == 0 else -1


def missing():
    return [program for name, program in PROGRAMS.items() if find(name) is None]


def advice(programs):
    titles, packages = ", ".join(each.title for each in programs), " ".join(each.packages[0] for each in programs)
    return f"Install {titles} (on Debian: apt-get install {packages})."


def need(*names):
    """Skips the running test unless all of these programs are there."""
    import pytest

    if absent := [PROGRAMS[name] for name in names if find(name) is None]:
        pytest.skip(MISSING + advice(absent))


def launch_chromium(playwright, **options):
    """The machine's Chromium, or else the one that `playwright install chromium` fetched."""
    path = find("chromium") or playwright.chromium.executable_path
    if not Path(path).exists():
        need("chromium")
    return playwright.chromium.launch(executable_path=path, **options)


def install():
    """Installs what is missing, where that takes no password. What fails is left to the tests to skip."""
    if os.environ.get("GRAPHREPAIR_TEST_INSTALL") == "0" or not shutil.which("apt-get"):
        return
    wanted = [program.packages for program in missing()]
    if importlib.util.find_spec("ensurepip") is None:
        wanted.insert(0, (f"python3.{sys.version_info.minor}-venv", "python3-venv"))
    as_root = [] if os.geteuid() == 0 else ["sudo", "-n"]
    if not wanted or (as_root and not _succeeds(*as_root, "true")):
        return
    names = " ".join(packages[0] for packages in wanted)
    print(f"Installing {names} with apt-get (GRAPHREPAIR_TEST_INSTALL=0 turns this off) ...", file=sys.stderr)
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    _succeeds(*apt, "update")
    # One at a time, as a single package that this system lacks would hold back all the others.
    for packages in wanted:
        if not any(_succeeds(*apt, "install", "-y", "--no-install-recommends", each) for each in packages):
            print(f"apt-get could not install {packages[0]}. Going on without it.", file=sys.stderr)


def _succeeds(*command):
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True).returncode == 0
    except OSError:
        return False


if __name__ == "__main__":
    install()
