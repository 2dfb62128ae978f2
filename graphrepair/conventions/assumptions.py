"""`--assume-classes`: the mapped ids that no ontology has, as plain classes of their ID spaces."""

from collections import defaultdict
from collections.abc import Iterator, Sequence, Set

from graphrepair.conventions.editing import with_warnings
from graphrepair.formats.alignments.context import is_iri
from graphrepair.formats.alignments.writing import labels_in
from graphrepair.integration.homes import homes_of
from graphrepair.integration.kinds import Kinds
from graphrepair.integration.standing import Standings
from graphrepair.model.alignment import RELATIONS, Alignment, End
from graphrepair.model.expressions import ObjectIntersectionOf, ObjectSomeValuesFrom
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.syntax.curies import suggested_prefix
from graphrepair.syntax.id_spaces import IdSpaces
from graphrepair.syntax.wording import counted, listed

_MOST_ID_SPACES = 12


def with_assumed_classes(inputs: Inputs, written: Sequence[Alignment]) -> Inputs:
    """Return the inputs with an ontology for each ID space of such ids, which has no axioms.

    Whatever follows from the mappings then follows with the real ontology too.
    """
    kinds = Kinds(inputs.ontologies)
    unknown = [set(_unknown_ids(alignment, kinds)) for alignment in inputs.alignments]
    if not (assumed := set[str]().union(*unknown)):
        return inputs
    spaces = IdSpaces([each.prefixes for each in inputs.ontologies] + [each.prefixes for each in inputs.alignments])
    labels = _labels(inputs.alignments, written)
    stand_ins = list(_stand_ins(assumed, labels, spaces, inputs))
    warnings = [_summary(stand_ins), *_unlinked(inputs, kinds), *_strays(assumed, spaces, inputs.ontologies)]
    extended = inputs._replace(ontologies=[*inputs.ontologies, *stand_ins])
    return with_warnings(extended, warnings)


def _unknown_ids(alignment: Alignment, kinds: Kinds) -> Iterator[str]:
    for mapping in _claims(alignment):
        # What is mapped to a property or an individual is no class.
        if all(not kinds.of(end) or EntityKind.CLASS in kinds.of(end) for end in mapping):
            yield from (iri for end in mapping for iri in _named(end) if not kinds.of(iri) and is_iri(iri))


def _claims(alignment: Alignment) -> Iterator[tuple[End, End]]:
    """Yield the ends of each row that claims an axiom."""
    return (row.mapping[:2] for row in alignment.rows if not row.skipped and row.mapping.relation in RELATIONS)


def _named(end: End) -> list[str]:
    """Return the id that a row has for an end: the end itself, a definition's genus, or a relationship's target."""
    if isinstance(end, ObjectSomeValuesFrom):
        return [end.filler] if isinstance(end.filler, str) else []
    return [
        each for each in (end.operands if isinstance(end, ObjectIntersectionOf) else [end]) if isinstance(each, str)
    ]


def _labels(meant: Sequence[Alignment], written: Sequence[Alignment]) -> dict[str, str]:
    """Return the labels that the rows give their ends. Of several, the least is shown."""
    found: dict[str, str] = {}
    for alignment, source in zip(meant, written, strict=True):
        for row, labels in zip(alignment.rows, labels_in(source), strict=True):
            for end, label in zip(row.mapping[:2], labels, strict=True):
                if label and len(names := _named(end)) == 1:
                    found[names[0]] = min(label, found.get(names[0], label))
    return found


def _stand_ins(assumed: Set[str], labels: dict[str, str], spaces: IdSpaces, inputs: Inputs) -> Iterator[Ontology]:
    by_prefix: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
    for iri in assumed:
        curie, namespace = spaces.identifier(iri), spaces.namespace(iri)
        by_prefix[suggested_prefix(namespace) if curie == iri else curie.partition(":")[0], namespace].add(iri)
    taken = {each.name for each in inputs.ontologies}
    for (name, _), classes in sorted(by_prefix.items()):
        while name in taken:
            name += "+"
        taken.add(name)
        own = {iri: labels[iri] for iri in sorted(classes) if iri in labels}
        yield Ontology(name, classes=frozenset(classes), labels=own, is_assumed=True)


def _summary(stand_ins: Sequence[Ontology]) -> str:
    largest_first = sorted(stand_ins, key=lambda each: -len(each.classes))
    counts = [f"{counted(len(each.classes), 'id')} of {each.name}" for each in largest_first]
    return (
        f"Taken for plain classes: {listed(counts, _MOST_ID_SPACES)}. "
        "A conflict that needs an axiom of their own ontology is not found."
    )


def _unlinked(inputs: Inputs, kinds: Kinds) -> Iterator[str]:
    for alignment in inputs.alignments:
        ends = [iri for mapping in _claims(alignment) for end in mapping for iri in _named(end)]
        if ends and not any(map(kinds.of, ends)):
            given = listed([each.location or each.name for each in inputs.ontologies])
            yield (
                f"{alignment.location or alignment.name} names no class of {given}, so its rows were checked only "
                "against each other. Check that these are the right files."
            )


def _strays(assumed: Set[str], spaces: IdSpaces, ontologies: Sequence[Ontology]) -> Iterator[str]:
    """Warn of ids in the ID space of an ontology that was given. Those are more likely slips than foreign terms."""
    for ontology, home in zip(ontologies, homes_of(list(map(Standings, ontologies)), spaces), strict=True):
        if strays := sorted(spaces.identifier(iri) for iri in assumed if spaces.namespace(iri) == home.namespace):
            yield (
                f"{ontology.location or ontology.name} lacks {listed(strays)}, although that is its own ID space. "
                "Check for a typing error, or for a newer version."
            )
