"""From paths, URLs and objects to ontologies."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import chain
from pathlib import PurePath
from typing import Any, Protocol, TypeAlias, cast

from graphrepair.errors import InputError, ServiceError, UsageError
from graphrepair.formats.ontologies import accounts
from graphrepair.formats.ontologies.ahead import StartedFile
from graphrepair.formats.ontologies.definitions import Definitions
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import Keep, keep_for
from graphrepair.formats.ontologies.imports import Closure, Imports
from graphrepair.formats.ontologies.macros import joined_macros
from graphrepair.formats.ontologies.stated import Stated
from graphrepair.formats.ontologies.syntaxes import finish_draft, read_document
from graphrepair.formats.source import Document, short_name
from graphrepair.model.ontology import Ontology, own_first
from graphrepair.model.vocabulary import OWL
from graphrepair.runtime.files import StrPath
from graphrepair.syntax.wording import listed


class OwlreadyOntology(Protocol):
    """What is needed of an `owlready2.Ontology`."""

    base_iri: str
    imported_ontologies: Any

    def save(self, file: Any, format: str) -> None: ...


OntologySource: TypeAlias = StrPath | Ontology | OwlreadyOntology
Opened: TypeAlias = Draft | Ontology | StartedFile


def read_ontology(source: OntologySource, *, fetch_imports: bool = False, embedded: bool = False) -> Ontology:
    """Return the ontology of one source, with its imports. `embedded` keeps the mappings inside it, for such a job."""
    return read_ontologies([source], fetch_imports=fetch_imports, embedded=embedded)[0]


def read_ontologies(
    sources: Iterable[OntologySource],
    *,
    fetch_imports: bool = False,
    embedded: bool = False,
    predicates: Iterable[str] | None = None,
) -> list[Ontology]:
    """Return one ontology for each source, with distinct names. Each may use what the others declare."""
    keep = keep_for(embedded, predicates)
    return finish_ontologies(open_ontologies(sources, keep), keep, fetch_imports=fetch_imports)


def open_ontologies(sources: Iterable[OntologySource], keep: Keep) -> list[Opened]:
    """Parse each source that no other process is reading. This is the first half of `read_ontologies`."""
    opened: list[Opened] = []
    try:
        for source in sources:
            # A file that was started before a Neo4j project asked for its links is read again.
            is_open = isinstance(source, Ontology) or (isinstance(source, StartedFile) and source.keep == keep)
            opened.append(cast(Opened, source) if is_open else _open(source, keep))
    except (InputError, ServiceError, UsageError):
        _awaited(opened)  # the first fault is the one to name, wherever each file was read
        raise
    return opened


def finish_ontologies(
    opened: Sequence[Opened], keep: Keep, *, fetch_imports: bool = False, meanwhile: Callable[[], None] = lambda: None
) -> list[Ontology]:
    """Follow the imports, finish the drafts, and return the ontologies.

    `meanwhile` is called if other processes are finishing theirs, before this one waits for them.
    """
    sources = _awaited(opened)
    started = {
        draft: file
        for draft, file in zip(sources, opened, strict=True)
        if isinstance(draft, Draft) and isinstance(file, StartedFile)
    }
    drafts = [source for source in sources if isinstance(source, Draft)]
    ready = [source for source in sources if isinstance(source, Ontology)]
    closures = {draft: Closure([draft], [], [], []) for draft in drafts}
    if any(draft.imports for draft in drafts):
        imports = Imports(drafts, [ontology.iri for ontology in ready if ontology.iri], keep, fetch=fetch_imports)
        closures = {draft: imports.closure(draft) for draft in drafts}
    reached = dict.fromkeys(draft for closure in closures.values() for draft in closure.drafts)
    _finish(_declared_by_others([*reached], ready), started, meanwhile)
    return _named_apart([_ontology(closures[each]) if isinstance(each, Draft) else each for each in sources])


def _awaited(opened: Iterable[Opened]) -> list[Draft | Ontology]:
    return [each.outline() if isinstance(each, StartedFile) else each for each in opened]


def parse_ontology(text: str, location: StrPath) -> Ontology:
    """Return the ontology in a text of any syntax, without its imports. `location` names it in errors."""
    return _alone(read_document(Document.of_text(text, location)))


def parse_statements(text: str, location: StrPath) -> tuple[Ontology, list[Stated]]:
    """Read a text that is not RDF as mappings: return its ontology, and each statement with its annotations."""
    draft = read_document(Document.of_text(text, location), Keep(statements=True))
    return _alone(draft), sorted(draft.stated or (), key=lambda stated: stated.line or 0)


def _alone(draft: Draft) -> Ontology:
    finish_draft(draft, [])
    return _ontology(Closure([draft], [], draft.imports, []))


def _open(source: Any, keep: Keep) -> Draft:
    if isinstance(source, str | os.PathLike):
        return read_document(Document(source), keep)
    if hasattr(source, "imported_ontologies") and hasattr(source, "save"):
        from graphrepair.formats.ontologies.owlready import read_owlready

        return read_owlready(source, keep)
    raise UsageError(f"An ontology is a path, a URL or an owlready2 ontology, not a {type(source).__name__}.")


def _declared_by_others(drafts: Sequence[Draft], ready: Sequence[Ontology]) -> dict[Draft, list[Entities]]:
    # Copies, so that what one document infers never reaches another, and their order does not matter.
    declared = [Entities.copy_of(draft.entities) for draft in drafts] if len(drafts) + len(ready) > 1 else []
    declared += map(Entities.copy_of, ready)
    return {draft: declared[:number] + declared[number + 1 :] for number, draft in enumerate(drafts)}


def _finish(
    others: Mapping[Draft, list[Entities]], started: Mapping[Draft, StartedFile], meanwhile: Callable[[], None]
) -> None:
    """Finish each draft, in the process that parsed it."""
    for draft, file in started.items():
        file.start_finishing(others[draft])
    awaited = []
    try:
        for draft, declared in others.items():
            if draft in started:
                awaited.append(draft)
            else:
                finish_draft(draft, declared)
    except InputError:
        _fill_in(awaited, started)  # a fault of theirs comes first
        raise
    if awaited:
        meanwhile()
        _fill_in(awaited, started)


def _fill_in(outlines: Iterable[Draft], started: Mapping[Draft, StartedFile]) -> None:
    for outline in outlines:
        started[outline].fill_in(outline)


def _ontology(closure: Closure) -> Ontology:
    drafts, root = closure.drafts, closure.drafts[0]
    labels: dict[str, str] = {}
    synonyms: dict[str, tuple[str, ...]] = {}
    deprecated: dict[str, str | None] = {}
    prefixes: dict[str, str] = {}
    for draft in reversed(drafts):  # the importer has the last word
        shared = draft.synonyms.keys() & synonyms.keys()
        joined = {iri: tuple(sorted({*draft.synonyms[iri], *synonyms[iri]})) for iri in shared}
        labels |= draft.labels
        synonyms |= draft.synonyms
        synonyms |= joined
        prefixes |= draft.prefixes
        deprecated |= {iri: to or deprecated.get(iri) for iri, to in draft.annotations.deprecated(prefixes).items()}
    missing = set(closure.missing)
    axioms, own_axioms = _joined([draft.axioms for draft in drafts])
    assertions, own_assertions = _joined([draft.assertions for draft in drafts])
    ontology = Ontology(
        name=short_name(root.location),
        location=root.location,
        iri=root.iri,
        other_iris=tuple(iri for draft in drafts for iri in (draft.iri, draft.version_iri) if iri and iri != root.iri),
        axioms=axioms,
        assertions=assertions,
        classes=_own(draft.entities.classes for draft in drafts),
        object_properties=_own(draft.entities.object_properties for draft in drafts),
        data_properties=_own(draft.entities.data_properties for draft in drafts),
        individuals=_own(draft.entities.individuals for draft in drafts),
        labels=labels,
        synonyms=synonyms,
        deprecated=deprecated,
        prefixes=prefixes,
        imported_files=tuple(closure.files),
        missing_imports=tuple(closure.missing),
        unread=dict(sorted(sum((draft.unread for draft in drafts), Counter()).items())),
        warnings=(*closure.warnings, *chain.from_iterable(map(_warnings, drafts))),
        files=tuple(accounts.input_file(draft, missing) for draft in drafts),
        imported_classes=_own([accounts.imported_classes(drafts, root.labels)]),
        undeclared_classes=_own([accounts.undeclared_classes(drafts)]),
        macros=joined_macros(draft.macros for draft in drafts),
        links=None if root.links is None else tuple(each for draft in drafts for each in draft.links or ()),
        own_counts=(own_axioms, own_assertions) if len(drafts) > 1 else None,
        definitions=Definitions.chosen([draft.definitions for draft in drafts]),
    )
    has_entities = ontology.classes or ontology.object_properties or ontology.data_properties or ontology.individuals
    has_statements = ontology.axioms or root.entities.annotation_properties or root.stated
    has_links = any(each.links for each in root.links or ())
    if not (root.has_header or root.imports or has_entities or has_statements or has_links):
        unread = f" Not understood: {', '.join(list(ontology.unread)[:3])}." if ontology.unread else ""
        raise InputError(f"{root.location} is not an ontology: it has no classes, properties or axioms.{unread}")
    return ontology


def _joined(by_file: Sequence[dict[Any, None]]) -> tuple[tuple[Any, ...], int]:
    return own_first(by_file[0], chain.from_iterable(by_file[1:]))


def _own(groups: Iterable[set[str]]) -> frozenset[str]:
    return frozenset([iri for group in groups for iri in group if not iri.startswith(OWL)])


def _warnings(draft: Draft) -> list[str]:
    found = list(draft.warnings)
    if draft.rules:
        rules = "1 SWRL rule, which is" if draft.rules == 1 else f"{draft.rules:,} SWRL rules, which are"
        found.append(f"{draft.location} has {rules} left out: rules speak of individuals, not of classes.")
    if names := sorted(each if type(each) is str else "an expression" for each in draft.repeated):
        found.append(
            f"{draft.location} names an operand twice in one disjointness: {listed(names)}. What is disjoint with "
            "itself is empty, and is read so here; the OWL API ignores the repeat. Remove it if it is a slip."
        )
    return found


def _named_apart(ontologies: list[Ontology]) -> list[Ontology]:
    """Make the names distinct. Equal ones get their file's extension, or else their folder, or else a number."""
    names = [ontology.name for ontology in ontologies]
    paths = [PurePath(ontology.location or ontology.name) for ontology in ontologies]
    for name, count in Counter(names).items():
        if count == 1:
            continue
        places = [place for place, ontology in enumerate(ontologies) if ontology.name == name]
        spare = (f"{name}-{number}" for number in range(1, len(names) + count + 1))
        for options in (
            [paths[place].name for place in places],
            [f"{paths[place].parent.name}-{name}".lstrip("-") for place in places],
            [option for option in spare if option not in names][:count],
        ):
            if len(set(options) - (set(names) - {name})) == count:
                break
        for place, option in zip(places, options, strict=True):
            names[place] = option
    return [
        each if each.name == name else replace(each, name=name) for each, name in zip(ontologies, names, strict=True)
    ]
