"""Faults of ontologies, and facts: scripts/bench sources [real] [generated]"""

import argparse
import json
import os
import random
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import graphrepair
from benchmarks.markdown import print_header, print_row
from benchmarks.process import Cost, run
from graphrepair.formats.given import problem_of, sources_of
from graphrepair.formats.inputs import read_inputs
from graphrepair.reasoning.verifier import VerifierDetector

UCO_STIX = "diso/uco.owl.gz diso/stix.owl.gz -a diso/logmap-uco-stix.rdf"
WITH_FACTS = {
    "JC3IEDM–mIO": ("diso/jc3iedm.owl.gz", "diso/mio.owl.gz", "diso/reference-jc3iedm-mio.rdf"),
    "ThinkHome–Brick": ("buildings/thinkhome.owl", "buildings/brick.owl.gz", "buildings/reference.rdf"),
}
INDIVIDUALS = (10_000, 100_000)
WRONG_LINKS = 20


def median(arguments: list[str | Path], report: Path, folder: Path | None = None) -> Cost:
    return sorted(run(arguments, report, folder) for _ in range(3))[1]


def real(report: Path) -> None:
    data = Path(os.environ["GRAPHREPAIR_DATA"])
    print_header("command", "mappings removed", "axioms removed", "seconds")
    start = time.perf_counter()
    graphrepair.check([data / "diso/stix.owl.gz"])  # as a process it exits with 1
    print_row("check STIX, in the library", "", "", f"{time.perf_counter() - start:.1f}")
    for arguments in ("diso/stix.owl.gz --mend stix", UCO_STIX, f"{UCO_STIX} --mend stix"):
        cost, result = median(["repair", *arguments.split()], report, data), json.loads(report.read_text())
        print_row(f"repair {arguments}", len(result["removed"]), len(result["removed_axioms"]), f"{cost.wall:.1f}")
    print_header("reference", "removed", "consistent", "complete", "seconds", "HermiT agrees", "HermiT's seconds")
    for name, (*ontologies, alignment) in WITH_FACTS.items():
        repaired = report.with_name("repaired.rdf")
        cost = median(["repair", *ontologies, "-a", alignment, "--individuals", "-o", repaired], report, data)
        result = json.loads(report.read_text())
        verdict = len(result["removed"]), result["consistent_after"], result["complete"], f"{cost.wall:.1f}"
        print_row(name, *verdict, *by_hermit([data / each for each in ontologies], repaired))


def by_hermit(ontologies: list[Path], alignment: Path) -> tuple[bool, str]:
    """Time the one question whether there is a model, without reading the files."""
    problem = problem_of(read_inputs(*sources_of(ontologies, alignment)), with_individuals=True).problem
    start = time.perf_counter()
    with VerifierDetector(problem) as verifier:
        return verifier.inconsistency(problem.all_statements) is None, f"{time.perf_counter() - start:.1f}"


def generated(report: Path) -> None:
    print_header("individuals", "facts", "mappings", "removed", "not planted", "complete", "seconds", "MiB")
    for count in INDIVIDUALS:
        files = [report.with_name(name) for name in ("one.ofn", "two.ofn", "links.tsv")]
        for path in files[:2]:
            path.write_text("\n".join(_register(path.stem, count // 2)))
        wrong = {(n, n + 1) for n in random.Random(count).sample(range(0, count // 2 - 1, 2), WRONG_LINKS)}
        pairs = [(name, name, 1) for name in ("Person", "City", "bornIn", "number")]
        pairs += [(f"i{n}", f"i{n}", 1) for n in range(0, count // 2, 5)] + [(f"i{a}", f"i{b}", 0.5) for a, b in wrong]
        rows = (f"http://example.org/one#{a}\thttp://example.org/two#{b}\t{score}\n" for a, b, score in pairs)
        files[2].write_text("SrcEntity\tTgtEntity\tScore\n" + "".join(rows))
        cost = run(["repair", *files[:2], "-a", files[2], "--individuals"], report)
        result = json.loads(report.read_text())
        removed = len(result["removed"]), sum(each["confidence"] == 1 for each in result["removed"])
        print_row(count, 2 * count, len(pairs), *removed, result["complete"], f"{cost.wall:.1f}", cost.peak // 2**20)


def _register(name: str, count: int) -> Iterator[str]:
    """Yield an ontology in which even individuals are people, each with a number and born in the next, a city."""
    yield f"Prefix(:=<http://example.org/{name}#>) Ontology(DisjointClasses(:Person :City) HasKey(:Person () (:number))"
    yield "FunctionalObjectProperty(:bornIn) ObjectPropertyRange(:bornIn :City) FunctionalDataProperty(:number)"
    for n in range(0, count, 2):
        yield f"ClassAssertion(:Person :i{n}) ClassAssertion(:City :i{n + 1})"
        yield f'ObjectPropertyAssertion(:bornIn :i{n} :i{n + 1}) DataPropertyAssertion(:number :i{n} "{n}")'
    yield ")"


def main() -> None:
    parts = {"real": real, "generated": generated}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(parts), help="real, which needs the data, or generated")
    for part in parser.parse_args().parts:
        with tempfile.TemporaryDirectory() as folder:
            parts[part](Path(folder, "result.json"))


if __name__ == "__main__":
    main()
