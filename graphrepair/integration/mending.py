"""The ontologies that `--mend` names, and the problem in which their axioms can be switched off."""

import os
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from graphrepair.errors import UsageError
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import SAYS_NOTHING, Problem, Statement
from graphrepair.model.signature import is_fact
from graphrepair.runtime.files import StrPath
from graphrepair.syntax.wording import listed


class Source(NamedTuple):
    """An axiom as the files of one ontology state it."""

    ontology: Ontology
    axiom: AnyAxiom
    is_imported: bool


def places_named(ontologies: Sequence[Ontology], names: Sequence[StrPath]) -> list[int]:
    """Return the places of the ontologies with these names, files or IRIs, or raise UsageError."""
    found: set[int] = set()
    for name in (os.fspath(each) for each in names):
        places = [place for place, each in enumerate(ontologies) if name in each.aliases]
        places = places or [place for place, each in enumerate(ontologies) if _is_same_file(name, each.location)]
        if len(places) != 1:
            choices = listed([each.name for each in ontologies], len(ontologies))
            raise UsageError(f"--mend {name!r} names {'several' if places else 'none'} of the ontologies: {choices}.")
        found.update(places)
    return sorted(found)


def _is_same_file(one: str, other: str) -> bool:
    return bool(one and other) and "\0" not in one and os.path.realpath(one) == os.path.realpath(other)


def sources_of_axioms(
    problem: Problem, written: Sequence[Ontology], places: Sequence[int], meaning: Callable[[Any], Any]
) -> dict[AnyAxiom, list[Source]]:
    """Return the problem's axioms and facts that can go, each with where it is written.

    One stays if another ontology has it too, or if no file states it, as with the expansion of a macro.
    """
    others = [each for place, each in enumerate(problem.ontologies) if place not in places]
    can_go = {*problem.axioms, *problem.facts}.difference(*(each.axioms + each.assertions for each in others))
    found: dict[AnyAxiom, list[Source]] = defaultdict(list)
    for ontology in (written[place] for place in places):
        imported = ontology.imported_statements()
        for axiom in ontology.axioms + ontology.assertions:
            if (meant := meaning(axiom)) in can_go:
                found[meant].append(Source(ontology, axiom, axiom in imported))
    return dict(found)


def opened(problem: Problem, costs: Mapping[Any, float]) -> Problem:
    """Return the problem with these axioms and facts as further statements. The others keep their numbers."""
    ontologies = tuple(each.rewritten(lambda it: None if it in costs else it) for each in problem.ontologies)
    statements = (
        Statement(SAYS_NOTHING, fact=axiom, cost=costs[axiom])
        if is_fact(axiom)
        else Statement(axiom, cost=costs[axiom])
        for axiom in sorted(costs, key=sort_key)
    )
    return replace(problem, ontologies=ontologies, statements=(*problem.statements, *statements))
