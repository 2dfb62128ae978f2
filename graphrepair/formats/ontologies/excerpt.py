"""Some of an ontology's axioms as a file with which `robot unmerge` removes them, and nothing else.

ROBOT removes what equals an axiom of the file, annotations included. So each statement is quoted from its source,
and the file has no label or declaration that the ontology could have too.
"""

import os
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple, TypeAlias

from graphrepair.formats.ontologies.contents import without_controls
from graphrepair.formats.ontologies.quotations import Excerpt, Quotation, parts
from graphrepair.formats.ontologies.registry import output_syntax
from graphrepair.formats.ontologies.rereading import quote_imports, quote_own_file
from graphrepair.formats.ontologies.writing import packed
from graphrepair.model.axioms import Assertion, Axiom
from graphrepair.model.expressions import Literal, sort_key
from graphrepair.model.ontology import Ontology
from graphrepair.runtime.files import StrPath
from graphrepair.syntax.functional import iri_text
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text
from graphrepair.syntax.wording import listed

_Statement: TypeAlias = Axiom | Assertion


class _Doubt(NamedTuple):
    """Why unmerge may leave a statement, and what to do."""

    cause: str
    advice: str = "Check the result, and remove by hand what is left"


_ANONYMOUS = _Doubt("no other file can name an anonymous individual", "Edit the ontology by hand")
_ODD_TEXT = _Doubt("an IRI is relative or not valid, or a text has a control character")


def render_excerpt(
    stated: Sequence[tuple[Ontology, Axiom | Assertion]], path: StrPath, warn: Callable[[str], None]
) -> bytes:
    """Return the file of these statements, each as its ontology states it, in the syntax that the extension names.

    The ontologies' files are read again for that. `warn` is told of each statement that unmerge may not remove.
    """
    syntax = output_syntax(path)
    write = syntax.quotation_writer()
    searches = [_Search(ontology, statements) for ontology, statements in _by_ontology(stated)]
    quotations = {each for search in searches for found in search.quotations.values() for each in found}
    prefixes = {prefix: iri for search in reversed(searches) for prefix, iri in search.ontology.prefixes.items()}
    content, unwritten = write(Excerpt(sorted(quotations, key=sort_key), prefixes), syntax.name, os.fspath(path))
    for search in searches:
        search.note_unwritten(set(unwritten), syntax.name)
        for warning in search.warnings():
            warn(warning)
    return packed(content, path)


def _by_ontology(stated: Sequence[tuple[Ontology, _Statement]]) -> list[tuple[Ontology, set[_Statement]]]:
    groups: dict[int, tuple[Ontology, set[_Statement]]] = {}  # by identity, as to compare ontologies is dear
    for ontology, statement in stated:
        groups.setdefault(id(ontology), (ontology, set()))[1].add(statement)
    return sorted(groups.values(), key=lambda group: (group[0].name, group[0].location))


class _Search:
    """The quotations of some statements of one ontology, and the doubts about them."""

    def __init__(self, ontology: Ontology, statements: Set[_Statement]) -> None:
        self.ontology, self._place = ontology, ontology.location or ontology.name
        self.quotations: dict[_Statement, set[Quotation]] = {statement: set() for statement in statements}
        self._doubts: defaultdict[_Doubt, set[_Statement]] = defaultdict(set)
        own = quote_own_file(ontology, statements)
        self._obstacle = own.obstacle if own else ""
        if own:
            self._add(own.found)
            for statement, cause in own.doubts.items():
                self._doubts[_Doubt(cause)].add(statement)
        missing = statements - own.found.keys() if own else set()
        imported = self._look_in_imports(statements & ontology.imported_statements(), missing)
        if own:
            self._doubts[_Doubt("the file has changed since it was read", "Run the repair again")] |= missing - imported
        else:
            cause = "the file cannot be read again for the annotations that an axiom may have"
            self._doubts[_Doubt(cause, "Run the repair on a local file, or check the result")] |= statements - imported
        self._check_contents()

    def _add(self, found: Mapping[Any, Set[Quotation]]) -> None:
        for statement, quotations in found.items():
            self.quotations[statement] |= quotations

    def _look_in_imports(self, known: Set[_Statement], possible: Set[_Statement]) -> set[_Statement]:
        """Quote the statements that imports have, and return them. Those in `known` are there for certain."""
        imports = quote_imports(self.ontology, known | possible)
        found: set[_Statement] = set()
        for location, quoted in imports.items():
            if quoted:
                self._add(quoted.found)
                self._doubts[_in_import(location)].update(quoted.found)
                found.update(quoted.found)
        unread = [location for location, quoted in imports.items() if not quoted]
        self._doubts[_in_import(" or ".join(unread or imports))] |= known - found
        return found | known

    def _check_contents(self) -> None:
        for statement, quotations in self.quotations.items():
            if not quotations:
                quotations.add(Quotation(statement))
            if doubt := next(filter(None, map(_doubt_about, parts(tuple(sorted(quotations, key=sort_key))))), None):
                self._doubts[doubt].add(statement)

    def note_unwritten(self, unwritten: Set[Quotation], syntax: str) -> None:
        doubt = _Doubt(f"{syntax} cannot keep the form that the ontology has", "Write the removed axioms as .ofn")
        self._doubts[doubt].update(statement for statement, found in self.quotations.items() if found & unwritten)

    def warnings(self) -> Iterator[str]:
        if self._obstacle:
            yield f"robot unmerge cannot mend {self._place}: {self._obstacle}. Edit it by hand, or use its OWL form."
        name = Labels([self.ontology]).plain
        for (cause, advice), statements in sorted(self._doubts.items()):
            if texts := sorted(f"`{axiom_text(each, name)}`" for each in statements):
                yield f"robot unmerge may not remove {listed(texts)} from {self._place}: {cause}. {advice}."


def _in_import(location: str) -> _Doubt:
    return _Doubt(f"the source is the import {location}", "Unmerge the removed axioms from that file")


def _doubt_about(part: Any) -> _Doubt | None:
    """Return what keeps an IRI or a literal from being the same in the OWL API, once it is written."""
    if type(part) is Literal:
        return _ODD_TEXT if without_controls(part.lexical) != part.lexical else None
    if type(part) is not str:
        return None
    if part.startswith("_:"):
        return _ANONYMOUS
    return _ODD_TEXT if part.startswith("file:") or iri_text(part) != f"<{part}>" else None
