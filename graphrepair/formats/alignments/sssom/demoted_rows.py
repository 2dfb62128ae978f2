"""The cells that change when an SSSOM record is demoted."""

from collections.abc import Mapping
from typing import Any

from graphrepair.formats.alignments.compressor import Compressor
from graphrepair.formats.alignments.context import expand
from graphrepair.formats.alignments.names import DEMOTED
from graphrepair.formats.alignments.target import as_cell
from graphrepair.model.alignment import Demotion

_SCOPE = "cardinality_scope"


def demoted_cells(
    old: Mapping[str, str], demotion: Demotion, metadata: Mapping[str, Any], compressor: Compressor
) -> dict[str, str]:
    """Return the new values by slot. Those that were true only of the former predicate become empty."""
    if expand(demotion.predicate, {}) is None:  # a CURIE, whose prefix the set may have yet to declare
        prefix, _, local = demotion.predicate.partition(":")
        compressor.prefix(demotion.iri.removesuffix(local), prefix)
    former, predicate = old["predicate_id"], compressor.curie(demotion.iri)
    earlier = f" Earlier comment: {old['comment']}" if old.get("comment") else ""
    stale = {
        "predicate_label": True,
        "predicate_type": former.partition(":")[0] != predicate.partition(":")[0],
        "mapping_cardinality": "predicate_" in str(old.get(_SCOPE) or metadata.get(_SCOPE)),
    }
    cells = {"predicate_id": predicate, "comment": as_cell(f"{DEMOTED} from {former}. {demotion.reason}{earlier}")}
    return cells | {name: "" for name, is_stale in stale.items() if is_stale and name in old}
