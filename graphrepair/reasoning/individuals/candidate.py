"""A model of the facts in the making: the individuals, their labels and edges, and the guesses that can change them.

Every change is a guess that keeps the facts true, so none has to follow from them. Each is tried before it is made.
"""

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping

from graphrepair.graph.traversal import reachable
from graphrepair.model.signature import is_anonymous
from graphrepair.reasoning.individuals.abox import ABox
from graphrepair.reasoning.individuals.vocabulary import Vocabulary
from graphrepair.reasoning.tableau.local_models import Atoms, DataValue, LocalModel
from graphrepair.reasoning.tableau.theory import ALWAYS, TOP, has, loop

_ANYTHING = frozenset((TOP,))


class Element:
    """One thing of the model, for which several names may stand."""

    __slots__ = ("apart", "denied", "edges", "is_named", "label", "model", "name", "same", "values")

    def __init__(self, name: str, label: Atoms) -> None:
        self.name = name
        self.is_named = not is_anonymous(name)  # keys bind no others
        self.label = label  # the atoms that it must have
        self.denied = ALWAYS  # those that it must lack
        self.edges: dict[Element, Atoms] = {}  # the roles that lead to each other element, with all above them
        self.values: dict[DataValue, Atoms] = {}  # the atoms that each value must have, its roles among them
        self.apart = ALWAYS  # the lists of different individuals that it is in
        self.model: LocalModel | None = None  # as of its last turn
        self.same: Element | None = None  # the element that it was merged into

    @property
    def current(self) -> "Element":
        element = self
        while element.same is not None:
            element = element.same
        return element


