import gzip

import pytest

from graphrepair.errors import UsageError
from graphrepair.formats.alignments import read_alignment
from graphrepair.model.alignment import Revision
from graphrepair.pipeline import repair
from graphrepair.store.codec import decode
from graphrepair.store.load import load
from graphrepair.store.runs import export_run

CLOSE = "skos:closeMatch"


@pytest.mark.parametrize("name", ["out.sssom.tsv", "out.json.gz"])
def test_a_run_exports_its_demoted_rows(store, conference, tmp_path, name):
    load(*conference, **store)
    repair(*conference, demote=CLOSE, output=tmp_path / name)
    assert not [each for each in repair(demote=CLOSE, **store).warnings if "--demote" in each]
    repair(**store)
    export_run(**store, output=tmp_path / "later" / name, run=1)
    assert (tmp_path / "later" / name).read_bytes() == (tmp_path / name).read_bytes()
    assert [row.mapping.relation for row in read_alignment(tmp_path / name).rows].count(CLOSE) == 2


def test_an_export_to_another_format_warns_of_them(store, conference, tmp_path):
    repair(*conference, demote=CLOSE, **store)
    (warning,) = export_run(**store, output=tmp_path / "out.rdf")
    assert "only SSSOM holds demoted rows" in warning
    assert len(read_alignment(tmp_path / "out.rdf").rows) == 4


def test_a_meaning_that_the_project_was_loaded_with_counts(store, conference, tmp_path):
    repair(*conference, demote=CLOSE, output=tmp_path / "given.sssom.tsv")
    load(conference[0], tmp_path / "given.sssom.tsv", predicates={CLOSE: "="}, **store)
    with pytest.raises(UsageError, match="--predicate makes it an axiom"):
        repair(demote=CLOSE, **store)


def test_a_revision_that_was_stored_without_the_field_demotes_nothing():
    stored = b'[1,{"Revision":[["removed",{"set":[2]}],["weakened",{"dict":[]}],["added",[]]]}]'
    assert decode(gzip.compress(stored)) == Revision(frozenset({2}))
