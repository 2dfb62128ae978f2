"""The nodes of the integrated graph. Each is known by a key that is the same in every run."""

import re
from enum import StrEnum
from typing import NamedTuple

from graphrepair.model.vocabulary import RDFS_LITERAL, THING
from graphrepair.syntax.manchester.writer import Namer


class NodeKind(StrEnum):
    """What a node stands for. Neo4j projects store these values."""

    CLASS = "class"  # A
    PROPERTY = "property"  # P
    INVERSE = "inverse"  # P⁻
    EXISTS = "exists"  # ∃P or ∃P⁻
    VALUES = "values"  # the ∃U⁻ of a data property, which holds values and not individuals
    WITNESS = "witness"  # D ⊓ ∃P⁻, the successor that C ⊑ ∃P.D asks for
    DATATYPE = "datatype"
    NEGATION = "negation"
    NONE_OF = "none of"  # a tail of a long list of disjoint classes: a member is none of those after it
    EXPRESSION = "expression"  # `in_taxon some T` or, in the graph of merges, any class expression


# The kinds that owl:Thing subsumes.
CONCEPTS = frozenset({NodeKind.CLASS, NodeKind.EXISTS, NodeKind.WITNESS})

_INVERSE = "inverse "
_IRI = re.compile(r"<([^<>]*)>")


class Node(NamedTuple):
    """A class, a property, or something that the construction rules make of one."""

    key: str  # the IRI of a class or property, else Manchester syntax over IRIs in angle brackets
    kind: NodeKind
    entity: str | None = None  # the class, property or datatype that it is about
    negates: str | None = None  # of a negation, the key of the node that it negates

    @property
    def is_of_inverse(self) -> bool:
        """Whether this is P⁻ or ∃P⁻, and not P or ∃P."""
        return self.key.startswith(_INVERSE)

    def text(self, name: Namer) -> str:
        """The key, with names in place of IRIs."""
        if self.kind in (NodeKind.CLASS, NodeKind.PROPERTY, NodeKind.DATATYPE) and self.entity is not None:
            return name(self.entity)
        return _IRI.sub(lambda found: name(found[1]), self.key)


def negation_of(node: Node) -> Node:
    operand = f"<{node.key}>" if node.key == node.entity else f"({node.key})"
    return Node(f"not {operand}", NodeKind.NEGATION, node.entity, node.key)


class RoleNodes(NamedTuple):
    """The keys of P, P⁻, ∃P and ∃P⁻."""

    role: str
    inverse: str
    domain: str
    range: str

    def inverted(self) -> "RoleNodes":
        return RoleNodes(self.inverse, self.role, self.range, self.domain)


def punned_key(iri: str, *, data: bool) -> str:
    """Return the key of a property whose IRI already names another node."""
    return f"<{iri}> ({'data' if data else 'object'} property)"


def role_nodes(iri: str, *, data: bool, punned: bool) -> tuple[Node, Node, Node, Node]:
    """Return the nodes P, P⁻, ∃P and ∃P⁻ of a property."""
    name = punned_key(iri, data=data) if punned else f"<{iri}>"
    return (
        Node(name if punned else iri, NodeKind.PROPERTY, iri),
        Node(f"{_INVERSE}{name}", NodeKind.INVERSE, iri),
        Node(f"{name} some <{RDFS_LITERAL if data else THING}>", NodeKind.EXISTS, iri),
        Node(f"{_INVERSE}{name} some <{THING}>", NodeKind.VALUES if data else NodeKind.EXISTS, iri),
    )
