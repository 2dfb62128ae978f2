"""From alignments and their revisions to the bytes of a file."""

from collections import abc
from dataclasses import replace

from graphrepair.formats.alignments.context import Context
from graphrepair.formats.alignments.encoding import BOM
from graphrepair.formats.alignments.names import SSSOM_FORMATS, Format
from graphrepair.formats.alignments.protocol import MappingEditor
from graphrepair.formats.alignments.registry import BY_NAME, output_file
from graphrepair.formats.alignments.relations import predicate_for
from graphrepair.formats.alignments.target import Contents, Detail, OutputFile, Record, Target, Warn, as_cell
from graphrepair.model.alignment import Alignment, Revision
from graphrepair.model.ontology import Ontology
from graphrepair.runtime.files import StrPath


def render_alignments(
    revisions: abc.Sequence[tuple[Alignment, Revision]],
    path: StrPath,
    *,
    labels: abc.Mapping[str, str] | None = None,
    prefixes: abc.Mapping[str, str] | None = None,
    ontologies: abc.Sequence[Ontology] = (),
    warn: Warn | None = None,
) -> bytes:
    """The revised alignments as one file, in the format of the path's extension.

    One alignment that stays in its format keeps all it had. Whatever a conversion cannot carry over is told to `warn`,
    by default as a Python warning. `ontologies` say which ends are properties, which OWL and EDOAL must know.
    """
    revisions = [each for each in revisions if each[0].rows or not each[0].is_embedded] or revisions
    file = output_file(path)
    file = file._replace(format=format_for(file, [alignment for alignment, _ in revisions]))
    target = Target(file, labels, prefixes, ontologies, warn)
    revisions = [as_read_today(*each) for each in revisions]
    if target.format not in SSSOM_FORMATS and (demoted := sum(len(revision.demoted) for _, revision in revisions)):
        target.warn(f"only SSSOM holds demoted rows, so this file lacks {demoted:,} of the rows. Write to .sssom.tsv.")
        revisions = [(alignment, replace(revision, demoted={})) for alignment, revision in revisions]
    content = _in_place(*revisions[0], target) if len(revisions) == 1 else None
    if content is None:
        content = BY_NAME[target.format].writer().render([contents_of(*each, target) for each in revisions], target)
    return compressed(content, target)


def format_for(file: OutputFile, alignments: abc.Iterable[Alignment]) -> str:
    """Return the format that these alignments get in the file."""
    if file.format == Format.TABLE and any(alignment.format in SSSOM_FORMATS for alignment in alignments):
        return Format.SSSOM  # `.tsv` fits it, and a plain table would lose its metadata
    return file.format


def as_read_today(alignment: Alignment, revision: Revision) -> tuple[Alignment, Revision]:
    """Return a bridge file that the first release stored with the rows that it has today."""
    if alignment.format != Format.OWL or alignment.left_out is not None:
        return alignment, revision
    from graphrepair.formats.alignments.owl.earlier_rows import for_writing

    return for_writing(alignment, revision, *opened(alignment))


def _editor(alignment: Alignment) -> MappingEditor | None:
    return BY_NAME[alignment.format].editor() if alignment.format else None


def _in_place(alignment: Alignment, revision: Revision, target: Target) -> bytes | None:
    """Return the input's own text with the revision made, or None where it must be written anew."""
    if not (editor := _editor(alignment)):
        return None
    text, context = opened(alignment)
    content = editor.revise(text, alignment, revision, context, target)
    if content and alignment.text.startswith(BOM) and alignment.format not in SSSOM_FORMATS:  # SSSOM forbids it
        return BOM.encode() + content
    return content


def compressed(content: bytes, target: Target) -> bytes:
    if not target.gzipped:
        return content
    import gzip

    return gzip.compress(content, mtime=0)


def opened(alignment: Alignment) -> tuple[str, Context]:
    context = Context(alignment.location or alignment.name)
    return context.unpack(alignment.text.removeprefix(BOM)), context


def labels_in(alignment: Alignment) -> list[tuple[str, str]]:
    """Return, for each row, the labels that the file gives its subject and its object. Either may be empty."""
    if alignment.format not in SSSOM_FORMATS or not (editor := _editor(alignment)):
        return [("", "")] * len(alignment.rows)
    text, context = opened(alignment)
    details = editor.details(text, alignment, context)[0]
    return [(each.fields.get("subject_label", ""), each.fields.get("object_label", "")) for each in details]


def contents_of(alignment: Alignment, revision: Revision, target: Target) -> Contents:
    """Return the revised rows with all that their file says of them, for writing in another format."""
    text, context = opened(alignment)
    details = [Detail()] * len(alignment.rows)
    header: dict[str, object] = {}
    if editor := _editor(alignment):
        details, header = editor.details(text, alignment, context)
    if BY_NAME[target.format].is_table and not (alignment.format and BY_NAME[alignment.format].is_table):
        details = [
            each._replace(fields={name: as_cell(value) for name, value in each.fields.items()}) for each in details
        ]
    records = []
    for index, (row, detail) in enumerate(zip(alignment.rows, details, strict=True)):
        record = Record(row.mapping, row.skipped, *detail)
        if index in revision.demoted:
            records.append(record._replace(demotion=revision.demoted[index]))
        elif index in revision.bridges and target.format == Format.OWL:
            records.append(record._replace(mapping=revision.bridges[index], skipped=None, predicate=""))
        elif index not in revision.removed:
            records.append(_weakened(record, revision.weakened[index]) if index in revision.weakened else record)
    return Contents(context.location, records + list(map(Record, revision.added)), header, alignment.prefixes)


def _weakened(record: Record, relation: str) -> Record:
    return record._replace(
        mapping=record.mapping._replace(relation=relation),
        fields={name: value for name, value in record.fields.items() if name != "predicate_label"},
        predicate=predicate_for(relation, record.predicate),
    )
