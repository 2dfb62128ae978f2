"""The OBO flat file format (1.2 and 1.4), as clauses in stanzas."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple, TypeAlias

from graphrepair.errors import InputError
from graphrepair.formats.source import Document
from graphrepair.runtime.deadline import check_time

_ESCAPES = {"n": "\n", "t": "\t", "W": " "}
_QUOTED = r'"(?:[^"\\]++|\\.)*+"'
_QUALIFIER = re.compile(rf'([^\s=,{{}}"]++)\s*+=\s*+({_QUOTED}|[^\s,{{}}"]++)')
_QUALIFIERS = re.compile(rf"\{{(?:[\s,]*+{_QUALIFIER.pattern})*+[\s,]*+\}}")
# A clause's value runs up to its qualifiers or its comment.
_VALUE = re.compile(rf"(?:[^\\\"!{{]++|\\.?|{_QUOTED}|\"[^\\!{{]*+|(?!{_QUALIFIERS.pattern}\s*+(?:!|$))\{{)*+")
_HEADING = re.compile(r"\[(\w+)\]\s*(?:!.*)?")
_UNNAMED = ""
# Bulky, and neither logical nor shown.
_PROSE = frozenset({"subset", "namespace", "created_by", "creation_date", "consider", "remark"})


class OboClause(NamedTuple):
    text: str  # as written
    line: int
    stanza: int  # the line of its stanza's heading

    @property
    def value(self) -> str:
        value = self.text.partition("!")[0]
        if not ("{" in value or '"' in value or "\\" in value):
            return value.strip()
        return unescaped(self._split()[0].strip())

    @property
    def words(self) -> list[str]:
        """Identifiers and quotations, the latter with their quotes."""
        value = self.text.partition("!")[0]
        if not ("{" in value or '"' in value or "\\" in value):
            return value.split()
        return [unescaped(word) for word in re.findall(rf"{_QUOTED}|(?:[^\s\\]++|\\.)++", self._split()[0])]

    @property
    def qualifiers(self) -> dict[str, str]:
        return dict(self.qualifier_pairs)

    @property
    def qualifier_pairs(self) -> list[tuple[str, str]]:
        found = _QUALIFIERS.match(self._split()[1]) if "{" in self.text else None
        return [(name, unescaped(value.strip('"'))) for name, value in _QUALIFIER.findall(found[0])] if found else []

    def _split(self) -> tuple[str, str]:
        end = _VALUE.match(self.text).end()  # type: ignore[union-attr]
        return self.text[:end], self.text[end:]


Clauses: TypeAlias = defaultdict[str, list[OboClause]]  # by tag, in the order of the file


class Stanzas:
    """All the stanzas of one type. Their clauses are kept together, as a table for each would cost most of the time."""

    def __init__(self) -> None:
        self.clauses: Clauses = defaultdict(list)
        self.identifiers: dict[int, str] = {}  # by the line of the heading

    def apart(self) -> dict[str, Clauses]:
        """Return the clauses of each identifier. Stanzas with one identifier are merged."""
        found: dict[str, Clauses] = {identifier: defaultdict(list) for identifier in self.identifiers.values()}
        for tag, clauses in self.clauses.items():
            for clause in clauses:
                found[self.identifiers[clause.stanza]][tag].append(clause)
        return found


class OboFile(NamedTuple):
    header: Clauses
    stanzas: defaultdict[str, Stanzas]  # by type
    has_qualified_xrefs: bool  # as Mondo writes them; this is known even where xrefs are not kept


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda found: _ESCAPES.get(found[1], found[1]), text) if "\\" in text else text


def obo_error(location: str, line: int, cause: str) -> InputError:
    return InputError(f"{location}, line {line}: this is not valid OBO ({cause}).")


def parse_obo(document: Document, *, with_xrefs: bool) -> OboFile:
    """Return the clauses of a file, without the bulky ones that nothing reads."""
    has_qualified_xrefs = False

    def chunks() -> Iterator[str]:
        nonlocal has_qualified_xrefs
        for chunk in document.text_chunks():
            has_qualified_xrefs = has_qualified_xrefs or '"MONDO:equivalentTo"' in chunk
            yield chunk

    stanzas = _stanzas(_lines(chunks()), document.location, with_xrefs)
    header = stanzas.pop("").clauses
    if nameless := [line for each in stanzas.values() for line in _identify(each)]:
        raise obo_error(document.location, min(nameless), "a stanza needs exactly one id")
    return OboFile(header, stanzas, has_qualified_xrefs)


def _identify(stanzas: Stanzas) -> list[int]:
    """Fill in the identifiers, and return the lines of the stanzas that have none, or several."""
    check_time()
    identifiers, ambiguous = stanzas.identifiers, []
    for clause in stanzas.clauses["id"]:
        if words := clause.words:
            if identifiers[clause.stanza] not in (_UNNAMED, words[0]):
                ambiguous.append(clause.stanza)
            identifiers[clause.stanza] = words[0]
    return ambiguous + [line for line, identifier in identifiers.items() if identifier == _UNNAMED]


def _stanzas(lines: Iterable[list[str]], location: str, with_xrefs: bool) -> defaultdict[str, Stanzas]:
    """Return the stanzas by type, with the header under the empty one. Every line passes through this loop."""
    found: defaultdict[str, Stanzas] = defaultdict(Stanzas)
    # By type and by a tag as it is spelt, where its clauses go. Only a line with a new spelling needs a closer look.
    places: defaultdict[str, dict[str, list[OboClause] | None]] = defaultdict(dict)
    kind, start, make = "", 0, tuple.__new__
    stanzas, known = found[kind], places[kind]
    for number, line in enumerate(chain.from_iterable(lines), 1):
        spelling, colon, text = line.partition(":")
        if not colon or spelling not in known:
            line = line.strip()
            if not line or line[0] in "!#":
                continue
            if heading := _HEADING.fullmatch(line):
                kind, start = heading[1].capitalize(), number
                stanzas, known = found[kind], places[kind]
                stanzas.identifiers[start] = _UNNAMED
                continue
            tag = spelling.strip().lower()
            if not colon or " " in tag:
                raise obo_error(location, number, "a line is a tag, a colon and a value")
            is_kept = tag not in _PROSE and (tag != "xref" or with_xrefs or kind == "Typedef")
            known[spelling] = stanzas.clauses[tag] if is_kept else None
        if (clauses := known[spelling]) is not None:
            clauses.append(make(OboClause, (text.rstrip(), number, start)))
    return found


def _lines(chunks: Iterable[str]) -> Iterator[list[str]]:
    """Yield the lines, many at a time."""
    unfinished: list[str] = []
    for chunk in chunks:
        lines = chunk.split("\n")
        unfinished.append(lines[0])
        if len(lines) > 1:
            lines[0], unfinished = "".join(unfinished), [lines.pop()]
            yield lines
    yield ["".join(unfinished)]
