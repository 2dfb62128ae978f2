"""How much of its inputs a result speaks for, and what kept its verdict from being a proof."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from dataclasses import replace
from typing import Any, TypeVar

from graphrepair.explanation.descriptions import descriptions_of
from graphrepair.formats.ontologies.accounts import FACT, RULE
from graphrepair.formats.ontologies.draft import UNSUITED
from graphrepair.formats.ontologies.imports import imports_not_given
from graphrepair.graph.integrated import IntegratedGraph
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Alignment
from graphrepair.model.gaps import Gap
from graphrepair.model.input_file import InputFile
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Problem
from graphrepair.model.results import Findings
from graphrepair.model.skipping import Cause, cause_of, claims_axiom, without_names

_Result = TypeVar("_Result", bound=Findings)
_NOMINALS = {"ObjectOneOf", "ObjectHasValue"}


def ignored_axioms(
    task: Task, graph: IntegratedGraph, unsatisfiable_in_sources: Set[str], by_detectors: Mapping[str, int]
) -> dict[str, int]:
    """Count by kind all that might hide a conflict: what the detectors ignored, and what never reached them."""
    problem = task.problem
    found = Counter(by_detectors)
    # One mapping to an unknown entity can never clash. Two can, as they link their other ends through it.
    unknown = [task.unknown_iris(each) for each in dict.fromkeys(task.skipped)]
    uses = Counter(iri for iris in unknown for iri in iris)
    found[Gap.MAPPING] += sum(any(uses[iri] > 1 for iri in iris) for iris in unknown)
    # An IRI counts as unsatisfiable in the sources as a whole, so its other reading is not judged.
    properties = problem.object_properties | problem.data_properties
    found[Gap.PUNNING] = len(unsatisfiable_in_sources & problem.classes & properties)
    for ontology in problem.ontologies:
        found.update(ontology.unread)
        found[Gap.IMPORT] += len(ontology.missing_imports)
    for alignment in task.inputs.alignments:
        found.update(alignment.unread)
        found[Gap.IMPORT] += len(imports_not_given(alignment.imports, problem.ontologies))
    if problem.with_individuals:
        found[Gap.RULE] = sum(map(_rules_in, problem.ontologies))
        found[UNSUITED] = sum(file.left_out.get(UNSUITED, 0) for each in problem.ontologies for file in each.files)
        found[FACT] = sum((each.left_out or {}).get(FACT, 0) for each in task.inputs.alignments)
    # Only through nominals can facts about individuals make a class of a consistent ontology unsatisfiable.
    # The graph cannot say those.
    assertions = Counter(assertion.tag for ontology in problem.ontologies for assertion in ontology.assertions)
    assertions[Gap.MAPPING] = sum(cause_of(each.reason) is Cause.INDIVIDUALS for each in task.skipped)
    if (
        not problem.with_individuals
        and assertions.total()
        and not graph.says_everything
        and mentions(problem, _NOMINALS)
    ):
        found.update(assertions)
    return {str(kind): count for kind, count in sorted(found.items()) if count}


def _rules_in(ontology: Ontology) -> int:
    """Count the SWRL rules. Of an ontology that the first release stored, only a warning tells that it has any."""
    if not ontology.files:
        return sum(RULE in warning for warning in ontology.warnings)
    return sum(file.left_out.get(RULE, 0) for file in ontology.files)


def mentions(problem: Problem, words: Set[str]) -> bool:
    """Tell whether any of these tags or IRIs occurs anywhere in the problem's axioms and statements."""
    pending: list[Iterable[Any]] = [*problem.axioms, *(statement.axiom for statement in problem.statements)]
    while pending:
        for part in pending.pop():
            if isinstance(part, tuple):
                pending.append(part)
            elif part in words:
                return True
    return False


def with_coverage(task: Task, result: _Result, *, strict: bool) -> _Result:
    """Add what was read and what may have been missed. This comes last, as verification can change the entities too."""
    unchecked = sum(claims_axiom(*each) and not task.is_rejected(each.mapping) for each in task.skipped)
    described = descriptions_of(result.entities, task.inputs.ontologies)
    result = replace(result, inputs=_input_files(task), unchecked=unchecked, descriptions=described)
    return replace(
        result,
        conflicts_exhaustive=result.conflicts_exhaustive and result.is_conclusive,
        strict_passed=result.is_conclusive if strict else None,
    )


def _input_files(task: Task) -> tuple[InputFile, ...]:
    ontologies, alignments = task.inputs.as_written.ontologies, task.inputs.alignments
    # An import that two ontologies share stands once.
    files = {(each.location, each.format): each for ontology in ontologies for each in _files_of(ontology)}
    # Which macros stay unexpanded is known only once all inputs are interpreted.
    for written, meant in zip(ontologies, task.inputs.ontologies, strict=False):
        if count := meant.unread.get(Gap.MACRO):
            own = _files_of(written)[0]
            left_out = dict(sorted({**own.left_out, Gap.MACRO.value: count}.items()))
            files[own.location, own.format] = own._replace(left_out=left_out)
    for key, file in files.items() if task.problem.with_individuals else ():
        left_out = {reason: count for reason, count in file.left_out.items() if reason != FACT}
        files[key] = file._replace(used=file.used + file.left_out.get(FACT, 0), left_out=left_out)
    return (*files.values(), *(_file_of(task, alignment) for alignment in alignments), *task.decisions_files)


def _files_of(ontology: Ontology) -> tuple[InputFile, ...]:
    """Return the ontology's own account, or make one up if it was built in memory or stored by the first release."""
    if ontology.files:
        return ontology.files
    entities = len(ontology.classes) + len(ontology.object_properties) + len(ontology.data_properties)
    return (InputFile(ontology.location or ontology.name, "", entities + len(ontology.axioms), dict(ontology.unread)),)


def _file_of(task: Task, alignment: Alignment) -> InputFile:
    reasons = (row.skipped or task.kinds.objection(row.mapping) for row in alignment.rows) if task.skipped else ()
    skipped = Counter(without_names(reason) for reason in reasons if reason)
    left_out = skipped + Counter(alignment.left_out or alignment.unread)
    used = len(alignment.rows) - skipped.total()
    return InputFile(alignment.location or alignment.name, alignment.format, used, dict(sorted(left_out.items())))
