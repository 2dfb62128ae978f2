"""The role hierarchy, transitivity and chains, as clauses."""

from collections import defaultdict
from collections.abc import Iterable, Set
from typing import NamedTuple

from graphrepair.graph.traversal import reachable
from graphrepair.reasoning.tableau.concepts import Concepts
from graphrepair.reasoning.tableau.theory import DLClause, composite, has, loop


class RoleChain(NamedTuple):
    """The axiom that a path along `chain` implies an edge of `sup`."""

    chain: tuple[int, ...]
    sup: int
    origin: int

    @property
    def transitive(self) -> bool:
        return self.chain == (self.sup, self.sup)


class Roles:
    """The role axioms of one theory. Each is kept in both directions: R ⊑ S also as R⁻ ⊑ S⁻."""

    def __init__(self, concepts: Concepts) -> None:
        self.concepts = concepts
        self.theory = concepts.theory
        self.below: dict[int, list[DLClause]] = defaultdict(list)
        self.above: dict[int, list[int]] = defaultdict(list)
        self.chains: dict[int, list[RoleChain]] = defaultdict(list)
        self._fixed_above: dict[int, list[int]] = defaultdict(list)
        self._synonyms: dict[int, set[int]] = {}

    def include(self, chain: tuple[int, ...], sup: int, origin: int) -> None:
        """State that the chain, which may be a single role, implies `sup`."""
        for roles, target in ((chain, sup), (tuple(role ^ 1 for role in reversed(chain)), sup ^ 1)):
            if len(roles) > 1:
                self.chains[target].append(RoleChain(roles, target, origin))
            elif roles[0] != target:
                clause = self.theory.state(roles, (target,), origin)
                self.theory.state((has(roles[0]),), (has(target),), origin)
                self.below[target].append(clause)
                self.above[roles[0]].append(target)
                if not clause.selectors:
                    self._fixed_above[roles[0]].append(target)

    def subroles(self, role: int, active: Set[int]) -> set[int]:
        """Return the role, and all that are below it under these selectors."""
        below = {sup: [each.body[0] for each in own if each.selectors <= active] for sup, own in self.below.items()}
        return reachable([role], below)

    def parts(self) -> dict[int, list[int]]:
        """Return, for each role, those directly below it and those of its chains, whichever selectors are active."""
        parts = defaultdict(list, {sup: [each.body[0] for each in own] for sup, own in self.below.items()})
        for sup, chains in self.chains.items():
            parts[sup] += (link for each in chains for link in each.chain)
        return parts

    def separate(self, first: int, second: int, origin: int) -> None:
        """State that no edge has both roles."""
        theory = self.theory
        for body in ((first, second), (first ^ 1, second ^ 1), (loop(first), loop(second))):
            theory.state(tuple(dict.fromkeys(body)), (), origin)
        for role in (first, second):
            theory.exclusive_roles.setdefault(role, origin)
            if role in theory.data_roles:
                theory.distinct_values.add(role ^ 1)

    def finish(self) -> None:
        """State what follows from all the role axioms together."""
        theory = self.theory
        for role in sorted(theory.roles):
            theory.state((role,), (has(role),))
            if theory.loops:
                theory.state((loop(role),), (has(role),))
                for clause in self.below.get(role, ()) if role % 2 == 0 else ():
                    theory.state((loop(clause.body[0]),), (loop(role),), clause.origin)
        for chains in self.chains.values():
            for chain, sup, origin in chains:
                theory.state((has(chain[0]),), (composite(sup),), origin)
                if chain[0] != sup:  # the start of a chain is in the domain of what it implies
                    back = self.along([role ^ 1 for role in reversed(chain[:-1])], has(sup))
                    theory.state((has(chain[-1]),), (back,), origin)
        self._mark_composite_roles()

    def _mark_composite_roles(self) -> None:
        """Mark as inconclusive a composite role in an at-most restriction or in a constraint on edges.

        OWL 2 DL allows only simple roles there, but mappings can break that rule.
        """
        theory = self.theory
        compound = reachable(self.chains, self.above)
        for role in sorted(compound):
            for clause in self.below.get(role, ()):
                theory.state((composite(clause.body[0]),), (composite(role),), clause.origin)
        for at_most, (role, _, _) in theory.at_most.items():
            if role in compound:
                theory.state((composite(role), at_most), (theory.marker(theory.origin_of[at_most]),))
        for role, origin in theory.exclusive_roles.items():
            if role in compound:
                theory.state((composite(role),), (theory.marker(origin),))

    def along(self, chain: Iterable[int], filler: int) -> int:
        """Return the atom of ∀R₁.∀R₂. … filler, for the roles of the chain."""
        for role in reversed(list(chain)):
            filler = self.concepts.universal(role, filler)
        return filler

    def synonyms(self, role: int) -> set[int]:
        """Return the roles that are equivalent to this one whichever selectors are active."""
        if role not in self._synonyms:
            above = reachable([role], self._fixed_above)
            self._synonyms[role] = {other for other in above if role in reachable([other], self._fixed_above)}
        return self._synonyms[role]
