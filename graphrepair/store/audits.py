"""An audit's figures as properties of the arcs of its mappings. It is no run, and the next audit replaces it."""

from collections.abc import Callable

from graphrepair.integration.statements import mapping_key
from graphrepair.model.audit import Audit
from graphrepair.store.database import Transaction
from graphrepair.store.layout import Layout, storable
from graphrepair.store.synchronising import batches


def audit_writer(layout: Layout, result: Audit) -> Callable[[Transaction], None]:
    """Work out the rows, and return the one transaction that writes them."""
    problem = layout.problem
    statements = dict(zip(map(mapping_key, problem.mappings), problem.statements_of, strict=True))
    rows = [
        [key.tail, key.head, key.statement, each.probability, list(map(storable, each.signals))]
        for each in result.mappings
        for statement in statements[mapping_key(each.mapping)]
        for key in map(layout.key_of, layout.graph.mapping_arcs.get(statement, ()))
    ]

    def write(transaction: Transaction) -> None:
        transaction.run("runs/clear_audit", project=layout.project)
        for batch in batches(rows):
            transaction.run("runs/mark_audited", rows=batch)

    return write
