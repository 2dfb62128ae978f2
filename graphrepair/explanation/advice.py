"""The warnings of a result: what a curator should know about the inputs."""

from collections.abc import Iterator, Sequence, Set
from typing import Any

from graphrepair.explanation.coverage import mentions
from graphrepair.formats.alignments.denials import contradicted_rows
from graphrepair.formats.alignments.refusals import denials_advice, only_denies
from graphrepair.formats.ontologies.imports import imports_not_given
from graphrepair.integration.statements import entities_of
from graphrepair.integration.task import Task
from graphrepair.model.axioms import Axiom, EquivalentClasses
from graphrepair.model.expressions import ObjectInverseOf
from graphrepair.model.problem import Problem
from graphrepair.model.skipping import is_unbridged
from graphrepair.model.vocabulary import NOTHING
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.wording import counted, listed

_NEGATIONS = {
    *(NOTHING, "ObjectComplementOf", "DataComplementOf", "DisjointClasses", "DisjointUnion"),
    *("DisjointObjectProperties", "DisjointDataProperties", "IrreflexiveObjectProperty", "AsymmetricObjectProperty"),
    *("DataPropertyRange", "DataAllValuesFrom", "DatatypeRestriction", "DataIntersectionOf", "FunctionalDataProperty"),
    *("ObjectMaxCardinality", "ObjectExactCardinality", "DataMaxCardinality", "DataExactCardinality"),
    # These clash with functionality and nominals, which are harmless without them.
    *("ObjectMinCardinality", "DataMinCardinality"),
}
# Each of so many deprecated entities has a warning of its own, and the rest share one.
_MOST_DEPRECATED = 5
# Likewise for mappings that are both asserted and denied.
_MOST_DENIED = 10


def warnings_of(task: Task, reasoning: Reasoning, unsatisfiable_in_sources: Set[str], labels: Labels) -> Iterator[str]:
    """Yield the warnings of the readers, and those that only all inputs together give rise to."""
    problem = task.problem
    yield from (warning for ontology in task.inputs.ontologies for warning in ontology.warnings)
    yield from (warning for alignment in task.inputs.alignments for warning in alignment.warnings)
    yield from task.warnings
    if reasoning.equivalents and reasoning.equivalents.is_cut_short:
        yield (
            f"The mappings merge more than {reasoning.detectors.budgets.merge_probes:,} pairs of classes. Past those, "
            "only the hierarchy was asked whether a pair was equivalent already."
        )
    yield from _subsumptions(task, reasoning, labels)
    yield from _unfollowed_imports(task)
    yield from _denials(task, labels)
    yield from _deprecated(problem, labels)
    yield from _decisions(task, labels)
    yield from _skipped(task)
    if task.has_alignment and problem.classes and problem.classes <= unsatisfiable_in_sources:
        yield "Every class is unsatisfiable without any mapping, which hides all conflicts. Mend the ontologies first."
    if task.guard and (any(map(_is_definition, problem.axioms)) or any(map(_is_complex, problem.mappings))):
        yield "Merges are sought in the hierarchy alone; one that follows only from class definitions is not found."
    may_clash = reasoning.paths.graph.disjoint_pairs or any(ontology.unread for ontology in problem.ontologies)
    may_clash = may_clash or bool(problem.facts)
    if (problem.mappings or not task.has_alignment) and not may_clash and not mentions(problem, _NEGATIONS):
        advice = " Only merges can be found." if task.guard else " --forbid-merges can still catch wrong mappings."
        advice = " Only new subsumptions can be found." if task.is_conservative else advice
        advice = advice if task.has_alignment else ""
        yield f"The ontologies hold no disjointness, nor anything else that could ever clash.{advice}"


def _subsumptions(task: Task, reasoning: Reasoning, labels: Labels) -> Iterator[str]:
    """Yield what `--conservative` may have missed."""
    if reasoning.subsumptions is None or not task.problem.mappings:
        return
    if not reasoning.paths.graph.says_everything:
        yield (
            "New subsumptions are sought along the paths of the graph; one that takes reasoning about class "
            "definitions or restrictions is not found."
        )
    if undecided := sorted(reasoning.subsumptions.undecided(task.active)):
        texts = [" ⊑ ".join(map(labels.qualified, each)) for each in undecided]
        yield (
            f"It could not be decided whether the ontologies entail {counted(len(texts), 'subsumption')} that the "
            f"mappings bring, so no mapping is blamed for {'those' if texts[1:] else 'it'}: {listed(texts, 3)}."
        )


