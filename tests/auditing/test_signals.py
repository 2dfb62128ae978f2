"""Each signal on a case that shows it, with the sentence that a curator reads."""

import pytest

from graphrepair.auditing.signals import Signal
from graphrepair.auditing.weights import MODEL, UNFITTED, WITH_NAMES, WITHOUT_NAMES
from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from tests.auditing.cases import Audited, audited, taxonomy


def test_every_signal_has_one_weight_and_one_direction():
    assert sorted([*WITH_NAMES, *UNFITTED]) == sorted(Signal)
    assert all(weight * WITH_NAMES[signal] > 0 for signal, weight in WITHOUT_NAMES.items() if signal != Signal.BASE)


@pytest.mark.parametrize("value", [-1e9, 1e9])
def test_no_probability_rounds_to_a_certainty(value):
    assert 0 < round(MODEL.probability({Signal.SIBLINGS: value}), 4) < 1


@pytest.mark.parametrize(
    ("one", "other", "sentence"),
    [
        ("long_bone", "LongBone", "the names are the same"),
        ("hind_brain", "hindbrain", "the names are the same"),
        ("neck_of_femur", "femur_neck", "the names 'neck_of_femur' and 'femur_neck' have the same main words"),
        ("arteries", "artery", "the names 'arteries' and 'artery' have the same main words"),
        ("femur", "skull", "the names 'femur' and 'skull' are not alike"),
        ("vitamin_A", "vitamin", "the closest names, 'vitamin_A' and 'vitamin', are only 64% alike"),
        ("tumour", "tumor", "the closest names, 'tumour' and 'tumor', are 91% alike"),
    ],
)
def test_names(one, other, sentence):
    assert audited(one, other, f"{one}={other}").signals() == (sentence,)


def test_a_synonym_says_less_than_a_label_and_more_than_a_word():
    first = taxonomy("a", "femur ulna long_rib", synonyms={"a:femur": ("thigh bone",)})
    rows = [("a:ulna", "b:ulna"), ("a:femur", "b:thigh_bone"), ("a:long_rib", "b:short_rib")]
    found = Audited([first, taxonomy("b", "thigh_bone ulna short_rib")], rows)
    assert found.probabilities == sorted(set(found.probabilities), reverse=True)
    assert found.signals(1) == ("both have the name or synonym 'thigh bone'",)


def test_a_word_that_an_ancestor_supplies():
    found = audited("hyoid<bone", "hyoid_bone hyoid_muscle", "hyoid=hyoid_bone", "hyoid=hyoid_muscle")
    assert any(each.startswith("what one name lacks ('bone')") for each in found.signals(0))
    assert Signal.EXPLAINED_WORDS not in found.values(1)


def test_a_namesake_is_the_better_partner():
    found = audited("femur", "femur tibia", "femur=tibia")
    assert "b has a class of exactly this name: b:femur" in found.signals()
    assert found.better() == Mapping("a:femur", "b:femur")


def test_a_namesake_with_the_words_in_order_beats_one_without():
    found = audited(
        "gut_to_liver", "gut_to_liver liver_to_gut", "gut_to_liver=liver_to_gut", "gut_to_liver=gut_to_liver"
    )
    assert [found.better(0), found.better(1)] == [Mapping("a:gut_to_liver", "b:gut_to_liver"), None]
    assert found.probabilities[0] < found.probabilities[1]


def test_a_namesake_of_a_synonym():
    first = taxonomy("a", "femur", synonyms={"a:femur": ("thigh bones",)})
    found = Audited([first, taxonomy("b", "thigh_bone tibia")], [("a:femur", "b:tibia")])
    assert "b has a class of nearly the name of the synonym 'thigh bones': b:thigh_bone" in found.signals()


@pytest.mark.parametrize("second", [{"object_properties": ["b:femur"]}, {"deprecated": {"b:femur": None}}])
def test_no_namesake_is_obsolete_or_of_another_kind(second):
    classes = "tibia femur" if "deprecated" in second else "tibia"
    assert (
        Audited([taxonomy("a", "femur"), taxonomy("b", classes, **second)], [("a:femur", "b:tibia")]).better() is None
    )


def test_an_obsolete_end_gives_way_to_its_replacement():
    second = taxonomy("b", "femur thigh_bone", deprecated={"b:femur": "b:thigh_bone"})
    found = Audited([taxonomy("a", "femur"), second], [("a:femur", "b:femur")])
    assert found.signals()[0] == "b:femur is obsolete, and replaced by b:thigh_bone"
    assert found.better() == Mapping("a:femur", "b:thigh_bone")
    assert found.probabilities < audited("femur", "femur thigh_bone", "femur=femur").probabilities


def test_neighbours_and_siblings_tell_homonyms_apart():
    first, second = "iris<eye_part lens<eye_part", "iris<eye_part<organ lens<eye_part irises<flower<plant"
    found = audited(first, second, "iris=iris", "iris=irises", "eye_part=eye_part", "lens=lens")
    assert "2 of its 2 mapped neighbours are mapped nearby: b:eye_part is mapped to a:eye_part" in found.signals(0)
    assert "their siblings a:lens and b:lens are mapped to each other" in found.signals(0)
    assert "none of its neighbours is mapped nearby: a:eye_part is mapped to b:eye_part" in found.signals(1)
    assert "their neighbours' names share no word" in found.signals(1)
    assert found.probabilities[1] < found.probabilities[0]


