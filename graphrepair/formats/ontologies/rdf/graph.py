"""A document's triples, grouped by predicate.

A node is an IRI (`str`), a blank node (`int`) or a `Literal`. OWL's own predicates and types go by their CURIEs.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from sys import intern
from typing import Any, TypeAlias

import pyoxigraph

from graphrepair.errors import LimitError
from graphrepair.formats.ontologies import annotations, normal
from graphrepair.formats.ontologies.built_ins import LOGICAL, built_in, is_suspect
from graphrepair.formats.ontologies.definitions import COMMENT, DEFINITION
from graphrepair.formats.ontologies.harvest import Harvest
from graphrepair.formats.ontologies.normal import MAX_IRI_LENGTH
from graphrepair.formats.rdf import TripleReader
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import LANG_STRING, RDFS, XSD_STRING

Node: TypeAlias = Any

_DEFINING = (DEFINITION, COMMENT)
# The bulk of many files, and never logical.
_PROSE = frozenset(
    [*_DEFINING, RDFS + "seeAlso", RDFS + "isDefinedBy"]
    + [annotations.OBO_IN_OWL + name for name in ("hasDbXref", "hasOBONamespace", "id", "inSubset", "source")]
)
_SOURCE = annotations.OBO_IN_OWL + "source"  # which qualifies xrefs


def _curie(predicate: str) -> str | None:
    """Return the name of a built-in predicate's table. Labels and unknown terms go with the other predicates."""
    return None if annotations.is_wanted(predicate) or is_suspect(predicate) else built_in(predicate)


class Graph:
    def __init__(self, reader: TripleReader, harvest: Harvest | None = None, *, with_prose: bool = False) -> None:
        self.location = reader.document.location
        # Subjects and objects in turn, in one list: a tuple for each triple would double the memory.
        self.built_in: dict[str, list[Node]] = {}
        self.other: dict[str, list[Node]] = {}
        self.unread: Counter[str] = Counter()
        kept = {name for name in _PROSE if with_prose or (harvest and (name == _SOURCE or harvest.wants(name)))}
        with reader.parsing() as quads:
            tables = self._group(quads, _PROSE - kept)
        self.prose = {name: tables.pop(name) for name in sorted(kept & tables.keys())}  # for links and quotations
        self.defining = {name: [*tables.pop(name, self.prose.get(name, ()))] for name in _DEFINING}
        self.unread.update(reader.dropped)
        self.prefixes = reader.prefixes
        for predicate, table in tables.items():
            name = _curie(predicate)
            (self.built_in if name else self.other)[name or predicate] = table
        self.size = sum(map(len, tables.values())) // 2
        self._assert_annotated()
        self.members: defaultdict[Node, list[Node]] = defaultdict(list)  # by type
        for subject, kind in self.pairs("rdf:type"):
            self.members[kind].append(subject)

    def pairs(self, predicate: str) -> Iterable[tuple[Node, Node]]:
        flat = iter(self.built_in.get(predicate) or self.other.get(predicate) or ())
        return zip(flat, flat, strict=True)

    def values(self, predicate: str) -> dict[Node, Node]:
        """For a predicate that takes one value. A subject with several has None, whatever their order."""
        found = dict(self.pairs(predicate))
        if 2 * len(found) < len(self.built_in.get(predicate, ())):
            found.update({subject: None for subject, value in self.pairs(predicate) if found[subject] != value})
        return found

    def named(self, *types: str) -> set[str]:
        """The IRIs that have one of these types."""
        return {node for kind in types for node in self.members.get(kind, ()) if type(node) is str}

    def _group(self, quads: Iterable[pyoxigraph.Quad], dropped: frozenset[str]) -> dict[str, list[Node]]:
        """The loop that every triple passes through, hence written out."""
        tables: defaultdict[str, list[Node]] = defaultdict(list)
        blanks: dict[str, int] = {}
        named, blank, text, make = pyoxigraph.NamedNode, pyoxigraph.BlankNode, pyoxigraph.Literal, tuple.__new__
        term: Any
        node: Node
        for quad in quads:
            predicate = quad.predicate.value
            if predicate in dropped and (predicate not in _DEFINING or type(quad.subject) is not named):
                continue
            term = quad.object
            kind = type(term)
            if kind is named:
                node = intern(term.value)
                if len(node) > MAX_IRI_LENGTH:
                    raise self._long_iri()
            elif kind is blank:
                node = blanks.setdefault(term.value, len(blanks))
            elif kind is not text:
                if predicate in LOGICAL:  # elsewhere a quoted triple asserts nothing
                    self.unread["quoted triple in an axiom"] += 1
                continue
            elif language := term.language:
                node = make(Literal, (term.value, LANG_STRING, intern(language.lower()), "Literal"))
            elif (datatype := term.datatype.value) == XSD_STRING:
                node = make(Literal, (term.value, XSD_STRING, "", "Literal"))
            else:
                node = normal.literal(term.value, intern(datatype))
            term = quad.subject
            subject = term.value
            if len(subject) + len(predicate) > MAX_IRI_LENGTH:
                raise self._long_iri()
            table = tables[predicate]
            table.append(intern(subject) if type(term) is named else blanks.setdefault(subject, len(blanks)))
            table.append(node)
        return tables

    def _long_iri(self) -> LimitError:
        return LimitError(f"{self.location} has an IRI of more than {MAX_IRI_LENGTH:,} characters, which is the limit.")

    def _assert_annotated(self) -> None:
        """An annotated axiom holds even where its writer left out the plain triple."""
        sources, targets = self.values("owl:annotatedSource"), self.values("owl:annotatedTarget")
        if lacking := sources.keys() - self.values("owl:annotatedProperty").keys():
            self.unread["owl:Axiom without a property"] += len(lacking)
        for node, predicate in self.pairs("owl:annotatedProperty"):
            source, target = sources.get(node), targets.get(node)
            if predicate in _DEFINING and target is not None:
                self.defining[predicate] += (source, target)
            if type(predicate) is not str or predicate in _PROSE:
                continue
            if type(source) in (str, int) and target is not None:
                name = _curie(predicate)
                if not (name or "").startswith("owl:annotated"):
                    (self.built_in if name else self.other).setdefault(name or predicate, []).extend((source, target))
            elif predicate in LOGICAL or is_suspect(predicate):
                self.unread["owl:Axiom without exactly one source and target"] += 1
