"""What `--demote` may be given: a predicate that no reading takes for an axiom, and files that can hold it."""

import re
from collections import abc

from graphrepair.errors import UsageError
from graphrepair.formats.alignments.context import Context, expand
from graphrepair.formats.alignments.identifiers import may_be_refused
from graphrepair.formats.alignments.names import SSSOM_FORMATS, Format
from graphrepair.formats.alignments.registry import output_file
from graphrepair.formats.alignments.relations import CROSS_SPECIES, NO_AXIOM, is_loose
from graphrepair.formats.alignments.writing import format_for, opened
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF
from graphrepair.model.alignment import Alignment
from graphrepair.model.conventions import Conventions
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.runtime.files import StrPath
from graphrepair.syntax.wording import listed

_NAME = re.compile(r"[A-Za-z_][\w.+-]*:[^\s<>\"|\x00-\x1f\ud800-\udfff]*[^\s<>\"|\x00-\x1f\ud800-\udfff#/:]")
_ADVICE = "Choose a predicate that is no axiom, such as skos:closeMatch or skos:relatedMatch."


def check_predicate(name: object, predicates: abc.Mapping[str, str] | None, conventions: Conventions) -> None:
    """Refuse a predicate as far as the options alone tell, so that no input need be read first."""
    if not isinstance(name, str) or not _NAME.fullmatch(name) or may_be_refused(name):
        raise UsageError(f"--demote {name!r} is not a CURIE or IRI. {_ADVICE}")
    if expand(name, MAPPING_PREFIXES):
        _refuse_axiom(name, MAPPING_PREFIXES, Context("", predicates), conventions)


def predicate_iri(name: str, inputs: Inputs, predicates: abc.Mapping[str, str] | None) -> str:
    """Return the IRI of the predicate, or refuse it if reading the output like these inputs would not pass it over."""
    written = inputs.as_written
    offered = MAPPING_PREFIXES | prefixes_of(written.ontologies)
    own = _declared(name, written.alignments, offered)
    for alignment in written.alignments:
        stored = opened(alignment)[1].predicates  # a Neo4j project keeps the meanings that it was loaded with
        context = Context("", stored | dict(predicates or {}), offered)
        _refuse_axiom(name, {**alignment.prefixes, **own}, context, inputs.conventions)
    return expand(name, own) or name


def _declared(name: str, alignments: abc.Sequence[Alignment], offered: abc.Mapping[str, str]) -> dict[str, str]:
    """Return the declaration that the name needs, if any. The alignments' word goes before that of the ontologies."""
    if expand(name, {}):
        return {}
    prefix = name.partition(":")[0]
    found = sorted({each.prefixes[prefix] for each in alignments if each.prefixes.get(prefix)})
    if len(found) > 1:
        raise UsageError(
            f"--demote {name} is ambiguous: the alignments expand {prefix} to {listed(found)}. Give its IRI."
        )
    if not (namespace := found[0] if found else offered.get(prefix)):
        raise UsageError(
            f"--demote {name} has the prefix {prefix}, which no input declares. "
            "Correct it, add it to the curie_map, or give the predicate's IRI."
        )
    return {prefix: namespace}


def _refuse_axiom(name: str, prefixes: abc.Mapping[str, str], context: Context, conventions: Conventions) -> None:
    iri, given = expand(name, prefixes), context.given(name, prefixes)
    if context.relation(name, prefixes):
        cause = "--predicate makes it an axiom" if given else "it is read as an axiom"
    elif conventions.taxa and iri in CROSS_SPECIES:
        cause = "--taxon makes it an axiom"
    elif conventions.xrefs and iri == XREF:
        cause = "--xref makes it an axiom"
    elif given != NO_AXIOM and not is_loose(name, iri):
        raise UsageError(
            f"--demote cannot be {name}: it looks like an axiom or a misspelt predicate, so a check of the output "
            f"would count its rows as unchecked. {_ADVICE}"
        )
    else:
        return
    raise UsageError(f"--demote cannot be {name}: {cause}, so the output could still be incoherent. {_ADVICE}")


def check_demotion_path(path: StrPath, alignments: abc.Sequence[Alignment] | None = None) -> None:
    """Refuse an output that will not be SSSOM. Whether `.tsv` will depends on the `alignments` that go into it."""
    file = output_file(path)
    is_open = alignments is None and file.format == Format.TABLE
    if not is_open and format_for(file, alignments or ()) not in SSSOM_FORMATS:
        raise UsageError(
            f"--demote keeps removed rows in SSSOM, and {file.path} would be in another format. "
            "Give -o a file that ends in .sssom.tsv or .sssom.json."
        )
