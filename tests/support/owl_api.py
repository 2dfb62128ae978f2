"""The OWL API in HermiT's jar, as an independent reader of ontology files."""

import subprocess
from pathlib import Path

from graphrepair.formats.ontologies import read_ontology
from tests.support.hermit import hermit_jar


def read_all(paths, folder):
    """Return the logical axioms that the OWL API reads in each file, as an ontology. One JVM reads them all."""
    results = [folder / f"owl-api-{number}.ofn" for number in range(len(paths))]
    _run("Translator.java", [file for pair in zip(paths, results, strict=True) for file in pair])
    return [read_ontology(result) for result in results]


def convert_all(paths):
    """Return, for each file, the files in RDF/XML, Turtle, OWL/XML and Manchester syntax that the OWL API makes."""
    _run("Converter.java", paths)
    return [[Path(f"{path}.{extension}") for extension in ("owl", "ttl", "owx", "omn")] for path in paths]


def unmerge_all(pairs, folder):
    """Return each ontology without the axioms of its second file, as `robot unmerge` leaves it.

    It fails if a declaration or an annotation would go too.
    """
    results = [folder / f"unmerged-{number}.ofn" for number in range(len(pairs))]
    _run("Unmerger.java", [file for pair, result in zip(pairs, results, strict=True) for file in (*pair, result)])
    return [read_ontology(result) for result in results]


def _run(program, files):
    options = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", hermit_jar()]
    command = ["java", *options, Path(__file__).with_name(program), *files]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
    assert done.returncode == 0, done.stderr[-2000:]
