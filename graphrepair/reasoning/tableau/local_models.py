"""Models of one individual at a time: its type, and what that asks of the individuals and values that facts link to it.

All individuals with the same atoms share one, so the tableau works on a summary of the facts and never on each.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence, Set
from math import inf
from typing import NamedTuple, TypeAlias

from graphrepair.graph.traversal import reachable
from graphrepair.model.axioms import Axiom
from graphrepair.model.expressions import Literal
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.data_rules import DataRules
from graphrepair.reasoning.tableau.datatypes import meets
from graphrepair.reasoning.tableau.encoding import Encoding
from graphrepair.reasoning.tableau.node import BUDGET, TableauNode
from graphrepair.reasoning.tableau.tableau import Tableau
from graphrepair.reasoning.tableau.theory import ALWAYS, TOP, DLClause
from graphrepair.reasoning.tableau.values import Value

Atoms: TypeAlias = frozenset[int]
DataValue: TypeAlias = Value | Literal  # a literal where its value is not known


class Need(NamedTuple):
    """An existential: so many neighbours along `role` that have the `fillers`."""

    atom: int
    role: int
    fillers: Atoms
    number: int


class Bound(NamedTuple):
    """An at-most restriction, with the existentials whose unnamed witnesses count towards it."""

    atom: int
    role: int
    filler: int
    number: int
    needs: tuple[Need, ...]


class Copy(NamedTuple):
    """A place in a model where a nominal stands. It is a real model only if that individual has just these atoms."""

    nominal: int
    atoms: Atoms
    roles: Atoms  # by which the model's own individual leads there; none if it lies deeper


class LocalModel(NamedTuple):
    """The type of an individual, whose unnamed neighbours the tableau has found a model for."""

    atoms: Collection[int]
    universals: Mapping[int, Sequence[tuple[int, int]]]  # by role, each with its filler
    bounds: Sequence[Bound]
    nominals: Sequence[int]
    copies: Sequence[Copy]
    scarce: Sequence[Need]  # for data values of which there are few, where it matters if two are the same
    incompleteness: Set[int]


class ValueType(NamedTuple):
    atoms: Collection[int]
    incompleteness: Sequence[int]


class LocalModels:
    """The tableau's front for facts. The first `selector_count` axioms hold only while their numbers are active."""

    def __init__(self, axioms: Sequence[Axiom], selector_count: int, budgets: Budgets) -> None:
        # The screen clears classes one by one, which says nothing of an individual that is in several.
        self.encoding = Encoding(axioms, selector_count, budgets, screens=False)
        self.theory = self.encoding.theory
        self._data = DataRules(self.theory, budgets.listed_values)
        self._tableau = Tableau(self.theory, self._data, ALWAYS, budgets)
        self._hypotheses: dict[tuple[int, int], int] = {}
        self._models: dict[tuple[Atoms, Atoms], LocalModel | None] = {}
        self._values: dict[tuple[Atoms, Atoms], tuple[TableauNode, tuple[int, ...]]] = {}
        self._closures: dict[Atoms, Atoms | None] = {}
        self._leading: dict[Atoms, Atoms] = {}
        self._plain: set[TableauNode] = set()  # those with no copy and no incompleteness below them
        self._disjoint = [
            clause
            for role in self.theory.roles
            for clauses in (self.theory.branching.get(role, []), *self.theory.joined.get(role, {}).values())
            for clause in clauses
            if not clause.head and self.theory.roles.issuperset(clause.body)
        ]

    def select(self, active: frozenset[int], known: Iterable[tuple[int, int]] = ()) -> None:
        """Switch these axioms on. `known` are pairs of a nominal and an atom that its copies are to have."""
        active = active.union(map(self._hypothesis, known))
        if active != self._tableau.active:
            self._tableau.select(active, self.encoding.triggers)
            for cache in (self._models, self._values, self._closures, self._leading, self._plain):
                cache.clear()

    def model(self, true: Atoms, false: Atoms = ALWAYS) -> LocalModel | None:
        """Return the model of an individual that has all of `true` and none of `false`, or None if there is none."""
        if (true, false) not in self._models:
            node = self._tableau.decide(true, false) if true.isdisjoint(false) else None
            self._models[true, false] = None if node is None or node.refutation else self._summed_up(node)
        return self._models[true, false]

    def value_type(self, true: Atoms, value: DataValue) -> ValueType | None:
        """Return a type with these atoms whose ranges all hold the value, or None if there is none."""
        false, ranges = ALWAYS, self.theory.ranges
        while true.isdisjoint(false):
            if (true, false) not in self._values:
                node = self._tableau.decide(true, false)
                self._values[true, false] = node, self._data.ranges(node.atoms)
            node, own = self._values[true, false]
            if node.refutation:
                break
            verdicts = {atom: meets(value, ranges[atom]) for atom in own}
            if False not in verdicts.values():
                unknown = [self.theory.origin_of[atom] for atom, verdict in verdicts.items() if verdict is None]
                return ValueType(node.atoms, unknown if node.atoms else [BUDGET])
            false = false.union(atom for atom, verdict in verdicts.items() if verdict is False)
        return None

    def closure(self, roles: Atoms) -> Atoms | None:
        """Return all the roles of an edge that has these, or None if two of them are disjoint."""
        if roles not in self._closures:
            theory, active = self.theory, self._tableau.active
            found = list(roles)
            for role in found:
                above = (head for head, selectors, _ in theory.implied.get(role, ()) if selectors <= active)
                found += {head for head in above if head in theory.roles}.difference(found)
            closed = frozenset(found)
            clashes = any(closed.issuperset(each.body) and each.selectors <= active for each in self._disjoint)
            self._closures[roles] = None if clashes else closed
        return self._closures[roles]

    def own_atoms(self, atoms: Iterable[int]) -> Atoms:
        """Return the atoms without those about a parent."""
        return frozenset(atoms) - self.theory.relative

    def roles_to(self, atoms: Atoms) -> Atoms:
        """Return the roles that lead to a data value with these atoms."""
        if atoms not in self._leading:
            roles = frozenset(atom ^ 1 for atom in atoms & self.theory.roles)
            self._leading[atoms] = self.closure(roles) or roles
        return self._leading[atoms]

    def busy_roles(self) -> set[int]:
        """Return the roles along which one end can tell the other anything, whichever axioms are on."""
        theory = self.theory
        restricted = {each.role for table in (theory.universals, theory.at_most) for each in table.values()}
        restricted.update(theory.exclusive_roles)
        return reachable(restricted | {role ^ 1 for role in restricted}, self.encoding.roles.parts())

    def _hypothesis(self, known: tuple[int, int]) -> int:
        if known not in self._hypotheses:
            selector = self._hypotheses[known] = self.theory.selector_count + len(self._hypotheses)
            self.theory.index(DLClause(known[:1], known[1:], frozenset((selector,))))
            self.encoding.triggers[selector].append(known[0])
        return self._hypotheses[known]

    def _summed_up(self, node: TableauNode) -> LocalModel:
        theory = self.theory
        universals = {
            back ^ 1: [(theory.of_parent[told], filler) for _, filler, told in each]
            for back, each in node.universals.items()
        }
        witnesses = self._witnesses(node) if node.at_most or theory.exclusive_roles else {}
        bounds = [
            Bound(atom, *theory.at_most[atom], tuple(self._counting(witnesses, theory.counted[atom])))
            for atom in node.at_most
        ]
        scarce = [need for need, own in witnesses.items() if any(map(self._is_scarce, own))]
        copies, incompleteness = self._below(node)
        return LocalModel(node.atoms, universals, bounds, node.singletons, copies, scarce, incompleteness)

    def _witnesses(self, node: TableauNode) -> dict[Need, list[TableauNode]]:
        """Return the children that may stand for each existential. One will do where it asks for one."""
        theory, found = self.theory, {}
        counted = [theory.counted[atom] for atom in node.at_most]
        for atom in node.existentials:
            (role, _, number), seeds = theory.existentials[atom], theory.seeds[atom]
            plain, excluded = theory.plain_seeds.get(atom, (seeds, TOP))
            own = [
                child
                for child in (node.children if role ^ 1 in seeds else ())
                if all(each in child.atoms for each in seeds)
                or (atom in theory.plain_seeds and excluded not in child.atoms and all(p in child.atoms for p in plain))
            ]
            if number == 1:
                own = sorted(own, key=lambda child: sum(each in child.atoms for each in counted))[:1]
            found[Need(atom, role, seeds - {role ^ 1}, number)] = own
        return found

    def _counting(self, witnesses: Mapping[Need, list[TableauNode]], counted: int) -> Iterable[Need]:
        return (need for need, own in witnesses.items() if any(counted in child.atoms for child in own))

    def _is_scarce(self, child: TableauNode) -> bool:
        if TOP in child.atoms or not any(role ^ 1 in self.theory.exclusive_roles for role in child.edge):
            return False
        return self._data.extent(self._data.ranges(child.atoms)).size < inf

    def _below(self, root: TableauNode) -> tuple[list[Copy], set[int]]:
        """Collect the copies and the reasons for incompleteness. What lies below a copy is its individual's affair."""
        theory = self.theory
        copies: dict[Copy, None] = {}
        reasons = set(root.incompleteness)
        pending, seen = [(child, True) for child in root.children], set()
        for node, is_child in pending:
            if node.is_named:
                roles = frozenset(role ^ 1 for role in node.edge) if is_child else ALWAYS
                copies[Copy(node.singletons[0], self.own_atoms(node.atoms), roles)] = None
                # It may have many unnamed neighbours, which no one counts together.
                pooled = (atom for atom in node.at_most if not is_child and theory.at_most[atom].role in node.atoms)
                reasons.update(theory.origin_of[atom] for atom in pooled)
            elif node not in seen and node not in self._plain:
                seen.add(node)
                reasons.update(node.incompleteness)
                pending += ((child, False) for child in node.children)
        if not copies and not reasons:
            self._plain |= seen
        return list(copies), reasons
