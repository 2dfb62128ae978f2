"""The public function of a review, and the two halves of it that the command line needs apart."""

import gc
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from os import PathLike
from typing import NamedTuple, Unpack, cast

from graphrepair.conventions.options import ConventionOptions, check_keywords
from graphrepair.errors import UsageError
from graphrepair.formats.alignments.decisions_editing import check_decisions_path
from graphrepair.formats.given import Alignments, Ontologies, Sources, sources_of
from graphrepair.formats.inputs import as_list
from graphrepair.model.results import Repair
from graphrepair.pipeline.job import Job, run_job
from graphrepair.pipeline.options import Options, method_of, settings_of
from graphrepair.pipeline.outputs import Outputs
from graphrepair.pipeline.reading import read
from graphrepair.reviewing.app import App
from graphrepair.reviewing.decisions_file import DecisionsFile
from graphrepair.reviewing.opening import opening_of
from graphrepair.reviewing.page import Page
from graphrepair.reviewing.server import HOST, listen, serve
from graphrepair.reviewing.session import Session
from graphrepair.runtime.files import StrPath, check_outputs
from graphrepair.runtime.log import verbosely
from graphrepair.strategies import DEFAULT_STRATEGY


class ReviewOptions(ConventionOptions, total=False):
    """The keyword arguments of `repair` that a review has too. `timeout` is for the time until the page is ready."""

    logic: str
    individuals: bool
    timeout: float | None
    predicates: Mapping[str, str] | None
    fetch_imports: bool
    forbid_merges: bool | StrPath | Sequence[StrPath]
    conservative: bool
    verbose: bool


def review(
    ontologies: Ontologies,
    alignment: Alignments | None = None,
    *,
    decisions: StrPath,
    output: StrPath | Sequence[StrPath] | None = None,
    keep_subsumptions: bool = False,
    port: int = 0,
    launch: bool = True,
    on_ready: Callable[[str], object] = print,
    **options: Unpack[ReviewOptions],
) -> Repair:
    """Serve a page on which a curator settles the conflicts, and return the repair once they finish or press Ctrl-C.

    The inputs are those of `repair`. Each answer is written at once to `decisions`, an SSSOM file that need not exist
    yet, and `output` follows. `on_ready` gets the page's link, which `launch` opens in a browser. It raises
    ContradictionError if the review ends with decisions that keep a whole conflict.
    """
    with listen(port) as listener:
        session, page = prepare(ontologies, alignment, decisions, output, keep_subsumptions, options)
        return hold(session, page, listener, on_ready, launch=launch, verbose=options.get("verbose", False))


class Prepared(NamedTuple):
    session: Session
    page: Page


def prepare(
    ontologies: Ontologies,
    alignment: Alignments | None,
    decisions: StrPath,
    output: StrPath | Sequence[StrPath] | None,
    keep_subsumptions: bool,
    options: ReviewOptions,
) -> Prepared:
    """Read the inputs, repair them under the decisions so far, and make the page."""
    check_keywords(options, ReviewOptions)
    if not isinstance(decisions, str | PathLike):
        raise UsageError("A review writes its decisions to a file, so decisions must be a path.")
    check_decisions_path(decisions)
    settings, outputs = settings_of(cast(Options, options)), Outputs(as_list(output))
    method = method_of(DEFAULT_STRATEGY, None, keep_subsumptions=keep_subsumptions)
    with_file = settings._replace(decisions=decisions)  # so that no output overwrites it

    def stages(job: Job, sources: Sources) -> Prepared:
        with job.deadline():
            task = read(job, sources, needs_mappings=True)
            outputs.refuse_after_reading(task.inputs, with_file)
            ontologies, alignments = task.inputs.ontologies, task.inputs.alignments
            files = [file.location for each in ontologies for file in each.files] + [a.location for a in alignments]
            check_outputs([decisions], filter(None, files))
            file = DecisionsFile(decisions, task)
            task = replace(
                task, warnings=(*task.warnings, *file.warnings())
            )  # a broken file is refused before the work
            opening = opening_of(job, task, method)
            session = Session(opening, file, outputs)
            with job.timings.phase("explain", "Making the page"):
                return Prepared(session, Page(session, opening.audit))

    sources = sources_of(ontologies, alignment)
    outputs.refuse_before_reading(sources, with_file)
    check_outputs([decisions, *outputs.alignments], ())
    return run_job(stages, sources, settings, must_write=False)


def hold(
    session: Session,
    page: Page,
    listener: socket.socket,
    on_ready: Callable[[str], object],
    *,
    launch: bool,
    verbose: bool,
) -> Repair:
    """Serve the page until the review ends, and return its last repair."""
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    link = f"http://{HOST}:{port}/?token={token}"
    gc.freeze()  # or the collector would walk the ontologies in the middle of a click
    try:
        on_ready(link)
        if launch:  # a browser in the terminal does not return until it is closed
            threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
        with verbosely(verbose):
            serve(App(session, page, port, token), listener)
    finally:
        gc.unfreeze()
    return session.result()
