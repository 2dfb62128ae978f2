"""The mappings that live inside the ontologies, as one more alignment."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import replace

from graphrepair.conventions.embedded.claims import HEADER_NOT_APPLIED, Claims
from graphrepair.conventions.embedded.given_xrefs import GivenXrefs
from graphrepair.conventions.embedded.ids import JobIds
from graphrepair.conventions.embedded.mapping_set import EmbeddedSet
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.writing import opened
from graphrepair.formats.ontologies.harvest import unapplied_headers
from graphrepair.formats.spelling import near_miss
from graphrepair.model.alignment import Alignment
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import Ontology
from graphrepair.syntax.wording import counted, listed


def with_embedded(inputs: Inputs, predicates: Mapping[str, str] | None = None) -> tuple[Inputs, Inputs]:
    """Return the inputs with that alignment last: as SSSOM writes it, and as it is meant, row for row."""
    conventions = inputs.conventions
    if not conventions.embedded:
        return inputs, inputs._replace(ontologies=list(map(_with_header_warnings, inputs.ontologies)))
    _require_links(inputs.ontologies)
    predicates = {**_earlier_predicates(inputs.alignments), **(predicates or {})}
    ids = JobIds(inputs)
    given_xrefs = GivenXrefs(ids, conventions.xrefs)
    files = [each for each in inputs.alignments if not each.is_embedded]
    given = [given_xrefs.applied(each) if conventions.xrefs else (each, each) for each in files]
    claims = Claims(ids, conventions.xrefs, predicates)
    _require_xrefs(conventions.xrefs, claims.xref_prefixes | given_xrefs.prefixes)
    warnings = list(_warnings(claims))
    if not claims.claims:
        warnings = [_nothing_found(inputs.ontologies, claims), *warnings]
        if not files:
            raise InputError(" ".join(warnings))
    embedded = EmbeddedSet(claims.claims, ids, conventions.taxa)
    unread = {kind: len(places) for kind, places in sorted(claims.unread.items())}
    plain = {_plain_reason(prefix): count for prefix, count in claims.plain.items()}
    left_out = dict(sorted({**claims.left_out, **plain, **unread}.items()))
    written = replace(embedded.written(predicates), warnings=tuple(warnings), left_out=left_out, unread=unread)
    given.append((written, embedded.meant(written, assume_classes=conventions.assume_classes)))
    return inputs._replace(alignments=[it for it, _ in given]), inputs._replace(alignments=[it for _, it in given])


def _with_header_warnings(ontology: Ontology) -> Ontology:
    """Add the reader's warning, which an ontology that was read for an earlier job with --embedded lacks."""
    warnings = tuple(unapplied_headers(file.location) for file in ontology.links or () if file.headers)
    return replace(ontology, warnings=ontology.warnings + warnings) if warnings else ontology


def _require_links(ontologies: Sequence[Ontology]) -> None:
    if lacking := [each.location or each.name for each in ontologies if each.links is None]:
        raise UsageError(
            f"--embedded needs the annotations of {listed(lacking)}, which were not kept, as they were read or loaded "
            "without it. Give the ontologies' files again."
        )


def _earlier_predicates(alignments: Sequence[Alignment]) -> dict[str, str]:
    """Return what --predicate said when a stored set was made. Like the rows of any stored alignment, that stays."""
    return {
        expand(word, each.prefixes) or word: relation
        for each in alignments
        if each.is_embedded
        for word, relation in opened(each)[1].predicates.items()
    }


def _require_xrefs(xrefs: Mapping[str, str], prefixes: Set[str]) -> None:
    found = sorted(filter(None, prefixes))
    for prefix in xrefs:
        if prefix not in found:
            near = near_miss(prefix, found)
            hint = f"Is {near} meant?" if near else f"They have {listed(found, 12)}." if found else "There are none."
            raise UsageError(f"--xref names the prefix {prefix}, which no xref of the inputs has. {hint}")


def _nothing_found(ontologies: Sequence[Ontology], claims: Claims) -> str:
    reasons = [f"{reason} ({count:,})" for reason, count in claims.left_out.most_common()]
    return (
        f"--embedded found no mapping in {listed([each.location or each.name for each in ontologies])}: no SKOS match, "
        "and no xref that a qualifier or a treat-xrefs-as line gives a meaning."
    ) + (f" Left out: {listed(reasons)}." if reasons else "")


def _plain_reason(prefix: str) -> str:
    return f"xref to {prefix} with no stated meaning" if prefix else "xref that is a URL or has no prefix"


def _warnings(claims: Claims) -> Iterator[str]:
    yield from claims.warnings
    for kind, places in sorted(claims.unread.items()):
        if kind != HEADER_NOT_APPLIED:
            yield f"Not checked, as each is {'an' if kind.startswith('x') else 'a'} {kind}: {listed(places, 3)}."
    if plain := Counter({prefix: count for prefix, count in claims.plain.items() if prefix}):
        # First the prefixes that lead into an ontology of the job, since those could be checked.
        ranked = sorted(plain, key=lambda prefix: (-claims.reachable[prefix], -plain[prefix], prefix))
        counts = [f"{plain[prefix]:,} to {prefix}" for prefix in ranked[:3]]
        counts += [f"{sum(map(plain.__getitem__, ranked[3:])):,} to other prefixes"] if ranked[3:] else []
        yield (
            f"{counted(plain.total(), 'xref')} with no stated meaning went unchecked ({listed(counts)}). "
            f"Say what they mean with --xref, as in --xref '{ranked[0]}=='."
        )
