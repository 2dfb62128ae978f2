"""The conventions as keys of a job."""

import pytest

from graphrepair import watch
from graphrepair.errors import InputError
from tests.support.obo_files import CROSS, EXACT, claims, obo, sssom

JOB = """
[[job]]
name = "anatomy"
ontologies = ["gen.obo", "om.obo"]
alignments = "m.sssom.tsv"
output = "out.sssom.tsv"
assume_classes = true
unify_prefix = "OMIM"
"""


def configure(folder, text):
    obo(folder, "gen", "GEN:1; udder", "GEN:2; fin; disjoint_from: GEN:1")
    obo(folder, "om", "OMIM:1; fin")
    rows = f"FISH:1 {CROSS} GEN:1", f"OMIM:1 {EXACT} GEN:1", f"OMIM:1 {EXACT} GEN:2"
    sssom(folder, "m", *rows, OMIM="https://omim.org/entry/")
    (folder / "watch.toml").write_text(text)
    return folder / "watch.toml"


@pytest.mark.parametrize("taxon", ['{FISH = "TX:1"}', '"FISH=TX:1"', '["FISH=TX:1"]'])
def test_a_job_reads_its_inputs_under_them(tmp_path, taxon):
    config = configure(tmp_path, f"{JOB}taxon = {taxon}")
    (first,), (second,) = watch(config, once=True), watch(config, once=True)
    assert (first.result.mappings, second.status) == (3, "unchanged")
    assert claims(tmp_path / "out.sssom.tsv") == [f"FISH:1 {CROSS} GEN:1", f"OMIM:1 {EXACT} GEN:2"]


@pytest.mark.parametrize("line", ['taxon = "FISH"', "taxon = 7", "xref = {MA = 1}", "xref = {MA = 2026-01-01}"])
def test_a_malformed_one_is_refused_at_the_start(tmp_path, line):
    with pytest.raises(InputError, match=line.partition(" ")[0]):
        watch(configure(tmp_path, JOB + line), once=True)