def test_a_shared_word_is_shown_as_it_is_written():
    assert "their neighbours' names share the word 'lens'" in audited("lens<eye", "lens<eye", "eye=eye").signals()


def test_a_part_is_near_its_whole_and_not_newly_under_it():
    first = taxonomy("a", "", [ax.SubClassOf("a:lens", ex.ObjectSomeValuesFrom("a:part_of", "a:eye"))])
    values = Audited([first, taxonomy("b", "lens<eye")], [("a:lens", "b:lens"), ("a:eye", "b:eye")]).values()
    assert values[Signal.NEIGHBOURS] > 0
    assert Signal.NEW_SUBSUMPTIONS not in values


def test_new_subsumptions_count_only_the_classes_that_move():
    found = audited("molar<tooth incisor<tooth tusk<tooth tusk<bone", "tooth<bone", "tooth=tooth", "bone=bone")
    assert "makes 3 a classes fall under a:bone, by way of b:bone" in found.signals()


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (["tooth>tooth", "bone=bone"], {}),
        (["tooth=tooth", "bone<bone"], {}),
        (["tooth=tooth", "bone=bone"], {"rejected": [1]}),
        (["tooth=tooth", "bone=bone"], {"removed": [1]}),
    ],
)
def test_a_new_subsumption_needs_both_directions_to_be_on(rows, options):
    assert Signal.NEW_SUBSUMPTIONS not in audited("tooth bone", "tooth<bone", *rows, **options).values()


def test_what_a_domain_implies_is_not_new():
    axioms = [
        ax.SubClassOf("a:tooth", ex.ObjectSomeValuesFrom("a:p", "a:jaw")),
        ax.ObjectPropertyDomain("a:p", "a:bone"),
    ]
    rows = [("a:tooth", "b:tooth"), ("a:bone", "b:bone")]
    assert (
        Signal.NEW_SUBSUMPTIONS not in Audited([taxonomy("a", "", axioms), taxonomy("b", "tooth<bone")], rows).values()
    )


def test_generality():
    found = audited("rib<bone ulna<bone femur<bone", "rib<organ bone<organ", "bone=bone", "rib=rib")
    assert "a:bone has 3 classes below it, and b:bone has none" in found.signals(0)
    assert "neither end has a subclass" in found.signals(1)


def test_domains_and_ranges():
    def venue(name, domain):
        axioms = [
            ax.ObjectPropertyDomain(f"{name}:written_by", f"{name}:{domain}"),
            ax.InverseObjectProperties(f"{name}:writes", f"{name}:written_by"),
            ax.ObjectPropertyDomain(f"{name}:writes", f"{name}:person"),
        ]
        return taxonomy(name, "review poster<paper", axioms)

    rows = [(f"a:{each}", f"b:{each}") for each in ("written_by", "person", "paper", "review")]
    same, narrower, unlike = (
        Audited([venue("a", "paper"), venue("b", each)], rows) for each in ("paper", "poster", "review")
    )
    assert [each.values().get(Signal.DOMAINS) for each in (same, narrower, unlike)] == [1, None, -1]
    assert "the domains are not mapped to each other: a:paper on one side, b:review on the other" in unlike.signals()
    assert "the ranges correspond: a:person on one side, b:person on the other" in unlike.signals()
    assert Signal.PROPERTIES in same.values(0)
    assert Signal.PROPERTIES not in same.values(1)


def test_rivals():
    found = audited(
        "long_bone", "long_bone_shaft skull rib", "long_bone=skull", "long_bone=long_bone_shaft", "long_bone=rib"
    )
    assert "a:long_bone is also mapped to b:long_bone_shaft, whose name fits better, and to 1 more" in found.signals()
    assert [found.better(0), found.better(1)] == [Mapping("a:long_bone", "b:long_bone_shaft"), None]


def test_a_mapping_given_both_ways_or_rejected_is_no_rival():
    rows = [("a:rib", "b:rib"), ("b:rib", "a:rib"), ("a:rib", "b:ulna")]
    assert Signal.RIVALS not in Audited([taxonomy("a", "rib"), taxonomy("b", "rib ulna")], rows, rejected=[2]).values()


def test_confidence_counts_by_its_rank():
    ontologies = [taxonomy(name, "n1 n2 n3") for name in "ab"]
    low, high = (
        Audited(ontologies, [(f"a:n{i}", f"b:n{i}", "=", i * unit) for i in (1, 2, 3)]) for unit in (0.25, 100)
    )
    assert low.probabilities == high.probabilities == sorted(set(low.probabilities))
    assert low.signals()[0] == "its confidence is 0.25, and 2 mappings have a higher one"


def test_conflicts_and_the_order_of_the_reasons():
    found = audited(
        "rib ulna hip", "rib ulna hip", "rib=rib", "ulna=ulna", "hip=hip", conflicts=[(0, 1), (2,)], removed=[0, 2]
    )
    assert found.signals(0) == (
        "the default repair removes it",
        "it is in a conflict with a:ulna ≡ b:ulna",
        "the names are the same",
    )
    assert "it is a conflict all by itself" in found.signals(2)
    assert found.probabilities[0] < found.probabilities[1]


def test_a_mapping_in_better_company_is_more_likely_right():
    words = "rib ulna hip jaw toe"
    good = audited(words, words, *(f"{each}={each}" for each in words.split()))
    poor = audited(words, words, "rib=rib", "ulna=hip", "hip=jaw", "jaw=toe", "toe=ulna")
    assert good.signals() == poor.signals()
    assert good.probabilities[0] > poor.probabilities[0]
