"""The reasoner's question about facts: whether they have a model, and if not, why."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence, Set
from functools import cached_property
from typing import Any, NamedTuple

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.problem import Problem
from graphrepair.model.signature import is_anonymous, is_fact, signature
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.locality.modules import clashing, module_for
from graphrepair.reasoning.locality.parts import AxiomPart, split, with_only
from graphrepair.reasoning.minimising import minimal_sublist
from graphrepair.reasoning.verifier.client import ReasonerClient
from graphrepair.reasoning.verifier.refusals import Workarounds

_NAMED = " named"  # a class of the individuals that have an IRI; no IRI has a blank


class Inconsistency(NamedTuple):
    """Statements, and axioms and facts of the ontologies, that have no model. None of them can be spared."""

    statements: frozenset[int]
    axioms: tuple[ax.AnyAxiom, ...]
    individual: str  # the one that its facts name most, or owl:Thing


class ConsistencyTest:
    """Asks one reasoner about one problem with its facts."""

    def __init__(self, problem: Problem, client: ReasonerClient, workarounds: Workarounds, budgets: Budgets) -> None:
        self._problem = problem
        self._client = client
        self._workarounds = workarounds
        self._seconds = budgets.consistency_seconds
        self._consistent: list[frozenset[int]] = []

    def inconsistency(self, active: Set[int], weakness: Callable[[int], Any]) -> Inconsistency | None:
        """Return why there is no model with these statements, if there is none. The weakest are left out first."""
        if any(active <= each for each in self._consistent):
            return None
        parts = self._workarounds.accepted(module_for(with_only(self._parts, active), {THING}))
        if not self._has_no_model(parts):
            self._consistent.append(frozenset(active))
            return None
        candidates = sorted({each.statement for each in parts if each.statement is not None}, key=weakness)
        needed = minimal_sublist(
            candidates[::-1], lambda some: self._has_no_model(with_only(parts, set(some))), in_runs_above=1
        )
        parts = module_for(with_only(parts, set(needed)), {THING})

        def suffice(axioms: list[ax.AnyAxiom]) -> bool:
            chosen = set(axioms)
            return self._has_no_model([each for each in parts if each.statement is not None or each.origin in chosen])

        stated: list[ax.AnyAxiom] = list(dict.fromkeys(each.origin for each in parts if each.statement is None))
        axioms = sorted(minimal_sublist(stated, suffice, in_runs_above=1), key=ex.sort_key)
        said = [*axioms, *(self._problem.statements[each].said for each in needed)]
        named = Counter(name for each in filter(is_fact, said) for name in sorted(signature([each]).individuals))
        return Inconsistency(frozenset(needed), tuple(axioms), max(named, key=named.__getitem__, default=THING))

    def confirms(self, found: Inconsistency) -> bool:
        """Tell whether this reasoner too finds no model for what another has blamed."""
        parts = with_only(self._parts, found.statements)
        return self._has_no_model([each for each in parts if each.statement is not None or each.origin in found.axioms])

    def _has_no_model(self, parts: Sequence[AxiomPart]) -> bool:
        module = module_for(parts, {THING})
        return bool(module) and not self._client.decide(module, THING, seconds=self._seconds)

    @cached_property
    def _parts(self) -> list[AxiomPart]:
        problem = self._problem
        said: list[tuple[Any, int | None]] = [(each, None) for each in (*problem.axioms, *problem.facts)]
        said += [(each.said, number) for number, each in enumerate(problem.statements)]
        individuals = signature(axiom for axiom, _ in said).individuals
        named = sorted(each for each in individuals if not is_anonymous(each))
        parts: list[AxiomPart] = []
        for axiom, statement in sorted(said, key=ex.sort_key):
            is_key = isinstance(axiom, ax.HasKey) and len(named) < len(individuals)
            parts += _key_of_named(axiom, statement, named) if is_key else split(axiom, statement)
        return clashing(parts)


def _key_of_named(key: ax.HasKey, statement: int | None, named: Sequence[str]) -> Iterator[AxiomPart]:
    """Confine a key to the named individuals, as OWL does. The reasoner cannot, since it gets a name for each."""
    yield AxiomPart(key._replace(owner=ex.ObjectIntersectionOf((key.owner, _NAMED))), key, statement)
    yield from (AxiomPart(ax.ClassAssertion(_NAMED, each), key, statement) for each in named)
