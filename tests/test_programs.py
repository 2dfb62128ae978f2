"""Finding and installing the programs that the tests drive, on a PATH that holds nothing but stand-ins."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import programs

ROOT = Path(__file__).parent.parent
ENV = shutil.which("env")


@pytest.fixture
def put(tmp_path, monkeypatch):
    """Puts a shell script on the PATH."""
    folder = tmp_path / "bin"
    folder.mkdir()
    (folder / "env").symlink_to(ENV)
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.delenv("GRAPHREPAIR_TEST_INSTALL", raising=False)
    chromium = programs.PROGRAMS["chromium"]
    on_path = tuple(command for command in chromium.commands if "/" not in command)
    monkeypatch.setitem(programs.PROGRAMS, "chromium", chromium._replace(commands=on_path))

    def script(name, text=""):
        (folder / name).write_text(f"#!/bin/sh\n{text}\n")
        (folder / name).chmod(0o755)
        programs.find.cache_clear()
        return str(folder / name)

    programs.find.cache_clear()
    yield script
    programs.find.cache_clear()


@pytest.fixture
def install(put, tmp_path, monkeypatch):
    """Installs as some user, with Maven, git and make there, and no JDK 17 or Chromium in apt. Gives what it got."""
    log = tmp_path / "installed"
    log.touch()
    (tmp_path / "ensurepip.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    put("mvn")
    put("git")
    put("make")
    put("apt-get", f'for last; do :; done; case $last in openjdk*|chromium) exit 100;; esac; echo $last >>"{log}"')

    def run(user):
        monkeypatch.setattr(os, "geteuid", lambda: user)
        programs.install()
        return log.read_text().split()

    return run


def test_what_can_be_installed_is_installed(install, capsys):
    assert install(user=0) == ["update", "default-jdk-headless", "depqbf"]
    assert "could not install chromium" in capsys.readouterr().err


def test_sudo_is_used_only_where_it_needs_no_password(install, put):
    assert install(user=1000) == []
    put("sudo", "exit 1")
    assert install(user=1000) == []
    put("true")
    put("sudo", '[ "$1" = -n ] && shift && exec "$@"')
    assert install(user=1000) == ["update", "default-jdk-headless", "depqbf"]


def test_installing_can_be_turned_off(install, monkeypatch):
    monkeypatch.setenv("GRAPHREPAIR_TEST_INSTALL", "0")
    assert install(user=0) == []


def test_apt_is_left_alone_when_nothing_is_missing(install, put):
    for name in ("javac", "chromium", "depqbf"):
        put(name, f"echo {name} 21.0.1")
    assert install(user=0) == []


def test_a_stub_or_an_old_version_does_not_count(put):
    put("chromium-browser", "echo 'Install the snap, on Ubuntu 24.04'; exit 1")
    put("javac", "echo javac 11.0.2")
    assert (programs.find("chromium"), programs.find("java")) == (None, None)
    chrome = put("google-chrome", "echo Google Chrome 131.0")
    assert programs.find("chromium") == chrome


@pytest.mark.parametrize("ci", ["", "true"])
def test_skips_share_one_line_and_fail_in_ci(put, tmp_path, ci):
    for name in ("javac", "chromium", "mvn", "make"):
        put(name, f"echo {name} 21.0.1")
    tests = (f"@pytest.mark.needs({name!r})\ndef test_{name}(): assert True\n" for name in programs.PROGRAMS)
    (tmp_path / "test_sample.py").write_text("import pytest\n" + "".join(tests))
    command = [sys.executable, "-m", "pytest", "-p", "tests.conftest", "test_sample.py"]
    env = os.environ | {"CI": ci, "PYTHONPATH": str(ROOT), "PYTEST_ADDOPTS": ""}
    done = subprocess.run(command, cwd=tmp_path, env=env, capture_output=True, text=True)
    if ci:
        assert done.returncode == 1
        assert "4 passed, 2 errors" in done.stdout
    else:
        assert done.returncode == 0
        (line,) = (line for line in done.stdout.splitlines() if "depqbf" in line)
        assert line == "2 skipped: Install depqbf, git (on Debian: apt-get install depqbf git)."
