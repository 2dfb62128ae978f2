"""Whose class is it? Ontologies import, mention and redeclare each other's, so to have one is not to own it."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from graphrepair.model.id_spaces import IdSpaces
from graphrepair.model.names import local_name
from graphrepair.model.ontology import Ontology
from graphrepair.model.standing import Standings
from graphrepair.model.vocabulary import OBO

# An ontology, by its place among those given, or a namespace, which may be an ID space.
Owner = int | str

_ID_LIKE = re.compile(r"^\d+$|^[A-Z][A-Za-z]*[_:]?\d{3,}$|^[A-Z]+[_:]\d+$|\d{5}")
_HOST = re.compile(r"[^:/]*://(?:www\.)?([^/#]*)")
_EXTENSION = re.compile(r"\.(owl|owx|ofn|omn|obo|rdf|ttl|xml)$")


class Home(NamedTuple):
    """The namespace in which an ontology coins its classes."""

    namespace: str | None
    is_named: bool = False  # by the ontology's IRI
    is_id_space: bool = False


class Ownership:
    def __init__(self, ontologies: Sequence[Ontology], prefix_maps: Iterable[Mapping[str, str]] = ()) -> None:
        """`prefix_maps` are those of the alignments."""
        self.ontologies = ontologies
        self.spaces = IdSpaces([*(each.prefixes for each in ontologies), *prefix_maps])
        self._standings = [Standings(each) for each in ontologies]
        self._owners: dict[str, frozenset[Owner]] = {}

    def owners(self, iri: str) -> frozenset[Owner]:
        """The class's ID space, else the ontologies with the best claim to it, else its namespace.

        What no ontology has is nobody's class.
        """
        if iri not in self._owners:
            self._owners[iri] = frozenset(self._find_owners(iri))
        return self._owners[iri]

    def owned_by(self, place: int) -> set[Owner]:
        """The owners that an ontology stands for: itself, and the namespaces in which only it defines classes."""
        home = self._homes[place]
        if home.is_named and home.is_id_space:
            return {self._owner(place)}
        owners = set().union(*map(self.owners, self._standings[place].defined))
        homes = {each.namespace for each in self._homes}
        return {self._owner(place), *(each for each in owners if isinstance(each, str) and each not in homes)}

    def _owner(self, place: int) -> Owner:
        home = self._homes[place]
        return str(home.namespace) if home.is_id_space else place

    def _find_owners(self, iri: str) -> Iterable[Owner]:
        holders = [place for place, each in enumerate(self.ontologies) if iri in each.classes]
        if not holders:
            return ()
        if space := self.spaces.id_space(iri):
            return (space,)
        namespace = self.spaces.namespace(iri)
        residents = [place for place, home in enumerate(self._homes) if home.namespace == namespace]
        if at_home := [place for place in holders if place in residents]:
            return self._best(iri, at_home)
        # A class that two ontologies have alike, away from their homes, is one that both copied from a third.
        claimants = self._best(iri, [place for place in holders if self._claims_abroad(place, iri)])
        for places in (claimants, residents):
            if len(places) == 1:
                return (self._owner(places[0]),)
        return (namespace,)

    def _best(self, iri: str, places: list[int]) -> list[int]:
        if len(places) < 2:
            return places
        namespace = self.spaces.namespace(iri)
        claims = {
            place: (self._standings[place].of(iri), self._homes[place] == Home(namespace, True)) for place in places
        }
        return [place for place in places if claims[place] == max(claims.values())]

    def _claims_abroad(self, place: int, iri: str) -> bool:
        """Whether a class outside the ontology's home namespace is in one of its modules, and no foreign term."""
        standings, home = self._standings[place], self._homes[place].namespace
        if home is None or iri in standings.ontology.imported_classes or _ID_LIKE.search(local_name(iri)):
            return False
        standing, is_near = standings.of(iri), _host(iri) == _host(home)
        if standing.is_defined:
            return standing.is_declared or is_near
        # Editors declare each foreign term that an axiom uses. The root of a module has defined classes beside it.
        in_module = self.spaces.namespace(iri) in self._defining[place]
        return standing.is_declared and is_near and (in_module or standings.is_unused(iri))

    @cached_property
    def _defining(self) -> list[Counter[str]]:
        """For each ontology, how many classes it defines in each namespace."""
        return [Counter(map(self.spaces.namespace, each.defined)) for each in self._standings]

    @cached_property
    def _homes(self) -> list[Home]:
        named = [self._named_namespace(each) for each in self._standings]
        homes = []
        for place, namespace in enumerate(named):
            found = self._main_namespace(place, named) if namespace is None else namespace
            homes.append(Home(found, namespace is not None, self.spaces.id_space(f"{found}0") == found is not None))
        return homes

    def _named_namespace(self, standings: Standings) -> str | None:
        """The namespace that the ontology's IRI names: X# or X/ for X or X.owl, and CL for obo/cl.owl."""
        ontology = standings.ontology
        iri = (ontology.iri or "").rstrip("#/")
        starts = [stem + end for stem in (iri, _EXTENSION.sub("", iri)) for end in "#/"] if iri else []
        if iri.startswith(OBO):
            name = _EXTENSION.sub("", iri.removeprefix(OBO).partition("/")[0]).casefold()
            names = [f"{OBO}{each}_" for each in (name, re.split("[-_]", name)[0])]
            spaces = {
                space.casefold(): space for space in sorted(filter(None, map(self.spaces.id_space, ontology.classes)))
            }
            starts = [spaces[each] for each in names if each in spaces] + starts
        for start in starts:
            inside = (
                each for each in ontology.classes if each.startswith(start) and self.spaces.namespace(each) == start
            )
            if any(not start.endswith("_") or standings.of(each).is_described for each in inside):
                return start
        return None

    def _main_namespace(self, place: int, taken: Sequence[str | None]) -> str | None:
        """The namespace of most classes that the ontology alone defines; failing those, of the next most telling."""
        standings = self._standings[place]
        others = [each for each in self._standings if each is not standings]

        def by_strength() -> Iterable[Iterable[str]]:
            shared = (each for each in others if not standings.defined.isdisjoint(each.ontology.classes))
            yield standings.defined.difference(*(each.defined for each in shared))
            own = standings.ontology.classes - standings.ontology.imported_classes
            strangers = own.difference(*(each.ontology.classes for each in others))
            free = [iri for iri in own if iri in strangers or self.spaces.namespace(iri) not in taken]
            yield (iri for iri in free if iri in standings.defined)
            yield (iri for iri in free if standings.of(iri).is_declared and standings.of(iri).is_described)
            yield (iri for iri in free if standings.of(iri).is_described)
            yield own if own == strangers else ()  # a file of disjointness axioms for others has no home

        default = standings.ontology.prefixes.get("")
        for classes in by_strength():
            if counts := Counter(map(self.spaces.namespace, classes)):
                return min(counts, key=lambda namespace: (-counts[namespace], namespace != default, namespace))
        return None


def _host(iri: str) -> str:
    found = _HOST.match(iri)
    return found[1] if found else ""
