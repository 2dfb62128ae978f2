"""Reviews to test: as a session in this process, and as a command that serves on a free port of the loopback."""

import subprocess
import sys

from graphrepair.reviewing.answers import Answer
from graphrepair.reviewing.job import prepare
from graphrepair.syntax.names import local_name


def session_on(ontologies, alignment, decisions, output=None, **options):
    return prepare(ontologies, alignment, decisions, output, False, options).session


def index_of(session, subject, target):
    ends = [tuple(map(local_name, mapping[:2])) for mapping in session.problem.mappings]
    return ends.index((subject, target))


def say(session, subject, target, answer):
    session.answer(index_of(session, subject, target), answer and Answer(answer))


class Review:
    """The command, and the link that it printed first."""

    def __init__(self, *arguments, **options):
        command = [sys.executable, "-m", "graphrepair", "review", *map(str, arguments)]
        self.process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)
        self.link = self.process.stdout.readline().strip()
        assert self.link.startswith("http://127.0.0.1:"), self.process.communicate()

    def end(self):
        """Waits for the command, and returns its exit code and the rest of its output."""
        out, err = self.process.communicate(timeout=60)
        assert "Traceback" not in err, err
        return self.process.returncode, out + err

    def kill(self):
        if self.process.returncode is None:
            self.process.kill()
            self.end()
