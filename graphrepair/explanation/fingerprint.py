"""What a result records of its inputs, so that it can be the baseline of a later check."""

from collections.abc import Set

from graphrepair.integration import fingerprints
from graphrepair.integration.fingerprints import axiom_digest, digest, directions_of, mapping_digests, packed
from graphrepair.model.results import Fingerprint
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.conclusions import Conclusions


def fingerprint_of(reasoning: Reasoning, active: Set[int], conclusions: Conclusions) -> Fingerprint:
    """Record the statements that were judged, the axioms that any conflict may need, and the classes that are merged.

    The other axioms are left out, so that the record grows with the faults and not with the ontologies.
    """
    mappings = packed(mapping_digests(set(directions_of(reasoning.detectors.problem, active).values())))
    if conclusions.is_coherent:
        return Fingerprint(fingerprints.VERSION, mappings, "", "")
    from graphrepair.reasoning.baseline.relevance import Relevance

    relevance = Relevance(reasoning, active, conclusions.unsatisfiable)
    merged = (digest(iri) for cycle in relevance.cycles for iri in cycle.classes)
    return Fingerprint(fingerprints.VERSION, mappings, packed(map(axiom_digest, relevance.axioms)), packed(merged))
