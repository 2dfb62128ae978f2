"""From class expressions and data ranges to clauses.

A nested expression gets an atom for each polarity in which it is used, and only the clauses of that polarity.
Whatever can stand in the body of a clause does, so that the clause costs nothing until its body is true.
"""

from collections.abc import Iterable
from typing import Any

from graphrepair.model import expressions as ex
from graphrepair.model import vocabulary as owl
from graphrepair.reasoning.tableau import datatypes, values
from graphrepair.reasoning.tableau.datatypes import Interval, RangeConstraint
from graphrepair.reasoning.tableau.theory import BOTTOM, NO_ORIGIN, TOP, Restriction, Theory, has, loop

_AT_LEAST = {"ObjectMinCardinality", "ObjectExactCardinality", "DataMinCardinality", "DataExactCardinality"}
_AT_MOST = {"ObjectMaxCardinality", "ObjectExactCardinality", "DataMaxCardinality", "DataExactCardinality"}
# What neither comes apart in the head of a clause nor moves to its body.
_WHOLE = {str, ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom}


class Concepts:
    """The atoms of class expressions, data ranges and roles. Each is defined by clauses when first asked for."""

    def __init__(self, theory: Theory) -> None:
        self.theory = theory
        self.origin = NO_ORIGIN  # the axiom that is being translated
        self.classes = {owl.THING: TOP, owl.NOTHING: BOTTOM}
        self.object_roles: dict[str, int] = {}
        self.data_roles: dict[str, int] = {}
        self.tested: list[int] = []  # the named classes that occur negatively, with repeats
        self.nominals: dict[str, int] = {}
        self._sufficient: dict[Any, int] = {}
        self._necessary: dict[Any, int] = {}
        self._ranges: dict[tuple[Any, bool], int] = {}
        self._restrictions: dict[tuple[str, int, int, int], int] = {}

    def named(self, iri: str) -> int:
        atom = self.classes.get(iri)
        if atom is None:
            atom = self.classes[iri] = self.theory.atom()
        return atom

    def role(self, expression: ex.ObjectPropertyExpression) -> int:
        if not isinstance(expression, str):
            return self.role(expression.property) ^ 1
        return self._role(expression, self.object_roles)

    def data_role(self, iri: str) -> int:
        role = self._role(iri, self.data_roles)
        self.theory.data_roles.add(role)
        return role

    def _role(self, iri: str, roles: dict[str, int]) -> int:
        if iri in (owl.TOP_OBJECT_PROPERTY, owl.TOP_DATA_PROPERTY):
            self.theory.unsupported.add(self.origin)  # read as some property or other, which is sound
        if iri not in roles:
            role = roles[iri] = self.theory.role()
            if iri in (owl.BOTTOM_OBJECT_PROPERTY, owl.BOTTOM_DATA_PROPERTY):
                self.theory.state((has(role),), ())
                self.theory.state((has(role ^ 1),), ())
        return roles[iri]

    def include(self, body: Iterable[Any], head: Iterable[Any], origin: int = NO_ORIGIN) -> None:
        """State that the intersection of `body` lies in the union of `head`. Each holds expressions and atoms."""
        conditions: list[int] = []
        options: list[Any] = []
        pending = [(item, True) for item in body] + [(item, False) for item in head]
        for item, in_body in pending:
            parts = self._parts(item, in_body) if isinstance(item, tuple) else None
            if parts is not None:
                pending += parts
            elif in_body:
                conditions.append(self.necessary(item))
            else:
                options.append(item)
        atoms = tuple(dict.fromkeys(atom for atom in conditions if atom != TOP)) or (TOP,)
        if BOTTOM in atoms:
            return
        if len(options) == 1 and isinstance(options[0], ex.ObjectIntersectionOf) and len(atoms) == 1:
            for operand in options[0].operands:
                self.imply(atoms[0], operand, origin)
            return
        heads = [atom for atom in dict.fromkeys(map(self.sufficient, options)) if atom != BOTTOM]
        if TOP not in heads:
            self.theory.state(atoms, tuple(sorted(heads, key=self._burden) if heads[1:] else heads), origin)

    def imply(self, atom: int, item: Any, origin: int) -> None:
        """State that the atom implies the expression. Most of an ontology takes this short way past `include`."""
        if atom == BOTTOM or type(item) not in _WHOLE:
            self.include((atom,), (item,), origin)
        elif (head := self.sufficient(item)) != TOP:
            self.theory.state((atom,), () if head == BOTTOM else (head,), origin)

    def _burden(self, atom: int) -> int:
        """Rank an option of a disjunction, to try the lightest first. A named class brings the most with it."""
        theory = self.theory
        return 0 if atom in theory.universals or atom in theory.at_most else 1 if atom in theory.existentials else 2

    def _parts(self, item: Any, in_body: bool) -> list[tuple[Any, bool]] | None:
        """Split the item into several, each in the body or the head of the same clause, if it comes apart."""
        return self._body_parts(item) if in_body else self._head_parts(item)

    def _body_parts(self, item: Any) -> list[tuple[Any, bool]] | None:
        tag = item.tag
        if tag == "ObjectIntersectionOf":
            return [(operand, True) for operand in item.operands]
        if tag == "ObjectComplementOf":
            return [(item.operand, False)]
        if tag == "ObjectAllValuesFrom":
            return [(ex.ObjectSomeValuesFrom(item.property, ex.ObjectComplementOf(item.filler)), False)]
        if tag == "DataAllValuesFrom":
            return [(ex.DataSomeValuesFrom(item.property, ex.DataComplementOf(item.filler)), False)]
        if tag == "DataHasValue":
            return [(ex.DataSomeValuesFrom(item.property, ex.DataOneOf((item.literal,))), True)]
        if tag == "DataSomeValuesFrom":
            role = self.data_role(item.property)
            outside = self.range(item.filler, False)
            return [(has(role), True), (BOTTOM if outside == BOTTOM else self.universal(role, outside), False)]
        parts: list[tuple[Any, bool]] = []
        if tag in _AT_LEAST and item.cardinality:
            parts.append((_some(item), True))
            if item.cardinality > 1:
                parts.append((self._at_most(item, item.cardinality - 1), False))
        if tag in _AT_MOST:
            parts.append((self._at_least(item, item.cardinality + 1), False))
        return parts if tag in _AT_LEAST or tag in _AT_MOST else None

    def _head_parts(self, item: Any) -> list[tuple[Any, bool]] | None:
        tag = item.tag
        if tag == "ObjectUnionOf":
            return [(operand, False) for operand in item.operands]
        if tag == "ObjectComplementOf":
            return [(item.operand, True)]
        if tag == "ObjectOneOf":
            return [(self._nominal(individual), False) for individual in item.individuals]
        if tag in _AT_MOST and item.cardinality == 0:
            return [(_some(item), True)]
        return None

    def sufficient(self, item: Any) -> int:
        """Return an atom that implies the expression."""
        if isinstance(item, str):
            return self.classes.get(item) or self.named(item)
        if isinstance(item, int):
            return item
        atom = self._sufficient.get(item)
        if atom is None:
            atom = self._sufficient[item] = self._define_sufficient(item)
        return atom

    def _define_sufficient(self, item: Any) -> int:
        match item.tag:
            case "ObjectSomeValuesFrom" | "DataSomeValuesFrom":
                return self._at_least(item, 1)
            case "ObjectMinCardinality" | "DataMinCardinality":
                return self._at_least(item, item.cardinality) if item.cardinality else TOP
            case "ObjectMaxCardinality" | "DataMaxCardinality" if item.cardinality:
                return self._at_most(item, item.cardinality)
            case "ObjectAllValuesFrom":
                return self.universal(self.role(item.property), self.sufficient(item.filler))
            case "DataAllValuesFrom":
                return self.universal(self.data_role(item.property), self.range(item.filler))
            case "ObjectHasValue":
                return self.existential(self.role(item.property), self._nominal(item.individual))
            case "DataHasValue":
                return self.existential(self.data_role(item.property), self.range(ex.DataOneOf((item.literal,))))
            case "ObjectHasSelf":
                self.theory.loops = True
                return loop(self.role(item.property))
        atom = self.theory.atom()
        if item.tag in _AT_LEAST and item.cardinality:
            self.theory.state((atom,), (self._at_least(item, item.cardinality),))
            self.theory.state((atom,), (self._at_most(item, item.cardinality),))
        else:
            self.include((atom,), (item,))
        if item.tag == "ObjectComplementOf" and isinstance(item.operand, str):
            self.theory.complements[atom] = self.named(item.operand)
        return atom

    def necessary(self, item: Any) -> int:
        """Return an atom that the expression implies."""
        if isinstance(item, str):
            self.tested.append(self.classes.get(item) or self.named(item))
            return self.tested[-1]
        if isinstance(item, int):
            return item
        atom = self._necessary.get(item)
        if atom is None:
            atom = self._necessary[item] = self._define_necessary(item)
        return atom

    def _define_necessary(self, item: Any) -> int:
        theory = self.theory
        if item.tag == "ObjectHasSelf":
            theory.exclusive_roles.setdefault(self.role(item.property), self.origin)
            return loop(self.role(item.property))
        if item.tag == "ObjectSomeValuesFrom" and item.filler == owl.THING:
            return has(self.role(item.property))
        atom = theory.atom()
        if item.tag == "ObjectSomeValuesFrom":  # ∃R.C ⊑ A says the same as C ⊑ ∀R⁻.A
            self.include((item.filler,), (self.universal(self.role(item.property) ^ 1, atom),))
        elif item.tag == "ObjectHasValue":
            theory.state((self._nominal(item.individual),), (self.universal(self.role(item.property) ^ 1, atom),))
        elif item.tag == "ObjectOneOf":
            for individual in item.individuals:
                theory.state((self._nominal(individual),), (atom,))
        else:
            for operand in item.operands if item.tag == "ObjectUnionOf" else (item,):
                self.include((operand,), (atom,))
        return atom

    def matching_existentials(self) -> dict[int, int]:
        """For each ∃R.C with a named C that has an atom of either polarity, map the necessary one to the other."""
        return {
            atom: self._sufficient[item]
            for item, atom in self._necessary.items()
            if type(item) is ex.ObjectSomeValuesFrom and type(item.filler) is str and item in self._sufficient
        }

    def _nominal(self, individual: str) -> int:
        if individual not in self.nominals:
            atom = self.nominals[individual] = self.theory.atom()
            self.theory.nominals.append(atom)
            self.theory.singletons.add(atom)
            self.theory.loops = True
        return self.nominals[individual]

    def _at_least(self, item: Any, number: int) -> int:
        if item.tag.startswith("Data"):
            return self.existential(self.data_role(item.property), self.range(item.filler), number)
        return self.existential(self.role(item.property), self.sufficient(item.filler), number)

    def _at_most(self, item: Any, number: int) -> int:
        if item.tag.startswith("Object"):
            return self.at_most(self.role(item.property), self.necessary(item.filler), number)
        role, inside = self.data_role(item.property), self.range(item.filler)
        atom = self.at_most(role, inside, number)
        if inside != TOP:  # no clause derives that a value is in a range, so each value has to choose
            choice = self.theory.atom()
            self.theory.state((choice,), (self.range(item.filler, False), inside))
            self.theory.state((atom,), (self.universal(role, choice),))
        return atom

    def existential(self, role: int, filler: int, number: int = 1) -> int:
        """Return the atom of ≥ number role.filler."""
        key = ("some", role, filler, number)
        atom = self._restrictions.get(key)
        if atom is None:
            atom = self._restrictions[key] = self.theory.atom()
            self.theory.existentials[atom] = Restriction(role, filler, number)
            self.theory.state((atom,), (has(role),))
            if number > 1 and role in self.theory.data_roles:
                self.theory.distinct_values.add(role ^ 1)
        return atom

    def universal(self, role: int, filler: int) -> int:
        """Return the atom of ∀role.filler."""
        if filler == TOP:
            return TOP
        return self._restriction(("only", role, filler, 1), self.theory.universals)

    def at_most(self, role: int, filler: int, number: int) -> int:
        """Return the atom of ≤ number role.filler."""
        atom = self._restriction(("max", role, filler, number), self.theory.at_most)
        self.theory.origin_of.setdefault(atom, self.origin)
        return atom

    def _restriction(self, key: tuple[str, int, int, int], table: dict[int, Restriction]) -> int:
        atom = self._restrictions.get(key)
        if atom is None:
            atom = self._restrictions[key] = self.theory.atom()
            table[atom] = Restriction(*key[1:])
        return atom

    def range(self, item: Any, inside: bool = True) -> int:
        """Return an atom that puts a data value inside the range, or outside it."""
        if item == owl.RDFS_LITERAL:
            return TOP if inside else BOTTOM
        if isinstance(item, ex.DataComplementOf):
            return self.range(item.operand, not inside)
        if (item, inside) not in self._ranges:
            atom = self._ranges[item, inside] = self.theory.atom()
            self._define_range(atom, item, inside)
        return self._ranges[item, inside]

    def _define_range(self, atom: int, item: Any, inside: bool) -> None:
        if isinstance(item, ex.DataOneOf) and item.literals[1:] and None in map(values.parse, item.literals):
            item = ex.DataUnionOf(tuple(ex.DataOneOf((literal,)) for literal in item.literals))
        if not isinstance(item, ex.DataIntersectionOf | ex.DataUnionOf):
            self.theory.ranges[atom] = RangeConstraint(_atomic_range(item), inside)
            self.theory.origin_of[atom] = self.origin
            return
        operands = tuple(self.range(operand, inside) for operand in item.operands)
        conjunctive = isinstance(item, ex.DataIntersectionOf) == inside
        for head in [(operand,) for operand in operands] if conjunctive else [operands]:
            if TOP not in head:
                self.theory.state((atom,), head)


def _some(item: Any) -> ex.ClassExpression:
    kind: Any = ex.DataSomeValuesFrom if item.tag.startswith("Data") else ex.ObjectSomeValuesFrom
    return kind(item.property, item.filler)  # type: ignore[no-any-return]


def _atomic_range(item: Any) -> Interval | frozenset[values.Value] | str | ex.Literal:
    if isinstance(item, str):
        return Interval(values.DATATYPES[item]) if item in values.DATATYPES else item
    if isinstance(item, ex.DatatypeRestriction):
        return datatypes.interval(item) or ex.Literal(ex.sort_key(item), item.datatype)
    parsed = [value for value in map(values.parse, item.literals) if value is not None]
    return frozenset(parsed) if len(parsed) == len(item.literals) else item.literals[0]
