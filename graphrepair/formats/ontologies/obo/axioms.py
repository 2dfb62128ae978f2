"""What an OBO file means in OWL, after "OBO Flat File Format 1.4 Syntax and Semantics"."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain, product
from typing import Any, TypeAlias

from graphrepair.formats import non_rdf
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.annotations import LABEL, REPLACED_BY, SYNONYM
from graphrepair.formats.ontologies.definitions import COMMENT, DEFINITION
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import Harvest, Keep
from graphrepair.formats.ontologies.macros import EXPANSIONS
from graphrepair.formats.ontologies.normal import MAX_IRI_LENGTH, MalformedError, Unreadable, UnreadableError
from graphrepair.formats.ontologies.obo import tags
from graphrepair.formats.ontologies.obo.names import OboNames, expansion, ontology_iri
from graphrepair.formats.ontologies.obo.quoting import ClauseQuoter
from graphrepair.formats.ontologies.obo.stanzas import Clauses, OboClause, Stanzas, parse_obo, unescaped
from graphrepair.formats.ontologies.prefixed_names import check_prefix
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES, XREF, AnnotationAssertion
from graphrepair.formats.ontologies.structural.functional_syntax import parse_functional
from graphrepair.formats.ontologies.vetting import ABOUT_ANNOTATIONS, skip_annotation_axiom
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.expressions import Literal
from graphrepair.model.vocabulary import OBO
from graphrepair.runtime.deadline import check_time

_CHARACTERISTICS = {
    f"is_{name}": getattr(ax, name.title().replace("_", "") + "ObjectProperty") for name in tags.CHARACTERISTICS
}
_CLASS_AXIOMS: dict[str, Callable[[Any, Any], Any]] = {
    "is_a": ax.SubClassOf,
    "equivalent_to": lambda *pair: normal.among(ax.EquivalentClasses, pair),
    "disjoint_from": lambda *pair: normal.among(ax.DisjointClasses, pair),
}
_ENDS = {"domain": ax.ObjectPropertyDomain, "range": ax.ObjectPropertyRange}
# Each takes the relation, then those that the clause names.
_PROPERTY_AXIOMS: dict[str, Callable[..., Any]] = {
    "is_a": ax.SubObjectPropertyOf,
    "inverse_of": normal.inverses,
    "transitive_over": lambda role, other: normal.chain([role, other], role),
    "equivalent_to": lambda *pair: normal.among(ax.EquivalentObjectProperties, pair),
    "disjoint_from": lambda *pair: normal.among(ax.DisjointObjectProperties, pair),
    "holds_over_chain": lambda role, *others: normal.chain(others, role),
    "equivalent_to_chain": lambda role, *others: normal.chain(others, role),
}
_BEYOND_OWL = {
    "intersection_of": "intersection_of of relations",
    "union_of": "union_of of relations",
    "disjoint_over": "disjoint_over",
    "equivalent_to_chain": "one direction of equivalent_to_chain",
}
_BUILT_IN_RELATIONS = frozenset({*_CLASS_AXIOMS, "union_of", "intersection_of", "instance_of", "inverse_of"})
_STANZAS = ("Term", "Typedef", "Instance")
_QUOTED_TEXTS = dict.fromkeys(tags.SYNONYMS, SYNONYM) | EXPANSIONS  # by tag, the annotation property
_BATCH = 4096  # clauses between two looks at the clock
_QUOTATION = re.compile(r'\s*"((?:[^"\\]++|\\.)*+)"')
_NUMBERED = re.compile(r"([A-Za-z]\w*):\d")

_Read: TypeAlias = Iterator[tuple[Any, OboClause]]  # what each clause was read as


def read_obo(document: Document, keep: Keep) -> Draft:
    return _OboReader(document, keep).draft


def _is_true(stanza: Clauses, tag: str) -> bool:
    return any(clause.value.lower() == "true" for clause in stanza.get(tag, ()))


def _taken(tag: str, header: Clauses, stanzas: Mapping[str, Stanzas]) -> list[OboClause]:
    """Take a tag's clauses out of the file, and return those of its entities."""
    header.pop(tag, None)
    by_kind = {kind: each.clauses.pop(tag, []) for kind, each in stanzas.items()}
    return [clause for kind in _STANZAS for clause in by_kind.get(kind, ())]


