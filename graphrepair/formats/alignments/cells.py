"""The Alignment format and EDOAL. They are read as XML by local name, because many files are not valid RDF/XML."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import urljoin

from graphrepair.formats.alignments.context import Context, Parsed
from graphrepair.formats.alignments.elements import Element, MalformedError, walk
from graphrepair.formats.alignments.relations import BUILT_IN_PREFIXES
from graphrepair.model.alignment import End, Mapping, Row
from graphrepair.model.skipping import BEYOND_OWL

ALIGNMENT = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
EDOAL = "http://ns.inria.org/edoal/1.0/"
KNOWN_PREFIXES = BUILT_IN_PREFIXES | {"align": ALIGNMENT, "edoal": EDOAL}

_BASE = "http://www.w3.org/XML/1998/namespace base"
_CELLS = ("Cell", "Description", "map")  # RDF serialisers write the last two for a cell
_PARTS = ("entity1", "entity2", "relation", "measure", "type")
_VERBATIM = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)"


class Cell(NamedTuple):
    ends: tuple[End, End]
    readable: bool  # otherwise an end only describes an EDOAL construction
    relation: str
    measure: str
    fields: dict[str, str]
    line: int
    place: tuple[int, int]  # of the cell's element
    relation_place: tuple[int, int] | None


class Document(NamedTuple):
    cells: list[Cell]
    maps: dict[int, tuple[int, int]]  # by the start of a cell, the place of a `map` that holds nothing else
    alignment: Element | None
    root: Element
    edoal: bool


def read(text: str, context: Context) -> Parsed:
    try:
        document = scan(text, context.location)
    except MalformedError:
        text = _mended(text, context)
        try:
            document = scan(text, context.location)
        except MalformedError as error:
            raise context.error(error.line, str(error)) from None
    if not document.cells and not document.alignment:
        raise context.error(
            None, f"this XML has no Alignment element (its root is {document.root.name}). Give mappings."
        )
    return Parsed("edoal" if document.edoal else "alignment", text, [_row(cell, context) for cell in document.cells])


def _row(cell: Cell, context: Context) -> Row:
    confidence = context.confidence(cell.measure, cell.line)
    if cell.readable:
        return context.row(cell.ends, cell.relation, confidence, cell.line, {})
    return Row(Mapping(*cell.ends, cell.relation, confidence), BEYOND_OWL, cell.line)


@lru_cache(maxsize=1)  # the writer asks for what the reader has just seen
def scan(text: str, location: str) -> Document:
    context = Context(location)
    cells: list[Cell] = []
    maps: dict[int, tuple[int, int]] = {}
    alignments: list[Element] = []

    def closed(element: Element, ancestors: list[Element]) -> None:
        if element.name == "Alignment":
            alignments.append(element)
        elif element.name == "map" and len(element.children) == 1 and element.children[0].name in _CELLS:
            maps[element.children[0].start] = (element.start, element.close)
            ancestors[-1].children.pop()
        elif element.name == "Cell" or element.child("entity1"):
            cells.append(_cell(element, ancestors, context))
            element.children = []

    root = walk(text, context, closed, (*_CELLS, "Alignment"))
    last = alignments[-1] if alignments else None
    level = last and last.child("level")
    edoal = bool(level and "EDOAL" in level.text.upper()) or EDOAL in text
    return Document(cells, maps, last, root, edoal)


def _cell(element: Element, ancestors: list[Element], context: Context) -> Cell:
    parts = {child.name: child for child in element.children}
    first, readable = _end(parts, "entity1", element, ancestors, context)
    second, also_readable = _end(parts, "entity2", element, ancestors, context)
    relation, measure = parts.get("relation"), parts.get("measure")
    word = relation.text or relation.attribute("resource") if relation else element.attribute("relation")
    return Cell(
        (first, second),
        readable and also_readable,
        word or "=",
        measure.text if measure else element.attribute("measure") or "",
        {child.tag: value_of(child) for child in element.children if child.name not in _PARTS},
        element.line,
        (element.start, element.close),
        (relation.start, relation.close) if relation else None,
    )


def value_of(element: Element) -> str:
    """What an element says, where one string can hold it."""
    inner = element.children[0].attribute("about") if element.children else None
    return element.text or element.attribute("resource") or inner or ""


def _end(
    parts: dict[str, Element], name: str, cell: Element, ancestors: list[Element], context: Context
) -> tuple[End, bool]:
    element = parts.get(name)
    if element and element.children:
        from graphrepair.formats.alignments.edoal import read_end

        return read_end(element.children[0], context, lambda iri: _absolute(iri, ancestors))
    iri = element.attribute("resource", "about") or element.text if element else cell.attribute(name)
    if not iri:
        raise context.error(cell.line, f"this cell has no {name}. Give it one, or delete the cell.")
    return iri if ":" in iri else _absolute(iri, ancestors), True


def _absolute(iri: str, ancestors: list[Element]) -> str:
    base = next((each.attributes[_BASE] for each in ancestors[:0:-1] if _BASE in each.attributes), "")
    try:
        return iri if ":" in iri else urljoin(base, iri)
    except ValueError:
        return iri


def _mended(text: str, context: Context) -> str:
    """Matchers often print their XML by hand. Their slips have one reading, and the output must be well-formed."""
    slips = (
        (r"&(?!#[0-9]+;|#x[0-9a-fA-F]+;|[A-Za-z_][\w.-]*+;)", "&amp;", "a bare &"),
        (r"(?<=relation>)\s*+<(?==?\s*</)", "&lt;", "a bare < as a relation"),
    )
    for pattern, replacement, slip in slips:
        mended = re.sub(f"(?s)({_VERBATIM})|{pattern}", lambda found, new=replacement: found[1] or new, text)  # type: ignore[misc]
        if mended != text:
            context.warn(f"the XML has {slip}, which was read as {replacement}.")
        text = mended
    if found := re.match(r"(\s+)(<\?xml[^>]*>)", text):
        text = found[2] + found[1] + text[found.end() :]
    return _with_prefixes_declared(text, context)


def _with_prefixes_declared(text: str, context: Context) -> str:
    missing = [
        prefix
        for prefix in ("rdf", "rdfs", "owl", "align", "edoal")
        if f"xmlns:{prefix}" not in re.findall(r"xmlns:\w+", text) and re.search(rf"[<\s]{prefix}:\w", text)
    ]
    root = next((found for found in re.finditer(rf"(?s){_VERBATIM}|(<[A-Za-z_][\w.:-]*)", text) if found[1]), None)
    if not missing or not root:
        return text
    context.warn(f"the XML does not declare {', '.join(missing)}, so the usual namespace was assumed.")
    declarations = "".join(f' xmlns:{prefix}="{KNOWN_PREFIXES[prefix]}"' for prefix in missing)
    return text[: root.end()] + declarations + text[root.end() :]
