"""What the HTML report's script is given. Whatever conflicts share stands once, in a table, and is named by index."""

import hashlib
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import TypeVar

from graphrepair.formats.alignments import decision_rows
from graphrepair.integration.decisions import claim
from graphrepair.integration.statements import entities_of
from graphrepair.model.alignment import End, Mapping
from graphrepair.model.audit import Audit
from graphrepair.model.results import Conflict, Findings, Removal, Repair, SourceCause, Step
from graphrepair.report.audit import DOUBTFUL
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


def page_data(result: Findings, audit: Audit | None = None) -> Json:
    return _Page(result, audit).data()


class _Page:
    def __init__(self, result: Findings, audit: Audit | None) -> None:
        self._assessed = {each.mapping: each for each in audit.mappings} if audit else {}
        self._result = result
        self._labels = labels_of(result)
        self._new = new_mappings(result)
        self._homes = {name: index for index, name in enumerate(result.ontologies)}
        removals = (*result.removed, *result.weakened) if isinstance(result, Repair) else ()
        self._removals: dict[Mapping, Removal] = {removal.mapping: removal for removal in removals}
        self._added = dict.fromkeys(result.added if isinstance(result, Repair) else ())
        self._nodes = _Table[tuple[str, int, str, str]]()
        self._steps = _Table[tuple[int, int | None, bool, bool]]()
        self._axioms = _Table[str]()
        self._mappings = _Table[Mapping]()

    def data(self) -> Json:
        result = self._result
        for mapping in (*self._assessed, *self._removals, *self._added):
            self._mappings.setdefault(mapping, len(self._mappings))
        conflicts = [self._conflict(conflict) for conflict in result.conflicts]
        data = {
            "ontologies": [printable(name) for name in result.ontologies],
            "repair": isinstance(result, Repair),
            "doubtful": DOUBTFUL if self._assessed else None,
            "conflicts": conflicts,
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
        return data | {"nodes": list(self._nodes), "steps": list(self._steps), "axioms": list(self._axioms)}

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
        """Return the index of a step: its node, its mapping, whether it is a need, and whether the repair cuts it."""
        mapping = None if step.mapping is None else self._mappings[step.mapping]
        removal = None if step.mapping is None else self._removals.get(step.mapping)
        cut = removal is not None and removal.new_relation != _direction(before, step)
        return self._steps[self._node(step.text, step.entity), mapping, step.needs, cut]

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
        weakened = {"fate": "weakened", "to": SYMBOLS[removal.new_relation]} if removal.new_relation else {}
        return {"fate": "removed", "reason": printable(removal.reason)} | weakened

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
    claims = [[claim(each, half) for half in each.relation.replace("=", "<>")] for each in mappings]
    for index, halves in enumerate(claims):
        for half in halves:
            claimants[half].add(index)
    return [sorted(set().union(*map(claimants.__getitem__, halves)) - {index}) for index, halves in enumerate(claims)]
