"""`debug_data`, from the schemas to the output folder."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Unpack

from graphrepair.conventions.options import ConventionOptions, only_conventions
from graphrepair.errors import UsageError
from graphrepair.federation.database import require_duckdb, scratch_database
from graphrepair.federation.endpoint import EndpointSource
from graphrepair.federation.facts import FactTables
from graphrepair.federation.file_source import FileSource
from graphrepair.federation.joins import find_misas
from graphrepair.federation.misas import Misas, OnDemand
from graphrepair.federation.output import OutputFolder
from graphrepair.federation.plan import plan_repair
from graphrepair.federation.reasons import Reasons
from graphrepair.federation.results import DataResult, RemovedAssertion, Trust
from graphrepair.federation.schema import DataSchema
from graphrepair.federation.sources import Source, open_sources, ranks, repeated_sources
from graphrepair.federation.sparql import Patience
from graphrepair.federation.tolerance import parse_tolerances
from graphrepair.formats.alignments import AlignmentSource
from graphrepair.formats.inputs import alignment_sources, as_list
from graphrepair.formats.ontologies import OntologySource
from graphrepair.runtime.deadline import time_limit
from graphrepair.runtime.files import StrPath
from graphrepair.runtime.log import log, verbosely
from graphrepair.runtime.progress import Timings, announce
from graphrepair.syntax.wording import counted

_LEAST_MEMORY = 256


def debug_data(
    schemas: OntologySource | Sequence[OntologySource],
    sources: Mapping[str, StrPath],
    *,
    alignment: AlignmentSource | Sequence[AlignmentSource] | None = None,
    output: StrPath | None = None,
    prefer: str | Sequence[str] = (),
    tolerance: float | str | Sequence[float | str] = (),
    timeout: float | None = None,
    request_timeout: float = 60.0,
    retries: int = 2,
    page_size: int = 10_000,
    memory: int = 2048,
    on_warning: Callable[[str], None] | None = None,
    verbose: bool = False,
    **options: Unpack[ConventionOptions],
) -> DataResult:
    """Find the assertions that clash under the schemas, within and across sources, and choose which to remove.

    `sources` maps a name to an RDF file or a SPARQL endpoint. Sources are only read; `output` names a folder for the
    tables, update scripts and cleaned copies. `prefer` ranks sources, best first. A `tolerance` is a difference such
    as `0.05` or a share such as `"1%"`, or either for one property, as in `"lat=0.05"`. `timeout` limits the whole
    job and `request_timeout` each request, in seconds. `memory` is DuckDB's share in MiB. `on_warning` hears each
    warning as it arises, so that of an incoherent schema before any data is read. `verbose` logs the stages to
    standard error.

    >>> sources = {name: f"examples/library/{name}.ttl" for name in ("catalogue", "archive", "slides")}
    >>> result = debug_data("examples/library/schema.ttl", sources)
    >>> len(result.clashes), len(result.removed), len(result.unresolved)
    (12, 4, 0)
    """
    require_duckdb()
    if memory < _LEAST_MEMORY:
        raise UsageError(f"--memory is in MiB and must be at least {_LEAST_MEMORY}, not {memory}.")
    timings, warnings = Timings(), list[str]()

    def warn(messages: Iterable[str]) -> None:
        for message in messages:
            warnings.append(message)
            if on_warning:
                on_warning(message)

    with verbosely(verbose), time_limit(timeout):
        with timings.phase("schema", "Expanding the clash queries"):
            schema = DataSchema(as_list(schemas), alignment_sources(alignment), only_conventions(options))
        warn(schema.warnings([os.fspath(location) for location in sources.values()]))
        preferred = ranks(as_list(prefer), sorted(sources))
        tolerances = parse_tolerances(as_list(tolerance), schema.properties, schema.prefixes)
        with timings.phase("read", "Opening the sources"):
            opened = open_sources(sources, Patience(page_size, request_timeout, retries))
        warn(repeated_sources(opened))
        inputs = [*schema.files(), *(source.location for source in opened)]
        folder = None if output is None else OutputFolder(output, opened, inputs)
        with scratch_database(memory) as database:
            with timings.phase("read", "Reading the sources"):
                facts = FactTables(database, schema.expansion.terms())
                log.info("Looking for the assertions of %s.", counted(len(facts.terms), "term"))
                _read(opened, facts, keep_spools=folder is not None)
            with timings.phase("detect", "Joining the assertions"):
                facts.resolve(schema.same_individuals())
                find_misas(facts, schema.expansion, tolerances)
                misas = Misas(facts, [source.name for source in opened], Reasons(schema.expansion))
            with timings.phase("repair", "Voting"):
                result = _decide(misas, facts, schema, opened, preferred)
            _log_result(result)
            warn(_gaps(opened, result))
            if folder is not None:
                with timings.phase("write", "Writing the results"):
                    warn(folder.write(result, facts))
    files = () if folder is None else tuple(map(str, folder.files))
    return replace(result, warnings=tuple(warnings), files=files, timings=dict(timings))


def _read(sources: Sequence[Source], facts: FactTables, *, keep_spools: bool) -> None:
    for source in sources:  # an endpoint that is down should not be found so after an hour of reading files
        if isinstance(source, EndpointSource):
            source.connect()
    for number, source in enumerate(sources):
        announce(f"Reading {source.name}")
        spool = facts.database.folder / f"source-{number}.nq"
        if isinstance(source, EndpointSource):
            source.fetch(spool, facts.terms, facts.database.count_distinct_lines)
        else:
            source.fetch(spool)
        facts.load(number, spool)
        if isinstance(source, EndpointSource) or not keep_spools:
            spool.unlink()


def _decide(
    misas: Misas, facts: FactTables, schema: DataSchema, sources: Sequence[Source], preferred: list[int]
) -> DataResult:
    sizes = facts.sizes()
    plan = plan_repair(misas, sizes, preferred)
    trust = tuple(
        Trust(sources[source].name, facts.terms[term].iri, size, plan.losses[source, term])
        for (source, term), size in sizes.items()
    )
    assertions = Counter(dict.fromkeys((source.name for source in sources), 0))
    for row in trust:
        assertions[row.source] += row.assertions
    return DataResult(
        clashes=OnDemand(range(len(misas)), misas.clash),
        clashes_by_type=misas.by_type(),
        removed=tuple(
            RemovedAssertion(misas.assertions[number], phase, number in plan.overruled)
            for number, phase in sorted(plan.removed.items())
        ),
        unresolved=OnDemand(plan.unresolved, misas.clash),
        trust=trust,
        assertions=dict(assertions),
        unsatisfiable=schema.unsatisfiable,
        ignored_axioms=schema.ignored,
        complete=schema.whole and all(source.whole_blank_nodes for source in sources),
    )


def _log_result(result: DataResult) -> None:
    assertions = counted(sum(result.assertions.values()), "assertion")
    clashes = counted(len(result.clashes), "clash", "clashes")
    log.info("Found %s among %s of %s.", clashes, assertions, counted(len(result.assertions), "source"))
    log.info(
        "Chose %s. Ties left for a person to decide: %d.",
        counted(len(result.removed), "removal"),
        len(result.unresolved),
    )


def _gaps(sources: Sequence[Source], result: DataResult) -> Iterator[str]:
    for source in sources:
        if isinstance(source, FileSource) and source.empty:
            yield f"Source {source.name} ({source.location}) is empty. If an export failed, get it again."
        elif not result.assertions[source.name]:
            yield (
                f"Source {source.name} uses no class or property that can clash. If it has data to check, "
                "see that the schemas use its IRIs, or add an alignment with -a."
            )
        if not source.whole_blank_nodes:
            yield (
                f"Source {source.name} does not give all its blank nodes in one answer, so they cannot be matched "
                "across answers and clashes on them may be missed. Give a dump of it as a file."
            )
