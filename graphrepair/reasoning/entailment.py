"""Which subsumptions between classes the ontologies entail by themselves, as the tableau decides it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from graphrepair.model.axioms import AnyAxiom, SubClassOf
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
        prover = Prover(
            [*stated, *self._module({group[0][0] for group in groups})], 0, self._budgets, large_cycles=False
        )
        atoms = {atom: group for probe, group in probes.items() for atom in prover.atoms(probe)}
        verdicts = prover.decide_all(sorted(atoms), frozenset())
        prover.close()
        if TOP in verdicts.unsatisfiable and self._facts:  # inconsistent facts would entail everything
            self._facts = set()
            return self.refute(groups)
        entailed = frozenset(each for atom in verdicts.unsatisfiable for each in atoms.get(atom, ()))
        undecided = frozenset(each for atom in verdicts.inconclusive for each in atoms.get(atom, ()))
        return Entailments(entailed, undecided - entailed)

    def _module(self, classes: set[str]) -> Sequence[AnyAxiom]:
        """Return the axioms that bear on the superclasses of these classes. Facts do so only through a nominal."""
        axioms = in_order({part.axiom for part in ModuleExtractor(self._parts, full=False).module(classes)})
        if not self._facts or not signature(axioms).individuals:
            return axioms
        parts = self._parts + [part for fact in self._facts for part in split(fact)]
        module = {part.axiom for part in ModuleExtractor(parts, full=False).module(classes)}
        return sorted(module, key=sort_key)
