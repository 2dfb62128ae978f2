"""What a result says, turned back into axioms, so that an oracle can judge it."""

from graphrepair.integration.statements import integrate
from graphrepair.model.alignment import Row
from graphrepair.syntax.labels import Labels
from graphrepair.syntax.manchester.writer import axiom_text


def stated(ontologies):
    """Every axiom and fact, each once."""
    return list(dict.fromkeys(axiom for each in ontologies for axiom in each.axioms + each.assertions))


def premises(conflict, ontologies):
    """The ontologies' axioms and facts that a conflict quotes."""
    name = Labels(ontologies).qualified
    by_text = {axiom_text(axiom, name): axiom for axiom in stated(ontologies)}
    return [by_text[text] for text in conflict.axioms]


def said_by(mappings, ontologies):
    """The axioms and facts that some mappings stand for."""
    problem, skipped = integrate(ontologies, map(Row, mappings), with_individuals=True)
    assert not skipped
    return [each.said for each in problem.statements]


def each_without_one(items):
    return ([other for other in items if other != each] for each in items)
