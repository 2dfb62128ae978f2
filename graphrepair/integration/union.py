"""The ontologies and their repaired alignments as one ontology."""

from collections.abc import Sequence
from typing import Any

from graphrepair.integration.kinds import Kinds
from graphrepair.integration.statements import axiom_of, integrate
from graphrepair.model.alignment import Alignment, Revision
from graphrepair.model.ontology import Ontology
from graphrepair.model.signature import signature


def union_of(
    ontologies: Sequence[Ontology], revisions: Sequence[tuple[Alignment, Revision]], *, with_individuals: bool = False
) -> Ontology:
    """Unite the ontologies and the revised mappings, but for those that were not reasoned over, which may clash."""
    rows = (row for alignment, revision in revisions for row in revision.apply(alignment))
    problem = integrate(ontologies, rows, with_individuals=with_individuals).problem
    kinds = Kinds(ontologies)
    telling = (each for each in problem.mappings if each.relation != "=" or each.subject != each.object)
    mapped = [axiom_of(mapping, kind) for mapping in telling if (kind := kinds.shared(mapping))]
    facts = [each.fact for each in problem.statements if each.fact and len(signature([each.fact]).individuals) > 1]
    used = signature(mapped)

    def joined(field: str) -> dict[str, Any]:
        return {key: value for each in reversed(ontologies) for key, value in getattr(each, field).items()}

    return Ontology(
        name="merged",
        axioms=tuple(dict.fromkeys([*problem.axioms, *mapped])),
        assertions=tuple(dict.fromkeys([*(fact for each in ontologies for fact in each.assertions), *facts])),
        classes=problem.classes | used.classes,
        object_properties=problem.object_properties | used.object_properties,
        data_properties=problem.data_properties | used.data_properties,
        individuals=used.individuals.union(*(each.individuals for each in ontologies)),
        labels=joined("labels"),
        synonyms=joined("synonyms"),
        definitions=joined("definitions"),
        deprecated=joined("deprecated"),
        prefixes=joined("prefixes"),
    )
