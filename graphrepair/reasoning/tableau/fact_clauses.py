"""From facts and keys to clauses. Each individual is a nominal, so two names may denote the same one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from typing import Any

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.signature import is_anonymous, literals_in
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.tableau.concepts import Concepts


def inclusions_of(fact: ax.Assertion) -> Iterator[tuple[ex.ClassExpression, ex.ClassExpression]]:
    """Yield what a fact says, as inclusions of nominals. A difference is left to the caller, as a disjointness.

    An edge is stated from both ends, so that each can count its neighbours.
    """
    match fact:
        case ax.ClassAssertion(ex.ObjectHasValue(role, other), individual):
            yield from inclusions_of(ax.ObjectPropertyAssertion(role, individual, other))
        case ax.ClassAssertion(kind, individual):
            yield only(individual), kind
        case ax.ObjectPropertyAssertion(role, subject, other):
            yield only(subject), ex.ObjectHasValue(role, other)
            yield only(other), ex.ObjectHasValue(ex.inverse(role), subject)
        case ax.NegativeObjectPropertyAssertion(role, subject, other):
            yield only(subject), ex.ObjectAllValuesFrom(role, ex.ObjectComplementOf(only(other)))
        case ax.DataPropertyAssertion(role, subject, literal):
            yield only(subject), ex.DataHasValue(role, literal)
        case ax.NegativeDataPropertyAssertion(role, subject, literal):
            yield only(subject), ex.ObjectComplementOf(ex.DataHasValue(role, literal))
        case ax.SameIndividual(individuals):
            yield from pairwise(map(only, (*individuals, *individuals[:1])))


def only(individual: str) -> ex.ObjectOneOf:
    return ex.ObjectOneOf((individual,))


def state_keys(concepts: Concepts, axioms: Sequence[Any], keys: Sequence[int], most: int) -> None:
    """Spell the keys out for some combinations of values: the named individuals that have one are a fresh nominal.

    That is sound, but `most` combinations need not be all, nor need a value have a literal.
    """
    theory = concepts.theory
    named = sorted(each for each in concepts.nominals if not is_anonymous(each))
    literals = sorted(literals_in(axioms))
    is_named = theory.atom()
    for individual in named:
        theory.state((concepts.nominals[individual],), (is_named,))
    stated: dict[tuple[Any, str], list[Any]] = defaultdict(list)
    for fact in axioms:
        if isinstance(fact, ax.ObjectPropertyAssertion | ax.DataPropertyAssertion) and not is_anonymous(fact[2]):
            stated[fact.property, fact.subject].append(fact[2])
    for origin in keys:
        owner, roles, data_roles, _ = axioms[origin]
        concepts.origin = origin
        choices: list[Sequence[Any]] = [*[named] * len(roles), *[literals] * len(data_roles)]
        own = (product(*(stated[role, individual] for role in roles + data_roles)) for individual in named)
        combinations = [each for some in (*own, product(*choices)) for each in islice(some, most)]
        for number, combination in enumerate(dict.fromkeys(combinations)):
            body = [
                ex.DataHasValue(role, value) if isinstance(value, ex.Literal) else ex.ObjectHasValue(role, value)
                for role, value in zip(roles + data_roles, combination, strict=True)
            ]
            owners = [] if owner == THING else [owner]
            concepts.include((is_named, *owners, *body), (only(f"_:key {origin} {number}"),), origin)
