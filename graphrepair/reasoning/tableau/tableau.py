"""A model as a graph of shared nodes, refined by the clauses that its failures teach.

A node takes any type that the clauses allow. Then each existential of that type needs a child that agrees with it.
If there is none, the reason is learnt as a clause about the node alone, and the node takes another type.
When nothing is left to expand, the graph unravels into a model, with its cycles standing for infinite branches.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from functools import partial
from itertools import islice

from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.counting import ChildSpec, Counting
from graphrepair.reasoning.tableau.data_rules import DataRules
from graphrepair.reasoning.tableau.node import BUDGET, TableauNode
from graphrepair.reasoning.tableau.propositional import Types, trace
from graphrepair.reasoning.tableau.theory import ALWAYS, ITSELF, TOP, DLClause, Theory, derive
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out


class Tableau:
    """The nodes that have been built under one set of active selectors, and the rules that act between nodes."""

    def __init__(self, theory: Theory, data: DataRules, active: frozenset[int], budgets: Budgets) -> None:
        self.budgets = budgets
        self.theory = theory
        self.data = data
        self.active = active
        self.expansions = 0  # since the selectors last changed
        self.built = 0  # nodes, ever
        self._types = Types(theory, active, budgets)
        self._nodes: dict[tuple[frozenset[int], frozenset[int]], TableauNode] = {}
        self._queue: list[TableauNode] = []

    def select(self, active: frozenset[int], triggers: Mapping[int, Sequence[int]]) -> None:
        """Change which selectors are active, and keep the models and refutations that still hold."""
        if active is self.active or active == self.active:
            self.active = active  # comparing sets walks them, so the next question should find the same object
            return
        touched = {atom for selector in active - self.active for atom in triggers.get(selector, ())}
        stale = [
            node
            for node in self._nodes.values()
            if (
                not node.refutation.selectors <= active
                if node.refutation
                else node.queued
                or self._incompleteness_may_lapse(node, active)
                or not node.atoms.keys().isdisjoint(touched)
            )
        ]
        dropped = with_ancestors(stale)
        for node in dropped:
            self._nodes.pop((node.true, node.false), None)
            for child in node.children:
                child.parents.pop(node, None)
        self._queue.clear()
        self.active = active
        self._types = Types(self.theory, active, self.budgets)
        self.expansions = 0

    @property
    def is_full(self) -> bool:
        """Whether it holds more nodes than are worth their memory.

        That is only with every statement on: what has a model then is never asked about again.
        """
        return len(self._nodes) > self.budgets.kept_nodes and len(self.active) == self.theory.selector_count

    def clear(self) -> None:
        """Forget every node. They refer to each other, so that they would otherwise wait for the garbage collector."""
        for node in self._nodes.values():
            node.parents.clear()
            node.children = []
        self._nodes.clear()
        self._queue.clear()

    def _incompleteness_may_lapse(self, node: TableauNode, active: frozenset[int]) -> bool:
        """Tell whether the node is inconclusive for a reason that might not hold under these selectors."""
        if not node.incompleteness:
            return False
        marks = [atom for atom in node.atoms if atom in self.theory.markers]
        proof = trace(node.atoms, marks, (), [])
        return (
            len(marks) != len(node.incompleteness)
            or not proof.selectors <= active
            or not node.true.issuperset(proof.body)
        )

    def decide(self, atoms: frozenset[int], false: frozenset[int] = ALWAYS, *, briefly: bool = False) -> TableauNode:
        """Return a node for an individual with these atoms and none of `false`: refuted, or with a model below it.

        `briefly` allows only the few expansions that a question about a single entity gets once their budget is spent.
        """
        root = self._shared_node(atoms, false)
        self._add_to_model(root)
        queue = self._queue
        if not queue:
            return root
        budget, limit = self._expansion_limit(briefly)
        given_up = False
        while queue and root.refutation is None:
            node = queue.pop()
            node.queued = False
            self.expansions += 1
            if self.expansions > limit:
                node.incompleteness = (BUDGET,)
                given_up = True
            elif node.refutation is None:
                check_time()
                self._expand(node)
        if given_up:
            ran_out(budget, "the tableau gives a question up")
        return root

    def _expansion_limit(self, briefly: bool) -> tuple[str, int]:
        """Return the name of the budget that binds the next question, and the value of `expansions` that spends it."""
        budgets = self.budgets
        if briefly:
            return "single_expansions_when_spent", self.expansions + budgets.single_expansions_when_spent
        allowance = budgets.expansions_per_atom * self.theory.size
        if self.expansions + budgets.expansions_per_question < budgets.expansions_per_selection:
            return "expansions_per_question", self.expansions + budgets.expansions_per_question + allowance
        return "expansions_per_selection", budgets.expansions_per_selection + allowance

    def _shared_node(self, true: frozenset[int], false: frozenset[int]) -> TableauNode:
        """Blocking: from an existing node with these true and false atoms, conclude that it serves again.

        This is global caching. The node may be anywhere, so cycles close by themselves. A new node gets its type here.
        """
        node = self._nodes.get((true, false))
        if node is None:
            node = TableauNode(true, false)
            self.built += 1
            self._choose_type(node)
            self._nodes[true, false] = node
        return node

    def _add_to_model(self, node: TableauNode) -> None:
        if not node.in_model:
            node.in_model = True
            if node.existentials or node.at_most:
                self._enqueue(node)

    def _enqueue(self, node: TableauNode) -> None:
        if not node.queued:
            node.queued = True
            self._queue.append(node)

    def _choose_type(self, node: TableauNode) -> None:
        """Give the node a type that satisfies the clauses and the datatypes, or else a refutation."""
        theory = self.theory
        is_value = TOP not in node.true
        found = self._types.find(node.true, node.false)
        while is_value and isinstance(found, dict) and (broken := self.data.broken_clause(found)):
            theory.learn(broken)
            found = self._types.find(node.true, node.false)
        node.adopt(theory, found if isinstance(found, dict) else {})
        if found is None:
            node.incompleteness = node.own_incompleteness = (BUDGET,)
        elif isinstance(found, DLClause):
            node.refutation = found
        elif is_value:
            ranges = self.data.ranges(found)
            extent = self.data.extent(ranges)
            node.values = extent.size if self.data.must_differ(found) else 0
            if not extent.exact:
                node.incompleteness = node.own_incompleteness = tuple(theory.origin_of[atom] for atom in ranges)

    def _expand(self, node: TableauNode) -> None:
        """Find children for the node's type, or learn why there are none and give it another."""
        theory = self.theory
        if theory.loops and theory.parent(ITSELF) in node.atoms:
            return  # no parent accepts it
        witnesses, lemmas, is_bounded = self._exists_rule(node)
        children = list(dict.fromkeys(witnesses.values()))
        node.incompleteness = node.own_incompleteness
        if is_bounded and not lemmas:
            arranged = self._at_most_rule(node, witnesses)
            if isinstance(arranged, DLClause):
                lemmas.append(arranged)
            else:
                children = arranged
        for child in node.children:
            child.parents.pop(node, None)
        if lemmas:
            self._learn_rule(node, lemmas)
            return
        node.children = children
        for child in children:
            child.parents[node] = None
            self._add_to_model(child)

    def _exists_rule(self, node: TableauNode) -> tuple[dict[int, TableauNode], list[DLClause], bool]:
        """∃-rule and ≥-rule: from ≥n R.C in the node's type, conclude an R-child in C, which stands for up to n copies.

        It does not apply where the parent and the node itself are witnesses enough. Returns the child of each
        existential, the lemmas that rule a child out, and whether anything bounds the number of children.
        """
        theory = self.theory
        witnesses: dict[int, TableauNode] = {}
        lemmas: list[DLClause] = []
        shared: dict[frozenset[int], TableauNode | None] = {}
        is_bounded = bool(node.at_most)
        may_be_witnessed = node.edge or theory.loops
        for atom in node.existentials:
            if may_be_witnessed and theory.existentials[atom].number <= theory.fixed_witnesses(atom, node.atoms):
                continue
            plain = self._plain_witness(node, atom, shared) if atom in theory.plain_seeds else None
            child = plain or self._child(node, theory.seeds[atom], ALWAYS)
            if isinstance(child, TableauNode):
                witnesses[atom] = child
                is_bounded = is_bounded or bool(child.singletons or child.values)
            else:
                lemmas += [self._lift_rule(node, failure, (atom,)) for failure in child]
        return witnesses, lemmas, is_bounded

    def _plain_witness(
        self, node: TableauNode, existential: int, shared: dict[frozenset[int], TableauNode | None]
    ) -> TableauNode | None:
        """Return the plain R-child as the witness of ∃R.¬C, unless it is a C. Definitions with `only` ask for many."""
        seed, excluded = self.theory.plain_seeds[existential]
        if seed not in shared:
            found = self._child(node, seed, ALWAYS)
            shared[seed] = found if isinstance(found, TableauNode) else None
        child = shared[seed]
        return None if child is None or excluded in child.atoms else child

    def _at_most_rule(self, node: TableauNode, witnesses: dict[int, TableauNode]) -> list[TableauNode] | DLClause:
        """From the witnesses and ≤n R.C in the node's type, conclude children that keep within n, or a lemma.

        `Counting` has the cases: the choose-rule, the ≤-rule and the ≤-clash.
        """
        counting = Counting(self.theory, node, partial(self._child_for, node))
        arranged = counting.arrange(witnesses, self.budgets.counting_cases)
        self.expansions += max(counting.cases - 1, 0)
        if not isinstance(arranged, DLClause):
            node.incompleteness += counting.incompleteness
        return arranged

    def _learn_rule(self, node: TableauNode, lemmas: list[DLClause]) -> None:
        """Learning: from lemmas that the node's type breaks, conclude them for all nodes, and a new type for this one.

        The type grows where that is enough. Parents are expanded again unless nothing that they can see has changed.
        """
        for lemma in lemmas:
            self.theory.learn(lemma)
        size, seen_by_parent = len(node.atoms), node.seen_by_parent()
        grown = self._types.extend(node.atoms, node.false, lemmas)
        if grown:
            node.absorb(self.theory, islice(node.atoms, size, None))
        else:
            self._choose_type(node)
        is_changed = not grown or node.seen_by_parent() != seen_by_parent
        is_changed = is_changed or not self.theory.excluded.isdisjoint(islice(node.atoms, size, None))
        for parent in node.parents:
            if is_changed or parent.at_most:
                self._enqueue(parent)
        if node.refutation is None:
            self._enqueue(node)

    def _child(self, node: TableauNode, true: frozenset[int], false: frozenset[int]) -> TableauNode | list[DLClause]:
        """Return a child that agrees with its parent `node`, or clauses about the child, each of which rules one out.

        Each round adds to `true` or to `false`, so the rounds end.
        """
        theory, atoms = self.theory, node.atoms
        while True:
            child = self._shared_node(true, false)
            if child.refutation is not None:
                return [child.refutation]
            if not child.atoms:  # no type was found within the budget
                return child
            if node.universals or node.singletons or child.counted_fillers:
                told = self._forall_rule(node, child)
                if told:
                    true = true.union(told)
                    continue
            refused = child.parent_assumptions and [
                atom for atom in child.parent_assumptions if theory.of_parent[atom] not in atoms
            ]
            if not refused:
                return child
            if forced := self._parent_rule(child, refused):
                return forced
            false = false.union(refused)

    def _parent_rule(self, child: TableauNode, refused: list[int]) -> list[DLClause]:
        """Parent rule: from "the parent is a C" in the child, and no C in the parent, conclude a child without it.

        Returns a clause for each such atom that the child has by no choice, and so cannot do without.
        """
        proofs = [trace(child.atoms, (atom,), (atom,), []) for atom in refused]
        return [proof for proof in proofs if child.true.issuperset(proof.body) and proof.selectors <= self.active]

    def _forall_rule(self, node: TableauNode, child: TableauNode) -> list[int]:
        """∀-rule: from ∀R.C in the node and an R-edge to the child, conclude "the parent is a ∀R.C" in the child.

        A clause then gives C. The child is also told which of its at-most fillers and which nominals the parent is in.
        Returns the atoms that the child lacks.
        """
        atoms, untold = child.atoms, []
        for role in child.edge:
            for _, filler, told in node.universals.get(role, ()):
                if filler not in atoms and told not in atoms:
                    untold.append(told)
        if child.counted_fillers or node.singletons:
            facts = [atom for atom in child.counted_fillers if atom in node.atoms] + (
                node.singletons if TOP in atoms else []
            )
            untold += [atom for atom in map(self.theory.parent, facts) if atom not in atoms]
        return untold

    def _child_for(self, node: TableauNode, spec: ChildSpec) -> TableauNode | DLClause:
        """Return the child that one case of counting calls for, or the clause about the node that closes the case."""
        seed = ALWAYS.union(*(self.theory.seeds[atom] for atom in spec.existentials))
        child = self._child(node, seed, spec.uncounted)
        return child if isinstance(child, TableauNode) else self._lift_rule(node, child[0], spec.existentials)

    def _lift_rule(self, node: TableauNode, failure: DLClause, existentials: Collection[int]) -> DLClause:
        """Lifting: from a clause that rules out a witness of these existentials, conclude one about its parent.

        "The parent is a C" becomes C, on either side. The existentials take the place of the witness's own atoms.
        """
        of_parent = self.theory.of_parent
        body = [*existentials, *(of_parent[atom] for atom in failure.body if atom in of_parent)]
        head = [of_parent[atom] for atom in failure.head if atom in of_parent]
        if ITSELF in head:
            head.remove(ITSELF)
            head += self.theory.identifying(existentials, False, node.atoms)
        return derive(body, head, (failure,))


def with_ancestors(nodes: Iterable[TableauNode]) -> dict[TableauNode, None]:
    """Return the nodes, and those whose models hold one of them."""
    pending = list(nodes)
    found = dict.fromkeys(pending)
    for node in pending:
        for parent in node.parents:
            if parent not in found:
                found[parent] = None
                pending.append(parent)
    return found


def with_descendants(nodes: Iterable[TableauNode]) -> dict[TableauNode, None]:
    """Return the nodes of the models of these."""
    found = dict.fromkeys(nodes)
    pending = list(found)
    for node in pending:
        for child in node.children:
            if child not in found:
                found[child] = None
                pending.append(child)
    return found
