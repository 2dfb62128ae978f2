"""The claims of the ontologies' links as one SSSOM set: as it is written, and as it is meant."""

import re
from collections import ChainMap, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from graphrepair.conventions.embedded.claims import Claim
from graphrepair.conventions.embedded.ids import JobIds
from graphrepair.conventions.embedded.meanings import Shape
from graphrepair.conventions.embedded.origins import XREF_WORD, named
from graphrepair.conventions.embedded.qualifiers import qualified_meaning
from graphrepair.formats.alignments import parse_alignment
from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.registry import output_file
from graphrepair.formats.alignments.relations import CROSS_SPECIES
from graphrepair.formats.alignments.sssom import mapping_set
from graphrepair.formats.alignments.target import Record, Target, as_cell
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF
from graphrepair.model import alignment as model
from graphrepair.model.alignment import Alignment, Row
from graphrepair.model.inputs import prefixes_of
from graphrepair.model.links import Origin
from graphrepair.model.skipping import NEGATED, NO_TERM, UNKNOWN
from graphrepair.model.vocabulary import SEMAPV
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.labels import SYMBOLS
from graphrepair.syntax.manchester.writer import expression_text

NAME = "embedded"

_JUSTIFICATION = re.compile(rf"(?:semapv:|{re.escape(SEMAPV)})(\w+)")
_PREFIX = re.compile(r"[A-Za-z_][\w.-]*", re.ASCII)


class _RememberingCompressor(Compressor):
    """Works each CURIE out once, as a term stands in many rows and comments."""

    def __init__(self, declared: Mapping[str, str], offered: Mapping[str, str]) -> None:
        super().__init__(declared, offered)
        self._curies: dict[str, str] = {}

    def curie(self, iri: str) -> str:
        if iri not in self._curies:
            self._curies[iri] = super().curie(iri)
        return self._curies[iri]


class EmbeddedSet:
    """Has a row for each distinct claim, however many lines make it."""

    def __init__(self, claims: Iterable[Claim], ids: JobIds, specific: Iterable[str]) -> None:
        """Take the claims, and the prefixes of --taxon, which has the last word on their cross-species rows."""
        self._ids = ids
        self._specific = {prefix.casefold() for prefix in specific}
        groups: defaultdict[tuple[object, ...], list[Claim]] = defaultdict(list)
        for claim in claims:
            predicate, relation, _, shape, role, filler = claim.meaning
            key = claim.link.subject, predicate, claim.target, relation or "", shape.name, role, filler, claim.is_denial
            groups[key].append(claim)
        self._groups = [groups[key] for key in sorted(groups)]
        used = {prefix: namespace for namespace, prefix in reversed(ids.used.items()) if _PREFIX.fullmatch(prefix)}
        self._compressor = _RememberingCompressor(used | MAPPING_PREFIXES, prefixes_of(ids.ontologies))
        self._curie = self._compressor.curie
        labels = ChainMap[str, str](*(each.labels for each in ids.ontologies))  # type: ignore[arg-type]
        self._target = Target(output_file(NAME + ".sssom.tsv"), labels)
        self._origins = [tuple(dict.fromkeys(map(self._origin, group))) for group in self._groups]

    def written(self, predicates: Mapping[str, str]) -> Alignment:
        """Return the set with plain ids. Its rows are read from its text, so the two cannot differ."""
        rows = list(map(self._cells, self._groups, self._origins))
        text = mapping_set.set_text(mapping_set.completed({}, rows, self._compressor), rows, self._target)
        prefixes = MAPPING_PREFIXES | prefixes_of(self._ids.ontologies)
        read = parse_alignment(text, NAME, predicates=predicates, prefixes=prefixes)
        return replace(read, location="", rows=tuple(row._replace(line=None) for row in read.rows), is_embedded=True)

    def meant(self, written: Alignment, *, assume_classes: bool) -> Alignment:
        """Return the same rows as the axioms that they stand for."""
        pairs = zip(written.rows, self._groups, strict=True)
        rows = tuple(self._meant_row(row, group[0], assume_classes) for row, group in pairs)
        return replace(written, rows=rows, origins=tuple(self._origins))

    def _meant_row(self, row: Row, claim: Claim, assume_classes: bool) -> Row:
        meaning, term = claim.meaning, claim.link.subject
        if meaning.relation is None or row.skipped in (NEGATED, NO_TERM) or self._is_left_to_taxon(claim):
            return row
        # An expression would hide that one of the two is unknown.
        ends = () if meaning.shape is Shape.PLAIN or assume_classes else (term, claim.target)
        if unknown := [iri for iri in ends if not self._ids.has(iri)]:
            return row._replace(skipped=UNKNOWN + " or ".join(unknown))
        return Row(meaning.mapping(term, claim.target, row.mapping.confidence))

    def _is_left_to_taxon(self, claim: Claim) -> bool:
        if claim.meaning.shape is Shape.PLAIN or claim.meaning.predicate not in CROSS_SPECIES:
            return False
        prefixes = (self._curie(end).partition(":")[0].casefold() for end in (claim.link.subject, claim.target))
        return not self._specific.isdisjoint(prefixes)

    def _origin(self, claim: Claim) -> Origin:
        link = claim.link
        annotation = XREF_WORD if link.predicate == XREF else self._curie(link.predicate)
        qualifier = claim.meaning.basis if link.predicate == XREF and qualified_meaning(link.notes) else ""
        return Origin(claim.location, link.line, self._curie(link.subject), annotation, link.value, qualifier)

    def _cells(self, group: Sequence[Claim], origins: Sequence[Origin]) -> dict[str, str]:
        check_time()
        first = group[0]
        confidence = max(1.0 if each.confidence is None else each.confidence for each in group)
        record = Record(
            model.Mapping(first.link.subject, first.target, "=", confidence),
            NEGATED if first.is_denial else None,
            predicate=first.meaning.predicate,
            rated=any(each.confidence == confidence for each in group),
        )
        cells = mapping_set.values_of(record, self._compressor, self._target)
        if reasons := sorted(found[1] for each in group if (found := _JUSTIFICATION.fullmatch(each.justification))):
            cells["mapping_justification"] = "semapv:" + reasons[0]
        return cells | {"comment": as_cell(self._comment(group, origins))}

    def _comment(self, group: Sequence[Claim], origins: Sequence[Origin]) -> str:
        first = group[0]
        # No path and no line: the set may be published, and should change only where its mappings do.
        comment = f"From {' and '.join(sorted(set(map(named, origins))))}"
        if bases := dict.fromkeys(each.meaning.basis for each in group if each.meaning.basis):
            comment += f", under {' and '.join(bases)}"
        if first.meaning.shape is Shape.PLAIN:
            return comment + "."
        subject, target, relation, _ = first.meaning.mapping(first.link.subject, first.target, 1.0)
        ends = [expression_text(end, self._curie) for end in (subject, target)]
        return f"{comment}, which makes it {ends[0]} {SYMBOLS[relation]} {ends[1]}."
