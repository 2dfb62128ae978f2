"""Whether the rules, with the schemas and the given mappings, leave every class and property satisfiable.

A rule can contradict the schemas without emptying any named class, so each body gets a class of its own that stands for
the instances which the rule applies to.
"""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from graphrepair.integration.statements import integrate
from graphrepair.learning import owl
from graphrepair.learning.covering import Learned
from graphrepair.learning.facts import Facts
from graphrepair.learning.schema import SAME_AS
from graphrepair.learning.terms import is_blank, n_triples
from graphrepair.model import axioms as ax
from graphrepair.model.alignment import Alignment, Mapping
from graphrepair.model.ontology import Ontology
from graphrepair.model.problem import Problem, Statement
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import OWL
from graphrepair.reasoning.protocol import ConflictSet, Detector
from graphrepair.syntax.manchester.writer import axiom_text, quoted
from graphrepair.syntax.names import local_name

_FRESH = "urn:graphrepair:rule:"
_ENTITIES_PER_ROUND = 20


class IndexedConflict(NamedTuple):
    """A conflict whose rules are named by their index."""

    rules: tuple[int, ...]
    mappings: tuple[str, ...]
    entity: str | None
    axioms: tuple[str, ...]


@dataclass
class Coherence:
    coherent: dict[int, bool] = field(default_factory=dict)  # by the rule's index; those that are true hold together
    conflicts: list[IndexedConflict] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def check_rules(rules: Sequence[Learned], source: Facts, target: Facts, alignments: Sequence[Alignment]) -> Coherence:
    axioms = [owl.axiom(rule, source, target) for rule in rules]
    verdict = Coherence({index: True for index, axiom in enumerate(axioms) if axiom is not None})
    ontologies = [_schema(source, "source"), _schema(target, "target")]
    given = integrate(ontologies, (row for alignment in alignments for row in alignment.rows)).problem
    if not rules or not (given.axioms or given.statements):  # rules alone deny nothing
        return verdict
    problem = _with_rules(given, rules, axioms, source, target)
    from graphrepair.reasoning.tableau import TableauDetector

    detector = TableauDetector(problem)
    first_rule = len(given.mappings)
    active = set(range(len(problem.statements)))
    before = detector.unsatisfiable(set(range(len(given.statements))))
    while broken := detector.unsatisfiable(active, before) - before:
        # Named classes explain a conflict better than the classes that stand for bodies.
        entities = sorted(broken, key=lambda entity: (entity.startswith(_FRESH), entity))[:_ENTITIES_PER_ROUND]
        refuted = filter(None, (detector.refute(entity, active) for entity in entities))
        conflicts: dict[tuple[int, ...], IndexedConflict] = {}
        for conflict in (_conflict(each, problem, first_rule, detector) for each in refuted):
            if conflict.rules and not any(set(known) <= set(conflict.rules) for known in conflicts):
                conflicts[conflict.rules] = conflict
        if not conflicts:
            break
        verdict.conflicts += conflicts.values()
        for index in {index for indices in conflicts for index in indices}:
            verdict.coherent[index] = False
            active.difference_update(problem.statements_of[first_rule + index])
    if ignored := detector.ignored(active):
        kinds = ", ".join(f"{kind} ({count})" for kind, count in ignored.items())
        verdict.warnings.append(f"The check for coherence may miss a conflict that involves: {kinds}.")
    if named := sorted(entity for entity in before if not entity.startswith(_FRESH)):
        verdict.warnings.append(
            f"Classes and properties that are unsatisfiable before any rule is added: {len(named):,}, such as "
            f"{named[0]}. Rules about them cannot be checked; graphrepair check shows why."
        )
    return verdict


def _schema(facts: Facts, name: str) -> Ontology:
    """The axioms among the triples, with the classes and properties that the facts use."""
    used = owl.terms_of(facts)
    triples = [
        triple for triple in facts.schema.triples if triple[1] != SAME_AS and triple[2] != OWL + "NamedIndividual"
    ]
    if not triples:
        return used
    from graphrepair.formats.ontologies import parse_ontology

    labels: dict[str, str] = {}

    def written(term: str) -> str:
        return labels.setdefault(term, f"_:n{len(labels)}") if is_blank(term) else n_triples(term)

    declared = {triple[0] for triple in triples if triple[2] in (OWL + "ObjectProperty", OWL + "DatatypeProperty")}
    kinds = {"Class": used.classes, "ObjectProperty": used.object_properties, "DatatypeProperty": used.data_properties}
    lines = [f"_:ontology a <{OWL}Ontology> ."]
    lines += (f"{n_triples(iri)} a <{OWL}{kind}> ." for kind, iris in kinds.items() for iri in sorted(iris - declared))
    lines += (" ".join(map(written, triple)) + " ." for triple in triples)
    return parse_ontology("\n".join(lines), f"the schema of the {name}")


def _with_rules(
    given: Problem, rules: Sequence[Learned], axioms: Sequence[ax.Axiom | None], source: Facts, target: Facts
) -> Problem:
    definitions: list[ax.Axiom] = []
    mappings, statements = list(given.mappings), list(given.statements)
    for index, (rule, axiom) in enumerate(zip(rules, axioms, strict=True)):
        switched: list[ax.Axiom] = []
        if isinstance(
            axiom, ax.SubPropertyChainOf
        ):  # the chain holds of a fresh name, and only the inclusion is switched
            definitions.append(axiom._replace(sup=f"{_FRESH}{index}:chain"))
            switched.append(ax.SubObjectPropertyOf(f"{_FRESH}{index}:chain", axiom.sup))
        elif axiom is not None:
            switched.append(axiom)
        for variable, inclusion in zip("xy", owl.consequences(rule, source, target), strict=False):
            definitions.append(ax.SubClassOf(f"{_FRESH}{index}:{variable}", inclusion.sub))
            switched += [inclusion, ax.SubClassOf(f"{_FRESH}{index}:{variable}", inclusion.sup)]
        statements += (Statement(each, len(mappings), "<") for each in dict.fromkeys(switched))
        mappings.append(Mapping(f"{_FRESH}{index}", rule.head.predicate, "<", rule.confidence))
    names = signature([*definitions, *(each.axiom for each in statements)])._asdict()
    extra = Ontology("rules", axioms=tuple(definitions), **names)
    return dataclasses.replace(
        given, ontologies=(*given.ontologies, extra), mappings=tuple(mappings), statements=tuple(statements)
    )


def _conflict(found: ConflictSet, problem: Problem, first_rule: int, detector: Detector) -> IndexedConflict:
    given = [each for each in sorted(found.statements) if problem.mapping_index(each) < first_rule]
    return IndexedConflict(
        tuple(sorted(index - first_rule for index in problem.mappings_in(found.statements) if index >= first_rule)),
        tuple(_texts([problem.statements[each].axiom for each in given])),
        None if found.entity.startswith(_FRESH) else found.entity,
        tuple(sorted(_texts(detector.justify(found)))),
    )


def _texts(axioms: Sequence[ax.AnyAxiom]) -> Iterator[str]:
    for axiom in axioms:
        if _FRESH not in axiom_text(axiom):
            yield axiom_text(axiom, lambda iri: quoted(local_name(iri)))
