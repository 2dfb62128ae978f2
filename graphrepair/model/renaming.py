"""Axioms, expressions and ontologies with other IRIs."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

from graphrepair.model.expressions import Literal, unordered
from graphrepair.model.ontology import Ontology

Rename: TypeAlias = Callable[[str], str]

_ENTITY_SETS = "classes object_properties data_properties individuals imported_classes undeclared_classes".split()  # noqa: SIM905
_SEQUENCES = ("chain", "facets")  # every other plain tuple is a set


def renamed(item: Any, rename: Rename) -> Any:
    """Return an axiom, an expression or an IRI under the new names. The readers limit how deep one is nested."""
    if type(item) is str:
        return rename(item)
    if not isinstance(item, tuple) or type(item) is Literal:
        return item
    if type(item) is tuple:
        return tuple(renamed(part, rename) for part in item)
    parts = {name: renamed(part, rename) for name, part in zip(item._fields, item, strict=True)}  # type: ignore[attr-defined]
    if tuple(parts.values()) == item:
        return item
    return type(item)(
        *(unordered(it) if type(it) is tuple and name not in _SEQUENCES else it for name, it in parts.items())
    )


def renamed_ontology(ontology: Ontology, rename: Rename) -> Ontology:
    """Return the ontology under the new names. Where two labels or definitions meet in one IRI, the least is shown."""
    synonyms: dict[str, tuple[str, ...]] = {}
    for iri, names in ontology.synonyms.items():
        synonyms[rename(iri)] = tuple(sorted({*names, *synonyms.get(rename(iri), ())}))
    definitions: dict[str, str] = {}
    for iri, text in ontology.definitions.items():
        new = rename(iri)
        definitions[new] = min(text, definitions.get(new, text))
    sets: dict[str, Any] = {name: frozenset(map(rename, getattr(ontology, name))) for name in _ENTITY_SETS}
    return replace(
        ontology.rewritten(lambda statement: renamed(statement, rename)),
        labels={
            rename(iri): label for iri, label in sorted(ontology.labels.items(), key=lambda it: it[1], reverse=True)
        },
        synonyms=synonyms,
        definitions=definitions,
        deprecated={rename(iri): to and rename(to) for iri, to in ontology.deprecated.items()},
        **sets,
    )
