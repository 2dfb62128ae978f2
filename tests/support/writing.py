"""Ontologies written in place as functional syntax, for tests that go through the readers."""

from graphrepair.model.alignment import Mapping


def iri(name):
    """The IRI of a name such as "a:Bank"."""
    return "http://example.org/{}#{}".format(*name.split(":"))


def owl_file(folder, name, *axioms):
    """Write the ontology `name`, in which `:X` is its own X."""
    path = folder / f"{name}.ofn"
    prefixes = "".join(f"Prefix({short}:=<{iri(f'{short or name}:')}>)\n" for short in ("", "a", "b"))
    prefixes += "Prefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)\nPrefix(owl:=<http://www.w3.org/2002/07/owl#>)\n"
    path.write_text(f"{prefixes}Ontology(<http://example.org/{name}>\n" + "\n".join(axioms) + "\n)\n", encoding="utf-8")
    return path


def mapping(subject, target, relation="=", confidence=1.0):
    return Mapping(iri(subject), iri(target), relation, confidence)


def sssom_file(folder, *rows, name="m"):
    """Write rows such as "a:x owl:sameAs b:y 0.5"."""
    path = folder / f"{name}.sssom.tsv"
    header = "#curie_map:\n" + "".join(f"#  {short}: {iri(f'{short}:')}\n" for short in "ab")
    columns = "subject_id\tpredicate_id\tobject_id\tconfidence\tmapping_justification\n"
    body = "".join("\t".join([*row.split(), "semapv:LexicalMatching"]) + "\n" for row in rows)
    path.write_text(header + columns + body, encoding="utf-8")
    return path
