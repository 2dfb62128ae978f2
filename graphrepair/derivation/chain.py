"""The steps of one conflict, and the sentence that names its clash. Neither is worked out before it is asked for."""

from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Any, TypeVar

from graphrepair.derivation.clashes import clash_text, unnamed_clash
from graphrepair.derivation.concepts import Concept, as_written, conjunction, negation, nominal, subject_of
from graphrepair.derivation.english import English
from graphrepair.derivation.folding import Folded, fold
from graphrepair.derivation.lemmas import Clash, ClashKind, Lemma, Source
from graphrepair.derivation.parts import parts_of
from graphrepair.derivation.rules import Rules
from graphrepair.derivation.search import Search
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.ontology import EntityKind
from graphrepair.model.results import Conflict, Findings, Grounds, Inference, Premise, PremiseKind
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text

_Result = TypeVar("_Result", bound=Findings)
_OWN_WORDS = ("every ", "everything ", "whatever ", "no ", "nothing ", "there ", "it is ")


class Chain:
    """Derives a conflict's claim from its grounds."""

    def __init__(self, grounds: Grounds, labels: Labels, budgets: Budgets = DEFAULT_BUDGETS) -> None:
        self._budgets = budgets
        self._grounds = grounds
        self._labels = labels
        self._english = English(labels.qualified)

    def steps(self) -> tuple[Inference, ...]:
        folded = fold(self._goal)
        numbers = {each.lemma: number for number, each in enumerate(folded)}
        return tuple(self._inference(each, numbers) for each in folded)

    def summary(self) -> str:
        """Return the sentence for a conflict that makes something unsatisfiable, or leaves no model."""
        goal, english, entity = self._goal, self._english, self._grounds.entity
        is_of_facts = self._grounds.individual not in (None, THING)
        lead = "Nothing at all can exist: " if entity == THING and not is_of_facts else ""
        if goal.clash and goal.clash.kind is ClashKind.UNNAMED:
            emptiness = f"{self._labels.qualified(entity)} {self._labels.emptiness(entity)}: "
            lead = lead or ("The facts are inconsistent: " if is_of_facts else emptiness)
            return f"{lead}{unnamed_clash(goal.premises, english)}."
        subject = conjunction(goal.assumed) if entity == THING else goal.conclusion.sub
        return _sentence(lead + clash_text(subject, goal.clash, english))

    @cached_property
    def _goal(self) -> Lemma:
        entity, other = self._grounds.entity, self._grounds.other_class
        if other is None:
            return self._refutation()
        below = self._subsumption(entity, other)
        if not self._grounds.is_merge:
            return below
        return Lemma(premises=(below, self._subsumption(other, entity)), axiom=ax.EquivalentClasses((entity, other)))

    def _refutation(self) -> Lemma:
        entity, search = self._grounds.entity, Search(Rules(self._parts), self._budgets)
        claims = self._readings()
        candidates = [[each] for each in claims] if entity != THING else [[], *([each] for each in self._nominals())]
        if found := search.refutation(candidates):
            return found.concluding(ax.SubClassOf(next(iter(found.assumed & {*claims}), claims[0]), NOTHING))
        impossible = conjunction(claims)
        return self._leap(search, impossible, ax.SubClassOf(impossible, NOTHING))

    def _subsumption(self, entity: str, superclass: str) -> Lemma:
        search, claim = Search(Rules(self._parts), self._budgets), ax.SubClassOf(entity, superclass)
        assumed = [entity, negation(superclass)]
        found = search.explore([entity]).known.get(superclass) or search.refutation([assumed])
        return found.concluding(claim) if found else self._leap(search, conjunction(assumed), claim)

    def _leap(self, search: Search, impossible: Concept, claim: Any) -> Lemma:
        """Return a last step that the rules cannot take, from as few premises as the tableau allows."""
        from graphrepair.derivation.shortening import shortened

        for subject in list(search.rules.implied):
            search.explore([subject])
        premises = shortened(self._parts, search.lemmas, impossible, self._budgets)
        return Lemma(NOTHING, premises=premises, axiom=claim, clash=Clash(ClashKind.UNNAMED))

    @cached_property
    def _stated(self) -> list[tuple[Any, Source]]:
        """The mappings come last, so that of equal proofs the one that the ontologies give by themselves is found."""
        axioms = [(axiom, Source(PremiseKind.AXIOM, number)) for number, axiom in enumerate(self._grounds.axioms)]
        return axioms + [(axiom, Source(PremiseKind.MAPPING, number)) for number, axiom in self._grounds.directions]

    @cached_property
    def _parts(self) -> list[Lemma]:
        return parts_of(self._stated, {self._grounds.entity, self._grounds.other_class or THING})

    def _readings(self) -> list[Concept]:
        """Return the concepts of which one is empty if the entity is unsatisfiable. Only a punned one has several."""
        entity, used = self._grounds.entity, signature(axiom for axiom, _ in self._stated)
        readings = {
            EntityKind.CLASS.value: (used.classes, entity),
            EntityKind.OBJECT_PROPERTY.value: (used.object_properties, subject_of(entity)),
            EntityKind.DATA_PROPERTY.value: (used.data_properties, ex.DataSomeValuesFrom(entity, RDFS_LITERAL)),
        }
        stated = [concept for iris, concept in readings.values() if entity in iris]
        return stated or [readings.get(self._labels[entity].kind, readings[EntityKind.CLASS])[1]]

    def _nominals(self) -> list[Concept]:
        """Return the individuals at which an inconsistency may show, the conflict's own first."""
        individuals = sorted(signature(axiom for axiom, _ in self._stated).individuals)
        return [nominal(each) for each in sorted(individuals, key=lambda each: each != self._grounds.individual)]

    def _inference(self, step: Folded, numbers: dict[Lemma, int]) -> Inference:
        conclusion, clause = step.lemma.conclusion, self._english.clause
        because = tuple(
            Premise(*each.source, clause(each.axiom)) if each.source else Premise(PremiseKind.STEP, numbers[each], "")
            for each in step.premises
        )
        uses, axioms, mappings = (
            tuple(sorted({each.number for each in because if each.kind == kind})) for kind in PremiseKind
        )
        structure, text = as_written(conclusion), self._english.said(step.lemma)
        written = axiom_text(structure, self._labels.qualified)
        return Inference(_sentence(text), written, uses, axioms, mappings, because, structure)


def with_steps(result: _Result, steps_from: Callable[[Grounds], Any]) -> _Result:
    """Return the result with other steps, or calls that make them, for each conflict that has grounds."""

    def changed(conflicts: tuple[Conflict, ...]) -> tuple[Conflict, ...]:
        return tuple(each.changed(steps=steps_from(each.grounds)) if each.grounds else each for each in conflicts)

    return replace(result, conflicts=changed(result.conflicts), source_conflicts=changed(result.source_conflicts))


def _sentence(clause: str) -> str:
    """Add a full stop, and a capital unless the clause starts with a name."""
    return f"{clause[0].upper() + clause[1:] if clause.startswith(_OWN_WORDS) else clause}."
