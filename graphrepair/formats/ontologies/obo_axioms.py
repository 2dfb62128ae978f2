"""What an OBO file means in OWL, after "OBO Flat File Format 1.4 Syntax and Semantics"."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from sys import intern
from typing import Any

from graphrepair.clock import check_time
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.annotations import LABEL, REPLACED_BY, SYNONYM
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.functional_syntax import parse_functional
from graphrepair.formats.ontologies.normal import MAX_IRI_LENGTH, UnreadableError
from graphrepair.formats.ontologies.obo import Clause, Stanza, obo_error, parse_obo, unescaped
from graphrepair.formats.ontologies.prefixed_names import STANDARD_PREFIXES
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, AnnotationAssertion
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO, SKOS

_CHARACTERISTICS = {
    "is_transitive": ax.TransitiveObjectProperty,
    "is_symmetric": ax.SymmetricObjectProperty,
    "is_asymmetric": ax.AsymmetricObjectProperty,
    "is_reflexive": ax.ReflexiveObjectProperty,
    "is_functional": ax.FunctionalObjectProperty,
    "is_inverse_functional": ax.InverseFunctionalObjectProperty,
}
_CLASS_AXIOMS: dict[str, Callable[[Any, Any], Any]] = {
    "is_a": ax.SubClassOf,
    "equivalent_to": lambda *pair: normal.among(ax.EquivalentClasses, pair),
    "disjoint_from": lambda *pair: normal.among(ax.DisjointClasses, pair),
}
_PROPERTY_AXIOMS: dict[str, Callable[[Any, Any], Any]] = {
    "is_a": ax.SubObjectPropertyOf,
    "domain": ax.ObjectPropertyDomain,
    "range": ax.ObjectPropertyRange,
    "inverse_of": normal.inverses,
    "transitive_over": lambda role, other: normal.chain([role, other], role),
    "equivalent_to": lambda *pair: normal.among(ax.EquivalentObjectProperties, pair),
    "disjoint_from": lambda *pair: normal.among(ax.DisjointObjectProperties, pair),
}
_MACROS = ("expand_expression_to", "expand_assertion_to")
_SYNONYM_TAGS = ("synonym", "exact_synonym", "narrow_synonym", "broad_synonym", "related_synonym")


def obo_iri(identifier: str, idspaces: Mapping[str, str], unprefixed: str) -> str:
    prefix, colon, local = identifier.partition(":")
    if not colon:
        return unprefixed + identifier
    if prefix in idspaces:
        return idspaces[prefix] + local
    if local.startswith("//") or prefix in ("urn", "mailto"):
        return identifier
    return STANDARD_PREFIXES.get(prefix, OBO + prefix + ("_#" if "_" in local else "_")) + local


def read_obo(document: Document, as_mappings: bool) -> Draft:
    return _Translation(document, as_mappings).draft


def _is_true(stanza: Stanza, tag: str) -> bool:
    return any(clause.value.lower() == "true" for clause in stanza.get(tag, ()))


class _Translation:
    def __init__(self, document: Document, as_mappings: bool) -> None:
        self.draft = Draft(document, "OBO", as_mappings=as_mappings)
        header, stanzas = parse_obo(document, with_xrefs=as_mappings)
        self._terms, self._typedefs, self._instances = stanzas["Term"], stanzas["Typedef"], stanzas["Instance"]
        self._iris: dict[str, str] = {}
        self._idspaces = dict(MAPPING_PREFIXES) if as_mappings else {}
        self._read_header(header)
        self._read_typedef_names()
        entities = self.draft.entities
        entities.classes.update(map(self._iri, self._terms))
        entities.individuals.update(map(self._iri, self._instances))
        self._metadata = set(entities.annotation_properties)
        self._class_level = {self._iri(name) for name, of in self._typedefs.items() if _is_true(of, "is_class_level")}
        for kind in sorted(stanzas.keys() - {"Term", "Typedef", "Instance", "Annotation"}):
            self.draft.unread[f"[{kind}] stanza"] = len(stanzas[kind])
        self.draft.complete = self._complete

    def _read_header(self, header: Stanza) -> None:
        draft = self.draft
        for clause in header["owl-axioms"]:
            place = f"{draft.location}, in the owl-axioms of line {clause.line}"
            parse_functional(unescaped(clause.text), draft, place)
        for clause in header["idspace"]:
            prefix, namespace = self._words(clause, 2)[:2]
            if len(namespace) > MAX_IRI_LENGTH:
                raise obo_error(draft.location, clause.line, f"an IRI has more than {MAX_IRI_LENGTH:,} characters")
            self._idspaces[prefix] = draft.prefixes[prefix] = namespace
        name = next((clause.value[:MAX_IRI_LENGTH] for clause in header["ontology"]), "")
        draft.has_header = bool(name)
        draft.iri = _ontology_iri(name) if name else None
        self._unprefixed = (name if "://" in name else OBO + (name or "TEMP")) + "#"
        draft.imports += [_ontology_iri(self._words(clause, 1)[0]) for clause in header["import"]]
        if lines := sum(len(clauses) for tag, clauses in header.items() if tag.startswith("treat-xrefs-as")):
            draft.left_out["treat-xrefs-as line"] = lines
            draft.warnings.append(
                f"{draft.location} has treat-xrefs-as lines, which are not applied: its xrefs are not axioms. "
                "To check them, give them as mappings."
            )

    def _read_typedef_names(self) -> None:
        """An identifier without a prefix is shorthand for the relation that its xref names."""
        entities = self.draft.entities
        for name, stanza in self._typedefs.items():
            references = [word for clause in stanza["xref"] for word in clause.words[:1] if ":" in word]
            if references and ":" not in name:
                best = min(references, key=lambda reference: (not reference.startswith(("RO:", "BFO:")), reference))
                self._iris[name] = self._iri(best)
            is_metadata = _is_true(stanza, "is_metadata_tag")
            (entities.annotation_properties if is_metadata else entities.object_properties).add(self._iri(name))

    def _iri(self, identifier: str) -> str:
        if identifier not in self._iris:
            self._iris[identifier] = intern(obo_iri(identifier, self._idspaces, self._unprefixed))
        return self._iris[identifier]

    def _words(self, clause: Clause, least: int) -> list[str]:
        words = clause.words
        if len(words) < least:
            raise obo_error(self.draft.location, clause.line, "a value is missing; the file may be truncated")
        if any(word.startswith("{") for word in words):  # they might have limited the axiom
            raise obo_error(self.draft.location, clause.line, 'qualifiers are written {name="value", ...}')
        return words

    def _complete(self, others: Sequence[Entities]) -> None:
        draft = self.draft
        self._metadata.update(*(other.annotation_properties - draft.entities.object_properties for other in others))
        readers = ((self._terms, self._term), (self._typedefs, self._typedef), (self._instances, self._instance))
        for stanzas, translate in readers:
            for name, stanza in stanzas.items():
                check_time()
                self._annotate(self._iri(name), stanza)
                for axiom, clause in translate(self._iri(name), stanza):
                    draft.add(axiom)
                    if draft.stated is not None:
                        self._record(axiom, clause)
        draft.declare_used()
        for prefix in {name.partition(":")[0] for name in self._iris if re.match(r"[A-Za-z]\w*:\d", name)}:
            draft.prefixes.setdefault(prefix, f"{OBO}{prefix}_")

    def _record(self, statement: Any, clause: Clause) -> None:
        notes = [(self._iri(name) if ":" in name else name, value) for name, value in clause.qualifier_pairs]
        self.draft.record(statement, notes, clause.line)

    def _is_annotation(self, role: str) -> bool:
        return role in self._metadata or (self.draft.stated is not None and role.startswith(SKOS))

    def _annotate(self, iri: str, stanza: Stanza) -> None:
        notes = self.draft.annotations
        for clause in stanza.get("name", ()):
            notes.add(LABEL, iri, Literal(clause.value))
        for clause in (clause for tag in _SYNONYM_TAGS for clause in stanza.get(tag, ())):
            quoted = re.match(r'\s*"((?:[^"\\]++|\\.)*+)"', clause.text)
            notes.add(SYNONYM, iri, Literal(unescaped(quoted[1]) if quoted else clause.value))
        if _is_true(stanza, "is_obsolete"):
            notes.deprecate(iri)
        for clause in stanza.get("replaced_by", ()):
            notes.add(REPLACED_BY, iri, self._iri(self._words(clause, 1)[0]))
        for clause in stanza.get("property_value", ()):
            name, value = self._words(clause, 2)[:2]
            self._note(name, iri, Literal(value[1:-1]) if value.startswith('"') else self._iri(value), clause)
        if self.draft.stated is not None:
            for clause in stanza.get("relationship", ()):
                name, value = self._words(clause, 2)[:2]
                if self._is_annotation(self._iri(name)):
                    self._note(name, iri, self._iri(value), clause)
            for clause in stanza.get("xref", ()):
                for word in clause.words[:1]:
                    if self._iri(word) != iri:  # else it is the relation's own name
                        self._record(AnnotationAssertion(XREF, iri, Literal(word)), clause)

    def _note(self, name: str, iri: str, value: str | Literal, clause: Clause) -> None:
        self.draft.annotations.add(self._iri(name), iri, value)
        if self.draft.stated is not None:
            self._record(AnnotationAssertion(self._iri(name), iri, value), clause)

    def _term(self, iri: str, stanza: Stanza) -> Iterator[Any]:
        for tag, build in _CLASS_AXIOMS.items():
            for clause in stanza.get(tag, ()):
                yield build(self._subject(iri, clause), self._iri(self._words(clause, 1)[0])), clause
        for clause in stanza.get("relationship", ()):
            if not self._is_annotation(self._iri(self._words(clause, 2)[0])) and (part := self._part(clause)):
                yield ax.SubClassOf(self._subject(iri, clause), part), clause
        for tag, junction in (("intersection_of", ex.ObjectIntersectionOf), ("union_of", ex.ObjectUnionOf)):
            parts = [self._part(clause) for clause in stanza.get(tag, ())]
            if len(parts) > 1 and all(parts):
                yield normal.among(ax.EquivalentClasses, [iri, normal.junction(junction, parts)]), stanza[tag][0]
            elif parts:  # half of a definition: only one direction is sure to hold
                self.draft.unread[f"incomplete {tag}"] += 1
                pairs = ((iri, part) if tag == "intersection_of" else (part, iri) for part in parts if part)
                yield from ((ax.SubClassOf(*pair), stanza[tag][0]) for pair in pairs)
        for clause in stanza.get("alt_id", ()):  # a term that was merged into this one
            merged = self._words(clause, 1)[0]
            if merged not in self._terms:
                self.draft.entities.classes.add(self._iri(merged))
                self.draft.annotations.deprecate(self._iri(merged))
                self.draft.annotations.add(REPLACED_BY, self._iri(merged), iri)

    def _subject(self, iri: str, clause: Clause) -> Any:
        """The term, or those of its members to which the clause is limited."""
        qualifiers = clause.qualifiers
        if "gci_relation" not in qualifiers and "gci_filler" not in qualifiers:
            return iri
        if not (qualifiers.get("gci_relation") and qualifiers.get("gci_filler")):
            raise obo_error(self.draft.location, clause.line, "gci_relation and gci_filler go together")
        condition = ex.ObjectSomeValuesFrom(self._iri(qualifiers["gci_relation"]), self._iri(qualifiers["gci_filler"]))
        return normal.junction(ex.ObjectIntersectionOf, [iri, condition])

    def _part(self, clause: Clause) -> Any:
        """A term, or a relation to one. None where it cannot be read."""
        first, *rest = map(self._iri, self._words(clause, 1)[:2])
        if not rest:
            return first
        try:
            return self._restriction(first, rest[0], clause.qualifiers)
        except UnreadableError as error:
            self.draft.unread[str(error)] += 1
            return None

    def _restriction(self, role: str, filler: str, qualifiers: Mapping[str, str]) -> Any:
        exact, least, most = (
            normal.cardinality(qualifiers[name]) if name in qualifiers else None
            for name in ("cardinality", "minCardinality", "maxCardinality")
        )
        if 0 in (exact, most):
            return ex.ObjectAllValuesFrom(role, ex.ObjectComplementOf(filler))
        if exact:
            return ex.ObjectExactCardinality(exact, role, filler)
        bounds = ((ex.ObjectMinCardinality, least), (ex.ObjectMaxCardinality, most))
        parts: list[Any] = [kind(count, role, filler) for kind, count in bounds if count is not None]
        if not parts and qualifiers.get("all_only") == "true":
            parts.append(ex.ObjectAllValuesFrom(role, filler))
            if qualifiers.get("all_some") == "true":
                parts.append(ex.ObjectSomeValuesFrom(role, filler))
        if parts:
            return normal.junction(ex.ObjectIntersectionOf, parts)
        return ex.ObjectHasValue(role, filler) if role in self._class_level else ex.ObjectSomeValuesFrom(role, filler)

    def _typedef(self, iri: str, stanza: Stanza) -> Iterator[Any]:
        self.draft.left_out["macro that is not expanded"] += sum(len(stanza.get(tag, ())) for tag in _MACROS)
        if iri in self._metadata:
            return
        for tag, build in _PROPERTY_AXIOMS.items():
            for clause in stanza.get(tag, ()):
                if (other := self._iri(self._words(clause, 1)[0])) not in self._metadata:
                    yield build(iri, other), clause
        for clause in (*stanza.get("holds_over_chain", ()), *stanza.get("equivalent_to_chain", ())):
            yield normal.chain([*map(self._iri, self._words(clause, 2))], iri), clause
        yield from ((kind(iri), stanza[tag][0]) for tag, kind in _CHARACTERISTICS.items() if _is_true(stanza, tag))
        self.draft.unread.update(f"{tag} of relations" for tag in ("intersection_of", "union_of") if stanza.get(tag))

    def _instance(self, iri: str, stanza: Stanza) -> Iterator[Any]:
        for clause in stanza.get("instance_of", ()):
            yield ax.ClassAssertion(self._iri(self._words(clause, 1)[0]), iri), clause
        for clause in stanza.get("relationship", ()):
            role, target = map(self._iri, self._words(clause, 2)[:2])
            if not self._is_annotation(role):
                yield ax.ObjectPropertyAssertion(role, iri, target), clause


def _ontology_iri(name: str) -> str:
    """An ontology is named by an IRI, by a file, or by its place in the OBO library."""
    return name if ":" in name or name.endswith((".obo", ".owl")) else f"{OBO}{name}.owl"
