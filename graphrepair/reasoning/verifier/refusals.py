"""Getting past a reasoner's refusal by leaving out as little as it takes. Fewer axioms never make a false conflict."""

from collections import Counter
from collections.abc import Sequence

from graphrepair.model.axioms import Axiom
from graphrepair.model.signature import COMPOSITE
from graphrepair.reasoning.locality.parts import AxiomPart
from graphrepair.reasoning.minimising import minimal_sublist
from graphrepair.reasoning.verifier.client import ReasonerClient, Refusal
from graphrepair.syntax.manchester.writer import axiom_text
from graphrepair.syntax.names import local_name

_NAMED_IN_WARNING = 3


class Workarounds:
    """The axioms that were left out so that the reasoner would answer, and the way to find them."""

    def __init__(self, client: ReasonerClient) -> None:
        self._client = client
        self._refused_alone: dict[AxiomPart, None] = {}
        self._dropped: dict[AxiomPart, None] = {}

    @property
    def ignored(self) -> dict[str, int]:
        return dict(sorted(Counter(axiom.tag for axiom in _origins([*self._refused_alone, *self._dropped])).items()))

    @property
    def warnings(self) -> list[str]:
        title = self._client.jvm.title
        reasons = {
            f"The axioms break a global restriction of OWL 2 DL, so {title} did without these:": self._dropped,
            f"{title} does not support these axioms, and did without them:": self._refused_alone,
        }
        return [f"{reason} {_listed(_origins(list(left_out)))}." for reason, left_out in reasons.items() if left_out]

    def accepted(self, parts: Sequence[AxiomPart]) -> list[AxiomPart]:
        """Return the parts that the reasoner takes together. They are left loaded."""
        usable = [each for each in parts if each not in self._refused_alone]
        refusal = self._refusal(usable)
        if refusal:
            if self._refusal([]):
                raise refusal
            self._set_aside(usable)
            usable = [each for each in usable if each not in self._refused_alone]
            refusal = self._refusal(usable)
        while refusal:
            together = minimal_sublist(usable, lambda some: self._refusal(some) is not None, in_runs_above=1)
            # A global restriction that several axioms break is mended by dropping one.
            culprits = [each for tag in COMPOSITE for each in together if each.axiom.tag == tag]
            if not culprits:
                raise refusal
            self._dropped[culprits[0]] = None
            usable.remove(culprits[0])
            refusal = self._refusal(usable)
        return usable

    def _set_aside(self, refused: list[AxiomPart]) -> None:
        """Find by halving every axiom that is refused on its own, such as one with a malformed literal."""
        pending = [refused]
        while pending:
            some = pending.pop()
            if len(some) > 1:
                pending += [half for half in (some[len(some) // 2 :], some[: len(some) // 2]) if self._refusal(half)]
            elif some[0].statement is None:
                self._refused_alone[some[0]] = None

    def _refusal(self, parts: Sequence[AxiomPart]) -> Refusal | None:
        try:
            self._client.load(parts)
        except Refusal as refusal:
            return refusal
        return None


def _origins(parts: list[AxiomPart]) -> list[Axiom]:
    return list(dict.fromkeys(part.origin for part in parts))


def _listed(axioms: list[Axiom]) -> str:
    texts = sorted(axiom_text(axiom, local_name)[:200] for axiom in axioms)
    more = len(texts) - _NAMED_IN_WARNING
    return "; ".join(texts[:_NAMED_IN_WARNING]) + (f" and {more} more" if more > 0 else "")
