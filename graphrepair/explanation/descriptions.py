"""The definitions and synonyms of the entities that a result names."""

from collections.abc import Iterable, Sequence

from graphrepair.model.ontology import Ontology
from graphrepair.model.results import Description


def descriptions_of(iris: Iterable[str], ontologies: Sequence[Ontology]) -> dict[str, Description]:
    """Describe those of the entities that have a definition or a synonym. The first ontology's definition wins."""
    wanted = set(iris)
    definitions: dict[str, str] = {}
    synonyms: dict[str, tuple[str, ...]] = {}
    for ontology in reversed(ontologies):
        definitions |= {iri: ontology.definitions[iri] for iri in wanted if iri in ontology.definitions}
        for iri in filter(ontology.synonyms.__contains__, wanted):
            synonyms[iri] = tuple(dict.fromkeys(ontology.synonyms[iri] + synonyms.get(iri, ())))
    return {iri: Description(definitions.get(iri, ""), synonyms.get(iri, ())) for iri in sorted(definitions | synonyms)}
