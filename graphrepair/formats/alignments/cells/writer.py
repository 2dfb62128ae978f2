"""Writing the Alignment format and EDOAL."""

import re
from collections.abc import Iterator, Sequence

from graphrepair.formats.alignments.cells.checks import PARTS, reference
from graphrepair.formats.alignments.cells.document import edoal_document, level_0_document, ontology_uri
from graphrepair.formats.alignments.cells.edoal_writer import construction, named
from graphrepair.formats.alignments.cells.reader import ALIGNMENT, EDOAL, AlignmentXml, Cell, scan, value_of
from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.elements import Edit, edited, element_end, escaped, removal, start_tag
from graphrepair.formats.alignments.encoding import encoded
from graphrepair.formats.alignments.names import Format
from graphrepair.formats.alignments.target import Contents, Detail, Record, Target, column_name
from graphrepair.model.alignment import Alignment, End, Mapping, Revision, has_expression
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import RDF, XSD

_ELEMENTS = {
    EntityKind.CLASS: "Class",
    EntityKind.OBJECT_PROPERTY: "Relation",
    EntityKind.DATA_PROPERTY: "Property",
    EntityKind.INDIVIDUAL: "Instance",
}
_ELEMENT_NAME = re.compile(r"(\S+:\S+) ([A-Za-z_][A-Za-z0-9_.-]*)")
_ONTOLOGIES = ("onto1", "onto2")
_EDOAL_PREFIX = re.compile(r'xmlns:edoal\s*=\s*"[^"]*edoal', re.IGNORECASE)
_DERIVED = ("xml", "level", "type", "map", "Cell", "uri1", "uri2")  # says nothing that the cells and ontologies do not


def details(text: str, alignment: Alignment, context: Context) -> tuple[list[Detail], dict[str, object]]:
    document = scan(text, context.location)
    above = document.alignment.children if document.alignment else []
    header: dict[str, object] = {each.tag: value_of(each) for each in above if each.name not in _DERIVED}
    return [Detail(cell.fields, rated=bool(cell.measure)) for cell in document.cells], {
        tag: value for tag, value in header.items() if value
    }


def revise(text: str, alignment: Alignment, revision: Revision, context: Context, target: Target) -> bytes | None:
    if target.format != Format.ALIGNMENT and not (target.format == alignment.format == Format.EDOAL):
        return None
    if revision.removed or revision.weakened or revision.added:
        document, data = scan(text, context.location), text.encode()
        if revision.added and (not document.alignment or start_tag(data, document.alignment.start)[2]):
            return None
        text = edited(data, _edits(document, data, revision, target))
    return encoded(text)


def _edits(document: AlignmentXml, data: bytes, revision: Revision, target: Target) -> Iterator[Edit]:
    for index in revision.removed:
        place = document.cells[index].place
        yield removal(data, *document.maps.get(place[0], place))
    gone = {document.cells[index].name for index in revision.removed}
    yield from (removal(data, each.start, each.close) for each in document.pointers if reference(each) in gone)
    for index, relation in revision.weakened.items():
        if index not in revision.removed:
            yield _new_relation(data, document.cells[index], escaped(relation).encode())
    if revision.added and document.alignment:
        position = len(data[: document.alignment.close].rstrip())
        text = "".join(_additions(document, data, revision.added, target))
        yield position, position, text.replace("\n", "\r\n" if b"\r\n" in data[:1000] else "\n").encode()


def _new_relation(data: bytes, cell: Cell, relation: bytes) -> Edit:
    if cell.relation_place:
        name = start_tag(data, cell.relation_place[0])[0]
        end = element_end(data, *cell.relation_place)
        return cell.relation_place[0], end, b"<%s>%s</%s>" % (name, relation, name)
    name, end, _ = start_tag(data, cell.place[0])
    if found := re.compile(rb"""[\s:]relation\s*=\s*("[^"]*"|'[^']*')""").search(data, cell.place[0], end):
        return found.start(1), found.end(1), b'"%s"' % relation
    element = b'<relation xmlns="%s">%s</relation>' % (ALIGNMENT.encode(), relation)
    return (end - 2, end, b">%s</%s>" % (element, name)) if data[end - 2 : end] == b"/>" else (end, end, element)


