"""Parts of axioms and entities, in the words of Exchange.java."""

import base64
import re
from collections import deque
from collections.abc import Sequence
from enum import StrEnum
from typing import Any

from graphrepair.errors import ServiceError
from graphrepair.model import vocabulary as owl
from graphrepair.model.logic import Reasoner
from graphrepair.model.ontology import EntityKind
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.verifier.jvm import Jvm
from graphrepair.runtime.log import ran_out
from graphrepair.syntax.functional import functional_text


class _Tactic(StrEnum):
    """Settings that give the same answers, at speeds that differ by orders of magnitude from one input to the next."""

    PLAIN = "plain"
    INDIVIDUAL_REUSE = "reuse"
    CORE_BLOCKING = "core"
    PELLET = "pellet"


_TACTICS = {
    Reasoner.HERMIT: (_Tactic.PLAIN, _Tactic.INDIVIDUAL_REUSE, _Tactic.CORE_BLOCKING),
    Reasoner.PELLET: (_Tactic.PELLET,),
}
_KINDS = {EntityKind.CLASS: "class", EntityKind.OBJECT_PROPERTY: "object", EntityKind.DATA_PROPERTY: "data"}
_NO_LIMIT = 1e9  # seconds, which as nanoseconds still fit into Java's long
_BUILT_IN = re.compile(f"({'|'.join(map(re.escape, (owl.OWL, owl.RDF, owl.RDFS, owl.XSD)))})[A-Za-z0-9]+")
_ALIAS = re.compile(r"urn:name:(\d+)")
_EXCEPTION = re.compile(r"^refused (?:[\w.$]+(?:Exception|Error): )?")
_DATA_PLACES = {
    "DataPropertyDomain": (0,),
    "DataPropertyAssertion": (0,),
    "NegativeDataPropertyAssertion": (0,),
    "HasKey": (2,),
}
_VERDICTS = {"satisfiable": True, "unsatisfiable": False, "hard": None}


class Refusal(ServiceError):
    """The reasoner does not take these axioms."""

    def __init__(self, title: str, reason: str) -> None:
        super().__init__(f"{title} refuses these ontologies and mappings: {reason}")


class TooHard(Exception):
    """A question that can be done without was given up."""


