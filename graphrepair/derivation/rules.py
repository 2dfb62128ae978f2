"""The parts of one conflict, indexed by what sets each off."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from graphrepair.derivation.concepts import EXISTENTIALS, Concept, Role, loop, negation
from graphrepair.derivation.lemmas import EVIDENT, Lemma
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import THING


class Rules:
    """What follows from a concept, what it excludes, and how the properties are related.

    `wanted` are the compound concepts that some rule waits for. No other is ever put together from its parts.
    """

    def __init__(self, parts: Iterable[Lemma]) -> None:
        self.implied: defaultdict[Concept, list[tuple[Concept, Lemma]]] = defaultdict(list)
        self.excluded: defaultdict[Concept, list[tuple[Concept, Lemma]]] = defaultdict(list)
        self.wanted: dict[Concept, None] = {}
        # The concepts on which a proof by cases may turn, beside the members of unions.
        self.cuts: dict[Concept, None] = {}
        # What a witness may need to know of the individual that links to it, with the link as the witness sees it.
        self.handed_down: dict[tuple[Role, Concept], None] = {}
        self.chains: list[tuple[tuple[Role, ...], Role, Lemma]] = []
        self.definitions: dict[str, Lemma] = {}  # of datatypes
        self._apart: list[tuple[tuple[Role, Role], Lemma]] = []
        self._above: defaultdict[Role, list[tuple[Role, Lemma]]] = defaultdict(list)
        self._inclusions: dict[Role, dict[Role, Lemma]] = {}
        for part in parts:
            self._index(part)

    def inclusion(self, role: Role, wider: Role) -> Lemma | None:
        """Return the lemma that every link by one property is one by the other, if that follows."""
        if role not in self._inclusions:
            found = self._inclusions[role] = {role: EVIDENT}
            pending = [role]
            for reached in pending:
                for above, part in self._above[reached]:
                    if above not in found:
                        axiom = type(part.axiom)(role, above)
                        found[above] = Lemma(premises=(found[reached], part), axiom=axiom, is_link=True)
                        pending.append(above)
        return self._inclusions[role].get(wider)

    def loop_inclusion(self, role: Role, wider: Role) -> Lemma | None:
        """Do as `inclusion`, for a link from something to itself, which runs both ways."""
        return self.inclusion(role, wider) or self.inclusion(ex.inverse(role), wider)

    @property
    def inclusions(self) -> list[Lemma]:
        """All that follow between two properties."""
        for role in list(self._above):
            self.inclusion(role, role)
        return [lemma for found in self._inclusions.values() for lemma in found.values()]

    def objections(self, role: Role, other: Role) -> Iterator[tuple[Lemma, Lemma, Lemma]]:
        """Yield why these properties cannot link the same two things: two inclusions, and a part that objects."""
        for ends, part in self._apart:
            for one, two in (ends, map(ex.inverse, ends), ends[::-1], map(ex.inverse, ends[::-1])):
                if (first := self.inclusion(role, one)) and (second := self.inclusion(other, two)):
                    yield first, second, part

    def wait_for(self, concept: Concept) -> None:
        """Have the concept put together wherever its parts hold."""
        if isinstance(concept, str | ex.ObjectOneOf) or concept in self.wanted:
            return
        for part in _inside(concept):
            self.wait_for(part)
        self.wanted[concept] = None  # after its parts, so that one pass builds it
        if isinstance(concept, EXISTENTIALS):
            self.handed_down[concept.property, concept.filler] = None

    def _index(self, part: Lemma) -> None:
        match part.axiom:
            case ax.SubClassOf(sub, sup):
                self.implied[sub].append((sup, part))
                self._set_off_by(sub)
                self._prepare(sup)
            case ax.DisjointClasses((one, other)):
                for this, that in ((one, other), (other, one)):
                    self.excluded[this].append((that, part))
                    self._set_off_by(this)
            case ax.SubObjectPropertyOf(sub, sup):
                self._above[sub].append((sup, part))
                self._above[ex.inverse(sub)].append((ex.inverse(sup), part))
            case ax.SubDataPropertyOf(sub, sup):
                self._above[sub].append((sup, part))
            case ax.SubPropertyChainOf(chain, sup):
                self.chains += (chain, sup, part), (tuple(map(ex.inverse, chain[::-1])), ex.inverse(sup), part)
            case ax.DatatypeDefinition(datatype, _):
                self.definitions[datatype] = part
            case ax.AsymmetricObjectProperty(role):
                self._apart.append(((role, ex.inverse(role)), part))
            case ax.DisjointObjectProperties((one, other)) | ax.DisjointDataProperties((one, other)):
                self._apart.append(((one, other), part))

    def _set_off_by(self, concept: Concept) -> None:
        self.wait_for(concept)
        if concept in self.wanted:
            self.cuts[concept] = None
            self._prepare(negation(concept))

    def _prepare(self, concept: Concept) -> None:
        """Note what must be recognised for a concept that holds to have its effect."""
        match concept:
            case ex.ObjectMaxCardinality(_, _, filler):
                if filler != THING and filler not in self.cuts:
                    self.cuts[filler] = None
                    self.wait_for(filler)
                    self._prepare(negation(filler))
            case ex.ObjectComplementOf(ex.ObjectHasSelf(role)):
                self.wait_for(loop(role))
            case ex.ObjectAllValuesFrom(role, filler):
                self.handed_down[role, negation(filler)] = None
        for part in _inside(concept):
            self._prepare(part)


def _inside(concept: Any) -> tuple[Concept, ...]:
    if isinstance(concept, ex.ObjectIntersectionOf | ex.ObjectUnionOf):
        return concept.operands
    return (concept.filler,) if hasattr(concept, "filler") and concept.tag.startswith("Object") else ()
