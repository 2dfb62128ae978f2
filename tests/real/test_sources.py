"""The faults of real ontologies, and real facts."""

import graphrepair


def test_stix_comes_down_to_several_domains(data):
    result = graphrepair.check([data / "diso/stix.owl.gz"])
    assert len(result.unsatisfiable_in_sources) == 375
    assert [each.slip for each in result.source_causes] == ["several domains", "several ranges"]


def test_mending_stix_keeps_the_mappings(data, tmp_path):
    inputs = [data / "diso/uco.owl.gz", data / "diso/stix.owl.gz"], data / "diso/logmap-uco-stix.rdf"
    plain = graphrepair.repair(*inputs)
    assert (len(plain.removed), len(plain.passing_on)) == (97, 97)
    mended = graphrepair.repair(*inputs, mend="stix", merged=tmp_path / "merged.ofn")
    assert mended.coherent_after
    assert len(mended.removed) <= 6
    left = graphrepair.check([tmp_path / "merged.ofn"]).unsatisfiable_in_sources
    assert {mended.entities[iri].ontologies for iri in left} == {("uco",)}


def test_the_reference_of_jc3iedm_and_mio_is_consistent(data):
    ontologies = [data / "diso/jc3iedm.owl.gz", data / "diso/mio.owl.gz"]
    result = graphrepair.repair(ontologies, data / "diso/reference-jc3iedm-mio.rdf", individuals=True)
    assert (result.consistent_after, result.complete, result.skipped, result.removed) == (True, True, (), ())
