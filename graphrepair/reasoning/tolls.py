"""What each conflict makes unsatisfiable by itself, with no other mapping on, and whether it leaves any model."""

from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple

from graphrepair.graph.traversal import bits
from graphrepair.model.axioms import AnyAxiom
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import THING
from graphrepair.reasoning.assembly import Reasoning
from graphrepair.reasoning.graph.clashes import spread
from graphrepair.reasoning.graph.proofs import Subgraph
from graphrepair.reasoning.graph.victims import Victims
from graphrepair.reasoning.protocol import ConflictSet
from graphrepair.runtime.deadline import check_time
from graphrepair.runtime.log import ran_out

# In the unit of `Budgets.counted_entities`: what a question to the tableau costs beside the entities that it tests,
# and what the graph's count of one conflict costs.
_OVERHEAD, _OVERHEAD_PER_ENTITY = 100, 0.1
_GRAPH_COUNT = 3


class Toll(NamedTuple):
    """How many classes and properties a conflict makes unsatisfiable."""

    entities: int
    is_exact: bool  # otherwise there may be more


def without_model(
    reasoning: Reasoning, conflicts: Sequence[ConflictSet], unsatisfiable: Set[str]
) -> dict[ConflictSet, tuple[AnyAxiom, ...]]:
    """Return the conflicts under which nothing at all can exist, each with the axioms that show it.

    Few conflicts are such, so many are asked about together.
    """
    detectors = reasoning.detectors
    found: dict[ConflictSet, tuple[AnyAxiom, ...]] = {}
    failing = len(unsatisfiable) + len(detectors.unsatisfiable_in_sources)
    if not conflicts or failing < _largest(detectors.problem) or failing < len(detectors.problem.entities):
        return found
    batches = [list(conflicts)]
    for _ in range(detectors.budgets.model_questions):
        if not batches:
            return found
        batch = batches.pop()
        if proof := _no_model(reasoning, frozenset().union(*(each.statements for each in batch))):
            found |= {each: proof[1] for each in batch if proof[0] <= each.statements}
            rest, half = [each for each in batch if each not in found], len(batch) // 2
            batches += filter(None, [rest] if len(rest) < len(batch) else [batch[half:], batch[:half]])
    if batches:
        ran_out("model_questions", "further conflicts may leave no model")
    return found


def _largest(problem: Problem) -> int:
    """Return the most classes that one ontology has, which spares a set of all entities where they are many."""
    return max(len(each.classes) for each in problem.ontologies)


def _no_model(reasoning: Reasoning, statements: frozenset[int]) -> tuple[frozenset[int], tuple[AnyAxiom, ...]] | None:
    """Find some of the statements, and axioms, that make owl:Thing unsatisfiable."""
    graph, strongest = reasoning.graph, reasoning.detectors.strongest
    if strongest is not graph:
        conflict = strongest.refute(THING, statements)
        return conflict and (conflict.statements, strongest.justify(conflict))
    subgraph = Subgraph(graph.graph, statements)
    proofs = (subgraph.proof(node, graph.queries.reachability) for node in graph.graph.nodes_of(THING))
    return next(((proof.statements, proof.axioms) for proof in proofs if proof), None)


def tolls(reasoning: Reasoning, conflicts: Sequence[ConflictSet], unsatisfiable: Set[str]) -> list[Toll] | None:
    """Count for each conflict those of the `unsatisfiable` entities that it accounts for, or give up past the budget.

    The graph counts for all. Where it does not say everything, the tableau counts again for the largest.
    """
    if not conflicts:
        return []
    detectors, graph, reachability = reasoning.detectors, reasoning.graph.graph, reasoning.graph.queries.reachability
    named = [node for entity in unsatisfiable for node in graph.nodes_of(entity)]
    failing = spread(graph, [*reachability.unsatisfiable, *named], detectors.problem.all_statements)
    if len(failing) > detectors.budgets.counted_nodes:
        ran_out("counted_nodes", "a conflict may drag down more than is counted")
        return None
    victims = Victims(graph, reachability.ends, failing, frozenset().union(*(each.statements for each in conflicts)))
    counted, in_sources = victims.mask(named), victims.mask(reasoning.graph.source_unsatisfiable)

    def masks() -> Iterator[int]:
        for conflict in conflicts:
            check_time()
            readings = graph.nodes_of(conflict.entity)  # of a punned one, it is not known which fails
            own = 0 if readings[1:] else victims.with_dependents(victims.mask(readings))
            yield victims.under(conflict.statements, in_sources | own) & counted

    found = list(masks())
    is_exact = detectors.strongest is reasoning.graph
    counts = [Toll(mask.bit_count(), is_exact or mask == counted) for mask in found]
    if is_exact:
        return counts
    work = float(detectors.budgets.counted_entities - _GRAPH_COUNT * len(conflicts))
    most = _OVERHEAD + _OVERHEAD_PER_ENTITY * len(detectors.problem.entities) + len(unsatisfiable)
    for index in sorted(range(len(found)), key=lambda index: -counts[index].entities):
        if not counts[index].is_exact:
            if (work := work - most + counts[index].entities) < 0:
                ran_out("counted_entities", "the smaller conflicts may drag down more than is counted")
                break
            known = {graph.entity_of(victims.nodes[bit]) or "" for bit in bits(found[index])}
            entities = detectors.strongest.unsatisfiable(
                conflicts[index].statements, known | detectors.unsatisfiable_in_sources
            )
            counts[index] = Toll(len(entities & unsatisfiable), True)
    return counts
