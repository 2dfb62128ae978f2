"""The statements of a bridge file as rows. SSSOM's slots mean here what they mean in a table."""

from collections import abc
from functools import lru_cache

from graphrepair.formats.alignments.context import Context, abridged, is_iri
from graphrepair.formats.alignments.owl import statements
from graphrepair.formats.alignments.owl.statements import BridgeFile, MappingStatement, sssom_slot
from graphrepair.formats.alignments.relations import PREDICATES
from graphrepair.formats.alignments.slot_checks import is_negated
from graphrepair.formats.alignments.slots import MODIFIER, misspelt_slot
from graphrepair.formats.ontologies.obo.names import id_parts, spellings
from graphrepair.model.alignment import Mapping, Row
from graphrepair.model.expressions import Literal, ObjectInverseOf, inverse
from graphrepair.model.skipping import BEYOND_OWL, LITERAL, NEGATED, NO_TERM, TEXT
from graphrepair.model.vocabulary import OBO, SSSOM
from graphrepair.syntax.names import local_name

_NOT_OWL = "(not OWL 2)"
_SIDES = ("subject", "object")


def rows_of(bridge_file: BridgeFile, context: Context) -> list[Row]:
    of_the_set = {slot: value for name, value in bridge_file.annotations.items() if (slot := sssom_slot(name))}
    inherited = {name: of_the_set[name] for name in ("subject_type", "object_type") if name in of_the_set}
    return [
        _row(
            _with_id(each, bridge_file.rest.prefixes, context),
            inherited | slots_of(each.annotations, each.line, context),
            context,
        )
        for each in bridge_file.statements
    ]


def _with_id(statement: MappingStatement, prefixes: abc.Mapping[str, str], context: Context) -> MappingStatement:
    """Read a CURIE or IRI in a text as the id that it is, where an annotation is meant as an axiom."""
    _, predicate, target, _, _ = statement
    if not isinstance(target, Literal) or predicate in statements.LOGICAL or not context.relation(predicate, {}):
        return statement
    if not (parts := id_parts(text := target.lexical.strip())):
        return statement
    if is_iri(text):
        return statement._replace(object=text)
    prefix, local = parts
    if not (namespace := prefixes.get(prefix)):
        namespace = context.borrowed[prefix] = context.fallback.get(prefix) or f"{OBO}{prefix}_"
    return statement._replace(object=spellings(prefix, local, namespace)[0])


def slots_of(annotations: abc.Mapping[str, str], line: int | None, context: Context) -> dict[str, str]:
    """Return a statement's annotations under the names of SSSOM's slots. A misspelt slot is an error."""
    found = {}
    for name, value in annotations.items():
        slot, meant = _slot_of(name)
        if meant:
            raise context.error(line, f"SSSOM has no slot {abridged(name)}. Is {meant} meant?")
        found[slot] = value.strip()
    return found


@lru_cache(maxsize=256)
def _slot_of(annotation_property: str) -> tuple[str, str | None]:
    """The name under which an annotation counts, and the slot of which it is a misspelling if it is one."""
    if statements.is_confidence(annotation_property):
        return "confidence", None
    if slot := sssom_slot(annotation_property):
        return slot, misspelt_slot(slot)
    # A denial counts in any namespace, and as an OBO qualifier: to overlook it would assert the opposite.
    return MODIFIER if local_name(annotation_property) == MODIFIER else "", None


def _row(statement: MappingStatement, slots: abc.Mapping[str, str], context: Context) -> Row:
    subject, predicate, target, _, line = statement
    confidence = context.confidence(slots.get("confidence", ""), line)
    is_denial = is_negated(slots.get(MODIFIER, ""), line, context, in_owl=True)
    is_text = isinstance(target, Literal)
    if isinstance(target, Literal):
        target = target.lexical
    elif predicate == statements.INVERSE_OF and isinstance(target, str | ObjectInverseOf):
        predicate, target = statements.EQUIVALENT_PROPERTY, inverse(target)
    literals = [side for side in _SIDES if slots.get(side + "_type", "").lower().endswith("literal")]
    if literals:
        subject, target = (
            slots.get(side + "_label", "") if side in literals else end or _NOT_OWL
            for side, end in zip(_SIDES, (subject, target), strict=True)
        )
        return Row(Mapping(subject, target, predicate, confidence), LITERAL, line)
    if subject is None or target is None:
        ends = subject or _NOT_OWL, target or _NOT_OWL
        return Row(Mapping(*ends, PREDICATES.get(predicate, predicate), confidence), BEYOND_OWL, line)
    if SSSOM + "NoTermFound" in (subject, target):
        return Row(Mapping(subject, target, predicate, confidence), NO_TERM, line)
    if is_denial:
        return Row(Mapping(subject, target, predicate, confidence), NEGATED, line)
    if is_text:
        return Row(Mapping(subject, target, context.relation(predicate, {}) or predicate, confidence), TEXT, line)
    return context.row((subject, target), predicate, confidence, line, {})