def _skipped(task: Task) -> Iterator[str]:
    if unknown := list(filter(None, map(task.unknown_iris, task.skipped))):
        iris = listed(sorted(set().union(*unknown)))
        advice = "" if task.inputs.conventions.assume_classes else " --assume-classes takes such ids for plain classes."
        yield f"Unknown entities: no ontology has {iris}, so {counted(len(unknown), 'mapping')} went unchecked.{advice}"
    unbridged = sum(is_unbridged(*each) for each in task.skipped)
    if 0 < unbridged < len(task.skipped):  # else the reason that is shown says as much
        yield (
            f"{counted(unbridged, 'cross-species row')} went unchecked. --taxon PREFIX=CURIE makes a bridge of each "
            "that has one end with that prefix."
        )
    if any(name.endswith("crossSpeciesExactMatch") and it in "<>" for name, it in (task.predicates or {}).items()):
        yield (
            "crossSpeciesExactMatch is symmetric, so --predicate reads a row upside down if its ends are the other way "
            "round. --taxon PREFIX=CURIE tells the specific end by its prefix."
        )


def _is_definition(axiom: Axiom) -> bool:
    return isinstance(axiom, EquivalentClasses) and not all(isinstance(operand, str) for operand in axiom.operands)


def _unfollowed_imports(task: Task) -> Iterator[str]:
    for alignment in task.inputs.alignments:
        if missing := imports_not_given(alignment.imports, task.problem.ontologies):
            yield (
                f"{alignment.location} imports {listed(missing, 3)}, and the imports of a mapping file are not "
                "followed. Give each as an ontology, or with -a if it holds mappings."
            )


def _denials(task: Task, labels: Labels) -> Iterator[str]:
    found = list(contradicted_rows(task.inputs.alignments, task.predicates))
    for mapping, asserted, denied in found[:_MOST_DENIED]:
        yield f"{labels.mapping_text(mapping)} is both asserted ({asserted}) and denied ({denied})."
    if rest := [denied for _, _, denied in found[_MOST_DENIED:]]:
        yield f"Also denied, but asserted by another row: {'; '.join(rest)}."
    yield from (denials_advice(alignment) for alignment in task.inputs.alignments if only_denies(alignment))
    if found and not any(map(only_denies, task.inputs.alignments)):
        yield "A Not row in an alignment removes nothing. To reject a mapping, put the row in the file of --decisions."


def _is_complex(mapping: Sequence[Any]) -> bool:
    return not all(isinstance(end, str | ObjectInverseOf) for end in mapping[:2])


def unused_decisions(task: Task, labels: Labels) -> Iterator[str]:
    if unused := [labels.mapping_text(mapping) for mapping in task.ruling.unused]:
        yield f"The decisions keep {counted(len(unused), 'mapping')} that no alignment has: {listed(unused)}."


def _decisions(task: Task, labels: Labels) -> Iterator[str]:
    yield from unused_decisions(task, labels)
    if indexes := sorted(task.problem.mappings_in(task.ruling.rejected)):
        texts = [labels.mapping_text(task.problem.mappings[index]) for index in indexes]
        yield (
            f"The input still has {counted(len(texts), 'mapping')} that the decisions reject: {listed(texts)}. "
            "It was judged without what they reject."
        )


def _deprecated(problem: Problem, labels: Labels) -> Iterator[str]:
    deprecated = {iri: successor for each in problem.ontologies for iri, successor in each.deprecated.items()}
    mapped = set().union(*map(entities_of, problem.mappings)) if deprecated else set()
    found = sorted(mapped.intersection(deprecated))
    for iri in found[:_MOST_DEPRECATED]:
        successor = deprecated[iri]
        advice = f" It is replaced by {labels.qualified(successor)} ({successor})." if successor else ""
        yield f"{labels.qualified(iri)} ({iri}) is mapped, but deprecated.{advice}"
    if rest := [f"{iri} (now {deprecated[iri]})" if deprecated[iri] else iri for iri in found[_MOST_DEPRECATED:]]:
        yield f"Also mapped, but deprecated: {listed(rest, len(rest))}."
