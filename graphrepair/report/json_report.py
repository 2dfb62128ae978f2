"""The JSON of `check`, `repair` and `explain`. Other commands write their mappings and conflicts the same way."""

from collections.abc import Sequence
from typing import Any

from graphrepair.model.alignment import Mapping
from graphrepair.model.audit import Audit
from graphrepair.model.results import Conflict, Findings, Inference, Repair, SourceCause
from graphrepair.report.groups import groups_of
from graphrepair.report.json_format import Json, versioned
from graphrepair.report.proof_words import because
from graphrepair.syntax.manchester.writer import end_text


def mapping_json(mapping: Mapping, **more: Any) -> Json:
    """Return a mapping as plain data, with `more` as further keys."""
    subject, target, relation, confidence = mapping
    return {
        "subject": end_text(subject),
        "object": end_text(target),
        "relation": relation,
        "confidence": confidence,
        **more,
    }


def conflict_json(conflict: Conflict) -> Json:
    return {
        "mappings": [mapping_json(mapping) for mapping in conflict.mappings],
        "entity": conflict.entity,
        "axioms": list(conflict.axioms),
        "summary": conflict.summary,
        "affected": conflict.affected,
        "affected_exact": conflict.affected_exact,
        "detector": conflict.detector,
        "steps": list(map(_step_json, conflict.steps)),
        **({"merged": conflict.merged} if conflict.merged else {}),
        **({"new_superclass": conflict.new_superclass} if conflict.new_superclass else {}),
        **({"inconsistent": True} if conflict.inconsistent else {}),
        **({"facts": list(conflict.facts)} if conflict.facts else {}),
        **({"passes_on": True} if conflict.passes_on else {}),
    }


def _step_json(step: Inference) -> Json:
    indexes = {"uses": list(step.uses), "axioms": list(step.axioms), "mappings": list(step.mappings)}
    return {"text": step.text, "conclusion": step.conclusion, **indexes, "because": because(step)}


def _explanations_json(result: Findings) -> Json:
    groups = [
        {"conflicts": list(conflicts), "mapping": mapping and mapping_json(mapping), "source_cause": cause}
        for conflicts, mapping, cause in groups_of(result)
    ]
    described = [
        {"entity": iri, "definition": definition or None, "synonyms": list(synonyms)}
        for iri, (definition, synonyms) in result.descriptions.items()
    ]
    return {"conflict_groups": groups, "descriptions": described}


def _cause_json(cause: SourceCause) -> Json:
    return cause._asdict() | {"axioms": list(cause.axioms), "conflicts": list(cause.conflicts)}


def _conflicts_json(conflicts: Sequence[Conflict] | None) -> list[Json] | None:
    return None if conflicts is None else list(map(conflict_json, conflicts))


def _audit_json(result: Audit) -> Json:
    findings = result.findings
    mappings = [
        mapping_json(each.mapping)
        | {"probability": each.probability, "signals": list(each.signals), "better_partner": each.better_partner}
        for each in result.mappings
    ]
    return {
        "mappings": mappings,
        "conflicts": _conflicts_json(findings.conflicts),
        **_explanations_json(findings),
        **_coverage_json(findings),
        "warnings": list(findings.warnings),
        "timings": dict(findings.timings),
    }


def _coverage_json(result: Findings) -> Json:
    return {
        "complete": result.complete,
        "unchecked": result.unchecked,
        "strict_passed": result.strict_passed,
        "skipped": [mapping_json(each.mapping, reason=each.reason) for each in result.skipped],
        "ignored_axioms": dict(result.ignored_axioms),
        "inputs": [each._asdict() | {"left_out": dict(each.left_out)} for each in result.inputs],
    }


def to_json(result: Findings | Audit) -> Json:
    """Return a result of `check`, `repair`, `explain` or `audit` as the plain data that `--json` prints.

    >>> import graphrepair
    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> document = graphrepair.to_json(graphrepair.repair(ontologies, "examples/conference/alignment.rdf"))
    >>> document["coherent_before"], document["coherent_after"], len(document["removed"])
    (False, True, 2)
    """
    if isinstance(result, Audit):
        return versioned(_audit_json(result))
    repair = result if isinstance(result, Repair) else None
    document: Json = {
        "coherent_before": result.coherent_before,
        "coherent_after": repair and repair.coherent_after,
        "consistent_before": result.consistent_before,
        "consistent_after": repair and repair.consistent_after,
        **_coverage_json(result),
        "verified": result.verified,
        "logic": result.logic,
        "strategy": repair and repair.strategy,
        "unsatisfiable": list(result.unsatisfiable),
        "unsatisfiable_in_sources": list(result.unsatisfiable_in_sources),
        "conflicts": [conflict_json(conflict) for conflict in result.conflicts],
        "conflicts_truncated": result.conflicts_truncated,
        "conflicts_exhaustive": result.conflicts_exhaustive,
        **_explanations_json(result),
        "source_conflicts": _conflicts_json(result.source_conflicts),
        "source_causes": list(map(_cause_json, result.source_causes)),
        "source_conflicts_truncated": result.source_conflicts_truncated,
        "new_conflicts": _conflicts_json(result.new_conflicts),
        "mended_conflicts": _conflicts_json(result.mended_conflicts),
        "comparison_complete": result.comparison and result.comparison.complete,
        "inconsistency_degree": result.inconsistency_degree,
        "merges": result.merges,
        "removed": [mapping_json(each.mapping, reason=each.reason) for each in (repair.removed if repair else ())],
        "weakened": [
            mapping_json(each.mapping, new_relation=each.new_relation, reason=each.reason)
            for each in (repair.weakened if repair else ())
        ],
        "added": [mapping_json(mapping) for mapping in (repair.added if repair else ())],
        "removed_axioms": [
            {"ontology": each.ontology, "axiom": each.axiom, "reason": each.reason}
            for each in (repair.removed_axioms if repair else ())
        ],
        "passing_on": repair and len(repair.passing_on),
        "optimal": bool(repair and repair.optimal),
        "warnings": list(result.warnings),
    }
    if result.mipps is not None:
        document["mipps"] = [{"node": n, "positive": list(p), "negative": list(q)} for n, p, q in result.mipps]
        document["mipps_truncated"] = result.mipps_truncated
    if result.explained:
        document["explained"] = list(result.explained)
    if result.run is not None:
        document["run"] = result.run
    if result.fingerprint:
        document["fingerprint"] = dict(result.fingerprint)
    return versioned(document | {"timings": dict(result.timings)})
