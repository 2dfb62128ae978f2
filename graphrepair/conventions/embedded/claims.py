"""What each link of the ontologies claims, and the account of those that claim nothing."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import lru_cache, partial
from typing import NamedTuple
from unicodedata import normalize

from graphrepair.conventions.embedded.headers import IMPLICIT, header_meanings
from graphrepair.conventions.embedded.ids import FileIds, JobIds
from graphrepair.conventions.embedded.meanings import Meaning, NoMeaning, Shape, plainly
from graphrepair.conventions.embedded.origins import place
from graphrepair.conventions.embedded.qualifiers import qualified_meaning
from graphrepair.errors import InputError
from graphrepair.formats.alignments.context import Context, abridged, is_missing
from graphrepair.formats.alignments.owl.matches import Matches, notes_of
from graphrepair.formats.alignments.owl.rows import slots_of
from graphrepair.formats.alignments.slot_checks import is_negated
from graphrepair.formats.alignments.slots import MODIFIER
from graphrepair.formats.ontologies.stated import XREF
from graphrepair.formats.spelling import squeezed
from graphrepair.model.inputs import prefixes_of
from graphrepair.model.links import Link, XrefHeader
from graphrepair.model.ontology import EntityKind
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.names import local_name

HEADER_NOT_APPLIED = "treat-xrefs-as line that cannot be applied"


class Claim(NamedTuple):
    """A link that is a row of the embedded alignment."""

    link: Link
    location: str
    target: str
    meaning: Meaning
    is_denial: bool = False
    confidence: float | None = None
    justification: str = ""


class _File(NamedTuple):
    ids: FileIds
    headers: Mapping[str, Meaning]  # by prefix
    folded: frozenset[str]  # their prefixes and those of --xref, without case and punctuation
    importers: list["_File"]  # the first files of the ontologies that it is part of


class Claims:
    """Reads the links of all files. An import that two ontologies share is read once."""

    def __init__(self, ids: JobIds, xrefs: Mapping[str, str], predicates: Mapping[str, str]) -> None:
        self._ids = ids
        self._options = {prefix: plainly(it, f"--xref {prefix}={it}") for prefix, it in xrefs.items()}
        prefixes = prefixes_of(ids.ontologies)
        self._context = Context("", predicates, prefixes)
        self._matches = Matches(self._context, prefixes)
        self._matches.is_row(XREF)  # which looks up what --predicate says of xrefs, in the ontologies' prefixes
        self.xref_prefixes: set[str] = set()
        self.plain: Counter[str] = Counter()  # by prefix, the xrefs with no stated meaning
        self.reachable: Counter[str] = Counter()  # those of them that name an entity of the ontologies
        self.left_out: Counter[str] = Counter()
        self.unread: defaultdict[str, list[str]] = defaultdict(list)  # by kind, each with its place
        self.warnings: list[str] = []
        self.claims = list(self._all())

    def _all(self) -> Iterator[Claim]:
        files: dict[object, _File] = {}
        for ontology in self._ids.ontologies:
            own = [
                files.get(each[:3]) or self._opened(FileIds(each, ontology, self._ids)) for each in ontology.links or ()
            ]
            for file in own:
                files[file.ids.file[:3]] = file
                file.importers.append(own[0])
        for file in files.values():
            yield from self._of_file(file)

    def _opened(self, ids: FileIds) -> _File:
        headers = header_meanings(ids, partial(self._refuse_header, ids.file.location))
        return _File(ids, headers, frozenset(map(_folded, [*headers, *self._options])), [])

    def _refuse_header(self, location: str, header: XrefHeader, cause: str) -> None:
        text = f"{abridged(f'{header.name}: {header.value}')} in {place(location, header.line)}"
        self.unread[HEADER_NOT_APPLIED].append(text)
        self.warnings.append(f"The header {text} {cause}, so it was not applied.")

    def _of_file(self, file: _File) -> Iterator[Claim]:
        ids, context = file.ids, Context(file.ids.file.location)
        qualifiers: defaultdict[tuple[str, str], list[tuple[str, str]]] = defaultdict(list)
        for link in ids.file.links:
            if link.notes and link.predicate == XREF:
                qualifiers[link.subject, link.value] += link.notes  # RDF cannot tell two such lines apart
        for link in ids.file.links:
            check_time()
            meaning: Meaning | NoMeaning | None = None
            if link.predicate == XREF:
                meaning = qualified_meaning(qualifiers.get((link.subject, link.value), ()))
                self.xref_prefixes.add(self._ids.prefix(link.value) or "")
            elif not self._matches.is_row(link.predicate, dict(link.notes)):
                continue
            if self._is_obsolete(link.subject, ids):
                meaning = NoMeaning(f"{_noun(link)} of an obsolete term")
            elif link.predicate != XREF:
                meaning = Meaning(link.predicate, self._context.relation(link.predicate, {}))
            elif meaning is None:
                meaning = self._of_plain_xref(link, file)
            outcome = self._claim(link, ids, meaning) if isinstance(meaning, Meaning) else meaning
            if isinstance(outcome, Claim):
                yield _with_slots(outcome, context)
            else:
                self._count(link, ids, outcome)
        self.warnings += context.warnings

    def _is_obsolete(self, term: str, ids: FileIds) -> bool:
        """Ask the link's own ontology, or the others where a file of links alone was given as one."""
        ontologies = [ids.ontology] if term in ids.ontology.labels else self._ids.ontologies
        return any(term in each.deprecated for each in ontologies)

    def _of_plain_xref(self, link: Link, file: _File) -> Meaning | NoMeaning | None:
        prefix = self._ids.prefix(link.value) or ""
        if meaning := self._options.get(prefix) or file.headers.get(prefix):
            return meaning
        # The importer's header speaks of its own terms. On those of an import it would often be false.
        for importer in file.importers:
            if prefix in importer.headers and link.subject in importer.ids.file.own_terms:
                return importer.headers[prefix]
        if _folded(prefix) in file.folded:
            return NoMeaning("xref whose prefix is spelt unlike that of its header or --xref", is_unread=True)
        if relation := self._context.relation(XREF, {}):
            return Meaning(XREF, relation, "--predicate")
        is_implied = prefix in IMPLICIT and self._ids.kinds.of(file.ids.iri(link.value) or "")
        return IMPLICIT[prefix] if is_implied else None

    def _claim(self, link: Link, ids: FileIds, meaning: Meaning) -> Claim | NoMeaning:
        if not (target := ids.iri(link.value)):
            return NoMeaning(f"{_noun(link)} whose value is no id", is_unread=meaning.relation is not None)
        if target == link.subject:
            return NoMeaning(f"{_noun(link)} that names its own term")
        kinds = [self._ids.kinds.of(end) for end in (link.subject, target)]
        if meaning.shape is not Shape.PLAIN and any(each and EntityKind.CLASS not in each for each in kinds):
            return NoMeaning("xref that is not between classes, under a header about classes")
        return Claim(link, ids.file.location, target, meaning)

    def _count(self, link: Link, ids: FileIds, outcome: NoMeaning | None) -> None:
        if outcome is None:
            prefix = self._ids.prefix(link.value) or ""
            self.plain[prefix] += 1
            if prefix in self._ids.namespaces:
                self.reachable[prefix] += bool(self._ids.kinds.of(ids.iri(link.value) or ""))
        elif outcome.is_unread:
            where = place(ids.file.location, link.line)
            self.unread[outcome.reason].append(f"{abridged(link.value)} of {local_name(link.subject)} in {where}")
        else:
            self.left_out[outcome.reason] += 1


@lru_cache(maxsize=1024)
def _folded(prefix: str) -> str:
    return squeezed(normalize("NFKC", prefix))


def _noun(link: Link) -> str:
    return "xref" if link.predicate == XREF else "match"


def _with_slots(claim: Claim, context: Context) -> Claim:
    """Add what SSSOM's slots on the link say."""
    link = claim.link
    if all(name.endswith("source") for name, _ in link.notes):  # as most are
        return claim
    try:
        slots = slots_of(notes_of(link.notes), link.line, context)
        confidence = slots.get("confidence", "")
        return claim._replace(
            is_denial=is_negated(slots.get(MODIFIER, ""), link.line, context, in_owl=True),
            confidence=None if is_missing(confidence) else context.confidence(confidence, link.line),
            justification=slots.get("mapping_justification", ""),
        )
    except InputError as error:
        raise InputError(f"{error} It is on the {_noun(link)} {abridged(link.value)} of {link.subject}.") from None
