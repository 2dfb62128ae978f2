"""What the steps of real conflicts are like, and what it takes to derive them: scripts/bench steps"""

import time
from statistics import median

import graphrepair
from benchmarks.markdown import print_header, print_row
from benchmarks.tasks import oaei_folder

UCO_STIX = "diso/uco.owl.gz", "diso/stix.owl.gz"
BRICK_SMARTENV = "buildings/brick.owl.gz", "diso/smartenv.owl.gz"
THINKHOME_BRICK = "buildings/thinkhome.owl", "buildings/brick.owl.gz"
FMA_NCI = "oaei/ontologies/fma.owl", "oaei/ontologies/nci.owl"
TASKS = {
    "UCO–STIX, LogMap": (UCO_STIX, "diso/logmap-uco-stix.rdf"),
    "UCO–STIX, Matcha": (UCO_STIX, "diso/matcha-uco-stix.rdf"),
    "Brick–SmartEnv, Matcha": (BRICK_SMARTENV, "diso/matcha-brick-smartenv.rdf"),
    "ThinkHome–Brick, reference": (THINKHOME_BRICK, "buildings/reference.rdf"),
    "ThinkHome–Brick, Matcha": (THINKHOME_BRICK, "buildings/matcha-thinkhome-brick.rdf"),
    "FMA–NCI, FCA-Map": (FMA_NCI, "oaei/largebio/fcamap2016-fma-nci.rdf"),
    "FMA–NCI, OTMapOnto": (FMA_NCI, "oaei/largebio/otmaponto2021-fma-nci.rdf"),
}


def main() -> None:
    data = oaei_folder().parent
    print_header(
        "alignment", "conflicts", "entries", "median steps", "most steps", "most premises", "check", "all steps"
    )
    for name, (ontologies, alignment) in TASKS.items():
        start = time.process_time()
        result = graphrepair.check([data / each for each in ontologies], data / alignment)
        checked = time.process_time()
        chains = [conflict.steps for conflict in result.conflicts]
        times = f"{checked - start:.1f} s", f"{time.process_time() - checked:.1f} s"
        premises = max(len(step.uses) + len(step.axioms) + len(step.mappings) for chain in chains for step in chain)
        lengths, entries = list(map(len, chains)), len(graphrepair.to_json(result)["conflict_groups"])
        print_row(name, f"{len(chains):,}", entries, f"{median(lengths):g}", max(lengths), premises, *times)


if __name__ == "__main__":
    main()
