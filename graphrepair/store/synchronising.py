"""Bringing a project's graph in line with its inputs, by writing only what differs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from graphrepair.model.conventions import NO_CONVENTIONS
from graphrepair.model.inputs import Inputs
from graphrepair.runtime.progress import announce
from graphrepair.store.codec import Encoded, encode
from graphrepair.store.database import Reader, Transaction
from graphrepair.store.layout import ArcKey, Layout, storable
from graphrepair.store.lock import Lock
from graphrepair.store.packing import packed, packed_arcs
from graphrepair.store.rows import ARC_DIGEST, NODE_DIGEST, Row, Rows
from graphrepair.store.schema import LOADING, READY

BATCH = 10_000

_T = TypeVar("_T")
_Key = TypeVar("_Key", str, ArcKey)


class Snapshot(NamedTuple):
    """The graph that the database has, with the digest of each element's properties."""

    nodes: dict[str, str]
    arcs: dict[ArcKey, str]


@dataclass(frozen=True)
class Changes:
    """How many nodes, or how many arcs, a load left in the project and how many it wrote."""

    total: int
    added: int
    updated: int
    deleted: int


class _Difference(Generic[_Key]):
    """How the nodes or the arcs of a layout differ from those that were found. `added` holds their places in `keys`."""

    def __init__(self, keys: Sequence[_Key], found: Mapping[_Key, str], row: Callable[[int], Row], digest: int) -> None:
        places = {key: place for place, key in enumerate(keys)}
        self.added = [place for key, place in places.items() if key not in found]
        kept = ((row(places[key]), stored) for key, stored in found.items() if key in places)
        self.updated = [each for each, stored in kept if each[digest] != stored]
        self.deleted: list[_Key] = sorted(found.keys() - places.keys())
        self.changes = Changes(len(places), len(self.added), len(self.updated), len(self.deleted))


def read_snapshot(reader: Reader, project: str) -> Snapshot:
    nodes = reader.run("load/read_nodes", project=project)[0]["nodes"]
    arcs = reader.run("load/read_arcs", project=project)[0]["arcs"]
    fields = (line.split(" ", 4) for line in arcs)
    return Snapshot(dict(line.split(" ", 1) for line in nodes), {ArcKey(*each[:4]): each[4] for each in fields})


def synchronise(lock: Lock, layout: Layout, inputs: Inputs) -> tuple[Changes, Changes]:
    """Load the graph and its inputs. Returns the changes to nodes, and to arcs.

    Only additions are committed ahead, in batches, and the project's state is "loading" from the first of them. All
    that alters what was there, and the state's return, is one last transaction. So an interrupted load is known for
    one, and loading the earlier inputs undoes it.
    """
    project, inputs = layout.project, inputs.as_written
    found, rows = read_snapshot(lock, project), Rows(layout)
    nodes = _Difference(layout.ids, found.nodes, rows.node, NODE_DIGEST)
    arcs = _Difference(layout.arc_keys, found.arcs, rows.arc, ARC_DIGEST)
    add_nodes = "load/put_nodes" if found.nodes else "load/add_nodes"
    # Another thread makes the next batches and the documents, while this one waits for the server.
    helper = ThreadPoolExecutor(1)
    try:
        additions = [
            *((add_nodes, helper.submit(packed, map(rows.node, batch))) for batch in batches(nodes.added)),
            *(("load/add_arcs", helper.submit(packed_arcs, map(rows.arc, batch))) for batch in batches(arcs.added)),
        ]
        documents = helper.submit(list, map(encode, (*inputs.ontologies, *inputs.alignments)))
        if len(nodes.added) + len(arcs.added) > BATCH:
            for done, (name, batch) in enumerate(additions):
                announce(f"Loading the graph into Neo4j (batch {done + 1} of {len(additions)})")
                lock.write(partial(_add_ahead, project, name, batch.result()))
            additions = []
        last: list[tuple[str, Mapping[str, Any]]] = [(name, batch.result()) for name, batch in additions]
        encoded: list[Encoded] = documents.result()
    finally:
        helper.shutdown(cancel_futures=True)
    last += [("load/put_nodes", packed(batch)) for batch in batches(nodes.updated)]
    last += [("load/update_arcs", packed(batch)) for batch in batches(arcs.updated)]
    last += [("load/delete_arcs", {"rows": list(map(list, batch))}) for batch in batches(arcs.deleted)]
    last += [("load/delete_nodes", {"rows": batch}) for batch in batches(nodes.deleted)]

    def finish(transaction: Transaction) -> None:
        transaction.run("project/set_state", project=project, state=READY)
        for name, parameters in last:
            transaction.run(name, project=project, **parameters)
        _store_documents(transaction, layout, inputs, encoded)

    lock.write(finish)
    return nodes.changes, arcs.changes


def batches(rows: list[_T]) -> Iterator[list[_T]]:
    return (rows[start : start + BATCH] for start in range(0, len(rows), BATCH))


def _add_ahead(project: str, name: str, batch: Mapping[str, str], transaction: Transaction) -> None:
    transaction.run("project/set_state", project=project, state=LOADING)
    transaction.run(name, project=project, **batch)


def _store_documents(transaction: Transaction, layout: Layout, inputs: Inputs, documents: list[Encoded]) -> None:
    project = layout.project
    names = [each.name for each in inputs.ontologies] + [each.name for each in inputs.alignments]
    digests = [document.digest for document in documents]
    known = {found["digest"] for found in transaction.run("load/known_documents", project=project, digests=digests)}
    for name, document, digest in zip(names, documents, digests, strict=True):
        if digest not in known:
            known.add(digest)
            content = document.compress()
            transaction.run("load/add_document", project=project, digest=digest, name=storable(name), content=content)
    split = len(inputs.ontologies)
    transaction.run(
        "load/finish",
        project=project,
        ontologies=digests[:split],
        alignments=digests[split:],
        conventions=None if inputs.conventions == NO_CONVENTIONS else encode(inputs.conventions).compress(),
        fingerprint=layout.fingerprint(),
    )