class ReasonerClient:
    """Loads axioms into a reasoner and asks it whether entities are satisfiable.

    The reasoner sees numbered names, so no IRI of the user's can upset its parser or pass for one of its own.
    """

    def __init__(self, problem: Problem, reasoner: Reasoner, budgets: Budgets) -> None:
        self._budgets = budgets
        self.jvm = Jvm(reasoner)
        self._tactics = deque(_TACTICS[reasoner])
        self._standard = self._tactics[0]
        self.last_seconds = 0.0  # the processor time of the latest question
        self._kinds = {
            EntityKind.CLASS: problem.classes,
            EntityKind.OBJECT_PROPERTY: problem.object_properties,
            EntityKind.DATA_PROPERTY: problem.data_properties,
        }
        self._two_ways = problem.object_properties & problem.data_properties
        self.punned = self._two_ways | (problem.classes & (problem.object_properties | problem.data_properties))
        self._aliases: dict[str, str] = {}

    def load(self, parts: Sequence[AxiomPart]) -> None:
        """Replace the reasoner's axioms with these. Raises Refusal."""
        document = "\n".join(["Ontology(", *map(self._text, parts), ")"]).encode(errors="replace")
        self._request(f"load {self._tactics[0]} ".encode() + base64.b64encode(document))

    def satisfiable(self, entity: str, seconds: float) -> bool | None:
        """Ask about the entity in what was loaded last. None means too slow. A punned IRI is asked as each kind."""
        for probe in self._probes(entity):
            if not (verdict := self._ask([probe], seconds)):
                return verdict
        return True

    def satisfiable_together(self, entities: Sequence[str], seconds: float) -> bool | None:
        """Tell whether one model has an instance of each. Where models are large, this beats asking in turn."""
        return self._ask([probe for entity in entities for probe in self._probes(entity)], seconds)

    def attempt(self, module: Sequence[AxiomPart], entity: str, seconds: float) -> bool | None:
        """Ask about the entity by each tactic in turn. One that answers is tried first the next time."""
        for _ in range(len(self._tactics)):
            self.load(module)
            verdict = self.satisfiable(entity, seconds)
            if verdict is not None:
                return verdict
            self.change_tactic()
        return None

    def change_tactic(self) -> None:
        self._tactics.rotate(-1)

    def decide(self, module: Sequence[AxiomPart], entity: str, *, optional: bool = False, seconds: float = 0) -> bool:
        """Tell whether the entity is satisfiable, in attempts with ever more time, and at least `seconds`.

        The clock chooses how the answer is reached, never what it is. An optional question gets one attempt, and then
        raises TooHard.
        """
        seconds = max(seconds, self._budgets.first_try_seconds)
        while (verdict := self.attempt(module, entity, seconds)) is None:
            if optional:
                ran_out("first_try_seconds", "further conflicts wait for the next round")
                raise TooHard
            seconds = self.longer(seconds)
        return verdict

    def longer(self, seconds: float) -> float:
        """Return the time for the attempt that follows one of so many seconds."""
        grown = seconds * self._budgets.retry_growth
        return grown if seconds < grown < _NO_LIMIT else _NO_LIMIT

    def _probes(self, entity: str) -> list[str]:
        """Return the kind and the alias of each reading of the entity."""
        kinds = [kind for kind, iris in self._kinds.items() if entity in iris] or [EntityKind.CLASS]
        names = {kind: self._as_data(entity) if kind is EntityKind.DATA_PROPERTY else entity for kind in kinds}
        return [f"{_KINDS[kind]} {self._alias(name)[1:-1]}" for kind, name in names.items()]

    def _ask(self, probes: Sequence[str], seconds: float) -> bool | None:
        try:
            verdict, nanoseconds = self._request(f"ask {int(seconds * 1000)} {' '.join(probes)}".encode()).split()
        except Refusal:
            if self._tactics[0] == self._standard and len(probes) == 1:
                raise
            return None  # HermiT's core blocking fails on a few inputs that its other tactics take
        self.last_seconds = int(nanoseconds) / 1e9
        return _VERDICTS[verdict]

    def _request(self, line: bytes) -> str:
        reply = self.jvm.request(line)
        if reply.startswith("refused"):
            names = list(self._aliases)
            reason = _ALIAS.sub(lambda found: "".join(names[int(found[1]) :][:1]), _EXCEPTION.sub("", reply)[:300])
            raise Refusal(self.jvm.title, reason)
        return reply

    def _text(self, part: AxiomPart) -> str:
        if not part.text:
            axiom = self._apart(part.axiom) if self._two_ways else part.axiom
            part.text = functional_text(axiom, self._alias)
        return part.text

    def _alias(self, iri: str) -> str:
        if iri not in self._aliases:
            self._aliases[iri] = f"<{iri}>" if _BUILT_IN.fullmatch(iri) else f"<urn:name:{len(self._aliases)}>"
        return self._aliases[iri]

    def _as_data(self, iri: str) -> str:
        return iri + " (data property)" if iri in self._two_ways else iri

    def _apart(self, item: Any, data: bool = False) -> Any:
        """Rename the data properties that share an IRI with an object property, or the two would pass for one."""
        if isinstance(item, str):
            return self._as_data(item) if data else item
        if type(item) is tuple:
            return tuple(self._apart(member, data) for member in item)
        if isinstance(item, int) or item.tag == "Literal":
            return item
        places = _DATA_PLACES.get(item.tag, (0, 1) if "Data" in item.tag else ())
        return type(item)(*(self._apart(field, place in places) for place, field in enumerate(item[:-1])))
