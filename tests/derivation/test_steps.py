"""What the steps and the summary of a conflict say."""

import copy
import pickle
from dataclasses import asdict, replace
from itertools import pairwise

import pytest

import graphrepair
from graphrepair.derivation.chain import Chain
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.vocabulary import RDFS_LITERAL, XSD, XSD_STRING
from graphrepair.report.proof_words import because
from graphrepair.report.terminal import Account
from tests.derivation.confirming import assert_well_formed, confirm
from tests.report.cases import every_kind
from tests.support.builders import ontology

A, B, C, D, E, r, s, t, p, i = (f"http://example.org/x#{name}" for name in "ABCDErstpi")
TOOL = "http://example.org/y#Tool"
sub, some, only = ax.SubClassOf, ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom


def apart(*classes):
    return ax.DisjointClasses(ex.unordered(classes))


def valued(text):
    return ex.DataHasValue(p, ex.Literal(text))


def conflict_of(*axioms):
    """The conflict that Tool ⊑ A has, where Tool is also a B."""
    ontologies = [ontology("x", axioms, [A, B]), ontology("y", [], [TOOL])]
    (conflict,) = graphrepair.check(ontologies, [Mapping(TOOL, A, "<"), Mapping(TOOL, B, "<")]).conflicts
    return conflict


def test_a_step_is_a_sentence_with_only_the_parts_that_it_uses():
    definition = ex.ObjectIntersectionOf(ex.unordered([C, valued("tool"), some(r, D)]))
    conflict = conflict_of(
        ax.EquivalentClasses(ex.unordered([A, definition])),
        sub(B, valued("file")),
        sub(B, ex.DataExactCardinality(1, p, RDFS_LITERAL)),
    )
    assert conflict.summary == 'y:Tool can have only one x:p, which would have to be both "tool" and "file".'
    assert [(step.text, because(step)) for step in conflict.steps] == [
        ('Every y:Tool has the x:p "tool".', ["every y:Tool is a x:A (mapping)", 'every x:A has the x:p "tool"']),
        ('Every y:Tool has the x:p "file".', ["every y:Tool is a x:B (mapping)", 'every x:B has the x:p "file"']),
        (
            "Every y:Tool has at most one value for x:p.",
            ["every y:Tool is a x:B (mapping)", "every x:B has at most one value for x:p"],
        ),
        ("There can be no y:Tool.", ["step 1", "step 2", "step 3"]),
    ]
    assert conflict.steps[0].conclusion == 'y:Tool SubClassOf x:p value "tool"'


CLASHES = {
    "y:Tool would have to be linked by x:r to a x:C, which would have to be both x:C and x:D, which are disjoint.": [
        sub(A, some(r, C)),
        sub(B, only(r, D)),
        apart(C, D, E),
    ],
    "y:Tool would have to be linked by x:r to at least 3 things, and yet be linked by x:r to at most 2 things.": [
        sub(A, ex.ObjectMinCardinality(3, s)),
        ax.SubObjectPropertyOf(s, r),
        sub(B, ex.ObjectMaxCardinality(2, r)),
    ],
    "y:Tool would have to be both x:B and x:E, which are disjoint.": [
        sub(A, only(r, C)),
        sub(C, D),
        sub(ex.ObjectIntersectionOf(ex.unordered([A, only(r, D)])), E),
        apart(B, E),
    ],
    "y:Tool would have to be a x:C or a x:D, but can be neither.": [
        sub(A, ex.ObjectUnionOf((C, D))),
        apart(B, C),
        apart(A, D),
    ],
    "y:Tool needs a value for x:p, which would have to be both of the type integer and of the type string, and no "
    "value is.": [sub(A, ex.DataSomeValuesFrom(p, XSD + "integer")), sub(B, ex.DataAllValuesFrom(p, XSD_STRING))],
    "y:Tool would have to be linked by x:r to itself, but x:r never links both ways, nor anything to itself.": [
        sub(A, ex.ObjectHasSelf(s)),
        ax.SubObjectPropertyOf(s, r),
        ax.AsymmetricObjectProperty(r),
    ],
    "y:Tool needs a x:s link, which would have to be both a x:r link and a x:r link in reverse, but x:r never links "
    "both ways, nor anything to itself.": [
        sub(ex.ObjectIntersectionOf((A, B)), some(s, C)),
        ax.SubObjectPropertyOf(s, r),
        ax.InverseObjectProperties(r, s),
        ax.AsymmetricObjectProperty(r),
    ],
    "y:Tool would have to be linked by x:r to at least 2 things, and all would have to be x:i.": [
        sub(A, ex.ObjectMinCardinality(2, r)),
        sub(B, only(r, ex.ObjectOneOf((i,)))),
    ],
    "y:Tool would have to be a x:B and also be linked by x:t to a x:D, which exclude each other.": [
        sub(A, some(r, C)),
        sub(C, some(s, D)),
        ax.SubPropertyChainOf((r, s), t),
        apart(B, some(t, D)),
    ],
}


