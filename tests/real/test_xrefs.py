"""The xrefs of real OBO ontologies find what the same mappings find in a file of their own."""

import re

import pytest

import graphrepair
from tests.real.confirming import Sources
from tests.support.obo_files import CROSS, EXACT, findings, iri, sssom

ANATOMY = ["uberon-2010.obo", "ma.ofn", "external-disjoints.obo"]


def xrefs(path, prefix):
    """Each live term with each of its xrefs to a prefix, found without the product's reader."""
    for stanza in path.read_text().split("\n[Term]\n")[1:]:
        stanza = stanza.partition("\n[")[0]
        if "\nis_obsolete: true" not in stanza:
            term = re.search(r"^id: (\S+)", stanza, re.MULTILINE)[1]
            yield from ((term, each) for each in re.findall(rf"^xref: ({prefix}:\S+)", stanza, re.MULTILINE))


@pytest.mark.needs("java")
def test_the_xrefs_of_uberon_to_ma(data, tmp_path):
    ontologies = [data / "obo" / name for name in ANATOMY]
    pairs = [pair for prefix in ("MA", "CARO", "GO") for pair in xrefs(ontologies[0], prefix)]  # two have headers
    expected = graphrepair.check(ontologies, sssom(tmp_path, "m", *(f"{a} {EXACT} {b}" for a, b in pairs)))
    result = graphrepair.check(ontologies, xref="MA==")
    assert result.mappings > 2000
    assert findings(result) == findings(expected)
    assert set(result.skipped) == set(expected.skipped)
    sources = Sources(ontologies)
    assert all(map(sources.confirms, result.conflicts))


def test_the_headers_of_zfa_give_the_rows_that_uberon_publishes_for_it(data):
    path = data / "obo/zfa.ofn"
    ((written, _),) = graphrepair.repair([path], embedded=True, assume_classes=True).revisions
    rows = [line.split("\t") for line in (data / "obo/zfa.sssom.tsv").read_text().splitlines() if CROSS in line]
    published = {tuple(iri(cell) for cell in row if re.fullmatch(r"[A-Z]+:\d+", cell))[:2] for row in rows}
    assert len(published) > 3000
    assert published <= {row.mapping[:2] for row in written.rows}
