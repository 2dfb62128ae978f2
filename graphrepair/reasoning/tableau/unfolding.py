"""Making universals reach along the paths that transitivity and chains turn into edges."""

from collections.abc import Sequence

from graphrepair.graph.traversal import reachable
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.roles import RoleChain, Roles
from graphrepair.reasoning.tableau.theory import DLClause, Restriction, derive
from graphrepair.runtime.log import ran_out


class Unfolding:
    """The clauses by which a universal acts along each path that implies its role, though it looks at one edge only.

    They are made when first asked for, since few universals ever hold in a model, and mappings between properties can
    multiply the rest. Chains that are not regular unfold for ever. Past the budgets, a marker takes their place.
    """

    def __init__(self, roles: Roles, budgets: Budgets) -> None:
        theory = self._theory = roles.theory
        self._roles = roles
        self._budgets = budgets
        self._atoms_left = budgets.unfolded_atoms + budgets.unfolded_atoms_per_universal * len(theory.universals)
        self._compound = reachable(roles.chains, roles.above)
        self._chained = reachable(
            (role for role, chains in roles.chains.items() if not all(each.transitive for each in chains)), roles.above
        )
        self._clauses: dict[int, list[DLClause]] = {}  # by the one atom of their body
        self._depth: dict[int, int] = {}  # how many chains it took to come to a universal
        self._spent: set[str] = set()
        self._states: dict[tuple[int, int], int] = {}
        self._state_role: dict[int, int] = {}

    def clauses_of(self, atom: int) -> Sequence[DLClause]:
        """Return what unfolding concludes from the atom in one step. Only universals and states have any."""
        theory = self._theory
        if atom not in self._clauses and atom in theory.universals and theory.universals[atom].role in self._compound:
            self._clauses[atom] = []
            stated, size = len(theory.stated), theory.size
            self._unfold(atom)
            self._atoms_left -= theory.size - size
            for clause in theory.stated[stated:]:
                self._clauses.setdefault(clause.body[0], []).append(clause)
            del theory.stated[stated:]
        return self._clauses.get(atom, ())

    def _unfold(self, atom: int) -> None:
        theory, depth = self._theory, self._depth.get(atom, 0)
        role, filler, _ = theory.universals[atom]
        size = theory.size
        for inclusion in self._roles.below[role]:
            if inclusion.body[0] in self._compound:
                self._subrole_rule(atom, inclusion)
        self._depth.update(dict.fromkeys(range(size, theory.size), depth))
        chains, size = self._roles.chains.get(role, []), theory.size
        if role not in self._chained:
            for chain in chains:
                self._forall_plus_rule(atom, chain)
        elif chains and (depth >= self._budgets.unfolding_depth or self._atoms_left < 0):
            self._cut_off(atom, chains[0], "unfolded_atoms" if self._atoms_left < 0 else "unfolding_depth")
        else:
            self._chain_rule(atom, role, filler)
            self._depth.update(dict.fromkeys(range(size, theory.size), depth + 1))

    def _cut_off(self, atom: int, chain: RoleChain, budget: str) -> None:
        self._theory.state((atom,), (self._theory.marker(chain.origin),))
        if budget not in self._spent:
            self._spent.add(budget)
            ran_out(budget, "a model that needs longer property chains proves nothing")

    def _forall_plus_rule(self, atom: int, transitivity: RoleChain) -> None:
        """∀₊-rule: from ∀R.C and a transitive R, conclude ∀R.∀R.C."""
        step = self._theory.atom()
        self._theory.universals[step] = Restriction(transitivity.sup, atom)
        self._clauses[step] = []  # its filler does the rest
        self._theory.state((atom,), (step,), transitivity.origin)

    def _subrole_rule(self, atom: int, inclusion: DLClause) -> None:
        """Subrole rule: from ∀S.C and R ⊑ S, conclude ∀R.C, so that the chains below R unfold too."""
        narrower = self._roles.concepts.universal(inclusion.body[0], self._theory.universals[atom].filler)
        self._theory.state((atom,), (narrower,), inclusion.origin)

    def _chain_rule(self, atom: int, role: int, filler: int) -> None:
        """Chain rule: from ∀S.C and R₁∘…∘Rₙ ⊑ S, conclude ∀R₁. … ∀Rₙ.C.

        A chain that starts with S itself would repeat for ever, so it becomes a loop on a state, as in an automaton.
        """
        roles = self._roles
        same = roles.synonyms(role)
        for chain, _, origin in roles.chains.get(role, ()):
            if chain[0] not in same:
                self._theory.state((atom,), (roles.along(chain, filler),), origin)
        recursive = [each for other in sorted(same) for each in roles.chains.get(other, ()) if each.chain[0] in same]
        if recursive and self._state_role.get(filler) != min(same):
            state = self._states.get((min(same), filler))
            if state is None:
                state = self._states[min(same), filler] = self._theory.atom()
                self._state_role[state] = min(same)
                self._define_state(state, filler, recursive, same)
            self._state_given(atom, roles.concepts.universal(role, state), same, [])

    def _define_state(self, state: int, filler: int, recursive: list[RoleChain], same: set[int]) -> None:
        """State that the state implies the filler, and that each R∘w ⊑ R carries it along w.

        The state holds of the R-successors of whatever is ∀R.filler.
        """
        self._theory.state((state,), (filler,))
        for chain, _, origin in recursive:
            further = self._roles.along(chain[1:], state)
            self._state_given(state, further, same, [self._theory.clause((state,), (further,), origin)])

    def _state_given(self, body: int, head: int, same: set[int], premises: list[DLClause]) -> None:
        """State a clause that rests on the equivalence of the roles in `same`."""
        equivalences = [clause for role in sorted(same) for clause in self._roles.below[role] if clause.body[0] in same]
        self._theory.stated.append(derive((body,), (head,), premises + [c for c in equivalences if not c.selectors]))