def _additions(document: AlignmentXml, data: bytes, added: Sequence[Mapping], target: Target) -> Iterator[str]:
    assert document.alignment
    root = data[document.root.start : start_tag(data, document.root.start)[1]].decode().replace("'", '"')
    declarations = "" if f'xmlns:rdf="{RDF}"' in root else f' xmlns:rdf="{RDF}"'
    if b":" in start_tag(data, document.alignment.start)[0]:
        declarations += f' xmlns="{escaped(document.alignment.tag.rpartition(" ")[0])}"'
    own = data[document.alignment.start : start_tag(data, document.alignment.start)[1]].decode().replace("'", '"')
    for mapping in added:
        edoal = document.edoal or has_expression(mapping)
        missing = f' xmlns:edoal="{EDOAL}"' if edoal and not _EDOAL_PREFIX.search(root + own) else ""
        yield _cell(Record(mapping), edoal, target, declarations + missing)


def render(contents: Sequence[Contents], target: Target) -> bytes:
    records = target.sayable(contents)
    edoal = target.format == Format.EDOAL or any(has_expression(record.mapping) for record in records)
    fields = {name for record in records for name, value in record.fields.items() if value}
    target.leave_out("columns", (name for name in fields if not _is_extra(name)))
    first = contents[0].header if contents else {}
    shared = {
        name: str(value)
        for name, value in first.items()
        if _is_extra(name) and all(each.header.get(name) == value for each in contents)
    }
    target.leave_out("header entries", (name for each in contents for name in each.header if name not in shared))
    maps = "".join(_cell(record, edoal, target) for record in records)
    if not edoal:
        if not any(each.header for each in contents):
            iris = _ontology_iris(records, target)
            shared = {f"{ALIGNMENT} onto{number}": iri for number, iri in enumerate(iris, 1) if iri}
        return level_0_document([_element(name, value) for name, value in shared.items()], maps)
    stated = {column_name(name): value for name, value in shared.items()}
    uris = [
        ontology_uri(side + 1, stated.get(f"onto{side + 1}") or iri, _entities(records, side))
        for side, iri in enumerate(_ontology_iris(records, target))
    ]
    header = [_element(name, value) for name, value in shared.items() if column_name(name) not in _ONTOLOGIES]
    return edoal_document(uris, header, maps)


def _entities(records: Sequence[Record], side: int) -> Iterator[str]:
    """The names in the subjects (side 0) or in the objects."""
    for record in records:
        end = record.mapping.object if side else record.mapping.subject
        if isinstance(end, str):
            yield end
        else:
            yield from (iri for iris in signature([end]) for iri in iris)


def _ontology_iris(records: Sequence[Record], target: Target) -> list[str | None]:
    """Of two ontologies, `onto1` is the one that has most of the subjects."""
    if len(target.ontologies) != 2:
        return [None, None]
    subjects = set(_entities(records, 0))

    def shared(each: Ontology) -> int:
        return sum(len(subjects & iris) for iris in (each.classes, each.object_properties, each.data_properties))

    return [each.iri for each in sorted(target.ontologies, key=shared, reverse=True)]


def _is_extra(field: str) -> bool:
    """Whether a field can be an element that no reader takes for a part of the mapping."""
    return bool(_ELEMENT_NAME.fullmatch(field)) and column_name(field) not in PARTS


def _element(tag: str, value: str) -> str:
    name, namespace = column_name(tag), tag.rpartition(" ")[0]
    if name in _ONTOLOGIES:
        return f'<{name}><Ontology rdf:about="{escaped(value)}"/></{name}>'
    declaration = "" if ALIGNMENT.startswith(namespace) else f' xmlns="{escaped(namespace)}"'
    return f"<{name}{declaration}>{escaped(value)}</{name}>"


def _cell(record: Record, edoal: bool, target: Target, declarations: str = "") -> str:
    mapping = record.mapping
    parts = [
        _entity("entity1", mapping.subject, mapping, edoal, target),
        _entity("entity2", mapping.object, mapping, edoal, target),
        f"<relation>{escaped(mapping.relation)}</relation>",
        f'<measure rdf:datatype="{XSD}float">{float(mapping.confidence)!r}</measure>',
        *(_element(tag, value) for tag, value in record.fields.items() if value and _is_extra(tag)),
    ]
    inner = "".join(f"\n      {part}" for part in parts)
    return f"\n  <map{declarations}>\n    <Cell>{inner}\n    </Cell>\n  </map>"


def _entity(name: str, end: End, mapping: Mapping, edoal: bool, target: Target) -> str:
    if not edoal:
        return f'<{name} rdf:resource="{escaped(target.identifier(end))}"/>'
    if isinstance(end, str):
        kinds = target.kinds.of(end)
        kind = kinds[0] if len(kinds) == 1 else target.kind(mapping)
        return f"<{name}>{named(_ELEMENTS[kind], end)}</{name}>"
    try:
        inner = construction(end)
    except LookupError:
        inner = named("Class", target.identifier(end))
    return f"<{name}>{inner}</{name}>"
