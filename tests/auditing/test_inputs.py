"""Inputs unlike those that the weights were fitted on, and shapes that could make the signals slow."""

from dataclasses import replace

import pytest

from graphrepair.auditing.signals import Signal
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import IN_TAXON, OBO, THING
from tests.auditing.cases import Audited, audited, taxonomy
from tests.support.builders import ontology


def test_no_mappings():
    assert audited("rib", "rib").probabilities == []


def test_a_mapping_of_an_entity_to_itself():
    assert Audited([taxonomy("a", "rib")], [("a:rib", "a:rib")]).signals() == ("both ends are one and the same",)


def test_opaque_ids_say_nothing_and_the_structure_decides():
    found = audited("n1<n0 n2<n0 n3<n0", "n5<n4 n6<n4 n7<n8<n9", "n1=n5", "n3=n7", "n2=n6", "n0=n4")
    assert all(found.signals(place)[-1] == "there are no names to compare" for place in range(4))
    assert Signal.ALIKE_NAMES not in found.values()
    assert found.probabilities[0] > max(found.probabilities[1], 0.5)


def test_assumed_classes_have_no_names_and_no_structure():
    assumed = Ontology("b", classes=frozenset({"b:skull"}), is_assumed=True)
    found = Audited([taxonomy("a", "rib<bone ulna<bone hip<bone"), assumed], [("a:bone", "b:skull")])
    assert found.signals() == ("there are no names to compare",)
    assert 0.3 < found.probabilities[0] < 0.8


def test_right_subsumptions_are_not_doubted_for_their_names_or_their_number():
    found = audited("rib ulna femur", "bone rib", "rib<bone", "ulna<bone", "femur<bone")
    assert found.signals() == ("names say little of a subsumption",)
    assert min(found.probabilities) > 0.5
    assert found.better() is None


def test_a_subsumption_the_wrong_way_round():
    found = audited("long_bone bone", "long_bone bone", "long_bone<bone", "bone<long_bone", "bone>long_bone")
    assert found.signals(1)[0] == (
        "the broader end's name 'long_bone' adds words to 'bone', so the direction may be the wrong one"
    )
    assert found.probabilities[1] < 0.5 < found.probabilities[0] == found.probabilities[2]


def test_only_the_broader_end_may_have_far_more_subclasses():
    found = audited("rib<bone ulna<bone hip<bone", "tissue<thing", "bone<tissue", "bone>tissue")
    assert [Signal.SIZE_GAP in found.values(place) for place in (0, 1)] == [True, False]


def test_disjointness_is_doubted_for_like_names_and_pairs_nothing():
    found = audited("rib ulna", "rib skull", "rib%rib", "ulna%skull", "ulna=rib")
    assert found.signals(0) == ("it holds the two apart, though the names are the same",)
    assert found.probabilities[0] < 0.5 < found.probabilities[1]
    assert Signal.RIVALS not in found.values(2)


def test_complex_ends():
    def restricted(iri, role):
        return ex.ObjectIntersectionOf(ex.unordered([iri, ex.ObjectSomeValuesFrom(role, "b:fish")]))

    rows = [
        ("a:fin", restricted("b:tail", IN_TAXON)),
        ("a:fin", restricted("b:limb", "b:part_of")),
        ("a:fin", ex.ObjectUnionOf(("b:fin", "b:tail"))),
        ("a:fin", THING, "<"),
        ("a:has_part", ex.ObjectInverseOf("b:part_of")),
    ]
    first = taxonomy("a", "fin", object_properties=["a:has_part"])
    found = Audited([first, taxonomy("b", "fin tail limb fish", object_properties=["b:part_of", IN_TAXON])], rows)
    assert found.better(0) == Mapping("a:fin", restricted("b:fin", IN_TAXON))
    assert found.signals(1) == ("names say little of a subsumption",)
    assert {found.signals(place) for place in (2, 3, 4)} == {
        ("it pairs no two named entities, so only conflicts can speak against it",)
    }


def test_individuals_go_by_their_values_and_not_by_their_numbers():
    def guide(name, *texts):
        facts = [
            ax.DataPropertyAssertion("x:name", f"{name}:inn-{i}", ex.Literal(text)) for i, text in enumerate(texts)
        ]
        return ontology(name, [], data_properties=["x:name"], assertions=tuple(facts))

    guides = [guide("a", "Red Lion", "Blue Boar"), guide("b", "Blue Boar", "The Red Lion")]
    guides = [replace(each, individuals=frozenset(fact.subject for fact in each.assertions)) for each in guides]
    found = Audited(guides, [("a:inn-0", "b:inn-1"), ("a:inn-1", "b:inn-1")], individuals=True)
    assert "their values and neighbours share 2 words, such as 'red'" in found.signals(0)
    assert "their values and neighbours share no word" in found.signals(1)
    assert found.probabilities[0] > found.probabilities[1]


def test_a_third_ontology_brings_no_rival_and_no_namesake():
    ontologies = [taxonomy("a", "femur"), taxonomy("b", "thigh_bone"), taxonomy("c", "femur")]
    found = Audited(ontologies, [("a:femur", "b:thigh_bone"), ("a:femur", "c:femur"), ("c:femur", "b:thigh_bone")])
    assert not any({Signal.RIVALS, Signal.NAMESAKE} & found.values(place).keys() for place in range(3))


@pytest.mark.parametrize("namespaces", [[f"{OBO}{each}_" for each in "ABC"], [f"http://{each}.org/" for each in "abc"]])
def test_vocabularies_in_one_file_are_told_apart(namespaces):
    a, b, c = namespaces
    labels = {f"{a}1": "femur", f"{b}1": "tibia", f"{b}2": "femur", f"{c}1": "tibia"}
    found = Audited([ontology("all", [], labels, labels=labels)], [(f"{a}1", f"{b}1"), (f"{a}1", f"{c}1")])
    assert [found.better(0), found.better(1)] == [Mapping(f"{a}1", f"{b}2"), None]
    assert Signal.RIVALS not in found.values()


def test_a_hub_is_counted_only_up_to_the_budget():
    hub = " ".join(f"n{i}<tooth" for i in range(9))
    found = audited(f"{hub} bone", "tooth<bone", "tooth=tooth", "bone=bone", audited_relatives=5)
    assert "a:tooth has over 5 classes below it, and b:tooth has none" in found.signals()
    assert "makes a:tooth and all below it fall under a:bone, by way of b:bone" in found.signals()


@pytest.mark.parametrize("closing", ["", "<n0"], ids=["chain", "cycle"])
def test_no_subsumption_is_called_new_because_a_walk_was_cut_short(closing):
    deep = "<".join(f"n{i}" for i in range(1500)) + closing
    found = audited(deep, "n0<n1499", "n0=n0", "n1499=n1499")
    assert Signal.NEW_SUBSUMPTIONS not in found.values()


@pytest.mark.parametrize("name", ["audited_relatives", "names_per_entity", "name_length"])
def test_a_budget_of_zero(name):
    rows = "tooth=tooth", "bone=bone", "rib=ulna"
    found = audited("molar<tooth rib<bone", "tooth<bone rib<bone ulna<bone", *rows, **{name: 0})
    assert all(0 < each < 1 for each in found.probabilities)
    assert all(found.signals(place) for place in range(3))
