"""The public functions of the main job. Each checks its arguments and runs one of the `flows`."""

from collections.abc import Sequence
from typing import TypeAlias, Unpack, cast

from graphrepair.conventions.options import check_keywords
from graphrepair.errors import UsageError
from graphrepair.formats.given import Alignments, Ontologies, sources_of
from graphrepair.formats.inputs import as_list
from graphrepair.model.audit import Audit
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.flows import run_audit, run_check, run_repair
from graphrepair.pipeline.options import AuditOptions, Options, method_of, settings_of
from graphrepair.pipeline.outputs import Outputs
from graphrepair.runtime.files import StrPath
from graphrepair.strategies import DEFAULT_STRATEGY

Paths: TypeAlias = StrPath | Sequence[StrPath]


def check(
    ontologies: Ontologies | None = None,
    alignment: Alignments | None = None,
    *,
    mipps: bool = False,
    baseline: StrPath | None = None,
    report: Paths | None = None,
    **options: Unpack[Options],
) -> Findings:
    """Find what the mappings make unsatisfiable, and the minimal conflicts behind it.

    `ontologies` are paths, URLs or owlready2 ontologies. `alignment` is a path, a URL or a list of `Mapping`, or a list
    of several. With `neo4j` and `project`, what is not given comes from the stored graph. Otherwise, without
    an alignment, the ontologies are checked by themselves, and `source_conflicts` says what is wrong with them.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> findings = check(ontologies, "examples/conference/alignment.rdf")
    >>> findings.coherent_before, len(findings.conflicts)
    (False, 2)
    """
    settings, outputs = settings_of(options, mipps=mipps, baseline=baseline), Outputs(reports=as_list(report))
    return run_check(sources_of(ontologies, alignment), settings, outputs, entity=None, record=True)


def repair(
    ontologies: Ontologies | None = None,
    alignment: Alignments | None = None,
    *,
    output: Paths | None = None,
    strategy: str = DEFAULT_STRATEGY,
    principles: str | Sequence[str] | None = None,
    weaken: bool = True,
    restore: bool = True,
    keep_subsumptions: bool = False,
    drop_below: float | None = None,
    mipps: bool = False,
    report: Paths | None = None,
    removed: StrPath | None = None,
    merged: StrPath | None = None,
    demote: str | None = None,
    mend: Paths | None = None,
    removed_axioms: StrPath | None = None,
    **options: Unpack[Options],
) -> Repair:
    """Remove as little as possible to make the alignment coherent. The inputs are those of `check`.

    `output` is one file for all alignments, one file for each, or a folder. Without it nothing is written, and the
    repaired alignment is in the result's `revised`. With `demote`, a CURIE such as `skos:closeMatch`, removed rows
    stay in both under that predicate, and the output must be SSSOM. `mend` names ontologies that must end
    coherent too, and whose axioms may go; the alignment is then optional. With `keep_subsumptions`, an equivalence
    that must go keeps a direction that does no harm, and is then among `weakened`. `drop_below` first removes the
    mappings to which `audit` gives a lower probability.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> result = repair(ontologies, "examples/conference/alignment.rdf")
    >>> result.coherent_after, result.mappings, len(result.revised)
    (True, 6, 4)
    """
    method = method_of(
        strategy,
        principles,
        weaken=weaken,
        restore=restore,
        mend=mend,
        keep_subsumptions=keep_subsumptions,
        drop_below=drop_below,
    )
    outputs = Outputs(as_list(output), as_list(report), removed, merged, demote, removed_axioms)
    return run_repair(sources_of(ontologies, alignment), settings_of(options, mipps=mipps), method, outputs)


def explain(
    ontologies: Ontologies | None = None,
    alignment: Alignments | None = None,
    *,
    entity: str | None = None,
    report: Paths | None = None,
    **options: Unpack[Options],
) -> Findings:
    """Say why an entity is unsatisfiable or, without one, explain every conflict. The inputs are those of `check`.

    `entity` is a label, a local name, a CURIE or an IRI. Where several entities have that name, all are explained.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> print(explain(ontologies, "examples/conference/alignment.rdf", entity="Chair").conflicts[0].summary)
    submissions:Chair would have to be both submissions:ConferenceMember and submissions:Conference, which are disjoint.
    """
    settings, outputs = settings_of(options), Outputs(reports=as_list(report))
    return run_check(sources_of(ontologies, alignment), settings, outputs, entity=entity, record=False)


def audit(
    ontologies: Ontologies | None = None,
    alignment: Alignments | None = None,
    *,
    top: int | None = None,
    output: StrPath | None = None,
    report: Paths | None = None,
    **options: Unpack[AuditOptions],
) -> Audit:
    """Give each mapping the probability that it is right, with the reasons. The inputs are those of `check`.

    `output` is an SSSOM file. `top` is how many mappings a Markdown report lists; the result has every one.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> result = audit(ontologies, "examples/conference/alignment.rdf")
    >>> len(result.mappings), result.mappings[0].probability < 0.5 < result.mappings[-1].probability
    (6, True)
    """
    check_keywords(options, AuditOptions)
    if top is not None and (type(top) is not int or top < 1):
        raise UsageError(f"--top takes a whole number from 1 up, and not {top!r}.")
    if len(as_list(output)) > 1:
        raise UsageError("An audit is written as one SSSOM file. Give one path as its output.")
    settings, outputs = settings_of(cast(Options, options)), Outputs(as_list(output), as_list(report))
    return run_audit(sources_of(ontologies, alignment), settings, outputs, top)
