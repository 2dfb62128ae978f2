"""OWL functional syntax (.ofn)."""

import re
from typing import Any

from graphrepair.errors import InputError
from graphrepair.formats import non_rdf
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.draft import Draft
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.normal import MAX_TERM_DEPTH, MalformedError, UnreadableError
from graphrepair.formats.ontologies.prefixed_names import Names, check_prefix, unquoted
from graphrepair.formats.ontologies.structural.quoting import terms_for
from graphrepair.formats.ontologies.structural.terms import RULES
from graphrepair.formats.source import Document
from graphrepair.runtime.deadline import check_time

_SPACE = r"(?:\s++|\#[^\n]*+)*+"
_NAME = r"<[^<>\n]*+>|[\w.-]*+:(?:[^\s()<>\"=^@\\]++|\\.)*+"
_TOKEN = re.compile(
    rf"""{_SPACE}(?:
        (?P<close>\))
      | (?P<name>{_NAME})
      | (?P<open>[A-Za-z]*+){_SPACE}\(
      | (?P<text>"(?:[^"\\]++|\\.)*+")(?:\s*+\^\^\s*+(?P<datatype>{_NAME})|\s*+@(?P<language>[\w-]++))?
      | (?P<number>[0-9]++)
      | (?P<equals>=)
      | (?P<end>\Z)
      | (?P<stray>"|\S{{1,40}})
    )""",
    re.VERBOSE | re.DOTALL,
)
_CUT_SHORT = "the text ends before its brackets close; the file looks truncated"


def read_functional(document: Document, keep: Keep) -> Draft:
    draft = Draft(document, non_rdf.FUNCTIONAL, keep)
    parse_functional(document.text(), draft, document.location)
    draft.declare_used()
    return draft


def parse_functional(text: str, draft: Draft, place: str, at_line: int | None = None) -> None:
    """Read a text into the draft. `at_line` is the line of another syntax that holds all of it."""
    parser = _LocatingParser(draft, at_line) if draft.harvest else _FunctionalParser(draft)
    for token in _TOKEN.finditer(text):
        try:
            parser.take(token)
        except (MalformedError, UnreadableError, _TermTooDeepError) as error:
            line = text.count("\n", 0, token.end() - (token.lastgroup == "end")) + 1
            if isinstance(error, _TermTooDeepError):
                raise normal.too_deep(f"{place}, line {line}") from None
            raise InputError(f"{place}, line {line}: this is not valid functional syntax ({error}).") from None


class _TermTooDeepError(Exception):
    pass


class _FunctionalParser:
    def __init__(self, draft: Draft) -> None:
        self._draft, self._names, self._terms = draft, Names(draft), terms_for(draft)
        self._open: list[tuple[str, list[Any]]] = []
        self._in_rule = 0  # the number of open brackets in a rule, which is passed over
        self._closed = False
        self._line: int | None = None  # where the statement starts, if that is wanted

    def take(self, token: re.Match[str]) -> None:
        kind = token.lastgroup
        if kind == "end":
            if self._open or not self._closed:
                raise MalformedError(_CUT_SHORT)
        elif kind == "stray":
            raise MalformedError("a quotation never ends" if token[kind] == '"' else f"{token[kind]!r} is unexpected")
        elif self._in_rule:
            self._in_rule += (kind == "open") - (kind == "close")
        elif kind == "open":
            self._start(token[kind])
        elif not self._open:
            raise MalformedError("text stands outside the ontology")
        elif kind == "close":
            self._finish(*self._open.pop())
        elif len(self._open) == 1:
            self._header(token)
        elif kind == "name":
            self._open[-1][1].append(self._names[token[kind]])
        elif kind == "number":
            self._open[-1][1].append(normal.cardinality(token[kind]))
        elif kind == "equals":
            raise MalformedError("'=' is unexpected")
        elif kind == "datatype":
            self._open[-1][1].append(normal.literal(unquoted(token["text"]), self._names[token[kind]]))
        else:
            self._open[-1][1].append(normal.literal(unquoted(token["text"]), language=token["language"]))

    def _start(self, name: str) -> None:
        if not self._open and (self._closed or name not in ("Prefix", "Ontology")):
            raise MalformedError("text stands outside the ontology")
        if name in RULES:
            self._draft.rules += 1
            self._in_rule = 1
            return
        self._open.append((name, []))
        if len(self._open) > MAX_TERM_DEPTH and normal.is_too_deep([name for name, _ in self._open[2:]]):
            raise _TermTooDeepError

    def _header(self, token: re.Match[str]) -> None:
        """A token directly in `Prefix(...)` or `Ontology(...)`."""
        name, arguments = self._open[0]
        arguments.append(token["name"] or token["equals"] or "")
        if name == "Ontology":
            if not token["name"] or len(arguments) > 2:
                raise MalformedError(f"{token[0].strip()[:40]!r} stands where an axiom should")
            setattr(self._draft, "iri" if len(arguments) == 1 else "version_iri", self._names[token["name"]])

    def _finish(self, name: str, arguments: list[Any]) -> None:
        if self._open:
            term = self._terms.build(name, arguments, len(self._open)) if name else arguments
            if len(self._open) == 1:
                check_time()
                self._terms.state(term, (), self._line)
            elif term is not None:
                self._open[-1][1].append(term)
        elif name == "Ontology":
            self._closed = self._draft.has_header = True
            self._draft.notice(self._names.values())
        elif prefix := re.fullmatch(r"([\w.-]*): = <([^<>]*)>", " ".join(arguments)):
            self._draft.prefixes[prefix[1]] = check_prefix(prefix[1], prefix[2])
        else:
            raise MalformedError("a prefix is declared as Prefix(name:=<IRI>)")


class _LocatingParser(_FunctionalParser):
    """Also counts the lines, which a job without links need not pay for."""

    def __init__(self, draft: Draft, at_line: int | None) -> None:
        super().__init__(draft)
        self._line, self._is_counting, self._counted = at_line, at_line is None, 0

    def take(self, token: re.Match[str]) -> None:
        if token.lastgroup == "open" and len(self._open) == 1 and self._is_counting:
            self._line = (self._line or 1) + token.string.count("\n", self._counted, token.start("open"))
            self._counted = token.start("open")
        super().take(token)