@pytest.mark.parametrize("summary", CLASHES)
def test_the_summary_names_the_clash(summary):
    conflict = conflict_of(*CLASHES[summary])
    assert conflict.summary == summary
    assert confirm(conflict) == len(conflict.steps)


def test_a_long_list_of_disjoint_classes_is_cut_down_to_the_two():
    others = [f"http://example.org/x#Other{number}" for number in range(300)]
    assert because(conflict_of(apart(A, B, *others)).steps[-1])[-1] == "nothing is both a x:A and a x:B"


@pytest.mark.parametrize(("links", "steps"), [(2, 2), (4, 2), (5, 3), (3000, 751)])
def test_subclass_links_are_folded_five_to_a_step(links, steps):
    ladder = [A, *(f"http://example.org/x#Rung{number}" for number in range(links))]
    conflict = conflict_of(*(sub(*pair) for pair in pairwise(ladder)), apart(ladder[-1], B))
    assert len(conflict.steps) == steps
    assert_well_formed(conflict)


def test_many_defined_datatypes_take_several_short_steps():
    units = [f"http://example.org/x#unit{number}" for number in range(12)]
    definitions = [ax.DatatypeDefinition(each, ex.DataOneOf((ex.Literal(each[-2:]),))) for each in units]
    needs = sub(A, ex.DataSomeValuesFrom(p, ex.DataUnionOf(ex.unordered(units))))
    conflict = conflict_of(*definitions, needs, sub(B, ex.DataAllValuesFrom(p, XSD + "double")))
    assert "both of the type string and of the type double" in conflict.summary
    assert confirm(conflict) == len(conflict.steps) <= 6
    assert max(len(step.text) for step in conflict.steps) < 130


def test_nothing_is_derived_unless_it_is_shown(monkeypatch, tmp_path):
    derived = []
    derive = Chain._refutation
    monkeypatch.setattr(Chain, "_refutation", lambda chain: derived.append(chain) or derive(chain))
    tools = [f"{TOOL}{number}" for number in range(30)]
    axioms = [sub(A, some(r, C)), sub(B, only(r, D)), apart(C, D)]
    ontologies = [ontology("x", axioms), ontology("y", [sub(each, TOOL) for each in tools])]
    mappings = [Mapping(TOOL, A, "<"), *(Mapping(each, B, "<", 0.01) for each in tools)]
    result = graphrepair.repair(ontologies, mappings, output=tmp_path / "repaired.tsv")
    assert (len(result.conflicts), len(derived)) == (30, 0)
    list(Account(graphrepair.check(ontologies, mappings)).lines())
    assert len(derived) == 3  # the first of the one cause, and the two that get a line
    assert all(each["steps"] for each in graphrepair.to_json(result)["conflicts"])


def test_a_conflict_is_plain_data_to_its_readers():
    for conflict in every_kind().conflicts:
        for twin in (pickle.loads(pickle.dumps(conflict)), copy.deepcopy(conflict), replace(conflict)):
            assert (twin, twin.steps, hash(twin)) == (conflict, conflict.steps, hash(conflict))
            assert not any(map(callable, vars(twin).values()))
        assert type(conflict.steps) is tuple
        assert asdict(conflict)["summary"] == conflict.summary
