"""The facts of a problem in the tableau's terms: atoms for types, roles for properties, and values for literals."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model import vocabulary as owl
from graphrepair.model.gaps import Gap
from graphrepair.model.problem import Problem
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau import values
from graphrepair.reasoning.tableau.detector import in_order
from graphrepair.reasoning.tableau.local_models import Atoms, DataValue, LocalModels
from graphrepair.reasoning.tableau.node import BUDGET
from graphrepair.reasoning.tableau.theory import TOP

# Names of our own. No IRI has a blank.
_NEVER, _NO_EDGE, _NO_VALUE = " never", " no edge", " no value"
# Without these the tableau would know no loops, and a fact with a bottom property would say nothing.
_ALWAYS_STATED = (
    ax.SubClassOf(_NEVER, ex.ObjectHasSelf(_NO_EDGE)),
    ax.SubObjectPropertyOf(_NO_EDGE, owl.BOTTOM_OBJECT_PROPERTY),
    ax.SubDataPropertyOf(_NO_VALUE, owl.BOTTOM_DATA_PROPERTY),
)


class Key(NamedTuple):
    """A key that binds the named individuals which have the atom `owner`."""

    owner: int
    roles: tuple[int, ...]
    data_roles: tuple[int, ...]


class Vocabulary:
    """The models of a problem's axioms, with a class of our own for each expression that a fact or a key has."""

    def __init__(self, problem: Problem, facts: Iterable[ax.Assertion], budgets: Budgets) -> None:
        self._names: dict[Any, str] = {}
        self._stated: list[tuple[ax.Axiom, str]] = []  # each with the kind of what it stands for
        given = [*(statement.axiom for statement in problem.statements), *in_order(problem.axioms)]
        keys = [each for each in dict.fromkeys(given) if isinstance(each, ax.HasKey)]
        self._stated += [(self._owner(each) if isinstance(each, ax.HasKey) else each, each.tag) for each in given]
        self._stated += [(axiom, key.tag) for key in keys for axiom in self._keeping(key)]
        self._stated += [(axiom, axiom.tag) for axiom in _ALWAYS_STATED]
        for fact in facts:
            for _, kind in self._types(fact):
                if not isinstance(kind, str) and kind not in self._names:
                    self._stated.append((ax.SubClassOf(self._name(kind), kind), fact.tag))
        self.models = LocalModels([axiom for axiom, _ in self._stated], len(problem.statements), budgets)
        self._encoding = self.models.encoding
        self.nominals = self._encoding.nominals
        self.keys = [self._key(key) for key in keys]
        self.busy_roles = self.models.busy_roles()
        self.value = cache(_value)

    def types(self, fact: ax.Assertion) -> Iterator[tuple[str, int]]:
        """Yield the atoms that a fact gives to individuals, if it is about their types or denies something."""
        for individual, kind in self._types(fact):
            atom = self._encoding.classes.get(kind if isinstance(kind, str) else self._names[kind], TOP)
            if atom in self._encoding.relevant:
                yield individual, atom

    def role(self, expression: ex.ObjectPropertyExpression, *, is_data: bool = False) -> int | None:
        """Return the role of a property, or None if no clash can follow from it."""
        roles = self._encoding.data_roles if is_data else self._encoding.object_roles
        role = roles.get(expression if isinstance(expression, str) else expression.property)
        if role is None or role not in self._encoding.relevant:
            return None
        return role if isinstance(expression, str) else role ^ 1

    def kind_of(self, reason: int) -> str:
        """Return the key in `ignored_axioms` of a reason for incompleteness."""
        return Gap.SEARCH_BUDGET if reason == BUDGET else self._stated[reason][1]

    @cached_property
    def entangling(self) -> set[int]:
        """The atoms and roles that can lead to a nominal or a key, through which unlinked individuals can meet."""
        return self._encoding.leading_to([*self.nominals.values(), *(key.owner for key in self.keys)])

    def probes(self, entities: Iterable[str]) -> dict[str, list[Atoms]]:
        """Return the entities whose models may hold a nominal, with the atoms of an instance of each reading.

        Only these can be made unsatisfiable by facts that are consistent.
        """
        named = self._encoding.leading_to(self.nominals.values())
        found = defaultdict(list)
        for entity in sorted(entities) if named else ():
            for atom in self._encoding.atoms(entity):
                if atom in named or TOP in named:
                    found[entity].append(frozenset((TOP, atom)))
        return found

    def _name(self, thing: Any) -> str:
        return self._names.setdefault(thing, f" name {len(self._names)}")

    def _types(self, fact: ax.Assertion) -> Sequence[tuple[str, ex.ClassExpression]]:
        match fact:
            case ax.ClassAssertion(kind, individual):
                return [(individual, kind)]
            case ax.NegativeObjectPropertyAssertion(role, subject, other):
                mark = self._name(other)
                return [(subject, ex.ObjectAllValuesFrom(role, ex.ObjectComplementOf(mark))), (other, mark)]
            case ax.NegativeDataPropertyAssertion(role, subject, literal):
                return [(subject, ex.ObjectComplementOf(ex.DataHasValue(role, literal)))]
        return ()

    def _owner(self, key: ax.HasKey) -> ax.Axiom:
        return ax.SubClassOf(key.owner, self._name(key))

    def _keeping(self, key: ax.HasKey) -> Iterator[ax.Axiom]:
        """Yield axioms that say nothing, but keep the tableau from dropping the key's class and properties."""
        yield ax.DisjointClasses((self._name(key), _NEVER))
        yield from (ax.DisjointObjectProperties((role, _NO_EDGE)) for role in key.object_properties)
        yield from (ax.DisjointDataProperties((role, _NO_VALUE)) for role in key.data_properties)

    def _key(self, key: ax.HasKey) -> Key:
        roles = (self.role(each) for each in key.object_properties)
        data_roles = (self.role(each, is_data=True) for each in key.data_properties)
        return Key(self._encoding.classes[self._name(key)], tuple(filter(None, roles)), tuple(filter(None, data_roles)))


def _value(literal: ex.Literal) -> DataValue:
    return values.parse(literal) or literal
