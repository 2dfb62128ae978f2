"""The disjointness of taxa: where a taxonomy gives it, where it must not be assumed, and what it costs."""

import pytest

import graphrepair
from graphrepair.conventions.macros.expansion import with_macros_expanded
from graphrepair.graph.rules import construct
from graphrepair.model.alignment import Mapping
from graphrepair.model.axioms import DisjointClasses, DisjointUnion, EquivalentClasses, SubClassOf
from graphrepair.model.expressions import ObjectComplementOf, ObjectIntersectionOf, ObjectUnionOf, unordered
from graphrepair.model.inputs import Inputs
from tests.support.builders import ontology, problem
from tests.support.taxa import IN, disjoint_over_in_taxon, iri, some

ANIMAL, FISH, MAMMAL, BIRD, MOUSE, HUMAN, ZEBRAFISH = (iri(f"TX:{number}") for number in range(7))
UNION, ONE, OTHER = iri("TX_Union:1"), iri("A:1"), iri("B:1")
SAME = Mapping(ONE, OTHER)


def under(parent, *children):
    return [SubClassOf(child, parent) for child in children]


TREE = under(ANIMAL, FISH, MAMMAL, BIRD) + under(MAMMAL, MOUSE, HUMAN) + under(FISH, ZEBRAFISH)
FISH_OR_BIRD = ObjectUnionOf(unordered([FISH, BIRD]))


def check(one, other, *taxonomies, mappings=(SAME,), **options):
    """Check that a class in one taxon is the same as a class in another."""
    given = [ontology("a", [SubClassOf(ONE, some(IN, one))]), ontology("b", [SubClassOf(OTHER, some(IN, other))])]
    given += [each if hasattr(each, "axioms") else ontology(f"t{n}", each) for n, each in enumerate(taxonomies)]
    return graphrepair.check(given, list(mappings), **options)


def unrelated(result):
    return [each for each in result.warnings if each.startswith("No taxonomy relates")]


@pytest.mark.parametrize("logic", ["owl", "dl-lite"])
@pytest.mark.parametrize(("one", "other"), [(MOUSE, HUMAN), (MOUSE, ZEBRAFISH), (BIRD, HUMAN)])
def test_taxa_on_different_branches_clash_along_a_path(one, other, logic):
    result = check(one, other, TREE, logic=logic)
    assert result.unsatisfiable == (ONE, OTHER) and result.conflicts[0].paths and not result.warnings


@pytest.mark.parametrize(("one", "other"), [(MOUSE, MOUSE), (MOUSE, MAMMAL), (ANIMAL, ZEBRAFISH)])
def test_taxa_of_one_lineage_do_not_clash(one, other):
    result = check(one, other, TREE)
    assert result.coherent_before and result.complete and not unrelated(result)


def test_a_taxon_that_only_a_mapping_has_counts():
    bridge = Mapping(ONE, ObjectIntersectionOf(unordered([OTHER, some(IN, ZEBRAFISH)])))
    assert check(ANIMAL, MAMMAL, TREE, mappings=[bridge]).unsatisfiable == (ONE,)


def test_a_taxon_that_is_mapped_into_the_taxonomy_counts():
    rodent = iri("ZOO:1")
    result = check(rodent, FISH, TREE, mappings=[SAME, Mapping(rodent, MOUSE)])
    assert [len(each.mappings) for each in result.conflicts] == [2] and not unrelated(result)


@pytest.mark.parametrize(
    "taxonomies",
    [
        pytest.param([], id="no taxonomy"),
        pytest.param([under(MAMMAL, MOUSE) + under(FISH, ZEBRAFISH)], id="two trees"),
        pytest.param([under(iri("OBI:1"), MOUSE, ZEBRAFISH)], id="a parent in another ID space"),
        pytest.param([under("http://www.w3.org/2002/07/owl#Thing", MOUSE, ZEBRAFISH)], id="owl:Thing"),
        pytest.param([under(ANIMAL, MOUSE), under(ANIMAL, ZEBRAFISH)], id="two extracts"),
    ],
)
def test_without_one_tree_nothing_is_assumed_and_a_warning_says_so(taxonomies):
    result = check(MOUSE, ZEBRAFISH, *taxonomies)
    (warning,) = unrelated(result)
    assert result.coherent_before and "TX:4 and TX:6" in warning and "taxslim" in warning


def test_a_lineage_may_go_on_in_another_file():
    assert not check(MOUSE, FISH, under(ANIMAL, FISH, MAMMAL), under(MAMMAL, MOUSE)).coherent_before


@pytest.mark.parametrize(
    "more",
    [
        pytest.param([SubClassOf(iri("TX:9"), each) for each in (MOUSE, ZEBRAFISH)], id="hybrid"),
        pytest.param([SubClassOf(iri("ZOO:9"), ObjectIntersectionOf((FISH, MAMMAL)))], id="foreign hybrid"),
        pytest.param([EquivalentClasses((iri("TX:9"), ObjectIntersectionOf((FISH, MAMMAL))))], id="defined hybrid"),
        pytest.param([SubClassOf(MAMMAL, FISH)], id="one under the other"),
        pytest.param([EquivalentClasses((FISH, MAMMAL))], id="equivalent"),
        pytest.param([SubClassOf(ANIMAL, FISH)], id="cycle"),
        pytest.param([EquivalentClasses((FISH, some("ZOO:8", iri("ZOO:9"))))], id="defined"),
    ],
)
@pytest.mark.parametrize("in_one_file", [True, False])
def test_siblings_that_may_overlap_are_not_disjoint_but_the_others_are(more, in_one_file):
    taxonomies = [TREE + more] if in_one_file else [TREE, more]
    also_bird = ontology("c", [SubClassOf(iri("C:1"), some(IN, BIRD))])
    result = check(FISH, MAMMAL, *taxonomies, also_bird)
    assert result.coherent_before and not result.unsatisfiable_in_sources
    assert not check(MOUSE, HUMAN, *taxonomies).coherent_before


