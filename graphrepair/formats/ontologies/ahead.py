"""Reading the largest ontologies in other processes, while this one loads the rest of the job."""

import os
from collections.abc import Generator, Iterator, Sequence
from contextlib import ExitStack, closing, contextmanager
from functools import partial

from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import AXIOMS_ONLY, Keep
from graphrepair.formats.ontologies.syntaxes import finish_draft, read_document
from graphrepair.formats.source import Document, unpacked_size
from graphrepair.runtime import second_process
from graphrepair.runtime.log import log

# A smaller file is read sooner than a process starts and answers.
MIN_BYTES = 500_000
# To hand a document over takes about a sixth of the time to read it, so there must be more to do meanwhile.
_HANDOVER = 6


class StartedFile(os.PathLike[str]):
    """The path of an ontology, with the process that is reading it. It serves wherever a path does.

    That process also finishes the draft, as axioms are far less to hand over than the triples that they are made of.
    So call `outline`, `start_finishing` and `fill_in`, in this order.
    """

    def __init__(self, location: str, process: second_process.SecondProcess[Draft], keep: Keep) -> None:
        self.location, self.keep = location, keep
        self._process = process

    def outline(self) -> Draft:
        """Wait until the file is parsed, and return its header and declarations."""
        return self._process.result()

    def start_finishing(self, others: Sequence[Entities]) -> None:
        """Tell the process what the other documents declare."""
        self._process.send(others)

    def fill_in(self, outline: Draft) -> None:
        """Wait until the draft is finished, and make the outline that draft."""
        vars(outline).update(vars(self._process.result()))

    def __fspath__(self) -> str:
        return self.location

    __str__ = __fspath__


@contextmanager
def reading_ahead(
    ontologies: Sequence[str], others: Sequence[str], imports: Sequence[str] = (), keep: Keep = AXIOMS_ONLY
) -> Iterator[list[str | StartedFile]]:
    """Start to read the ontologies that are worth a spare CPU, and yield all of them as sources for a job.

    `others` are the files that this process reads in any case, and `imports` what it may load while it waits.
    The processes end with the block.
    """
    sources: list[str | StartedFile] = [*ontologies]
    with ExitStack() as stack:
        for location in _worthwhile(ontologies, others)[: second_process.spare_cpus()]:
            process = second_process.SecondProcess[Draft](partial(_read, location, keep), imports)
            stack.enter_context(closing(process))
            sources[ontologies.index(location)] = StartedFile(location, process, keep)
        _log_started(sources)
        yield sources


def _log_started(sources: Sequence[str | StartedFile]) -> None:
    for source in sources:
        if isinstance(source, StartedFile):
            log.info("Another process reads %s.", source)


def _worthwhile(ontologies: Sequence[str], others: Sequence[str]) -> list[str]:
    """Return the ontologies that another process would read at a gain, the largest first."""
    sizes = {location: _size(location) for location in (*ontologies, *others)}
    left, found = sum(sizes.values()), []
    for location in sorted(dict.fromkeys(ontologies), key=lambda each: -sizes[each]):
        if MIN_BYTES <= sizes[location] <= _HANDOVER * (left - sizes[location]):
            found.append(location)
            left -= sizes[location]
    return found


def _size(location: str) -> int:
    """Return a file's unpacked size, and 0 for a pipe or a URL, which may not be there to read a second time."""
    return unpacked_size(location) if os.path.isfile(location) else 0  # noqa: PTH113 (isfile never raises)


def _read(location: str, keep: Keep) -> Generator[Draft, Sequence[Entities], Draft]:
    draft = read_document(Document(location), keep)
    finish_draft(draft, (yield draft.outline()))
    return draft
