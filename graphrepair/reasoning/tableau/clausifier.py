"""From axioms to clauses."""

from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import Any

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model import vocabulary as owl
from graphrepair.model.signature import is_fact
from graphrepair.reasoning.budgets import Budgets
from graphrepair.reasoning.tableau.concepts import Concepts
from graphrepair.reasoning.tableau.fact_clauses import inclusions_of, only, state_keys
from graphrepair.reasoning.tableau.roles import Roles
from graphrepair.reasoning.tableau.theory import TOP, Theory, has, loop
from graphrepair.runtime.deadline import check_time


class Clausifier:
    """Turns axioms into the clauses of `theory`. The first `selector_count` of them can be switched off."""

    def __init__(self, axioms: Sequence[ax.AnyAxiom], selector_count: int, budgets: Budgets) -> None:
        self._budgets = budgets
        self.theory = Theory(selector_count)
        self.concepts = Concepts(self.theory)
        self.roles = Roles(self.concepts)
        self._definitions: dict[int, tuple[ex.ClassExpression, int]] = {}
        self._keys: list[int] = []
        self._has_facts = False
        for origin, axiom in enumerate(axioms):
            if origin % 4096 == 0:
                check_time()
            self.concepts.origin = origin
            if type(axiom) is ax.SubClassOf:
                self._subclass(axiom.sub, axiom.sup, origin)
            else:
                self._class_axiom(axiom, origin)
        if self._keys and self._has_facts:
            state_keys(self.concepts, axioms, self._keys, budgets.key_combinations)
        self._complete_definitions()
        self.roles.finish()
        if self.theory.nominals:  # keys bind named individuals only
            self.theory.unsupported.update(self._keys)

    def _subclass(self, sub: ex.ClassExpression, sup: ex.ClassExpression, origin: int) -> None:
        concepts = self.concepts
        if type(sub) is str and (type(sup) is str or type(sup) is ex.ObjectSomeValuesFrom):
            head = concepts.sufficient(sup)
            if head != TOP:
                self.theory.state((concepts.necessary(sub),), (head,), origin)
        else:
            concepts.include((sub,), (sup,), origin)

    def _class_axiom(self, axiom: Any, origin: int) -> None:
        match axiom.tag:
            case "EquivalentClasses":
                self._equivalent(axiom.operands, origin)
            case "DisjointClasses":
                self._disjoint(axiom.operands, origin)
            case "DisjointUnion":
                self._equivalent((axiom.union, ex.ObjectUnionOf(axiom.operands)), origin)
                self._disjoint(axiom.operands, origin)
            case "HasKey":
                self._keys.append(origin)
            case "DatatypeDefinition":
                for inside in (True, False):
                    self._restrict(self.concepts.range(axiom.datatype, inside), axiom.range, inside, origin)
            case _ if is_fact(axiom):
                self._fact(axiom, origin)
            case tag if "Data" in tag:
                self._data_property_axiom(axiom, origin)
            case _:
                self._object_property_axiom(axiom, origin)

    def _fact(self, fact: ax.Assertion, origin: int) -> None:
        self._has_facts = True
        if isinstance(fact, ax.DifferentIndividuals):
            self._disjoint(list(map(only, fact.individuals)), origin)
        for sub, sup in inclusions_of(fact):
            self._subclass(sub, sup, origin)

    def _equivalent(self, operands: Sequence[ex.ClassExpression], origin: int) -> None:
        names = [each for each in operands if isinstance(each, str) and each not in (owl.THING, owl.NOTHING)]
        if len(operands) == 2 and len(names) == 1 and origin >= self.theory.selector_count:
            atom = self.concepts.named(names[0])
            if atom not in self._definitions:
                definition = operands[operands[0] == names[0]]
                self._definitions[atom] = definition, origin
                self.concepts.include((atom,), (definition,), origin)
                return
        for sub, sup in pairwise([*operands, *operands[:1]]):
            self._subclass(sub, sup, origin)

    def _complete_definitions(self) -> None:
        """State the half C ⊑ A of each A ≡ C, where some other axiom asks whether an individual is an A.

        Otherwise any model can be mended by adding to A, and that half is where most disjunctions come from.
        """
        for atom in self.concepts.tested:  # grows on the way
            if atom in self._definitions:
                definition, self.concepts.origin = self._definitions.pop(atom)
                self.concepts.include((definition,), (atom,), self.concepts.origin)

    def _disjoint(self, operands: Sequence[ex.ClassExpression], origin: int) -> None:
        if len(operands) <= self._budgets.pairwise_disjoint_classes:
            for pair in combinations(operands, 2):
                self.concepts.include(pair, (), origin)
            return
        # Each class spells out its position in binary, and no digit is both 0 and 1.
        digits = [(self.theory.atom(), self.theory.atom()) for _ in range(len(operands).bit_length())]
        for digit in digits:
            self.theory.state(digit, (), origin)
        for position, operand in enumerate(operands):
            atom = self.concepts.necessary(operand)
            for place, digit in enumerate(digits):
                self.theory.state((atom,), (digit[position >> place & 1],), origin)

    def _object_property_axiom(self, axiom: Any, origin: int) -> None:
        role, roles = self.concepts.role, self.roles
        match axiom.tag:
            case "SubObjectPropertyOf" | "SubPropertyChainOf":
                if axiom.sup != owl.TOP_OBJECT_PROPERTY:
                    chain = axiom.chain if axiom.tag == "SubPropertyChainOf" else (axiom.sub,)
                    roles.include(tuple(map(role, chain)), role(axiom.sup), origin)
            case "EquivalentObjectProperties":
                self._equivalent_roles(list(map(role, axiom.operands)), origin)
            case "InverseObjectProperties":
                self._equivalent_roles([role(axiom.first), role(axiom.second) ^ 1], origin)
            case "DisjointObjectProperties":
                for first, second in combinations(map(role, axiom.operands), 2):
                    roles.separate(first, second, origin)
            case _:
                self._characteristic(axiom, role(axiom.property), origin)

    def _characteristic(self, axiom: Any, role: int, origin: int) -> None:
        match axiom.tag:
            case "ObjectPropertyDomain":
                self.concepts.include((has(role),), (axiom.domain,), origin)
            case "ObjectPropertyRange":
                self.concepts.include((has(role ^ 1),), (axiom.range,), origin)
            case "FunctionalObjectProperty":
                self._functional(role, origin)
            case "InverseFunctionalObjectProperty":
                self._functional(role ^ 1, origin)
            case "ReflexiveObjectProperty":
                self.concepts.include((), (ex.ObjectHasSelf(axiom.property),), origin)
            case "IrreflexiveObjectProperty":
                self.theory.exclusive_roles.setdefault(role, origin)
                self.theory.state((loop(role),), (), origin)
            case "SymmetricObjectProperty":
                self.roles.include((role,), role ^ 1, origin)
            case "AsymmetricObjectProperty":
                self.roles.separate(role, role ^ 1, origin)
            case "TransitiveObjectProperty":
                self.roles.include((role, role), role, origin)

    def _data_property_axiom(self, axiom: Any, origin: int) -> None:
        role = self.concepts.data_role
        match axiom.tag:
            case "SubDataPropertyOf":
                if axiom.sup != owl.TOP_DATA_PROPERTY:
                    self.roles.include((role(axiom.sub),), role(axiom.sup), origin)
            case "EquivalentDataProperties":
                self._equivalent_roles(list(map(role, axiom.operands)), origin)
            case "DisjointDataProperties":
                for first, second in combinations(map(role, axiom.operands), 2):
                    self.roles.separate(first, second, origin)
            case "DataPropertyDomain":
                self.concepts.include((has(role(axiom.property)),), (axiom.domain,), origin)
            case "DataPropertyRange":
                self._restrict(has(role(axiom.property) ^ 1), axiom.range, True, origin)
            case "FunctionalDataProperty":
                self._functional(role(axiom.property), origin)

    def _equivalent_roles(self, roles: list[int], origin: int) -> None:
        for sub, sup in pairwise([*roles, roles[0]]):
            self.roles.include((sub,), sup, origin)

    def _functional(self, role: int, origin: int) -> None:
        self.theory.state((has(role),), (self.concepts.at_most(role, TOP, 1),), origin)

    def _restrict(self, atom: int, allowed: ex.DataRange, inside: bool, origin: int) -> None:
        head = self.concepts.range(allowed, inside)
        if TOP not in (atom, head):
            self.theory.state((atom,), (head,), origin)
