"""The rules for nominals, which make the copies of a nominal one individual.

The tableau may hold a nominal in many nodes. If they all have the same type, they can be identified. Where they differ
on an atom, the nominal either has it or not: each case is a hypothesis, with a selector as a statement has.
"""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.data_rules import DataRules
from graphrepair.reasoning.tableau.encoding import Encoding
from graphrepair.reasoning.tableau.node import BUDGET, TableauNode
from graphrepair.reasoning.tableau.tableau import Tableau, with_descendants
from graphrepair.reasoning.tableau.theory import NO_ORIGIN, TOP, DLClause, Type
from graphrepair.runtime.log import ran_out


@dataclass(slots=True)
class _Hypothesis:
    """One side of a cut: the nominal has the atom or, once that is refuted, lacks it."""

    nominal: int
    atom: int
    selector: int
    refuted: DLClause | None = None  # why the nominal cannot have the atom, once that is known


class Nominals:
    """Tableaux of their own, in which hypotheses about the nominals are tried."""

    def __init__(self, encoding: Encoding, data: DataRules, budgets: Budgets) -> None:
        self._rounds = budgets.nominal_rounds
        self.theory = encoding.theory
        self.work = 0  # nodes looked at so far
        self._triggers = encoding.triggers
        self._tableau = Tableau(self.theory, data, frozenset(), budgets)
        self._alone = Tableau(self.theory, data, frozenset(), budgets)  # for the nominals with no question; stays small
        self._selectors: dict[tuple[int, int, bool], int] = {}
        self._own = [frozenset((TOP, nominal)) for nominal in self.theory.nominals]

    def decide(self, questions: Sequence[frozenset[int]], active: frozenset[int]) -> DLClause | set[int]:
        """Refute that one model answers all the questions, or return the reasons why the one found is inconclusive."""
        cases: list[_Hypothesis] = []
        tableau = self._tableau if questions else self._alone
        for _ in range(self._rounds):
            tableau.select(active.union(case.selector for case in cases), self._triggers)
            found = self._model(tableau, [*questions, *self._own])
            if isinstance(found, DLClause):
                refutation = self._close_cut(cases, found)
                if refutation is not None:
                    return refutation
                continue
            copies = self._copies(found)
            incompleteness = {reason for node in found for reason in node.incompleteness}
            disputed = [(nominal, atom) for nominal, nodes in copies.items() for atom in self._disputed(nodes)]
            if BUDGET in incompleteness or not disputed:
                return incompleteness | self._incompleteness_of_identifying(copies)
            cases += [self._cut_rule(nominal, atom) for nominal, atom in disputed]
        ran_out("nominal_rounds", "the tableau gives up a question with nominals")
        return {BUDGET}

    def clear(self) -> None:
        """Forget every node."""
        self._tableau.clear()
        self._alone.clear()

    def _model(self, tableau: Tableau, questions: Sequence[frozenset[int]]) -> dict[TableauNode, None] | DLClause:
        """Return the nodes of a model for each question, or the first refutation."""
        roots = []
        for question in questions:
            roots.append(tableau.decide(question))
            if roots[-1].refutation is not None:
                self.work += len(roots) + tableau.expansions
                return roots[-1].refutation
        nodes = with_descendants(roots)
        self.work += len(nodes) + tableau.expansions
        return nodes

    def _cut_rule(self, nominal: int, atom: int) -> _Hypothesis:
        """Cut: from two copies of a nominal that differ on an atom, conclude that all have it, or else none.

        Returns the first of the two cases. `_close_cut` turns to the second.
        """
        return _Hypothesis(nominal, atom, self._selector(nominal, atom, True))

    def _close_cut(self, cases: list[_Hypothesis], refutation: DLClause) -> DLClause | None:
        """From refutations of both sides of a cut, conclude one that needs the selector of neither.

        Returns None on turning to the second side of the last cut that the refutation needs. With none left, it stands.
        """
        while cases:
            case = cases.pop()
            if case.selector not in refutation.selectors:
                continue
            if case.refuted is None:
                cases.append(
                    _Hypothesis(case.nominal, case.atom, self._selector(case.nominal, case.atom, False), refutation)
                )
                return None
            both = {case.selector, self._selector(case.nominal, case.atom, True)}
            selectors = (refutation.selectors | case.refuted.selectors) - both
            refutation = DLClause((), (), selectors, NO_ORIGIN, (refutation, case.refuted))
        return refutation

    def _selector(self, nominal: int, atom: int, holds: bool) -> int:
        """Return the selector of a hypothesis, whose clause is added on first use."""
        if (nominal, atom, holds) not in self._selectors:
            selector = self._selectors[nominal, atom, holds] = self.theory.selector_count + len(self._selectors)
            body, head = ((nominal,), (atom,)) if holds else ((atom, nominal), ())
            self.theory.index(DLClause(body, head, frozenset((selector,))))
            self._triggers[selector].append(nominal)
        return self._selectors[nominal, atom, holds]

    def _copies(self, nodes: dict[TableauNode, None]) -> dict[int, list[TableauNode]]:
        """Return the nodes of each nominal."""
        copies = defaultdict(list)
        for node in nodes:
            for nominal in node.singletons if node.is_named else ():
                copies[nominal].append(node)
        return copies

    def _disputed(self, copies: list[TableauNode]) -> list[int]:
        """Return the atoms that some copies have and others lack, but for those about a copy's parent."""
        types = [set(node.atoms) for node in copies]
        return sorted(set.union(*types) - set.intersection(*types) - self.theory.relative)

    def _incompleteness_of_identifying(self, copies: dict[int, list[TableauNode]]) -> set[int]:
        """Return the origins of the restrictions that the copies might break once they pool their edges.

        An edge from another nominal adds nothing where the nominal's own node has it too, as it does that of a fact.
        """
        theory = self.theory
        incompleteness = set()
        for nodes in copies.values():
            stated: dict[int, Type] = {}  # by nominal, the edge that the own node has to it
            if own := next((node for node in nodes if len(node.true) == 2 and not node.edge), None):
                stated = {each: child.atoms for child in own.children for each in child.singletons}
            for node in nodes:
                if node.parents and all(_is_stated(parent, node, stated) for parent in node.parents):
                    continue
                incompleteness |= {
                    theory.origin_of[atom] for atom in node.at_most if theory.at_most[atom].role in node.atoms
                }
                for role in node.edge if any(parent.singletons for parent in node.parents) else ():
                    incompleteness |= {
                        theory.exclusive_roles[r] for r in (role, role ^ 1) if r in theory.exclusive_roles
                    }
        return incompleteness


def _is_stated(parent: TableauNode, node: TableauNode, stated: dict[int, Type]) -> bool:
    """Tell whether the parent is a nominal, and the `stated` edge to it has the inverse of each role from it."""
    back = stated.get(parent.singletons[0]) if parent.is_named else None
    return back is not None and all(role ^ 1 in back for role in node.edge)
