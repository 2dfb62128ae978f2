"""The public functions of the main job. Each checks its arguments and runs one of the `flows`."""

from collections.abc import Sequence
from typing import TypeAlias, Unpack

from graphrepair.formats.given import Alignments, Ontologies, sources_of
from graphrepair.formats.inputs import as_list
from graphrepair.model.results import Findings, Repair
from graphrepair.pipeline.flows import run_check, run_repair
from graphrepair.pipeline.options import Options, method_of, settings_of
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
    that must go keeps a direction that does no harm, and is then among `weakened`.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> result = repair(ontologies, "examples/conference/alignment.rdf")
    >>> result.coherent_after, result.mappings, len(result.revised)
    (True, 6, 4)
    """
    method = method_of(
        strategy, principles, weaken=weaken, restore=restore, mend=mend, keep_subsumptions=keep_subsumptions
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
