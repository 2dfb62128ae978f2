"""The rules that make an element's type agree with its named neighbours and its data values.

Each returns whether the element is settled. Otherwise it has changed something, or has given the element up.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeVar

from graphrepair.reasoning.individuals.candidate import Candidate, Element
from graphrepair.reasoning.tableau.local_models import Atoms, Bound, DataValue, LocalModel, Need, ValueType
from graphrepair.reasoning.tableau.theory import TOP, loop

_Neighbour = TypeVar("_Neighbour")
# Each neighbour with the roles that lead to it, and its type.
_Neighbours = Mapping[_Neighbour, tuple[Collection[int], Collection[int]]]


def nominal_rule(candidate: Candidate, element: Element, model: LocalModel) -> bool:
    """An element whose type has a nominal is that individual."""
    for atom in model.nominals:
        if (other := candidate.of_nominal(atom)) is not element:
            return False if candidate.merge(element, other) else _fall_back(candidate, element, [atom])
    return True


def forall_rule(candidate: Candidate, element: Element, model: LocalModel) -> bool:
    """From ∀R.C and an R-edge, the other end is a C."""
    for other, roles in element.edges.items() if model.universals else ():
        for role in roles:
            for atom, filler in model.universals.get(role, ()):
                if filler not in other.label and not candidate.give(other, [filler], element):
                    return _fall_back(candidate, element, [atom])
    return True


def at_most_rule(candidate: Candidate, element: Element, model: LocalModel) -> bool:
    """Where neighbours are too many, a named one takes the place of an unnamed one, or two named ones are the same."""
    if not model.bounds or not element.edges:
        return True
    roles = {bound.role for bound in model.bounds}.union(need.role for bound in model.bounds for need in bound.needs)
    types = {other: candidate.model_of(other) for other, own in element.edges.items() if not roles.isdisjoint(own)}
    neighbours = {other: (element.edges[other], own.atoms if own else other.label) for other, own in types.items()}
    neighbours[element] = frozenset(role for role in roles if loop(role) in model.atoms), model.atoms
    for bound in model.bounds:
        counted, lacking = _counted(bound, neighbours), _lacking(bound.needs, neighbours)
        if counted in ([], [element]) or len(counted) + sum(lacking.values()) <= bound.number:
            continue
        candidate.rest_on(element, *counted[: bound.number + 1])
        if len(counted) <= bound.number:
            pairs = ((need, other) for need in lacking for other in counted if not _serves(need, *neighbours[other]))
            if any(_stands_in(candidate, element, need, other) for need, other in pairs):
                return False
        if _merge_some(candidate, element, counted, len(counted) - bound.number):
            return False
        return _fall_back(candidate, element, [bound.atom, *(need.atom for need in lacking)])
    return True


def value_rule(candidate: Candidate, element: Element, model: LocalModel, *, has_key: bool) -> bool:
    """Each value lies in its ranges, and the values are few enough. One may take the place of an unnamed value."""
    if not element.values and not has_key:
        return True
    neighbours: dict[DataValue, tuple[Collection[int], Collection[int]]] = {}
    for value, atoms in element.values.items():
        if (found := value_type(candidate, model, value, atoms)) is None:
            universals = (each for role in candidate.models.roles_to(atoms) for each in model.universals.get(role, ()))
            return _fall_back(candidate, element, [atom for atom, _ in universals])
        neighbours[value] = candidate.models.roles_to(atoms), found.atoms
    for need in _lacking(model.scarce, neighbours):
        return not _fill(candidate, element, model, [need], neighbours) and _fall_back(candidate, element, [need.atom])
    for bound in model.bounds:
        counted, lacking = _counted(bound, neighbours), _lacking(bound.needs, neighbours)
        if counted and len(counted) + sum(lacking.values()) > bound.number:
            if not _fill(candidate, element, model, lacking, {each: neighbours[each] for each in counted}):
                _fall_back(candidate, element, [bound.atom, *(need.atom for need in lacking)])
            return False
    return True


def value_type(candidate: Candidate, model: LocalModel, value: DataValue, atoms: Atoms) -> ValueType | None:
    """Return the type of one of an element's values, which has these atoms and what the universals ask for."""
    fillers = (filler for role in candidate.models.roles_to(atoms) for _, filler in model.universals.get(role, ()))
    return candidate.models.value_type(atoms.union(fillers) if model.universals else atoms, value)


def _counted(bound: Bound, neighbours: _Neighbours[_Neighbour]) -> list[_Neighbour]:
    role, filler = bound.role, bound.filler
    return [each for each, (roles, atoms) in neighbours.items() if role in roles and (filler == TOP or filler in atoms)]


def _lacking(needs: Iterable[Need], neighbours: _Neighbours[_Neighbour]) -> dict[Need, int]:
    """Return how many unnamed witnesses each existential still takes, where it takes any."""
    lacking = {need: need.number - sum(_serves(need, *each) for each in neighbours.values()) for need in needs}
    return {need: number for need, number in lacking.items() if number > 0}


def _serves(need: Need, roles: Collection[int], atoms: Collection[int]) -> bool:
    return need.role in roles and all(filler in atoms for filler in need.fillers)


def _stands_in(candidate: Candidate, element: Element, need: Need, other: Element) -> bool:
    """Make a named neighbour a witness of an existential."""
    if other in candidate.doubted or not candidate.give(other, need.fillers, element):
        return False
    candidate.enqueue(element)
    return candidate.link(element, frozenset([need.role]), other)


def _fill(
    candidate: Candidate, element: Element, model: LocalModel, needs: Iterable[Need], values: _Neighbours[DataValue]
) -> bool:
    """Make one of these values a witness of one of the existentials."""
    for need in needs:
        for value, own in values.items():
            atoms = element.values[value].union(need.fillers, [need.role ^ 1])
            if not _serves(need, *own) and value_type(candidate, model, value, atoms):
                element.values[value] = atoms
                candidate.enqueue(element)
                return True
    return False


def _merge_some(candidate: Candidate, element: Element, counted: Sequence[Element], excess: int) -> bool:
    """Merge as many of the neighbours as are too many, and at least two. Tell whether any were."""
    kept: list[Element] = []
    merges = 0
    for one in counted:
        if merges >= max(excess, 1) or len(kept) > len(counted) - excess:
            break
        because = element.name, one.name
        if any(candidate.merge(one.current, other.current, (*because, other.name)) for other in kept):
            merges += 1
        else:
            kept.append(one)
    candidate.enqueue(element.current)
    return merges > 0


def _fall_back(candidate: Candidate, element: Element, atoms: Iterable[int]) -> bool:
    """Take back one of the atoms if it was a choice, and else give the element up. Either way it is not settled."""
    if not any(candidate.deny(element, atom) for atom in atoms):
        candidate.doubt(element)
    return False
