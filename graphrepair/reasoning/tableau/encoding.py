"""The part of the clauses that can take part in a clash, indexed and ready for the tableau."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence, Set
from functools import cached_property
from itertools import chain

from graphrepair.graph.traversal import reachable
from graphrepair.model.axioms import AnyAxiom
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.clausifier import Clausifier
from graphrepair.reasoning.tableau.module import module
from graphrepair.reasoning.tableau.screen import Screen
from graphrepair.reasoning.tableau.theory import TOP, DLClause, loop
from graphrepair.reasoning.tableau.unfolding import Unfolding
from graphrepair.runtime.deadline import check_time


class Encoding:
    """The relevant clauses of some axioms, and the atoms that stand for their entities.

    An atom is relevant if a clash can follow from it. The rest can be made true everywhere, with their roles.
    """

    def __init__(
        self, axioms: Sequence[AnyAxiom], selector_count: int, budgets: Budgets, *, screens: bool = True
    ) -> None:
        self._budgets = budgets
        clausifier = Clausifier(axioms, selector_count, budgets)
        concepts = clausifier.concepts
        theory = self.theory = clausifier.theory
        self.classes = concepts.classes
        self.object_roles, self.data_roles = concepts.object_roles, concepts.data_roles
        self.nominals = concepts.nominals
        self._properties: dict[str, list[int]] = defaultdict(list)
        for roles in (concepts.object_roles, concepts.data_roles):
            for iri, role in roles.items():
                self._properties[iri].append(concepts.existential(role, TOP))

        self.roles = clausifier.roles
        self._unfolding = Unfolding(clausifier.roles, budgets)
        self._screen = Screen(clausifier, self._unfolding, budgets)
        clauses, theory.stated = theory.stated, []
        self._doubted = self._screen.doubted(clauses, frozenset(range(selector_count))) if screens else None
        within_reach = None
        if self._doubted is not None:
            asked = chain(self.classes.values(), *self._properties.values())
            within_reach, clauses = module(theory, clauses, self._doubted.intersection(asked))

        self.causes: dict[int, list[DLClause]] = defaultdict(list)  # the clauses with this atom in the head
        self.relevant = self._relevant(clauses)
        if within_reach is not None:
            self.relevant &= within_reach
        clauses = [clause for clause in clauses if self.relevant.issuperset(clause.head)]
        self._screened = [] if self._doubted is None else clauses  # for screening again
        self._universals = {atom: each for atom, each in theory.universals.items() if atom in self.relevant}

        self.triggers: dict[int, list[int]] = defaultdict(list)  # a selector changes no model without these
        self.decisive: set[int] = set()  # the atoms that do more than imply another
        for clause in clauses:
            theory.index(clause)
            if len(clause.body) != 1 or len(clause.head) != 1:
                self.decisive.update(clause.body)
            for selector in clause.selectors:
                self.triggers[selector].append(clause.body[-1])
        for links, _, origin in chain(*self.roles.chains.values()):
            if origin < selector_count:  # its clauses are not made yet
                self.triggers[origin].append(links[0])
        self._opened: set[int] = set()
        self._link()
        self.inert = self._inert()
        self.decisive.update(theory.notable - theory.roles - self.inert)
        self.decisive.update(map(loop, theory.roles), (each.filler for each in theory.at_most.values()))
        self.inert_on: dict[int, list[int]] = defaultdict(list)
        for atom in sorted(self.inert):
            for seed in theory.seeds[atom]:
                self.inert_on[seed].append(atom)

    def atoms(self, entity: str) -> list[int]:
        """Return the atoms that are all satisfiable just if the entity is. An IRI may name a class and a property."""
        atoms = self._properties.get(entity)
        if atoms is None:
            atoms = [self.classes.get(entity, TOP)]
        elif entity in self.classes:
            atoms = [*atoms, self.classes[entity]]
        return atoms if self._doubted is None else [atom if atom in self._doubted else TOP for atom in atoms]

    def screened(self, atoms: Sequence[int], active: frozenset[int]) -> Sequence[int]:
        """Return the atoms, without those that the screen clears under these selectors where it pays to ask."""
        if not self._screened or len(active) == self.theory.selector_count:
            return atoms
        if len(self._screened) > self._budgets.screened_clauses_per_class * len(atoms):
            return atoms
        doubted = self._screen.doubted([clause for clause in self._screened if clause.selectors <= active], active)
        left = atoms if doubted is None else [atom for atom in atoms if atom in doubted]
        if len(left) == len(atoms):  # these axioms are beyond it
            self._screened = []
        return left

    def affected(self, selectors: Set[int], active: Set[int], most: int) -> set[int] | None:
        """Return the atoms from which the tableau could come to use one of these active selectors; None if too many."""
        found: set[int] = set()
        for atom in self._walk_back(
            [atom for each in selectors for atom in self.triggers.get(each, ())], active, found
        ):
            if atom == TOP or len(found) > most or self.theory.nominals:
                return None
        return found

    def leading_to(self, atoms: Iterable[int]) -> set[int]:
        """Return the atoms in whose models one of these could come to hold, whichever selectors are active."""
        return set(self._walk_back(list(atoms), frozenset(range(self.theory.selector_count)), set()))

    def _walk_back(self, pending: list[int], active: Set[int], found: set[int]) -> Iterator[int]:
        """Yield the atoms, and all that can bring one about in an individual or a neighbour. They also join `found`."""
        found.update(pending)
        for atom in pending:
            yield atom
            earlier = [clause.body[-1] for clause in self.causes.get(atom, ()) if clause.selectors <= active]
            for other in (*earlier, *self._restrictions_on.get(atom, ())):
                if other not in found:
                    found.add(other)
                    pending.append(other)

    @cached_property
    def _restrictions_on(self) -> dict[int, list[int]]:
        """For each atom, those that can make it true of a neighbour."""
        found = defaultdict(list)
        for atom, seed in self.theory.seeds.items():
            for other in seed:
                found[other].append(atom)
        for atom, universal in self._universals.items():
            found[universal.filler].append(atom)
        parts = self.roles.parts()
        for role in self.theory.roles:
            found[role] += (role ^ 1, *parts[role])
            found[loop(role)].append(role)
        return found

    def _relevant(self, clauses: list[DLClause]) -> set[int]:
        """Return the atoms from which a clash, or a reason for incompleteness, can follow."""
        theory = self.theory
        brings: dict[int, list[int]] = defaultdict(list)
        pending = [TOP, *theory.nominals, *theory.ranges, *theory.markers, *theory.at_most]
        for atom, (role, filler, number) in theory.existentials.items():
            brings[role].append(atom)
            if filler != TOP:
                brings[filler].append(atom)
            if number > 1 and theory.nominals:  # nominals can bound the size of the world
                pending.append(atom)
        for atom, (role, filler, _) in theory.universals.items():
            brings[filler] += (atom, role)
        for atom, (role, filler, _) in theory.at_most.items():
            brings[atom] += (role, filler)
        for role in theory.roles:
            brings[role] += (role ^ 1, loop(role))
            brings[role] += (link for each in self.roles.chains.get(role, ()) for link in each.chain)
            brings[loop(role)].append(role)
        causes = self.causes
        for clause in clauses:
            for atom in clause.head:
                causes[atom].append(clause)
            if not clause.head:
                pending += clause.body
        check_time()
        relevant: set[int] = set()
        for atom in pending:
            if atom not in relevant:
                relevant.add(atom)
                if atom in brings:
                    pending += brings[atom]
                for clause in causes.get(atom, ()):
                    if len(clause.head) == 1 or relevant.issuperset(clause.head):
                        pending += clause.body
        return relevant

    def _link(self) -> None:
        """Add the clauses by which restrictions act across the edge to the parent."""
        theory, relevant = self.theory, self.relevant
        theory.existentials = {atom: each for atom, each in theory.existentials.items() if atom in relevant}
        theory.relative |= theory.roles
        theory.unopened.update(self._universals)
        theory.open = self._open
        for atom, (role, filler, _) in theory.at_most.items():
            theory.counted[atom] = role ^ 1 if filler == TOP else theory.atom()
            if filler != TOP:
                theory.relative.add(theory.counted[atom])
                theory.index(DLClause((filler, role ^ 1), (theory.counted[atom],)))
        for atom, (role, filler, _) in theory.existentials.items():
            seed = {role ^ 1, filler, TOP} & relevant
            theory.seeds[atom] = frozenset(seed - {TOP} | {role ^ 1} if role in theory.data_roles else seed)
            if filler in theory.complements:
                theory.plain_seeds[atom] = theory.seeds[atom] - {filler}, theory.complements[filler]
                theory.excluded.add(theory.complements[filler])
        theory.notable.update(theory.existentials, self._universals, theory.at_most, theory.roles)
        theory.notable.update(theory.nominals, theory.ranges, theory.markers)

    def _open(self, atom: int) -> None:
        """Index the clauses of a universal, or of another atom of unfolding, now that it holds for the first time."""
        theory = self.theory
        theory.unopened.discard(atom)
        atom = theory.of_parent.get(atom, atom)
        if atom in self._opened:
            return
        self._opened.add(atom)
        theory.unopened.discard(atom)
        clauses, universal = self._unfolding.clauses_of(atom), theory.universals.get(atom)
        further = [clause.head[0] for clause in clauses] + ([universal.filler] if universal else [])
        theory.unopened.update(each for each in further if each not in self.relevant and each not in self._opened)
        for clause in clauses:
            theory.index(clause)
            self.causes[clause.head[0]].append(clause)
            for selector in clause.selectors:
                self.triggers[selector].append(atom)
        if universal:
            self._forall_clauses(atom, universal.role, universal.filler)
        if universal or atom in theory.markers:
            theory.notable.add(atom)

    def _forall_clauses(self, atom: int, role: int, filler: int) -> None:
        """∀-rule, as clauses: from ∀R.C and an R-edge, conclude C at its end, be that a child, the parent or itself."""
        theory = self.theory
        theory.downward[atom] = role ^ 1, filler, theory.parent(atom)
        theory.index(DLClause((role ^ 1, theory.parent(atom)), (filler,)))
        if role not in theory.data_roles:
            theory.index(DLClause((role, atom), (theory.parent(filler),)))
            if theory.loops:
                theory.index(DLClause((loop(role), atom), (filler,)))

    def _inert(self) -> set[int]:
        """Return the existentials whose witness neither depends on its parent nor says anything of it."""
        theory = self.theory
        if theory.nominals:
            return set()
        restricted = {each.role for table in (self._universals, theory.at_most) for each in table.values()}
        busy = reachable(restricted | {role ^ 1 for role in restricted}, self.roles.parts()) | theory.data_roles
        return {atom for atom, each in theory.existentials.items() if each.role not in busy}
