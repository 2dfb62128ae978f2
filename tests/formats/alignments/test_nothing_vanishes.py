"""One unknown or altered part in a valid file: the rows change, or it is counted, or it is an error."""

import random
import re

import pytest

from graphrepair.errors import InputError
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.skipping import claims_axiom
from tests.support.mapping_files import A, B, parse, render

ROWS = [Mapping(f"{A}s{n}", f"{B}o{n}", relation, 0.5 + n / 10) for n, relation in enumerate("<>=<")]
COMPLEX = [
    ex.ObjectSomeValuesFrom(ex.ObjectInverseOf(B + "r"), ex.ObjectComplementOf(B + "c")),
    ex.ObjectUnionOf(ex.unordered([B + "c", ex.ObjectMaxCardinality(2, B + "r")])),
    ex.DataHasValue(B + "p", ex.Literal("1", "http://www.w3.org/2001/XMLSchema#int")),
]
WORDS = {"<": "SubsumedBy", ">": "Subsumes", "=": "Equivalence"}
PREDICATES = {"<": "skos:broadMatch", ">": "sssom:superClassOf", "=": "owl:equivalentClass"}
SSSOM = (
    f"#curie_map:\n#  a: {A}\n#  b: {B}\nsubject_id\tpredicate_id\tobject_id\tconfidence\tpredicate_modifier\n"
    + "".join(
        f"a:s{n}\t{PREDICATES[m.relation]}\tb:o{n}\t{m.confidence}\t{'Not' * (n == 2)}\n" for n, m in enumerate(ROWS)
    )
)
FILES = {
    "alignment": render(ROWS, ".rdf").replace(">&lt;<", ">SubsumedBy<"),
    "edoal": render([*ROWS[:1], *(Mapping(A + "x", end, "<", 0.5) for end in COMPLEX)], ".edoal"),
    "sssom": SSSOM,
    "sssom-json": render(SSSOM, ".json"),
    "table": "source\ttarget\tScore\tRelation\tpredicate_modifier\n"
    + "".join(f"{s}\t{o}\t{c}\t{WORDS[r]}\t{'Not' * (r == '=')}\n" for s, o, r, c in ROWS),
    "logmap": "".join(f"{s}|{o}|{WORDS[r]}|{c}|CLS\n" for s, o, r, c in ROWS),
    "ptable": "".join(f"{s}\t{o}\t0.7\t0.1\t0.1\t0.1\n" for s, o, _, _ in ROWS),
}
XML_ELEMENT = re.compile(r"(?s)(?=(<((?:edoal:)?\w+)(?: [^<>]*)?(?:/>|(?<!/)>.*?</\2>)))")


def slip(word, chance):
    at = chance.randrange(len(word))
    return chance.choice([word[:at] + word[at + 1 :], word[:at] + "q" + word[at:], word[:at] + "q" + word[at + 1 :]])


def misspelt(text, chance):
    """One word is wrong: in one place, in the two tags of an element, or everywhere."""
    found = chance.choice(list(re.finditer(r"(?<![\w/.#])[A-Za-z][A-Za-z_]+[12]?\b(?![.:]/)", text)))
    old, new = found[0], slip(found[0], chance)
    before, after = text[: found.start()], text[found.end() :]
    closed = re.sub(rf"(</(?:edoal:)?){old}>", rf"\g<1>{new}>", after, count=1)
    return chance.choice([before + new + after, before + new + closed, re.sub(rf"\b{old}\b", new, text)])


def with_a_statement_more(name, text, chance):
    """A part of a row is there twice, or there is one more row, with a slip in it."""
    if name in ("alignment", "edoal"):
        found = chance.choice(list(XML_ELEMENT.finditer(text, text.index("<map>"))))
        copy = found[1].replace(found[2], chance.choice([found[2], found[2] + "q"])).replace("o#", "o#other")
        return text[: found.start()] + copy + text[found.start() :]
    if name == "sssom-json":
        found = chance.choice(list(re.finditer(r'"((?:subject|predicate|object)_id|predicate_modifier)": ', text)))
        key = chance.choice([found[1], slip("predicate_modifier", chance)])
        return f'{text[: found.start()]}"{key}": "b:other", {text[found.start() :]}'
    lines = text.splitlines(True)
    row, at = lines[-1], chance.randrange(len(lines[-1]) - 1)
    lines.insert(
        chance.randint(len(lines) - len(ROWS), len(lines)), row[:at] + chance.choice(" |,;:q\t") + row[at + 1 :]
    )
    return "".join(lines)


def outcomes(change, name):
    """Those of 300 changed files that are not refused."""
    chance = random.Random(name)
    for _ in range(300):
        text = change(FILES[name], chance)
        try:
            yield text, parse(text)
        except InputError:
            continue


@pytest.mark.parametrize("name", FILES)
def test_one_more_statement_is_a_row_or_is_counted_or_refused(name):
    valid = parse(FILES[name])
    assert (valid.format, valid.warnings, valid.left_out) == (name, (), {})
    for text, read in outcomes(lambda text, chance: with_a_statement_more(name, text, chance), name):
        assert [row[:2] for row in read.rows] != [row[:2] for row in valid.rows] or read.left_out or read.warnings, text


@pytest.mark.parametrize("name", [name for name in FILES if name != "ptable"])  # which has no words
def test_a_misspelt_word_never_gives_another_axiom_in_silence(name):
    valid = parse(FILES[name])
    for text, read in outcomes(misspelt, name):
        assert len(read.rows) == len(valid.rows), text
        for old, new in zip(valid.rows, read.rows, strict=True):
            if new.skipped:
                assert old.skipped or claims_axiom(new.mapping, new.skipped), text
            elif read.warnings:
                assert (None, new.mapping.relation) == (old.skipped, old.mapping.relation), text
            else:
                assert new[:2] == old[:2], text
