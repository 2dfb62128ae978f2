"""The OWL API in HermiT's jar, as an independent reader of ontology files."""

import subprocess
from pathlib import Path

from graphrepair.formats.ontologies import read_ontology
from tests.support.hermit import hermit_jar


def read_all(paths, folder):
    """Return the logical axioms that the OWL API reads in each file, as an ontology. One JVM reads them all."""
    jar = hermit_jar()
    results = [folder / f"owl-api-{number}.ofn" for number in range(len(paths))]
    options = ["-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-cp", jar]
    files = [file for pair in zip(paths, results, strict=True) for file in pair]
    command = ["java", *options, Path(__file__).with_name("Translator.java"), *files]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600, check=False)
    assert done.returncode == 0, done.stderr[-2000:]
    return [read_ontology(result) for result in results]
