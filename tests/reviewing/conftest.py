import pytest

from tests.report.cases import EXAMPLE
from tests.reviewing.serving import Review


@pytest.fixture(autouse=True)
def own_cache(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path_factory.getbasetemp() / "cache"))


@pytest.fixture
def decisions(tmp_path):
    return tmp_path / "decisions.sssom.tsv"


@pytest.fixture
def start(decisions, tmp_path):
    """Starts a review, by default of the conference example, that writes to `decisions` and repaired.tsv."""
    reviews = []

    def started(*flags, inputs=(*EXAMPLE[0], "-a", EXAMPLE[1]), launch=False, **options):
        files = "--decisions", decisions, "-o", tmp_path / "repaired.tsv"
        reviews.append(Review(*inputs, *files, *flags, *["--no-launch"] * (not launch), **options))
        return reviews[-1]

    yield started
    for each in reviews:
        each.kill()
