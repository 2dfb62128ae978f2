"""`merge`, from the files to the result."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Unpack

from graphrepair.conventions.interpretation import with_conventions
from graphrepair.conventions.options import ConventionOptions, only_conventions
from graphrepair.conventions.prefixes import Unification
from graphrepair.errors import InputError, UsageError
from graphrepair.formats.alignments import AlignmentSource, read_alignment, refuse_ontologies
from graphrepair.formats.inputs import alignment_sources, as_list
from graphrepair.formats.ontologies import OntologySource, check_ontology_path, read_ontologies, render_ontology
from graphrepair.merging.answering import Answerer
from graphrepair.merging.inputs import NO_CONSTRAINT, MergeInputs, gather
from graphrepair.merging.names import DECLARE_KIND, TermNames
from graphrepair.merging.operator import Merge
from graphrepair.merging.profile import Profile
from graphrepair.merging.queries import parse_query
from graphrepair.merging.results import Answer, AxiomChange, MergeResult
from graphrepair.merging.rewriting import rewrite
from graphrepair.model.alignment import Alignment
from graphrepair.model.conventions import Conventions
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.model.ontology import EntityKind, Ontology
from graphrepair.model.signature import signature
from graphrepair.runtime.deadline import time_limit
from graphrepair.runtime.files import StrPath, check_outputs, write_files
from graphrepair.runtime.log import log, verbosely
from graphrepair.runtime.progress import Timings
from graphrepair.syntax.wording import counted


def merge(
    ontologies: OntologySource | Iterable[OntologySource],
    alignment: AlignmentSource | Iterable[AlignmentSource] | None = None,
    *,
    must_entail: OntologySource | None = None,
    must_allow: OntologySource | None = None,
    ask: str | Iterable[str] = (),
    output: StrPath | None = None,
    qdimacs: StrPath | None = None,
    predicates: Mapping[str, str] | None = None,
    fetch_imports: bool = False,
    timeout: float | None = None,
    verbose: bool = False,
    **options: Unpack[ConventionOptions],
) -> MergeResult:
    """Merge ontologies so that none is favoured and nothing is unsatisfiable, and answer queries about the result.

    The merge entails the axioms of `must_entail` and is consistent with the assertions of `must_allow`; if they rule
    each other out, ContradictionError says why. Equivalences in `alignment` make two names one term. `ask` takes
    axioms in Manchester syntax. The merged ontology is built if there is an `output` to write it to, or no query.
    `qdimacs` is a file for the quantified Boolean formula of the one query. `verbose` logs the stages to standard
    error.

    >>> result = merge(
    ...     ["examples/birds/guide.ttl", "examples/birds/zoo.ttl"],
    ...     "examples/birds/same.sssom.tsv",
    ...     must_entail="examples/birds/certain.ttl",
    ...     ask=["Bird SubClassOf Flier", "Bird SubClassOf Flier or Penguin"],
    ... )
    >>> [answer.entailed for answer in result.answers]
    [False, True]
    """
    queries: list[str] = as_list(ask)
    if qdimacs is not None and len(queries) != 1:
        raise UsageError(f"--qdimacs writes the formula of one query. Give exactly one --ask, not {len(queries)}.")
    if output is not None:
        check_ontology_path(output)
    timings, conventions = Timings(), only_conventions(options)
    with verbosely(verbose), time_limit(timeout):
        with timings.phase("read", "Reading"):
            inputs, alignments = _read(
                ontologies, alignment, must_entail, must_allow, predicates, conventions, fetch_imports
            )
            read = [path for each in inputs.ontologies for path in (each.location, *each.imported_files)]
            read += [each.location for each in alignments]
            check_outputs((path for path in (output, qdimacs) if path is not None), filter(None, read))
            names = TermNames(inputs)
            axioms = [parse_query(query, names) for query in queries]
        _log_inputs(inputs)
        with timings.phase("encode", "Looking for conflicts"):
            merged = Merge(Profile(inputs, names))
        _log_encoding(merged)
        with timings.phase("ask", "Answering"):
            answerer = Answerer(merged)
            answers = tuple(map(answerer.answer, queries, axioms))
            files = {} if qdimacs is None else {Path(qdimacs): answerer.qdimacs(queries[0], axioms[0])}
        if answers:
            log.info(
                "The merge entails %d of %s.",
                sum(each.entailed for each in answers),
                counted(len(answers), "query", "queries"),
            )
        ontology: Ontology | None = None
        changes: tuple[AxiomChange, ...] = ()
        if output is not None or not queries:
            with timings.phase("weaken", "Building the merged ontology"):
                ontology, changes = rewrite(merged)
            log.info(
                "The merged ontology has %s, after %s.",
                counted(len(ontology.axioms), "axiom"),
                counted(len(changes), "change"),
            )
            if output is not None:
                files[Path(output)] = render_ontology(ontology, output)
        result = _result(merged, alignments, answers, ontology, changes, timings)
    write_files(files)
    return result


def _read(
    ontologies: OntologySource | Iterable[OntologySource],
    alignment: AlignmentSource | Iterable[AlignmentSource] | None,
    must_entail: OntologySource | None,
    must_allow: OntologySource | None,
    predicates: Mapping[str, str] | None,
    conventions: Conventions,
    fetch_imports: bool,
) -> tuple[MergeInputs, list[Alignment]]:
    sources: list[OntologySource] = as_list(ontologies)
    if not sources:
        raise UsageError("There is nothing to merge. Give at least one ontology.")
    given = sources if must_entail is None else [*sources, must_entail]
    found = read_ontologies(given, fetch_imports=fetch_imports, embedded=conventions.embedded, predicates=predicates)
    allowed = NO_CONSTRAINT
    if must_allow is not None:
        # Read last: a triple is an assertion only if its property is known, and the sources need not declare theirs.
        *found, allowed = read_ontologies([*found, must_allow], fetch_imports=fetch_imports)
    entailed = NO_CONSTRAINT if must_entail is None else found.pop()
    if allowed.axioms and not allowed.assertions:
        raise InputError(
            f"{allowed.location or allowed.name} has no assertions about individuals, which --must-allow takes. "
            "Give class and property axioms to --must-entail."
        )
    if entailed.assertions and not entailed.axioms:
        raise InputError(
            f"{entailed.location or entailed.name} has no class or property axioms, which --must-entail takes. "
            "Give assertions about individuals to --must-allow."
        )
    prefixes = prefixes_of(sorted(found, key=lambda each: each.name))
    alignments = [
        read_alignment(each, predicates=predicates, prefixes=prefixes) for each in alignment_sources(alignment)
    ]
    refuse_ontologies(alignments, found)
    meant = with_conventions(Inputs(found, alignments, conventions), predicates)
    if conventions.unified:
        entailed, allowed = map(Unification(meant.as_written).ontology, (entailed, allowed))
    rows = [row for each in meant.alignments for row in each.rows]
    return gather(meant.ontologies, rows, entailed, allowed), list(meant.alignments)


def _log_inputs(inputs: MergeInputs) -> None:
    log.info(
        "Read %s with %s and %s. Mappings identify %s of names.",
        counted(len(inputs.sources), "source"),
        counted(sum(len(source.axioms) for source in inputs.sources), "axiom"),
        counted(len(inputs.terms), "term"),
        counted(len(inputs.identified), "pair"),
    )


def _log_encoding(merged: Merge) -> None:
    log.info(
        "Encoded %s in %s. The plain union leaves %d unsatisfiable, and refuses %s.",
        counted(len(merged.profile.signature), "basic concept"),
        counted(len(merged.profile.clauses), "clause"),
        len(merged.unsatisfiable),
        counted(len(merged.refused), "individual"),
    )


def _result(
    merged: Merge,
    alignments: Sequence[Alignment],
    answers: tuple[Answer, ...],
    ontology: Ontology | None,
    changes: tuple[AxiomChange, ...],
    timings: Timings,
) -> MergeResult:
    profile, inputs = merged.profile, merged.profile.inputs
    contested = (profile.signature.concept(variable).term for variable in merged.unsatisfiable)
    unsatisfiable = sorted({name.iri for term in contested for name in inputs.same.members(term)})
    shown: list[Any] = [*unsatisfiable, *(axiom for each in changes for axiom in (each.axiom, *each.replacements))]
    for example in (answer.counterexample for answer in answers if answer.counterexample):
        shown += filter(None, (*example.concepts, example.concept, example.individual))
    approximated, ignored = _counts(profile, alignments)
    warnings = [warning for ontology in inputs.ontologies for warning in ontology.warnings]
    warnings += [warning for alignment in alignments for warning in alignment.warnings]
    return MergeResult(
        sources=tuple(sorted(source.name for source in inputs.sources)),
        answers=answers,
        unsatisfiable_in_union=tuple(unsatisfiable),
        ontology=ontology,
        changes=changes,
        approximated_axioms=approximated,
        ignored_axioms=ignored,
        skipped=inputs.skipped,
        warnings=tuple(dict.fromkeys([*warnings, *_warnings(profile, changes, written=ontology is not None)])),
        timings=timings,
        names={iri: profile.names.show(iri) for iri in sorted(frozenset().union(*signature(shown)))},
    )


def _counts(profile: Profile, alignments: Sequence[Alignment]) -> tuple[dict[str, int], dict[str, int]]:
    """The axioms that were approximated, and those that were ignored."""
    inputs = profile.inputs
    translations = {axiom: each for stated in (profile.required, *profile.sources) for axiom, each in stated.items()}
    approximated = Counter(axiom.tag for axiom, each in translations.items() if not each.exact and each.disjunctions)
    approximated.update(d.assertions[0].tag for demands in profile.demands.values() for d in demands if not d.exact)
    ignored = Counter(axiom.tag for axiom, each in translations.items() if not each.exact and not each.disjunctions)
    assertions = {each for ontology in (*inputs.sources, inputs.must_entail) for each in ontology.assertions}
    ignored.update(each.tag for each in assertions.difference(inputs.must_allow.assertions))
    ignored.update(axiom.tag for axiom in inputs.must_allow.axioms if axiom not in translations)
    for ontology in inputs.ontologies:
        ignored.update(ontology.unread)
    for alignment in alignments:
        ignored.update(alignment.unread)
    return dict(sorted(approximated.items())), dict(sorted(ignored.items()))


def _warnings(profile: Profile, changes: Sequence[AxiomChange], *, written: bool) -> Iterator[str]:
    for source in profile.inconsistent:
        yield (
            f"{source.location or source.name} is inconsistent by itself, so no type is near all the sources and the "
            "merge says only what --must-entail does. Mend that ontology or leave it out."
        )
    kinds = Counter(
        term.iri for term in profile.inputs.terms if term.kind in (EntityKind.OBJECT_PROPERTY, EntityKind.DATA_PROPERTY)
    )
    for iri in sorted(iri for iri, count in kinds.items() if count > 1):
        yield f"{iri} is read as both an object property and a data property, which are unrelated. {DECLARE_KIND}"
    left_out = {each for ontology in profile.inputs.ontologies[:-1] for each in ontology.assertions}
    if written and (count := len(left_out.difference(profile.inputs.must_allow.assertions))):
        yield (
            f"The merged ontology has class and property axioms only, and lacks {counted(count, 'assertion')}. "
            "To keep it consistent with assertions, give them to --must-allow."
        )
    for change in changes:
        if change.axiom in profile.required:
            yield (
                f"The merged ontology has only the DL-Lite consequences of `{profile.names.axiom(change.axiom)}`, "
                "as it was not proved coherent with the whole axiom."
            )
