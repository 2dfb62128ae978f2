import json

import pytest

from graphrepair.errors import InputError
from graphrepair.formats.alignments import read_alignment
from graphrepair.model.alignment import Mapping
from graphrepair.model.vocabulary import OBO
from tests.support.mapping_files import EXTENSIONS, A, B, cell, mappings, parse, refusal, render, xml

PREFIXES = {"a": A, "b": B, "ZZ": OBO + "ZZ_"}
GOOD = {"subject_id": "a:x", "predicate_id": "skos:exactMatch", "object_id": "b:y"}


def rows(changed):
    return "".join("\t".join(each.values()) + "\n" for each in (GOOD, GOOD | changed))


# Each has the changed row on line 4.
FORMATS = {
    "sssom": lambda changed: f"#curie_map: {json.dumps(PREFIXES)}\n" + "\t".join(GOOD) + "\n" + rows(changed),
    "json": lambda changed: (
        f'{{"curie_map": {json.dumps(PREFIXES)},\n"mappings": [\n{json.dumps(GOOD)},\n{json.dumps(GOOD | changed)}]}}'
    ),
    "table": lambda changed: "\nsource\trelation\ttarget\n" + rows(changed),
    "headerless": lambda changed: "\n\n" + rows(changed),
}
SEVERAL = [
    "a:x|b:y",
    "a:x, a:y",
    "a:x,b:y",
    "a:x;QQ:12",
    "a:x a:y",
    "ZZ:1,2",
    f"{A}x,{A}y",
    f"<{A}x> <{A}y>",
    f"{A}x;b:y",
]
MALFORMED = ["a: x", "a:x y", "a:x\xa0y", "a:x|", "ZZ:", OBO + "ZZ_", A + "x y", A + "x|y"]


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
@pytest.mark.parametrize("column", GOOD)
def test_a_malformed_identifier_is_an_error_with_its_line(column, write):
    for name in SEVERAL + MALFORMED:
        message = refusal(write({column: name}), prefixes=PREFIXES)
        assert "line 4: the " in message, name
        assert ("several" in message) == (name in SEVERAL), name


def test_a_list_in_json_is_several_identifiers():
    assert "line 4: the object_id 'b:y|b:z' holds several" in refusal(FORMATS["json"]({"object_id": ["b:y", "b:z"]}))


@pytest.mark.parametrize("write", FORMATS.values(), ids=FORMATS)
def test_odd_identifiers_are_legal(write):
    odd = ["Paris,_Texas", "1,2-diol", "Film,_The:_Sequel", "3.0.CO;2-Z", "x:y", "p,q:r", ""]
    iris = [f"http://archive.example/2020/{A}x", f"http://x.example/?of={A}x,{A}y"]
    for name, iri in [
        *((f"b:{each}", B + each) for each in odd),
        *zip(iris, iris, strict=True),
        (f"<{B}y z>", B + "y z"),
    ]:
        assert mappings(parse(write({"object_id": name}), prefixes=PREFIXES))[1].object == iri


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_what_the_alignment_format_tolerates_survives_any_other(extension):
    ends = [B + "y z", B + "y|z", B + "y,a:1", B + "y,", OBO + "ZZ_", OBO + "ZZ_1,2"]
    text = xml("".join(cell(A + "x", end) for end in ends))
    assert [each.object for each in mappings(parse(render(text, extension)))] == ends


@pytest.mark.parametrize("separator", [" ", "|", ",", "; "])
def test_several_iris_are_no_end_in_any_format(separator):
    several = f"{B}y{separator}{B}z"
    assert "line 6" in refusal(xml(cell(A + "x", several)))
    with pytest.raises(InputError, match="several"):
        read_alignment([Mapping(A + "x", several)])