def test_overlapping_siblings_are_still_apart_from_a_third():
    hybrids = [
        SubClassOf(iri(name), each) for name, pair in (("TX:8", BIRD), ("TX:9", MAMMAL)) for each in (FISH, pair)
    ]
    also_fish = ontology("c", [SubClassOf(iri("C:1"), some(IN, FISH))])
    assert check(BIRD, MAMMAL, TREE + hybrids, also_fish).unsatisfiable == (ONE, OTHER)


def test_a_redundant_parent_changes_nothing():
    tree = TREE + under(ANIMAL, MOUSE, HUMAN, ZEBRAFISH)
    assert check(MOUSE, MAMMAL, tree).coherent_before
    assert not check(MOUSE, FISH, tree).coherent_before


def test_an_obsolete_taxon_is_disjoint_with_none():
    assert check(FISH, BIRD, ontology("t", TREE, deprecated={BIRD: None})).coherent_before


@pytest.mark.parametrize("union", [UNION, iri("TX:9")])
@pytest.mark.parametrize("define", [lambda union: EquivalentClasses((FISH_OR_BIRD, union)), DisjointUnion])
def test_a_union_excludes_only_what_its_members_do(union, define):
    definition = DisjointUnion(union, FISH_OR_BIRD.operands) if define is DisjointUnion else define(union)
    tree = [*TREE, definition, SubClassOf(union, ANIMAL)]
    assert check(union, ZEBRAFISH, tree).coherent_before
    assert check(union, MOUSE, tree).unsatisfiable == (ONE, OTHER)


def test_unions_without_a_definition_are_not_disjoint():
    other = iri("TX_Union:2")
    assert check(UNION, other, under(iri("TX_Union:0"), UNION, other)).coherent_before


def test_a_stated_disjointness_needs_no_taxonomy_and_the_graph_sees_it():
    stated = [DisjointClasses(unordered([some(IN, MOUSE), some(IN, FISH)]))]
    result = check(MOUSE, FISH, stated, logic="dl-lite")
    assert result.unsatisfiable == (ONE, OTHER) and not unrelated(result)


def added(taxonomy, used):
    """The ontology that has this taxonomy and a class in each used taxon, and the axioms that it gains."""
    given = ontology("t", [*taxonomy, *(SubClassOf(iri(f"A:{n}"), some(IN, each)) for n, each in enumerate(used))])
    (found,) = with_macros_expanded(Inputs([given], [])).ontologies
    return found, found.axioms[len(given.axioms) :]


def test_unused_taxa_add_nothing():
    more = [SubClassOf(iri(f"TX:{number}"), iri(f"TX:{number // 3}")) for number in range(7, 5_000)]
    published = [DisjointClasses(unordered([some(IN, each.sub), some(IN, BIRD)])) for each in more[:3]]
    assert set(added(TREE + more + published, [MOUSE, FISH])[1]) == set(added(TREE, [MOUSE, FISH])[1])


@pytest.mark.parametrize("parent_of", [lambda n: 0, lambda n: (n - 1) // 2, lambda n: n - 1 - (n - 1) % 2])
def test_axioms_and_arcs_grow_with_the_used_taxa_in_a_flat_a_balanced_and_a_deep_tree(parent_of):
    size = 3_000
    taxa = [iri(f"TX:{number}") for number in range(size)]
    found, axioms = added([SubClassOf(taxa[n], taxa[parent_of(n)]) for n in range(1, size)], taxa)
    assert size < len(axioms) < 6 * size
    assert len(construct(problem([found], [])).arcs) < 15 * size


def test_ontologies_without_taxa_are_left_alone():
    given = ontology("t", TREE)
    assert with_macros_expanded(Inputs([given], [])).ontologies[0] is given


def test_the_published_form_of_the_disjointness_gives_the_same_result():
    published = disjoint_over_in_taxon([("TX:1", "is_a", "TX:0"), ("TX:2", "is_a", "TX:0")])
    elsewhere = ontology("c", [SubClassOf(iri("C:1"), some(IN, ObjectComplementOf(FISH)))])
    mappings = [SAME, Mapping(iri("C:1"), ONE)]
    result = check(FISH, MAMMAL, published, elsewhere, mappings=mappings)
    assert {each.mappings for each in result.conflicts} == {(each,) for each in mappings} and result.complete
    assert not [each for each in added(published, [])[0].axioms if "ObjectComplementOf" in str(each)]


def test_cypher_finds_the_clash_and_a_stored_project_keeps_it(neo4j_server, project):
    store = {"neo4j": neo4j_server.uri, "project": project, "logic": "dl-lite"}
    first, again = check(MOUSE, FISH, TREE, **store), graphrepair.check(**store)
    assert first.unsatisfiable == again.unsatisfiable == (ONE, OTHER)
    assert first.conflicts == again.conflicts and again.conflicts[0].paths
