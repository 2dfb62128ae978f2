"""HermiT's verdict on the steps of a conflict, each from its own premises alone."""

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.results import PremiseKind
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import NOTHING, RDFS_LITERAL, THING
from graphrepair.syntax.manchester.writer import axiom_text
from tests.support import hermit

PROBE = "http://example.org/probe#"


def size(step):
    return len(step.uses) + len(step.axioms) + len(step.mappings)


def premises_of(step, conflict):
    grounds = conflict.grounds
    return [
        *(conflict.steps[each].structure for each in step.uses),
        *(grounds.axioms[each] for each in step.axioms),
        *(axiom for number, axiom in grounds.directions if number in step.mappings),
    ]


def follows(conclusion, premises):
    """Asks for a counterexample, which needs no support for entailment and holds for premises without a model too."""
    return not any(hermit.consistent([*premises, *denial]) for denial in _denials(conclusion))


def _denials(axiom):
    one, other, value = PROBE + "one", PROBE + "other", PROBE + "value"
    match axiom:
        case ax.SubClassOf(sub, sup):
            yield [ax.ClassAssertion(sub, one), ax.ClassAssertion(ex.ObjectComplementOf(sup), one)]
        case ax.EquivalentClasses((first, second)):
            yield from (*_denials(ax.SubClassOf(first, second)), *_denials(ax.SubClassOf(second, first)))
        case ax.ClassAssertion(kind, individual):
            yield [ax.ClassAssertion(ex.ObjectComplementOf(kind), individual)]
        case ax.ObjectPropertyAssertion(role, subject, target):
            yield from _denials(ax.ClassAssertion(ex.ObjectHasValue(role, target), subject))
        case ax.DataPropertyAssertion(role, subject, literal):
            yield from _denials(ax.ClassAssertion(ex.DataHasValue(role, literal), subject))
        case ax.SubObjectPropertyOf(sub, sup):
            yield from _denials(ax.SubClassOf(ex.ObjectHasValue(sub, other), ex.ObjectHasValue(sup, other)))
        case ax.SubDataPropertyOf(sub, sup):
            yield [ax.SubDataPropertyOf(value, sub), ax.DisjointDataProperties((value, sup)), _has(value, one)]
        case _:
            raise AssertionError(f"A step should not conclude {axiom}.")


def _has(role, individual):
    return ax.ClassAssertion(ex.DataSomeValuesFrom(role, RDFS_LITERAL), individual)


def claim_of(conflict):
    """The conclusions with which the last step may end."""
    entity = conflict.entity
    if conflict.merged:
        return [ax.EquivalentClasses((entity, conflict.merged))]
    if conflict.new_superclass:
        return [ax.SubClassOf(entity, conflict.new_superclass)]
    empty = [entity, ex.ObjectSomeValuesFrom(entity, THING), ex.DataSomeValuesFrom(entity, RDFS_LITERAL)]
    return [ax.SubClassOf(each, NOTHING) for each in ([THING] if conflict.inconsistent else empty)]


def assert_well_formed(conflict):
    steps = conflict.steps
    assert steps[-1].structure in claim_of(conflict)
    assert {each for step in steps for each in step.uses} == set(range(len(steps) - 1))
    assert len(conflict.grounds.axioms) == len(conflict.axioms)
    for number, step in enumerate(steps):
        assert all(each < number for each in step.uses)
        assert set(step.axioms) <= set(range(len(conflict.axioms)))
        assert set(step.mappings) <= set(range(len(conflict.mappings)))
        assert all(bool(each.text) == (each.kind != PremiseKind.STEP) for each in step.because)
        assert step.text.endswith(".")
        assert size(step) <= 5


def confirm(conflict):
    """Fails unless each step follows. Returns how many HermiT could judge."""
    assert_well_formed(conflict)
    judged = 0
    for step in conflict.steps:
        premises = premises_of(step, conflict)
        if any(each.startswith("_:") for each in signature([step.structure, *premises]).individuals):
            continue
        try:
            if not follows(step.structure, premises):
                # HermiT gets some facets and negated lists of values wrong, and then cannot even tell that A is A.
                assert not follows(step.structure, [step.structure]), (step.conclusion, list(map(axiom_text, premises)))
                continue
        except hermit.Undecided:
            continue
        judged += 1
    return judged