def _drained(clauses: list[OboClause]) -> Iterator[OboClause]:
    while clauses:
        check_time()
        yield from clauses[:_BATCH]
        del clauses[:_BATCH]


def _quotation(clause: OboClause) -> str:
    """Return the text between the quotes that a value starts with, or else all of the value."""
    before, _, rest = clause.text.partition('"')
    text, closed, _ = rest.partition('"')
    if closed and before == " " and "\\" not in text:  # as nearly all are, and the pattern is much slower
        return text
    quoted = _QUOTATION.match(clause.text)
    return unescaped(quoted[1]) if quoted else clause.value


class _OboReader:
    def __init__(self, document: Document, keep: Keep) -> None:
        self.draft = Draft(document, non_rdf.OBO, keep)
        header, stanzas, has_qualified_xrefs = parse_obo(document, with_xrefs=self.draft.is_recording)
        if has_qualified_xrefs and not self.draft.is_recording:
            self.draft.warnings.append(
                f"{document.location} has xrefs with MONDO:equivalentTo. To check them as mappings, use --embedded."
            )
        prose = {tag: _taken(tag, header, stanzas) for tag in ("def", "comment")}
        self._of_terms, self._of_instances = stanzas["Term"].clauses, stanzas["Instance"].clauses
        self._of_typedefs, self._typedefs = stanzas["Typedef"].clauses, stanzas["Typedef"].apart()
        self._terms, instances = (set(stanzas[kind].identifiers.values()) for kind in ("Term", "Instance"))
        self._identifiers = {line: name for kind in _STANZAS for line, name in stanzas[kind].identifiers.items()}
        self._iris = OboNames(MAPPING_PREFIXES if self.draft.is_recording else {})
        self._iri = self._iris.__getitem__
        self._checker = tags.Checker(self.draft, self._terms.union(self._typedefs, instances))
        self._checker.check(tags.HEADER, header)
        for kind in _STANZAS:
            self._checker.check(kind, stanzas[kind].clauses)
        self._read_header(header)
        self._read_typedef_names()
        self._owners = {line: self._iri(name) for line, name in self._identifiers.items()}  # the IRI of each stanza
        self._define(prose)
        entities = self.draft.entities
        entities.classes.update(map(self._iri, self._terms))
        entities.individuals.update(map(self._iri, instances))
        self._metadata = set(entities.annotation_properties)
        self._class_level = {self._iri(name) for name, of in self._typedefs.items() if _is_true(of, "is_class_level")}
        for kind in stanzas.keys() - _STANZAS:
            counts = self.draft.left_out if kind == "Annotation" else self.draft.unread
            counts[f"[{kind}] stanza"] = len(set(stanzas[kind].identifiers.values()))
        self._quoter = self.draft.quotations and ClauseQuoter(self.draft.quotations, stanzas, self._iris)
        self.draft.complete = self._complete

    def _read_header(self, header: Clauses) -> None:
        draft, words = self.draft, self._checker.words
        for clause in header["owl-axioms"]:
            place = f"{draft.location}, in the owl-axioms of line {clause.line}"
            parse_functional(unescaped(clause.text), draft, place, clause.line)
        for clause in header["idspace"]:
            prefix, namespace = words(clause, 2)[:2]
            if len(namespace) > MAX_IRI_LENGTH:
                raise self._checker.error(clause, f"an IRI has more than {MAX_IRI_LENGTH:,} characters")
            try:
                self._iris.idspaces[prefix] = draft.prefixes[prefix] = check_prefix(prefix, namespace)
            except MalformedError as error:
                raise self._checker.error(clause, str(error)) from None
        name = next((clause.value[:MAX_IRI_LENGTH] for clause in header["ontology"]), "")
        draft.has_header = bool(name)
        draft.iri = ontology_iri(name) if name else None
        self._iris.unprefixed = (name if "://" in name else OBO + (name or "TEMP")) + "#"
        draft.imports += [ontology_iri(word) for clause in header["import"] for word in words(clause, 1)]
        for clause in header["property_value"]:
            if len(parts := clause.words) > 1:
                name = parts[0].replace("oboInOwl:", MAPPING_PREFIXES["oboInOwl"])
                draft.note_header(name, parts[1].strip('"'), clause.line)

    def _read_typedef_names(self) -> None:
        """Declare the relations. An identifier without a prefix is shorthand for the one that its xref names."""
        entities = self.draft.entities
        for name, stanza in self._typedefs.items():
            xrefs = [word for clause in stanza["xref"] for word in clause.words[:1] if ":" in word]
            if xrefs and ":" not in name:
                self._iris[name] = self._iri(expansion(xrefs))
            is_metadata = _is_true(stanza, "is_metadata_tag")
            (entities.annotation_properties if is_metadata else entities.object_properties).add(self._iri(name))

    def _define(self, prose: Mapping[str, list[OboClause]]) -> None:
        """Keep the definitions and comments. Each clause is freed at once, as they are a large part of a file."""
        definitions, owners = self.draft.definitions, self._owners
        definitions.add_texts(DEFINITION, ((owners[each.stanza], _quotation(each)) for each in _drained(prose["def"])))
        definitions.add_texts(COMMENT, ((owners[each.stanza], each.value) for each in _drained(prose["comment"])))

    def _complete(self, others: Sequence[Entities]) -> None:
        draft, doubtful = self.draft, self._checker.doubtful
        self._metadata.update(*(other.annotation_properties - draft.entities.object_properties for other in others))
        for by_tag in (self._of_terms, self._of_typedefs, self._of_instances):
            self._annotate(by_tag)
        typedefs = (self._typedef(self._iri(name), stanza) for name, stanza in self._typedefs.items())
        for axiom, clause in chain(self._term_axioms(), *typedefs, self._facts()):
            if clause.line not in doubtful:
                draft.add(axiom)
                if draft.stated is not None:
                    self._record(axiom, clause)
                if self._quoter:
                    self._quoter.take(axiom, clause)
        if draft.harvest:
            self._harvest_xrefs(draft.harvest)
        self._deprecate_merged_terms()
        draft.notice(self._iris.values())
        draft.declare_used()
        for prefix in {found[1] for found in map(_NUMBERED.match, self._iris) if found}:
            draft.prefixes.setdefault(prefix, f"{OBO}{prefix}_")

    def _owned(self, by_tag: Clauses, tag: str) -> Iterator[tuple[str, OboClause]]:
        """Yield each clause with a tag, behind the IRI of its stanza."""
        clauses = by_tag.get(tag, [])
        for start in range(0, len(clauses), _BATCH):
            check_time()
            yield from [(self._owners[clause.stanza], clause) for clause in clauses[start : start + _BATCH]]

    def _record(self, statement: Any, clause: OboClause) -> None:
        notes = [(self._iri(name) if ":" in name else name, value) for name, value in clause.qualifier_pairs]
        self.draft.record(statement, notes, clause.line)

    def _annotate(self, by_tag: Clauses) -> None:
        notes = self.draft.annotations
        for iri, clause in self._owned(by_tag, "name"):
            notes.add_text(LABEL, iri, clause.value)
        for tag, name in _QUOTED_TEXTS.items():
            for iri, clause in self._owned(by_tag, tag):
                notes.add_text(name, iri, _quotation(clause))
        for iri, clause in self._owned(by_tag, "is_obsolete"):
            if clause.value.lower() == "true":
                notes.deprecate(iri)
        for iri, clause in self._owned(by_tag, "replaced_by"):
            notes.add(REPLACED_BY, iri, self._iri(clause.words[0]))
        for iri, clause in self._owned(by_tag, "property_value"):
            name, value = self._checker.words(clause, 2)[:2]
            self._note(name, iri, value, clause)
        if self.draft.stated is not None:
            for iri, clause in self._owned(by_tag, "xref"):
                for word in clause.words[:1]:
                    if self._iris.iri(word) != iri:  # else it is the relation's own name
                        self._record(AnnotationAssertion(XREF, iri, Literal(word)), clause)

    def _harvest_xrefs(self, harvest: Harvest) -> None:
        """Record each xref without its description. One that is no id is kept whole, for a message to show."""
        harvest.declared = dict(self.draft.prefixes)
        harvest.class_level |= self._class_level
        harvest.shorthands |= {name: self._iri(name) for name in self._typedefs if ":" not in name}
        for by_tag, tag in product((self._of_terms, self._of_typedefs, self._of_instances), tags.XREFS):
            for iri, clause in self._owned(by_tag, tag):
                words = clause.words
                value = " ".join([*words[:1], *(word for word in words[1:] if not _QUOTATION.fullmatch(word))])
                self._record(AnnotationAssertion(XREF, iri, value), clause)

    def _note(self, name: str, iri: str, word: str, clause: OboClause) -> None:
        value = Literal(word[1:-1]) if word.startswith('"') else self._iri(word)
        self.draft.annotations.add(self._iri(name), iri, value)
        if self.draft.is_recording:
            # A link keeps its CURIE, since another ontology may know the prefix.
            is_curie = self.draft.harvest and type(value) is str and ":" in word
            self._record(AnnotationAssertion(self._iri(name), iri, word if is_curie else value), clause)

    def _relationships(self, by_tag: Clauses) -> Iterator[tuple[str, OboClause]]:
        """Yield the relationships that are logical, and note the others as annotations."""
        for iri, clause in self._owned(by_tag, "relationship"):
            name, value = clause.words
            role = self._iri(name)
            if role in self._metadata or self.draft.takes_for_annotation(role):
                self._note(name, iri, value, clause)
            else:
                yield iri, clause

    def _term_axioms(self) -> _Read:
        for tag, build in _CLASS_AXIOMS.items():
            for iri, clause in self._owned(self._of_terms, tag):
                yield build(self._subject(iri, clause), self._iri(clause.words[0])), clause
        for iri, clause in self._relationships(self._of_terms):
            if part := self._part(clause):
                yield ax.SubClassOf(self._subject(iri, clause), part), clause
        for tag, junction in (("intersection_of", ex.ObjectIntersectionOf), ("union_of", ex.ObjectUnionOf)):
            definitions: defaultdict[str, list[OboClause]] = defaultdict(list)
            for clause in self._of_terms[tag]:
                definitions[self._identifiers[clause.stanza]].append(clause)
            for name, clauses in definitions.items():
                check_time()
                yield from self._definition(self._iri(name), tag, junction, clauses)

    def _deprecate_merged_terms(self) -> None:
        for iri, clause in self._owned(self._of_terms, "alt_id"):
            merged = clause.words[0]
            if merged not in self._terms:
                self.draft.entities.classes.add(self._iri(merged))
                self.draft.annotations.deprecate(self._iri(merged))
                self.draft.annotations.add(REPLACED_BY, self._iri(merged), iri)

    def _definition(self, iri: str, tag: str, junction: Any, clauses: list[OboClause]) -> _Read:
        parts = [*map(self._part, clauses)]
        if len(parts) > 1 and all(parts):
            yield normal.among(ax.EquivalentClasses, [iri, normal.junction(junction, parts)]), clauses[0]
            return
        self.draft.unread[f"incomplete {tag}"] += 1  # only one direction is sure to hold
        for part, clause in zip(parts, clauses, strict=True):
            if part:
                yield ax.SubClassOf(iri, part) if tag == "intersection_of" else ax.SubClassOf(part, iri), clause

    def _subject(self, iri: str, clause: OboClause) -> Any:
        """Return the term, or those of its members to which the clause is limited."""
        if "gci_" not in clause.text or not (qualifiers := clause.qualifiers).keys() >= {"gci_relation", "gci_filler"}:
            return iri
        condition = ex.ObjectSomeValuesFrom(self._iri(qualifiers["gci_relation"]), self._iri(qualifiers["gci_filler"]))
        return normal.junction(ex.ObjectIntersectionOf, [iri, condition])

    def _part(self, clause: OboClause) -> Any:
        """Return a term, or a relation to one, or None where the clause cannot be read."""
        first, *rest = clause.words
        if (first in self._typedefs) != (first in self._terms) and (first in self._terms) == bool(rest):
            cause = f"{first[:60]!r} is a term, not a relation" if rest else f"{first[:60]!r} is a relation, not a term"
            raise self._checker.error(clause, cause)
        if clause.line in self._checker.doubtful:
            return None
        if not rest:
            return self._iri(first)
        try:
            if first not in self._typedefs and first in _BUILT_IN_RELATIONS:
                raise UnreadableError(f"{first} as a relation")
            return self._restriction(self._iri(first), self._iri(rest[0]), clause.qualifiers)
        except UnreadableError as error:
            self.draft.unread[str(error)] += 1
            return None

    def _restriction(self, role: str, filler: str, qualifiers: Mapping[str, str]) -> Any:
        if qualifiers and (qualified := self._qualified(role, filler, qualifiers)):
            return qualified
        return ex.ObjectHasValue(role, filler) if role in self._class_level else ex.ObjectSomeValuesFrom(role, filler)

    def _qualified(self, role: str, filler: str, qualifiers: Mapping[str, str]) -> Any:
        """Return the restriction that the qualifiers ask for, if any. As in the OWL API, some override others."""
        exact, least, most = (
            normal.cardinality(qualifiers[name]) if name in qualifiers else None for name in tags.BOUNDS
        )
        only, some = (qualifiers.get(name, "").lower() for name in tags.QUANTIFIERS)
        bounds = ((ex.ObjectMinCardinality, least), (ex.ObjectMaxCardinality, most))
        parts: list[Any] = [kind(count, role, filler) for kind, count in bounds if count is not None]
        if exact is not None or parts:
            is_overridden = bool(parts) if exact is not None else most == 0 and bool(least)
            is_overridden |= only == "true" or (some == "true" and not (exact or least))
        else:
            is_overridden = some == "false" and only != "true"
        self.draft.unread["qualifier that does not apply"] += is_overridden
        if 0 in (exact, most):
            return ex.ObjectAllValuesFrom(role, ex.ObjectComplementOf(filler))
        if exact:
            return ex.ObjectExactCardinality(exact, role, filler)
        if not parts and only == "true":
            parts = [ex.ObjectAllValuesFrom(role, filler)] + [ex.ObjectSomeValuesFrom(role, filler)] * (some == "true")
        return normal.junction(ex.ObjectIntersectionOf, parts) if parts else None

    def _typedef(self, iri: str, stanza: Clauses) -> _Read:
        draft = self.draft
        read = [*self._between_relations(iri, stanza)]
        for _, clause in self._relationships(stanza):
            read.append((Unreadable("relationship in [Typedef]"), clause))
        read += [(Unreadable(kind), stanza[tag][0]) for tag, kind in _BEYOND_OWL.items() if stanza.get(tag)]
        read += [(kind(iri), stanza[tag][0]) for tag, kind in _CHARACTERISTICS.items() if _is_true(stanza, tag)]
        if _is_true(stanza, "is_anti_symmetric"):
            read.append((Unreadable("is_anti_symmetric"), stanza["is_anti_symmetric"][0]))
        if iri in self._metadata:
            draft.left_out[ABOUT_ANNOTATIONS] += len(read)
            return
        yield from read
        for tag, build in _ENDS.items():
            yield from ((build(iri, self._iri(clause.words[0])), clause) for clause in stanza.get(tag, ()))

    def _between_relations(self, iri: str, stanza: Clauses) -> _Read:
        declared = self.draft.entities.object_properties
        for tag, build in _PROPERTY_AXIOMS.items():
            for clause in stanza.get(tag, ()):
                roles = [iri, *map(self._iri, clause.words)]
                if self._metadata.isdisjoint(roles):
                    yield build(*roles), clause
                else:
                    is_annotation = [role in self._metadata or role not in declared for role in roles]
                    skip_annotation_axiom(self.draft, is_annotation, is_inclusion=tag == "is_a")

    def _facts(self) -> _Read:
        for iri, clause in self._owned(self._of_instances, "instance_of"):
            yield ax.ClassAssertion(self._iri(clause.words[0]), iri), clause
        for iri, clause in self._relationships(self._of_instances):
            role, target = map(self._iri, clause.words)
            yield ax.ObjectPropertyAssertion(role, iri, target), clause
