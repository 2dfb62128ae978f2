"""What the HTML report's script is given. Whatever conflicts share stands once, in a table, and is named by index."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from itertools import chain, islice, repeat
from typing import TypeVar

from graphrepair.formats.alignments import decision_rows
from graphrepair.integration.decisions import claim, halves
from graphrepair.integration.statements import entities_of
from graphrepair.model.alignment import End, Mapping
from graphrepair.model.audit import Audit
from graphrepair.model.results import Conflict, Findings, Inference, Removal, Repair, SourceCause, Step
from graphrepair.report.audit import DOUBTFUL
from graphrepair.report.groups import Group, groups_of
from graphrepair.report.json_format import Json
from graphrepair.report.mended import mended_mappings
from graphrepair.report.verdict import labels_of, new_mappings
from graphrepair.runtime.escape import printable
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.manchester.writer import expression_text
from graphrepair.syntax.wording import percent

_T = TypeVar("_T", bound=Hashable)

_NO_ONTOLOGY = -1


class _Table(dict[_T, int]):
    def __missing__(self, item: _T) -> int:
        self[item] = len(self)
        return self[item]


class PageData:
    """The tables of one page. They only ever grow, so a live page can be sent just their ends."""

    def __init__(self, result: Findings, audit: Audit | None = None) -> None:
        self._assessed = {each.mapping: each for each in audit.mappings} if audit else {}
        self._result = result
        self._labels = labels_of(result)
        self._new = new_mappings(result)
        self._homes = {name: index for index, name in enumerate(result.ontologies)}
        removals = (*result.removed, *result.weakened) if isinstance(result, Repair) else ()
        self._removals: dict[Mapping, Removal] = {removal.mapping: removal for removal in removals}
        self._added = dict.fromkeys(result.added if isinstance(result, Repair) else ())
        self._nodes = _Table[tuple[str, int, str, str]]()
        self._steps = _Table[tuple[int, int | None, bool, str]]()
        self._inferences = _Table[tuple[int, tuple[tuple[str, int, int | None], ...]]]()
        self._terms: dict[str, tuple[str, int, str, str, list[str]]] = {}
        self._conflicts: list[Json] = []
        self._axioms = _Table[str]()
        self._mappings = _Table[Mapping]()

    @property
    def mappings(self) -> list[Mapping]:
        """In their order on the page, once `data` has been called."""
        return list(self._mappings)

    def data(self) -> Json:
        result = self._result
        for mapping in (*self._assessed, *self._removals, *self._added):
            self._mappings.setdefault(mapping, len(self._mappings))
        self._take(result)
        data = {
            "ontologies": [printable(name) for name in result.ontologies],
            "repair": isinstance(result, Repair),
            "doubtful": DOUBTFUL if self._assessed else None,
            "groups": [self._group(group) for group in groups_of(result) if group.conflicts[1:]],
            "roots": [self._conflict(conflict) for conflict in result.source_conflicts],
            "causes": [self._cause(cause) for cause in result.source_causes],
            "allRoots": not result.source_conflicts_truncated,
            "explained": bool(result.explained),
            "withFacts": result.consistent_before is not None,
            "aligned": result.has_alignment,
            "removedAxioms": self._removed_axioms(),
            "new": len(result.new_conflicts or ()),
            "mended": [self._mended(conflict) for conflict in result.mended_conflicts or ()],
            **self._decisions(),
            "unsatisfiable": self._entities(result.unsatisfiable),
            "inSources": self._entities(result.unsatisfiable_in_sources),
            "newlyUnsatisfiable": self._entities(result.comparison.newly_unsatisfiable if result.comparison else ()),
            "skipped": [self._stated(each.mapping) | {"reason": printable(each.reason)} for each in result.skipped],
            "mipps": [[self._mipp_path(each.positive), self._mipp_path(each.negative)] for each in result.mipps or ()],
        }
        return data | self.beyond((), result)

    def beyond(self, known: Sequence[int], result: Findings) -> Json:
        """Return the tables from these lengths on, with any further conflicts that a later result has."""
        if len(result.conflicts) > len(self._conflicts):
            self._labels.update(result.entities)
            self._take(result)
        tables: dict[str, Iterable[object]] = {
            "nodes": self._nodes,
            "steps": self._steps,
            "axioms": self._axioms,
            "inferences": self._inferences,
            "terms": self._terms.values(),
            "conflicts": self._conflicts,
        }
        return {
            name: list(islice(rows, start, None))
            for (name, rows), start in zip(tables.items(), chain(known, repeat(0)), strict=False)
        }

    @staticmethod
    def fate(removal: Removal) -> Json:
        weakened = {"fate": "weakened", "to": SYMBOLS[removal.new_relation]} if removal.new_relation else {}
        return {"fate": "removed", "reason": printable(removal.reason)} | weakened

    def _take(self, result: Findings) -> None:
        self._conflicts += map(self._conflict, result.conflicts[len(self._conflicts) :])
        for iri, (definition, synonyms) in result.descriptions.items():
            if iri not in self._terms:
                label, others = printable(self._labels[iri].label), list(map(printable, synonyms))
                self._terms[iri] = label, self._home(iri), printable(iri), printable(definition), others

    def _group(self, group: Group) -> Json:
        mapping = None if group.mapping is None else self._mappings[group.mapping]
        return {"conflicts": group.conflicts, "mapping": mapping, "cause": group.source_cause}

    def _inference(self, step: Inference) -> int:
        """Return the index of a step of a chain: its sentence, and the kind, number and clause of each premise."""
        because = (
            (kind.value, number, self._axioms[printable(text)] if text else None) for kind, number, text in step.because
        )
        return self._inferences[self._axioms[printable(step.text)], tuple(because)]

    def _conflict(self, conflict: Conflict) -> Json:
        paths = conflict.paths
        disjoint = conflict.merged is None and len(paths) == 2 and _ends_in_disjointness(*paths)
        if disjoint:  # "B, and C, which is not B" reads better as "B and C, which are disjoint"
            paths = (paths[0], paths[1][:-1])
        return {
            "entity": self._end(conflict.entity),
            "property": self._labels.is_property(conflict.entity),
            "merged": None if conflict.merged is None else self._end(conflict.merged),
            "superclass": None if conflict.new_superclass is None else self._end(conflict.new_superclass),
            "summary": printable(conflict.summary),
            "detector": conflict.detector,
            "affected": conflict.affected,
            "atLeast": not conflict.affected_exact,
            "chain": list(map(self._inference, conflict.steps)),
            "mappings": [self._mappings[mapping] for mapping in conflict.mappings],
            "axioms": self._texts(conflict.axioms),
            "facts": len(conflict.facts),
            "inconsistent": conflict.inconsistent,
            "passesOn": conflict.passes_on,
            "paths": [[self._step(*pair) for pair in zip((*path[:1], *path), path, strict=False)] for path in paths],
            "disjoint": disjoint,
        }

    def _cause(self, cause: SourceCause) -> Json:
        first = self._result.source_conflicts[cause.conflicts[0]]
        return {
            "slip": cause.slip,
            "summary": printable(cause.summary),
            "advice": printable(cause.advice),
            "axioms": self._texts(cause.axioms),
            "singlesOut": len(cause.conflicts) > 1 or set(cause.axioms) != set(first.axioms),
            "roots": cause.conflicts,
            "affected": cause.affected,
        }

    def _removed_axioms(self) -> list[Json]:
        """Return the removed axioms in groups of one ontology and one reason, the largest first."""
        groups = defaultdict(list)
        for each in self._result.removed_axioms if isinstance(self._result, Repair) else ():
            groups[each.ontology, each.reason].append(each.axiom)
        return [
            {"ontology": printable(ontology), "reason": printable(reason), "axioms": self._texts(axioms)}
            for (ontology, reason), axioms in sorted(groups.items(), key=lambda group: -len(group[1]))
        ]

    def _texts(self, axioms: Iterable[str]) -> list[int]:
        return [self._axioms[printable(axiom)] for axiom in axioms]

    def _mended(self, conflict: Conflict) -> list[str]:
        """Return the summary, and then the mappings."""
        return [printable(text) for text in (conflict.summary, *mended_mappings(conflict, self._labels))]

    def _step(self, before: Step, step: Step) -> int:
        """Return the index of a step: its node, its mapping, whether it is a need, and the half that it uses."""
        mapping = None if step.mapping is None else self._mappings[step.mapping]
        half = "" if step.mapping is None else SYMBOLS.get(_direction(before, step), "")
        return self._steps[self._node(step.text, step.entity), mapping, step.needs, half]

    def _decisions(self) -> Json:
        """Return the mappings, each with its two rows of a decisions file. Decisions in force are among them."""
        known = {claim(mapping): mapping for mapping in self._mappings}
        verdicts = {"keep": self._result.kept, "reject": self._result.rejected}
        in_force = {}
        for verdict, decided in verdicts.items():
            for mapping in decided:
                in_force[self._mappings[known.setdefault(claim(mapping), mapping)]] = verdict
        mappings = list(self._mappings)
        rows = decision_rows(mappings, labels={iri: entity.label for iri, entity in self._result.entities.items()})
        overlaps = _overlaps(mappings)
        described = [
            self._stated(mapping) | self._fate(mapping) | {"keep": keep, "reject": reject, "overlaps": overlaps[index]}
            for index, (mapping, keep, reject) in enumerate(zip(mappings, rows.keep, rows.reject, strict=True))
        ]
        # The browser remembers clicks under this key, so they must mean the same in every report that has it.
        key = hashlib.sha256(ascii((rows, in_force)).encode()).hexdigest()[:16]
        return {"mappings": described, "header": rows.header, "inForce": list(in_force.items()), "key": key}

    def _stated(self, mapping: Mapping) -> Json:
        relation = printable(self._labels.symbol(mapping))
        ends = [self._end(mapping.subject), self._end(mapping.object)]
        return {"ends": ends, "relation": relation, "confidence": str(float(f"{mapping.confidence:.3g}"))}

    def _fate(self, mapping: Mapping) -> Json:
        if found := self._assessed.get(mapping):
            chance = found.probability
            return {"probability": chance, "percent": percent(chance), "signals": self._texts(found.signals)}
        removal = self._removals.get(mapping)
        if removal is None:
            return {"fate": "added"} if mapping in self._added else {"isNew": True} if mapping in self._new else {}
        return self.fate(removal)

    def _entities(self, iris: Iterable[str]) -> list[int]:
        return [self._end(iri) for iri in sorted(iris, key=lambda iri: (self._labels[iri].label.casefold(), iri))]

    def _end(self, end: End) -> int:
        if isinstance(end, str):
            return self._node(self._labels[end].label, end)
        homes = {self._home(iri) for iri in entities_of(Mapping(end, end))}
        text = printable(expression_text(end, self._labels.plain))
        return self._nodes[text, homes.pop() if len(homes) == 1 else _NO_ONTOLOGY, "", ""]

    def _node(self, text: str, entity: str | None) -> int:
        """Return the index of a node: its text, its ontology, its IRI, and its kind unless it is an expression."""
        known = None if entity is None else self._labels[entity]
        kind = known.kind if known is not None and known.label == text else ""
        return self._nodes[printable(text), self._home(entity), printable(entity or ""), kind]

    def _home(self, entity: str | None) -> int:
        names = self._labels[entity].ontologies if entity else ()
        return self._homes.get(names[0], _NO_ONTOLOGY) if len(names) == 1 else _NO_ONTOLOGY

    def _mipp_path(self, keys: Sequence[str]) -> str:
        text = " → ".join(key if "<" in key else f"<{key}>" for key in keys)
        return printable(re.sub(r"<([^<>]*)>", lambda iri: self._labels.qualified(iri[1]), text))


def _ends_in_disjointness(positive: Sequence[Step], negative: Sequence[Step]) -> bool:
    last = negative[-1]
    denies = last.entity == positive[-1].entity and last.text.startswith("not ")
    # A node that implies its own negation is no pair of disjoint classes.
    has_other = len(negative) > 1 and negative[-2][:2] != positive[-1][:2]
    return has_other and denies and last.mapping is None and not last.needs


def _direction(before: Step, step: Step) -> str:
    """Return which half of its mapping a step uses, where its ends tell."""
    assert step.mapping is not None
    subject, target = step.mapping[:2]
    if before.entity == subject or step.entity == target:
        return "<"
    return ">" if before.entity == target or step.entity == subject else ""


def _overlaps(mappings: Sequence[Mapping]) -> list[list[int]]:
    """Return for each mapping the others that say part of what it says. They cannot get the opposite decision."""
    claimants = defaultdict(set)
    claims = list(map(halves, mappings))
    for index, own in enumerate(claims):
        for half in own:
            claimants[half].add(index)
    return [sorted(set().union(*map(claimants.__getitem__, own)) - {index}) for index, own in enumerate(claims)]
