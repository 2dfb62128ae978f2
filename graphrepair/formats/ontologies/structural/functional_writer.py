"""Writes OWL functional syntax."""

from collections.abc import Sequence

from graphrepair.formats.ontologies.contents import ShortNames, annotations, declarations, without_controls
from graphrepair.formats.ontologies.quotations import Annotation, Excerpt, Quotation
from graphrepair.model.ontology import Ontology
from graphrepair.syntax.functional import Namer, functional_text, iri_text


def render(ontology: Ontology, syntax: str, location: str) -> bytes:
    names = ShortNames(ontology)
    name = names.__getitem__
    sections = [
        [f"Declaration({kind}({name(iri)}))" for kind, iri in declarations(ontology)],
        [
            f"AnnotationAssertion({functional_text((predicate, subject, value), name)})"
            for subject, predicate, value in annotations(ontology)
        ],
        sorted(functional_text(axiom, name) for axiom in ontology.axioms),
        sorted(functional_text(assertion, name) for assertion in ontology.assertions),
    ]
    return _document(ontology.iri, names, sections)


def render_quotations(excerpt: Excerpt, syntax: str, location: str) -> tuple[bytes, list[Quotation]]:
    names = ShortNames(Ontology("", prefixes=excerpt.prefixes))
    name = names.__getitem__
    lines = [_annotated(functional_text(each.statement, name), each.annotations, name) for each in excerpt.quotations]
    return _document(None, names, [lines]), []


def _annotated(term: str, notes: Sequence[Annotation], name: Namer) -> str:
    """Return the term with the annotations as its first arguments."""
    texts = (_annotated(f"Annotation({functional_text(note[:2], name)})", note.annotations, name) for note in notes)
    return term.replace("(", "(" + "".join(f"{text} " for text in texts), 1)


def _document(iri: str | None, names: ShortNames, sections: list[list[str]]) -> bytes:
    prefixes = [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in sorted(names.used.items())]
    start = ["Ontology(" + (iri_text(iri) if iri else "")]
    paragraphs = ("\n".join(lines) for lines in (prefixes, start, *sections, [")\n"]) if lines)
    return without_controls("\n\n".join(paragraphs)).encode(errors="replace")
