"""One statement of a valid file is altered, or an unknown one is added. That never goes unnoticed."""

import json
import random
import re

import pytest

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import parse_ontology
from tests.formats.ontologies.constructs import CONSTRUCTS, NS, in_every_syntax, statements
from tests.formats.ontologies.obo_samples import FLAT, GRAPHS

QUALIFIED = """
[Term]
id: X:6
disjoint_from: X:2 {gci_relation="part_of", gci_filler="X:3"}
relationship: part_of X:1 {minCardinality="1", maxCardinality="2"}
relationship: part_of X:2 {all_only="true"}
union_of: X:1
union_of: X:4

[Typedef]
id: RO:1
is_transitive: true
"""
OWL_SYNTAXES = ("ttl", "rdf", "nt", "jsonld", "ofn", "owx", "omn")

# The words that carry logic, by syntax. Names of entities are free, and so is what only declares or describes.
_RDF_WORD = r"(?:\b(?:owl|rdfs?):|(?:owl|rdf-schema|rdf-syntax-ns)#|\"@(?=\w+\")|parseType=\")([A-Za-z]+)"
WORDS = {
    **dict.fromkeys(("ttl", "rdf", "nt", "jsonld"), _RDF_WORD),
    "ofn": r"(?:\bowl:|\b(?=\w+\())([A-Za-z]+)",
    "owx": r"(?:<|\bowl:|owl#|\s(?=(?:IRI|datatypeIRI|cardinality|facet)=))(?!Ontology|Prefix)([A-Za-z]+)",
    "omn": r"(?:\bowl:|\b(?=[A-Z]\w+: |(?:some|only|value|min|max|exactly|and|or|not|inverse|Self)\b))([A-Za-z]+)",
    "obo": r"(?m)(?:^\[?|[{ ](?=\w+=)|[ \"](?=true))(?!name|def|synonym|format|ontology|source)([A-Za-z_]+)",
    "json": r'"(?=\w+": |is_a|subPropertyOf|inverseOf|CLASS|ANNOTATION)(?!lbl|meta|synonyms|val|depre|basic)(\w+)',
}


def misspelt(word, rng):
    place = rng.randrange(len(word))
    return word[:place] + rng.choice(["z", "z" + word[place], word[place] + "z"]) + word[place + 1 :]


def reading(text):
    """Return the statements and what was counted, or None for an error."""
    try:
        ontology = parse_ontology(text, "o")
    except InputError:
        return None
    return statements(ontology), ontology.unread, ontology.files[0].left_out


@pytest.fixture(scope="module")
def valid():
    """By syntax, small valid files."""
    texts = [in_every_syntax(*written) for _, *written in CONSTRUCTS]
    by_syntax = {syntax: [each[syntax] for each in texts] for syntax in OWL_SYNTAXES}
    return by_syntax | {"obo": [FLAT + QUALIFIED], "json": [GRAPHS]}


@pytest.mark.parametrize("syntax", WORDS)
def test_a_misspelt_word_is_counted_or_refused(valid, syntax):
    rng = random.Random(syntax)
    for _ in range(300):
        text = rng.choice(valid[syntax])
        words = [*re.finditer(WORDS[syntax], text)]
        word = rng.choice(sorted({found[1] for found in words}))
        found = rng.choice([found for found in words if found[1] == word])
        slip = misspelt(word, rng)
        end = text[found.end(1) :]
        if text[found.start() - 1] == "<" or found[0].startswith("<"):  # an XML element closes under its new name
            end = re.sub(rf"^([^>]*[^/>]>|>)(.*?</(?:\w+:)?){word}>", rf"\1\2{slip}>", end, count=1, flags=re.S)
        altered = text[: found.start(1)] + slip + end
        before, after = reading(text), reading(altered)
        assert before is not None
        assert not before[1]
        if after is not None:
            assert after[1] or (after[0] == before[0] and after[2] != before[2]), (slip, altered)


def _unknown_statements(rng):
    """Return one unknown statement in Turtle, functional syntax and Manchester syntax."""
    namespace = rng.choice(
        ["http://www.w3.org/2006/12/owl11#", "https://www.w3.org/2002/07/owl#", "http://www.w3.org/2000/01/rdf-schema#"]
    )
    word = rng.choice(["disjointWith", "equivalentClass", "Nothing", "partOf"])
    name = f"<{namespace}{rng.choice([word, misspelt(word, rng)])}>"
    return name, rng.choice(
        [
            (f":A {name} :B .", f"AnnotationAssertion({name} :A :B)", f"Class: A Annotations: {name} B"),
            (f":A owl:disjointWith {name} .", f"DisjointClasses(:A {name})", f"Class: A DisjointWith: {name}"),
            (
                f":r owl:inverseOf {name} .",
                f"InverseObjectProperties(:r {name})",
                f"ObjectProperty: r InverseOf: {name}",
            ),
        ]
    )


@pytest.mark.parametrize("seed", range(25))
def test_an_unknown_statement_is_counted_and_changes_nothing_else(seed):
    rng = random.Random(seed)
    expected, *written = rng.choice(CONSTRUCTS)
    name, unknown = _unknown_statements(rng)
    for syntax, text in in_every_syntax(*map("\n".join, zip(written, unknown, strict=True))).items():
        found, unread, _ = reading(text)
        assert (found, sum(unread.values())) == ({expected}, 1), (syntax, text)
    iri = name.strip("<>")
    clause = rng.choice([f"is_a: {iri}", f"relationship: {iri} X:2", f"property_value: {iri} X:2", "has_part: X:2"])
    graphs = json.loads(GRAPHS)
    edge = {"sub": NS + "A", "pred": "is_a", "obj": NS + "B"} | {rng.choice(["pred", "obj", "unless"]): iri}
    graphs["graphs"][0]["edges"].append(edge)
    for text, altered in ((FLAT, f"{FLAT}\n[Term]\nid: X:1\n{clause}"), (GRAPHS, json.dumps(graphs))):
        found, unread, _ = reading(altered)
        assert (found, sum(unread.values())) == (reading(text)[0], 1), altered
