"""A set with known faults. 1:A0, 1:A1 and so on are animals, 2:P0, 2:P1 and so on are plants, and nothing is both."""

from graphrepair.model import axioms as ax
from graphrepair.model import expressions as ex
from graphrepair.model.alignment import Mapping
from tests.support.builders import ontology
from tests.support.tasks import disjoint

SAMPLES = dict.fromkeys(["listing_steps", "listing_steps_per_node", "sample_work", "sample_work_per_node"], 0)
SAMPLES |= {"tableau_conflicts": 1, "tableau_conflicts_per_statement": 0, "merge_pairs": 0, "merge_partners": 0}
SAMPLES |= {"accounting_work": 0, "explained_conflicts": 2}

PLANTS = Mapping("1:Plant", "2:Plant", "=", 0.1)
APART = disjoint("1:Animal", "1:Plant")
# Beyond the graph: a 1:A0 eats an animal, and a 2:Grazer only plants.
DIETS = [
    ax.SubClassOf("1:A0", ex.ObjectSomeValuesFrom("1:eats", "1:Animal")),
    ax.SubClassOf("2:Grazer", ex.ObjectAllValuesFrom("1:eats", "1:Plant")),
]
GRAZING = Mapping("1:A0", "2:Grazer", "<", 0.01)


def kingdoms(*more, without=(), size=8):
    animals = [APART, *(ax.SubClassOf(f"1:A{n}", "1:Animal") for n in range(size)), *more]
    plants = [ax.SubClassOf(f"2:P{n}", "2:Plant") for n in range(size)]
    first = ontology("1", [each for each in animals if each not in without], ["1:Plant", "1:Animal", "1:Stone"])
    return [first, ontology("2", plants, ["2:Rock"])]


def fault(animal, plant=None):
    """A mapping that is in conflict with PLANTS."""
    return Mapping(f"1:A{animal}", f"2:P{animal if plant is None else plant}", "<")


KNOWN = [PLANTS, *map(fault, range(6))]


def sets(conflicts):
    return [set(conflict.mappings) for conflict in conflicts]
