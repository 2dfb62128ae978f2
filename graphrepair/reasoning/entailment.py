"""Which subsumptions between classes the ontologies entail by themselves, as the tableau decides it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence, Set
from functools import cached_property
from typing import NamedTuple

from graphrepair.graph.union_find import UnionFind
from graphrepair.model.axioms import AnyAxiom, Assertion, SubClassOf
from graphrepair.model.expressions import ObjectComplementOf, sort_key
from graphrepair.model.problem import Problem
from graphrepair.model.signature import signature
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.hierarchy import Subsumption
from graphrepair.reasoning.locality.modules import ModuleExtractor
from graphrepair.reasoning.locality.parts import split
from graphrepair.reasoning.tableau.detector import in_order
from graphrepair.reasoning.tableau.prover import Prover
from graphrepair.reasoning.tableau.theory import TOP
from graphrepair.runtime.log import ran_out

_PROBE = "urn:graphrepair:probe."


class Entailments(NamedTuple):
    """The answer about some subsumptions. Each of the others has a model that refutes it."""

    entailed: frozenset[Subsumption]
    undecided: frozenset[Subsumption]


def entailments(problem: Problem, asked: Iterable[Subsumption], budgets: Budgets) -> Entailments:
    """Decide the subsumptions with every statement off.

    Few are entailed, so one model of a class first tries to refute all of its superclasses together.
    """
    by_subclass = defaultdict(list)
    for subsumption in sorted(set(asked)):
        by_subclass[subsumption[0]].append(subsumption)
    sources = _Sources(problem, budgets)
    together = sources.refute(list(by_subclass.values()))
    return sources.refute([[each] for each in sorted(together.entailed | together.undecided)])


class _Sources:
    """Asks the tableau about the module of the classes in question."""

    def __init__(self, problem: Problem, budgets: Budgets) -> None:
        self._budgets = budgets
        self._parts = [part for axiom in problem.axioms for part in split(axiom)]
        self._facts = {fact for ontology in problem.ontologies for fact in ontology.assertions}

    def refute(self, groups: Sequence[Sequence[Subsumption]]) -> Entailments:
        """Seek for each group an instance of its one subclass that is in none of its superclasses.

        A group without one counts as entailed, which it is only if it has a single member.
        """
        if not groups:
            return Entailments(frozenset(), frozenset())
        probes = {f"{_PROBE}{number}": group for number, group in enumerate(groups)}
        stated = [SubClassOf(probe, group[0][0]) for probe, group in probes.items()]
        stated += [SubClassOf(probe, ObjectComplementOf(sup)) for probe, group in probes.items() for _, sup in group]
        module, is_whole = self._module({group[0][0] for group in groups})
        prover = Prover([*stated, *module], 0, self._budgets, large_cycles=False)
        atoms = {atom: group for probe, group in probes.items() for atom in prover.atoms(probe)}
        verdicts = prover.decide_all(sorted(atoms), frozenset())
        prover.close()
        if TOP in verdicts.unsatisfiable and self._facts:  # inconsistent facts would entail everything
            self._facts = set()
            return self.refute(groups)
        entailed = frozenset(each for atom in verdicts.unsatisfiable for each in atoms.get(atom, ()))
        undecided = frozenset(
            each for atom in (verdicts.inconclusive if is_whole else atoms) for each in atoms.get(atom, ())
        )
        return Entailments(entailed, undecided - entailed)

    def _module(self, classes: Set[str]) -> tuple[Sequence[AnyAxiom], bool]:
        """Return the axioms that bear on the superclasses of these classes, and whether those are all.

        Facts bear on them only through a nominal, so those are taken that are linked to one.
        """
        axioms = in_order({part.axiom for part in ModuleExtractor(self._parts, full=False).module(classes)})
        module: Sequence[AnyAxiom] = axioms
        taken: set[Assertion] = set()
        while self._facts and (more := self._facts_linked_to(signature(module).individuals) - taken):
            taken |= more
            if len(taken) > self._budgets.subsumption_facts:
                ran_out("subsumption_facts", "a subsumption that the axioms do not entail stays undecided")
                return axioms, False
            parts = self._parts + [part for fact in taken for part in split(fact)]
            module = sorted({part.axiom for part in ModuleExtractor(parts, full=False).module(classes)}, key=sort_key)
        return module, True

    def _facts_linked_to(self, individuals: Set[str]) -> set[Assertion]:
        return set().union(*(self._linked.get(each, ()) for each in individuals))

    @cached_property
    def _linked(self) -> dict[str, list[Assertion]]:
        """For each individual, the facts about it and about all that facts link it to."""
        named = {fact: each for fact in self._facts if (each := sorted(signature([fact]).individuals))}
        groups = UnionFind((each[0], other) for each in named.values() for other in each)
        facts = defaultdict(list)
        for fact, individuals in named.items():
            facts[groups.find(individuals[0])].append(fact)
        return {each: facts[groups.find(each)] for individuals in named.values() for each in individuals}
