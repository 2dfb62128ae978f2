"""The second half of a repair's result: what goes and why, and what that changes in each alignment."""

from collections import abc, defaultdict
from dataclasses import replace
from typing import NamedTuple

from graphrepair.explanation.conflicts import Narrator
from graphrepair.explanation.findings import conflicts_by_mapping
from graphrepair.integration.statements import entities_of, mapping_key
from graphrepair.integration.task import Task
from graphrepair.model.alignment import Mapping, Revision, Row
from graphrepair.model.links import Origin
from graphrepair.model.results import Findings, Removal, Repair
from graphrepair.reasoning.switches import Switches
from graphrepair.strategies.protocol import Diagnosis
from graphrepair.syntax.labels import SYMBOLS, Labels
from graphrepair.syntax.wording import listed

_REJECTED = "It is rejected in the decisions file."


class Choice(NamedTuple):
    """A strategy's diagnosis, and what follows from it."""

    strategy: str
    diagnosis: Diagnosis
    switches: Switches  # those that the diagnosis speaks of
    left: frozenset[int]  # the statements that stay on
    added: abc.Mapping[Mapping, int]  # restored closures, each with the mapping it is for
    is_coherent: bool  # as the detectors say of what is left and added
    is_consistent: bool | None = None  # likewise, where individuals take part
    dropped: abc.Mapping[int, str] = {}  # the mappings that went before the strategy chose, with the reasons


def repair_of(task: Task, found: Findings, choice: Choice, narrator: Narrator) -> Repair:
    """Extend the findings by the removals, each with its reason and its conflicts, and by the revised alignments."""
    removals = _removals(task, found, choice, narrator)
    unreasoned = dict.fromkeys(each.mapping for each in task.skipped if task.is_rejected(each.mapping))
    removals += [Removal(mapping, _REJECTED) for mapping in unreasoned]
    removals = _with_edits(task, removals, narrator.labels)
    narrator.labels.include(set().union(*map(entities_of, [*choice.added, *(each.mapping for each in removals)])))
    revisions = tuple(zip(task.inputs.alignments, _revisions(task, removals, choice.added), strict=True))
    warnings = found.warnings + choice.diagnosis.warnings
    if not choice.is_coherent:
        warnings += (f"The strategy {choice.strategy} left a conflict, so the repaired alignment is not coherent.",)
    return Repair(
        **vars(replace(found, entities=dict(narrator.labels), warnings=warnings)),
        strategy=choice.strategy,
        coherent_after=choice.is_coherent,
        consistent_after=choice.is_consistent,
        optimal=choice.diagnosis.optimal and choice.is_coherent and not choice.dropped,
        removed=tuple(each for each in removals if each.new_relation is None),
        weakened=tuple(each for each in removals if each.new_relation is not None),
        added=tuple(choice.added),
        revised=tuple(row.mapping for alignment, revision in revisions for row in revision.apply(alignment)),
        revisions=revisions,
    )


def _reasons(task: Task, choice: Choice) -> dict[int, dict[int, str]]:
    """Return, for each mapping that loses a statement, why it loses each."""
    reasons: dict[int, dict[int, str]] = defaultdict(dict)
    for statement in sorted(task.ruling.rejected):
        reasons[task.problem.mapping_index(statement)][statement] = _REJECTED
    for mapping, reason in choice.dropped.items():
        reasons[mapping] = dict.fromkeys(task.problem.statements_of[mapping], reason) | reasons[mapping]
    for switch, reason in choice.diagnosis.removed.items():
        for mapping in task.problem.mappings_in([switch]):
            reasons[mapping].update(dict.fromkeys(choice.switches.members[switch], reason))
    return reasons


def _removals(task: Task, found: Findings, choice: Choice, narrator: Narrator) -> list[Removal]:
    problem, examples, reasons = task.problem, choice.diagnosis.examples, _reasons(task, choice)
    conflicts_of = conflicts_by_mapping(found)
    kept = {problem.mappings[index] for index in problem.mappings_in(task.ruling.kept)}
    gone = {problem.mappings[index] for index in reasons}
    removals = []
    for index, by_statement in reasons.items():
        mapping = problem.mappings[index]
        reason = next(iter(by_statement.values()))
        if len(set(by_statement.values())) > 1:
            parts = (f"As {SYMBOLS[problem.statements[each].relation]}: {why}" for each, why in by_statement.items())
            reason = " ".join(parts)
        # First a conflict that nothing else resolves: that one shows why the mapping had to go.
        own = sorted(conflicts_of[mapping], key=lambda i: len(gone.intersection(found.conflicts[i].mappings)) > 1)
        if own and (rivals := [each for each in found.conflicts[own[0]].mappings if each in kept and each != mapping]):
            reason += f" The decisions keep {listed([narrator.labels.mapping_text(each) for each in rivals])}."
        pair = next((examples[statement] for statement in by_statement if statement in examples), None)
        paths = narrator.paths.pair_paths(pair) if pair else found.conflicts[own[0]].paths if own else ()
        remains = [problem.statements[each].relation for each in problem.statements_of[index] if each in choice.left]
        removals.append(Removal(mapping, reason, tuple(own), remains[0] if remains else None, paths))
    return removals


def _with_edits(task: Task, removals: list[Removal], labels: Labels) -> list[Removal]:
    """Add to each reason what to change in the ontologies, where those state the mapping. No output does that."""
    origins: defaultdict[object, list[Origin]] = defaultdict(list)
    for alignment in task.inputs.alignments if removals else ():
        for row, own in zip(alignment.rows, alignment.origins, strict=False):
            origins[_key(row)] += own
    if not origins:
        return removals
    from graphrepair.conventions.embedded.origins import edits_for

    return [
        each._replace(reason=f"{each.reason} {edits_for(places, each.mapping, each.new_relation, labels)}")
        if (places := origins.get(mapping_key(each.mapping)))
        else each
        for each in removals
    ]


def _revisions(task: Task, removals: list[Removal], added: abc.Mapping[Mapping, int]) -> list[Revision]:
    """Work out what changes in each alignment. An added mapping goes into the first that lost its origin."""
    changes = {mapping_key(each.mapping): each.new_relation for each in removals}
    unplaced = {mapping: mapping_key(task.problem.mappings[origin]) for mapping, origin in added.items()}
    revisions = []
    for alignment in task.inputs.alignments:
        keys = [_key(row) for row in alignment.rows] if changes else []
        changed = {row: changes[key] for row, key in enumerate(keys) if key in changes}
        origins = {keys[row] for row in changed}
        own = tuple(mapping for mapping, origin in unplaced.items() if origin in origins)
        unplaced = {mapping: origin for mapping, origin in unplaced.items() if origin not in origins}
        weakened = {row: relation for row, relation in changed.items() if relation is not None}
        revisions.append(Revision(frozenset(changed.keys() - weakened.keys()), weakened, own))
    return revisions


def _key(row: Row) -> tuple[str, str, str] | None:
    """Return the key of the row's mapping, or None for a row such as a negated one, which does not state it."""
    return None if row.skipped and row.mapping.relation in SYMBOLS else mapping_key(row.mapping)
