"""The detector's questions: whether the facts have a model, and which entities they leave no instance."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from functools import cached_property
from itertools import islice

from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.expressions import sort_key
from graphrepair.model.gaps import Gap
from graphrepair.model.problem import Problem
from graphrepair.model.signature import is_fact
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets
from graphrepair.reasoning.individuals.abox import ABox, Stated
from graphrepair.reasoning.individuals.candidate import Candidate
from graphrepair.reasoning.individuals.completion import Completion
from graphrepair.reasoning.individuals.proving import FactProof, FactProver, Verdict
from graphrepair.reasoning.individuals.vocabulary import Vocabulary
from graphrepair.reasoning.protocol import FACTS, ConflictSet, Detector, Listing, SwitchOf
from graphrepair.reasoning.tableau.local_models import Atoms
from graphrepair.runtime.log import log, ran_out
from graphrepair.syntax.wording import counted

_NONE: frozenset[int] = frozenset()
# Stands in where there is no individual, as a model is never empty.
_SOMETHING = "_:something"


class FactDetector(Detector):
    """Finds the statements that leave the facts without a model, or that with the facts leave an entity no instance.

    It is sound, and `ignored` says where it may be incomplete. It blames no statement while the sources are
    inconsistent by themselves, and leaves to the other detectors what needs no fact.
    """

    name = FACTS

    def __init__(self, problem: Problem, budgets: Budgets = DEFAULT_BUDGETS) -> None:
        self._problem = problem
        self._budgets = budgets
        self._prover = FactProver(problem, budgets)
        self._facts = [Stated(fact) for fact in sorted(problem.facts, key=sort_key)]
        self._facts += [Stated(each.fact, number) for number, each in enumerate(problem.statements) if each.fact]
        self._about_facts = frozenset(each.statement for each in self._facts)
        self._verdicts: dict[tuple[frozenset[int], bool], Verdict] = {}
        self._proofs: dict[ConflictSet, FactProof] = {}
        self._seen = 0  # facts looked at for `refute`

    def inconsistencies(self, active: Set[int]) -> list[ConflictSet]:
        """List some conflicts that leave no model, unless the sources have none either."""
        proofs = self._verdict(frozenset(active)).proofs
        return [] if proofs and self.inconsistencies_of_sources() else self._listed(proofs)

    def inconsistencies_of_sources(self) -> list[FactProof]:
        """List some reasons why there is no model with every statement off."""
        return self._proofs_under(_NONE)

    def is_consistent(self, active: Set[int]) -> bool:
        """Tell whether no inconsistency is found. That is a proof of a model where nothing is `ignored`."""
        return not self._proofs_under(frozenset(active))

    def conflicts(self, switch_of: SwitchOf) -> Listing:
        active = frozenset(switch_of)
        if not self.is_consistent(active):
            return Listing(self.inconsistencies(active))
        return Listing(self._listed(self._blamed_entities(active)))

    def refute(self, entity: str, active: Set[int]) -> ConflictSet | None:
        """Do as the protocol says. For an individual that a conflict names, any inconsistency is an answer."""
        known = [proof for proof in self._proofs.values() if proof.entity == entity]
        if not known and entity not in self._probes:
            return None
        active, is_individual = frozenset(active), any(proof.is_inconsistency for proof in known)
        self._seen += 0 if (active, False) in self._verdicts else len(self._facts)
        if self._seen > self._budgets.thorough_facts:
            ran_out("thorough_facts", "a conflict is minimal only for the facts of its proof")
            proofs = [each for proof in known[:1] for each in self._proved_again(proof, active)]
        elif is_individual:
            proofs = self._proofs_under(active)
        else:
            proofs = [each for each in self._blamed_entities(active) if each.entity == entity]
        return next(iter(self._listed(sorted(proofs, key=lambda each: each.entity != entity))), None)

    def clears(self, entity: str, active: Set[int]) -> bool:
        if entity not in self._probes:
            return True
        return self.refute(entity, active) is None and not self.ignored(active)

    def justify(self, conflict: ConflictSet) -> tuple[AnyAxiom, ...]:
        if conflict in self._proofs:
            return self._proofs[conflict].axioms
        proofs = self._proofs_under(conflict.statements, of_entities=True)
        return next((each.axioms for each in proofs if each.entity == conflict.entity), ())

    def unsatisfiable(self, active: Set[int], known: Set[str] = frozenset()) -> frozenset[str]:
        """Find the entities that take a fact to refute. Where there is no model at all, none is singled out."""
        return frozenset(known).union(each.entity for each in self._proofs_under(frozenset(active), of_entities=True))

    def ignored(self, active: Set[int]) -> Mapping[str, int]:
        active = frozenset(active)
        verdict = self._verdict(active)
        if verdict.proofs:
            return {Gap.INCONSISTENT_SOURCES: len(self._facts)} if self.inconsistencies_of_sources() else {}
        return verdict.ignored | self.ignored_of_entities(active)

    def ignored_of_entities(self, active: Set[int]) -> Counter[str]:
        """Count what could hide that consistent facts leave an entity no instance. That takes a nominal."""
        active = frozenset(active)
        return Counter() if self._verdict(active).proofs else self._verdict(active, of_entities=True).ignored

    @property
    def refutes_cheaply(self) -> bool:
        return False

    @cached_property
    def _vocabulary(self) -> Vocabulary:
        return Vocabulary(self._problem, (each.fact for each in self._facts), self._budgets)

    @cached_property
    def _probes(self) -> Mapping[str, list[Atoms]]:
        return self._vocabulary.probes(self._problem.entities) if self._facts else {}

    def _listed(self, proofs: Iterable[FactProof]) -> list[ConflictSet]:
        found: dict[frozenset[int], ConflictSet] = {}
        for proof in proofs:
            if proof.statements and proof.statements not in found:
                conflict = ConflictSet(proof.statements, proof.entity, self.name, None, proof.is_inconsistency)
                found[proof.statements] = conflict
                self._proofs.setdefault(conflict, proof)
        return list(found.values())

    def _blamed_entities(self, active: frozenset[int]) -> list[FactProof]:
        proofs = self._proofs_under(active, of_entities=True)
        in_sources = self.unsatisfiable(_NONE) if proofs else frozenset()
        return [each for each in proofs if each.entity not in in_sources and self._has_instance_alone(each.entity)]

    def _has_instance_alone(self, entity: str) -> bool:
        """Tell whether the axioms that always hold leave the entity an instance, with no fact at all."""
        return not self._prover.decide([], _NONE, entity, [entity]).proofs

    def _proved_again(self, proof: FactProof, active: frozenset[int]) -> list[FactProof]:
        """Ask with the facts of one proof alone."""
        facts = [Stated(each) for each in proof.axioms if is_fact(each)]
        facts += [Stated(fact, each) for each in sorted(active) if (fact := self._problem.statements[each].fact)]
        return self._prover.decide(facts, active, proof.entity, [] if proof.is_inconsistency else [proof.entity]).proofs

    def _proofs_under(self, active: frozenset[int], *, of_entities: bool = False) -> list[FactProof]:
        """Return the proofs of a verdict. A model with more statements on spares the question."""
        for (wider, is_of_entities), verdict in self._verdicts.items():
            is_clear = not verdict.proofs and Gap.SEARCH_BUDGET not in verdict.ignored
            if is_clear and is_of_entities == of_entities and active <= wider:
                return []
        if of_entities and (not self._probes or self._proofs_under(active)):
            return []
        return self._verdict(active, of_entities=of_entities).proofs

    def _verdict(self, active: frozenset[int], *, of_entities: bool = False) -> Verdict:
        if (active, of_entities) not in self._verdicts:
            abox = ABox(self._vocabulary, (f for f in self._facts if f.statement is None or f.statement in active))
            verdict = self._test_entities(abox, active) if of_entities else self._test_facts(abox, active)
            if len(self._verdicts) > self._budgets.remembered_batches:
                del self._verdicts[min(self._verdicts, key=lambda each: len(each[0]) or len(self._problem.statements))]
            self._verdicts[active, of_entities] = verdict
        return self._verdicts[active, of_entities]

    def _complete(
        self, abox: ABox, active: frozenset[int], names: Iterable[str], probes: Mapping[str, Atoms]
    ) -> tuple[Candidate, Counter[str]]:
        completion = Completion(self._vocabulary, abox, active - self._about_facts, names, probes)
        completion.run(self._budgets)
        return completion.candidate, Counter(map(self._vocabulary.kind_of, completion.incompleteness()))

    def _test_facts(self, abox: ABox, active: frozenset[int]) -> Verdict:
        """Complete the facts to a model. Decide each doubt on its own trace, and failing that on its whole piece."""
        candidate, ignored = self._complete(abox, active, abox.individuals or [_SOMETHING], {})
        labels = len({element.label for element in candidate.elements.values()})
        individuals, doubts = counted(len(abox.individuals), "individual"), counted(len(candidate.doubted), "doubt")
        log.info("The facts have %s, with %s and %s.", individuals, counted(labels, "distinct label"), doubts)
        if proofs := self._proved_doubts(candidate, abox, active):
            return Verdict(proofs, Counter())
        pieces = {id(piece := abox.piece_of(each.name)): (piece, each.name) for each in candidate.doubted}
        for piece, near in islice(pieces.values(), self._budgets.doubts):
            verdict = self._prover.decide(abox.facts_among(set(piece)), active, near)
            if verdict.proofs:
                return verdict
            ignored |= verdict.ignored
        if len(pieces) > self._budgets.doubts:
            ran_out("doubts", "some facts are not known to be consistent")
            ignored[Gap.SEARCH_BUDGET] = 1
        return Verdict([], ignored)

    def _proved_doubts(self, candidate: Candidate, abox: ABox, active: frozenset[int]) -> list[FactProof]:
        """Try one doubt of each kind. Two are alike if they have one label, and the same facts of theirs can go."""
        proofs: dict[object, FactProof] = {}
        tried: set[object] = set()
        seen = 0
        for element in candidate.doubted:
            if seen > self._budgets.traced_facts + len(self._facts):
                ran_out("traced_facts", "further doubts wait")
                break
            if len(tried) >= self._budgets.doubts or len(proofs) >= self._budgets.fact_conflicts:
                ran_out("doubts" if len(tried) >= self._budgets.doubts else "fact_conflicts", "further doubts wait")
                break
            facts = abox.facts_among(candidate.trace(element))
            seen += len(facts)
            kind = element.label, frozenset(each.statement for each in facts)
            if kind not in tried:
                tried.add(kind)
                for proof in self._prover.decide(facts, active, element.name).proofs:
                    proofs.setdefault(
                        proof.statements or tuple(each for each in proof.axioms if not is_fact(each)), proof
                    )
        return list(proofs.values())

    def _test_entities(self, abox: ABox, active: frozenset[int]) -> Verdict:
        """Complete the facts that may meet a nominal, beside an instance of each entity that may."""
        models = self._vocabulary.models
        models.select(active - self._about_facts)
        asked = {entity: labels for entity, labels in self._probes.items() if all(map(models.model, labels))}
        if not asked or not abox.entangled:
            return Verdict([], Counter())
        names = abox.piece_of(abox.entangled[0])
        probes = {f"_:{number} {entity}": label for entity in asked for number, label in enumerate(asked[entity])}
        candidate, ignored = self._complete(abox, active, names, probes)
        if not candidate.doubted:
            return Verdict([], ignored)
        verdict = self._prover.decide(abox.facts_among(set(names)), active, THING, asked)
        statements = self._problem.statements

        def has_fact(proof: FactProof) -> bool:
            return any(map(is_fact, proof.axioms)) or any(statements[each].fact for each in proof.statements)

        return verdict._replace(
            proofs=[each for each in verdict.proofs if not each.is_inconsistency and has_fact(each)]
        )
