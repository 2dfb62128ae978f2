"""The terms of a document that is read for its quotations."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from graphrepair.formats.non_rdf import OWL_XML
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.quotations import CLASS_JUNCTIONS, JUNCTIONS, Annotation, Quotations
from graphrepair.formats.ontologies.structural.terms import Terms
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import unordered


def terms_for(draft: Draft) -> Terms:
    """Return the builder of terms that a draft needs."""
    return _QuotingTerms(draft, draft.quotations) if draft.quotations else Terms(draft)


def _junction(kind: Any, *operands: Any) -> Any:
    return kind(unordered(operands))


class _QuotingTerms(Terms):
    def __init__(self, draft: Draft, quotations: Quotations) -> None:
        super().__init__(draft)
        self._quotations = quotations
        self._pending: list[tuple[int, Annotation]] = []  # of the statement that is being read, each with its depth
        collapsed = CLASS_JUNCTIONS if draft.format == OWL_XML else ()  # by the OWL API too, if they have one operand
        as_written: dict[str, Any] = {it.__name__: partial(_junction, it) for it in JUNCTIONS if it not in collapsed}
        as_written |= {"ObjectPropertyAssertion": ax.ObjectPropertyAssertion, "Annotation": Annotation}
        self._terms |= {name: (self._terms[name][0], construct) for name, construct in as_written.items()}

    def build(self, name: str, arguments: list[Any], depth: int = 0) -> Any:
        term = super().build(name, arguments)
        if type(term) is not Annotation:
            return term
        inner = []
        while self._pending and self._pending[-1][0] > depth:
            inner.append(self._pending.pop()[1])
        self._pending.append((depth, term._replace(annotations=unordered(inner))))
        return None

    def state(self, term: Any, notes: Sequence[Annotation] = (), line: int | None = None) -> None:
        self._quotations.take(term, [*(each for _, each in self._pending), *notes])
        self._pending.clear()