class Candidate:
    """The elements for an ABox, and for some `probes`: unnamed individuals that only have a label."""

    def __init__(self, vocabulary: Vocabulary, abox: ABox, names: Iterable[str], probes: Mapping[str, Atoms]) -> None:
        self.models = vocabulary.models
        self.doubted: dict[Element, None] = {}
        self._labels: dict[Atoms, Atoms] = {}
        self._reasons: dict[str, set[str]] = defaultdict(set)  # the individuals that each one's state rests on
        self.elements = {name: Element(name, self._shared(_ANYTHING.union(abox.types.get(name, ())))) for name in names}
        self.elements |= {name: Element(name, label) for name, label in probes.items()}
        self._queue = deque(self.elements.values())
        self._queued = set(self._queue)
        for name, atom in vocabulary.nominals.items():
            self.elements[name].label |= {atom}
        self._of_nominal = {atom: self.elements[name] for name, atom in vocabulary.nominals.items()}
        for element in self.elements.values():
            self._state(element, abox)
        for name, element in self.elements.items():
            for fact, _ in abox.identities.get(name, ()):
                first = self.elements[fact[0][0]]  # type: ignore[index]
                if not self.merge(element.current, first.current, because=(name, first.name)):
                    self.doubt(element.current)

    def _state(self, element: Element, abox: ABox) -> None:
        name = element.name
        for other, roles in abox.edges.get(name, {}).items():
            closed = self.models.closure(frozenset(roles))
            element.edges[self.elements[other]] = closed or ALWAYS
            if closed is None:
                self.doubt(element, self.elements[other])
        for value, roles in abox.values.get(name, {}).items():
            element.values[value] = self._shared(frozenset(role ^ 1 for role in roles))
        if name in abox.differences:
            element.apart = frozenset(map(id, abox.differences[name]))

    def __iter__(self) -> Iterator[Element]:
        """Yield the elements that stand for themselves, but for the doubted."""
        return (each for each in self.elements.values() if each.same is None and each not in self.doubted)

    def turns(self) -> Iterator[Element]:
        """Yield each element that has changed since its last turn, until none has."""
        while self._queue:
            element = self._queue.popleft()
            self._queued.remove(element)
            if element.same is None and element not in self.doubted:
                yield element

    def enqueue(self, element: Element) -> None:
        if element not in self._queued:
            self._queued.add(element)
            self._queue.append(element)

    def model_of(self, element: Element) -> LocalModel | None:
        return self.models.model(element.label, element.denied)

    def of_nominal(self, atom: int) -> Element:
        return self._of_nominal[atom].current

    def give(self, element: Element, atoms: Iterable[int], because: Element) -> bool:
        """Add to the label, unless that leaves no model. A doubted element takes anything, as it passes nothing on."""
        if element.label.issuperset(atoms) or element in self.doubted:
            return True
        label = self._shared(element.label.union(atoms))
        if self.models.model(label, element.denied) is None:
            self.rest_on(because, element)
            return False
        element.label = label
        self.rest_on(element, because)
        self.enqueue(element)
        return True

    def deny(self, element: Element, atom: int) -> bool:
        """Have the element do without an atom that it had only by choice."""
        denied = element.denied | {atom}
        if self.models.model(element.label, denied) is None:
            return False
        element.denied = denied
        self.enqueue(element)
        return True

    def link(self, element: Element, roles: Atoms, other: Element) -> bool:
        """Add roles to the edge between two elements, or to the loop of one, unless disjoint ones meet."""
        if element is other:
            return self.give(element, [loop(role) for role in roles], element)
        closed = self.models.closure(roles | element.edges.get(other, ALWAYS))
        if closed is None:
            self.rest_on(element, other)
            return False
        if closed == element.edges.get(other, ALWAYS):
            return True
        back = self._shared(frozenset(role ^ 1 for role in closed))
        if not self.give(other, [has(role) for role in back], element):
            return False
        if not self.give(element, [has(role) for role in closed], other):
            return False
        element.edges[other], other.edges[element] = closed, back
        for one, another in ((element, other), (other, element)):
            self.rest_on(one, another)
            self.enqueue(one)
        return True

    def merge(self, one: Element, other: Element, because: Iterable[str] = ()) -> bool:
        """Make two elements one, unless they are stated to differ or no individual could have both labels."""
        if one is other:
            return True
        self._reasons[one.name].update(because, [other.name])
        self._reasons[other.name].update(because, [one.name])
        if one in self.doubted or other in self.doubted:
            return False
        label = self._shared(one.label.union(other.label, map(loop, one.edges.get(other, ()))))
        if one.apart & other.apart or self.models.model(label, one.denied | other.denied) is None:
            return False
        if len(one.edges) + len(one.values) < len(other.edges) + len(other.values):
            one, other = other, one
        other.same, one.label, one.is_named = one, label, one.is_named or other.is_named
        one.denied, one.apart = one.denied | other.denied, one.apart | other.apart
        for value, atoms in other.values.items():
            one.values[value] = atoms | one.values.get(value, ALWAYS)
        for neighbour, roles in other.edges.items():
            del neighbour.edges[other]
            if neighbour is not one:
                self._move_edge(one, roles, neighbour)
        self.enqueue(one)
        return True

    def _move_edge(self, element: Element, roles: Atoms, other: Element) -> None:
        closed = self.models.closure(roles | element.edges.get(other, ALWAYS))
        if closed is None:
            self.doubt(element, other)
        else:
            element.edges[other], other.edges[element] = closed, frozenset(role ^ 1 for role in closed)
            self.enqueue(other)

    def rest_on(self, element: Element, *others: Element) -> None:
        self._reasons[element.name].update(other.name for other in others)

    def doubt(self, element: Element, *others: Element) -> None:
        """Give an element up. The rest of the model is completed without it."""
        self.rest_on(element, *others)
        self.doubted[element] = None

    def trace(self, element: Element) -> set[str]:
        """Return the individuals whose facts have led to the state of an element."""
        return reachable([element.name], self._reasons)

    def _shared(self, atoms: Atoms) -> Atoms:
        return self._labels.setdefault(atoms, atoms)
