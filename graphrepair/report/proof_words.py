"""The steps of a conflict and the meaning of its entities, worded once for the terminal and Markdown."""

from collections import Counter
from collections.abc import Iterable, Iterator

from graphrepair.integration.statements import entities_of
from graphrepair.model.alignment import Mapping
from graphrepair.model.results import Conflict, Findings, Inference, PremiseKind
from graphrepair.report.verdict import labels_of
from graphrepair.syntax.wording import listed

SHORT_DEFINITION = 140  # characters
_SYNONYMS = 4


def because(step: Inference) -> list[str]:
    """Return a step's premises as clauses. Those that a mapping gives say so."""
    return [
        f"step {number + 1}" if kind == PremiseKind.STEP else text + " (mapping)" * (kind == PremiseKind.MAPPING)
        for kind, number, text in step.because
    ]


def needs_steps(conflict: Conflict, result: Findings) -> bool:
    """Tell whether paths would not do: there are none, or they run through something that is no named entity."""
    inner = (step for path in conflict.paths for step in path[:-1])
    is_plain = all((known := result.entities.get(step.entity or "")) and step.text == known.label for step in inner)
    return conflict.grounds is not None and not (conflict.paths and is_plain)


class Terms:
    """Says what the ends of mappings mean, each once. Of two that are called alike, it says which is meant."""

    def __init__(self, result: Findings, longest: int | None) -> None:
        self._descriptions = result.descriptions
        self._labels = labels_of(result)
        self._longest = longest
        ends = {
            iri for mapping in {m for each in result.conflicts for m in each.mappings} for iri in entities_of(mapping)
        }
        self._namesakes = Counter(map(self._labels.qualified, ends))
        self._told: set[str] = set()

    def of(self, mappings: Iterable[Mapping]) -> Iterator[tuple[str, str]]:
        """Yield the name of each end about which there is something to say, and that."""
        ends = (
            [end] if isinstance(end, str) else sorted(entities_of(Mapping(end, end))) for m in mappings for end in m[:2]
        )
        for iri in dict.fromkeys(iri for each in ends for iri in each):
            name = self._labels.qualified(iri)
            parts = [f"<{iri}>"] * (self._namesakes[name] > 1) + ([] if iri in self._told else self._meaning(iri))
            self._told.add(iri)
            if parts:
                yield name, " ".join(parts)

    def _meaning(self, iri: str) -> list[str]:
        definition, synonyms = self._descriptions.get(iri, ("", ()))
        if self._longest and len(definition) > self._longest:
            definition = definition[: self._longest].rsplit(" ", 1)[0] + " …"
        others = listed([f'"{each}"' for each in synonyms], _SYNONYMS if self._longest else len(synonyms))
        return [definition] * bool(definition) + [f"Also called {others}."] * bool(synonyms)
