"""The annotations that the OWL API makes of the qualifiers of OBO clauses."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from graphrepair.formats.ontologies.annotations import DEPRECATED, LABEL, OBO_IN_OWL, REPLACED_BY
from graphrepair.formats.ontologies.macros import EXPANSIONS
from graphrepair.formats.ontologies.obo.names import OboNames
from graphrepair.formats.ontologies.obo.stanzas import OboClause, Stanzas
from graphrepair.formats.ontologies.obo.tags import LOGICAL_QUALIFIERS
from graphrepair.formats.ontologies.quotations import JUNCTIONS, OTHER_READING, Annotation, Quotations
from graphrepair.formats.ontologies.stated import XREF
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, RDFS

# A qualifier that is named like a tag has that tag's property.
_PROPERTIES = {
    "name": LABEL,
    "comment": RDFS + "comment",
    "def": OBO + "IAO_0000115",
    "xref": XREF,
    "is_obsolete": DEPRECATED,
    "replaced_by": REPLACED_BY,
    "is_anti_symmetric": OBO + "IAO_0000427",
    "alt_id": OBO_IN_OWL + "hasAlternativeId",
    "namespace": OBO_IN_OWL + "hasOBONamespace",
    "subset": OBO_IN_OWL + "inSubset",
    "scope": OBO_IN_OWL + "hasScope",
    "has_synonym_type": OBO_IN_OWL + "hasSynonymType",
    **{scope.upper(): f"{OBO_IN_OWL}has{scope}Synonym" for scope in ("Exact", "Narrow", "Broad", "Related")},
    **EXPANSIONS,
}
_REVERSIBLE = Annotation(OBO + "IAO_isReversiblePropertyChain", Literal("true"))


class ClauseQuoter:
    """Gives the quotations of an OBO file what its clauses were read as."""

    def __init__(self, quotations: Quotations, stanzas: Mapping[str, Stanzas], names: OboNames) -> None:
        self._quotations, self._names = quotations, names
        self._reversible = {clause.line for clause in stanzas["Typedef"].clauses["equivalent_to_chain"]}
        self._definitions: dict[int, list[OboClause]] = {}  # by the line of each clause, all that make its axiom
        terms = stanzas["Term"]
        for tag in ("intersection_of", "union_of"):
            by_term: defaultdict[str, list[OboClause]] = defaultdict(list)
            for clause in terms.clauses[tag]:
                self._definitions[clause.line] = by_term[terms.identifiers[clause.stanza]]
                self._definitions[clause.line].append(clause)
        if lines := stanzas["Instance"].identifiers:
            quotations.obstacle = f"it stops at the [Instance] stanza in line {min(lines)}, and loses all that follows"

    def take(self, statement: Any, clause: OboClause) -> None:
        """Offer a statement, with the qualifiers of all the clauses that make it."""
        definition = self._definitions.get(clause.line)
        annotations = [each for part in definition or [clause] for each in self._annotations(part)]
        if definition:
            is_exact = type(statement) is ax.EquivalentClasses and any(type(it) in JUNCTIONS for it in statement[0])
        else:
            is_exact = type(statement) is not ax.SubPropertyChainOf or len(statement.chain) == 2
        self._quotations.take(statement, annotations, "" if is_exact else OTHER_READING)

    def _annotations(self, clause: OboClause) -> Iterator[Annotation]:
        for name, value in clause.qualifier_pairs:
            if name not in LOGICAL_QUALIFIERS:
                yield Annotation(self._property(name), Literal(value))
        if clause.line in self._reversible:
            yield _REVERSIBLE

    def _property(self, name: str) -> str:
        if name in _PROPERTIES:
            return _PROPERTIES[name]
        iri = self._names[name]
        return OBO_IN_OWL + name if ":" not in name and iri == self._names.iri(name) else iri
