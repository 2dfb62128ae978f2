"""How good an alignment is against a reference, and what a repair cost it."""

from collections import abc
from dataclasses import dataclass, replace
from time import perf_counter
from typing import TYPE_CHECKING, Unpack

from graphrepair.conventions.options import ConventionOptions, only_conventions
from graphrepair.errors import InputError
from graphrepair.formats.alignments import AlignmentSource, read_alignment
from graphrepair.model.alignment import CONVERSE, Alignment, Mapping, Revision
from graphrepair.model.expressions import sort_key

if TYPE_CHECKING:
    from graphrepair.formats.ontologies import OntologySource
    from graphrepair.model.results import Repair

UNKNOWN = "?"

_Pair = tuple[str, str]
_Key = tuple[_Pair, str]  # with the relation


@dataclass(frozen=True, kw_only=True)
class Evaluation:
    """One alignment against a reference. The last five fields are None where they were not asked for."""

    name: str  # the path or URL, if it has one
    mappings: int  # those that count: one for each pair of entities, and none that the reference marks "?"
    reference: int
    correct: int
    precision: float
    recall: float
    f1: float
    warnings: tuple[str, ...] = ()
    right_lost: tuple[Mapping, ...] | None = None  # in the original and the reference, but not in the alignment
    wrong_removed: tuple[Mapping, ...] | None = None  # in the original alone
    new: int | None = None  # weakened or added since the original; they count neither way
    strategy: str | None = None
    seconds: float | None = None  # that the strategy's repair took


def evaluate(
    alignment: AlignmentSource,
    reference: AlignmentSource,
    *,
    original: AlignmentSource | None = None,
    predicates: abc.Mapping[str, str] | None = None,
) -> Evaluation:
    """Measure precision, recall and F1. With the `original` that was repaired, also list what the repair took out.

    A mapping is correct if the reference has it, or has its entities as equivalent. With an original, it counts only
    if it was kept as it was: a weakened mapping is a lost one.

    >>> found = evaluate([Mapping("a:Cat", "b:Cat"), Mapping("a:Dog", "b:Fox")], [Mapping("b:Cat", "a:Cat")])
    >>> found.precision, found.recall
    (0.5, 1.0)
    """
    return evaluate_all([alignment], reference, original=original, predicates=predicates)[0]


def evaluate_all(
    alignments: abc.Iterable[AlignmentSource],
    reference: AlignmentSource,
    *,
    original: AlignmentSource | None = None,
    predicates: abc.Mapping[str, str] | None = None,
) -> list[Evaluation]:
    given = [read_alignment(each, predicates=predicates) for each in alignments]
    judge = Reference(read_alignment(reference, predicates=predicates)).judge
    before = None if original is None else read_alignment(original, predicates=predicates)
    return [judge(each, before) for each in given]


def compare_strategies(
    ontologies: abc.Sequence["OntologySource"],
    alignment: AlignmentSource,
    reference: AlignmentSource,
    strategies: abc.Iterable[str],
    *,
    predicates: abc.Mapping[str, str] | None = None,
    verbose: bool = False,
    **options: Unpack[ConventionOptions],
) -> list[Evaluation]:
    """Evaluate the alignment as it is, and then as each strategy repairs it.

    >>> ontologies = ["examples/conference/submissions.ttl", "examples/conference/venue.ttl"]
    >>> alignment = "examples/conference/alignment.rdf"
    >>> [(each.strategy, each.mappings) for each in compare_strategies(ontologies, alignment, alignment, ["linear"])]
    [(None, 6), ('linear', 4)]
    """
    from graphrepair.conventions.interpretation import with_conventions
    from graphrepair.formats.ontologies import read_ontologies
    from graphrepair.model.inputs import Inputs, prefixes_of
    from graphrepair.pipeline import repair

    conventions = only_conventions(options)
    loaded = read_ontologies(ontologies, embedded=conventions.embedded, predicates=predicates)
    prefixes = prefixes_of(loaded)
    given, truth = (read_alignment(each, predicates=predicates, prefixes=prefixes) for each in (alignment, reference))
    meant, truth, *_ = with_conventions(Inputs(loaded, [given, truth], conventions), predicates).alignments
    judge = Reference(truth).judge
    found = [judge(meant, meant)]
    for strategy in strategies:
        start = perf_counter()
        result = repair(loaded, given, strategy=strategy, predicates=predicates, verbose=verbose, **options)
        seconds = perf_counter() - start
        found.append(replace(judge(_revised(meant, result), meant), strategy=strategy, seconds=seconds))
    return found


def _revised(meant: Alignment, result: "Repair") -> Alignment:
    """Return a repair's first alignment as it is meant. The result's own revisions are in the words of the file."""
    revision, weaker = result.revisions[0][1], {each.mapping[:3]: each.new_relation for each in result.weakened}
    weakened = {index: str(weaker[meant.rows[index].mapping[:3]]) for index in revision.weakened}
    rows = Revision(revision.removed, weakened, result.added).apply(meant)
    return replace(meant, rows=tuple(rows), warnings=result.warnings)


class Reference:
    """Counts pairs of entities, whichever way round they are stated."""

    def __init__(self, alignment: Alignment) -> None:
        self._alignment = alignment
        self._unknown = {_key(row.mapping)[0] for row in alignment.rows if row.mapping.relation == UNKNOWN}
        self._right = {_key(row.mapping) for row in alignment.rows if not row.skipped}
        self._size = len({pair for pair, _ in self._right})
        if not self._right:
            raise InputError(
                f"The reference {alignment.location or alignment.name} has no mappings to compare with. "
                "If its predicates are not equivalence or subsumption, say what they mean with --predicate."
            )

    def judge(self, alignment: Alignment, original: Alignment | None = None) -> Evaluation:
        found = self._counted(alignment)
        before = found if original is None else self._counted(original)
        kept = {pair for pair, _ in found.keys() & before.keys()}
        correct = len({key[0] for key in found if key in before and self._is_right(key)})
        lost = {
            key[0]: key for key in sorted(before, key=lambda key: (key[0], self._is_right(key))) if key[0] not in kept
        }
        right_lost = tuple(before[key] for key in lost.values() if self._is_right(key))
        wrong_removed = tuple(before[key] for key in lost.values() if not self._is_right(key))
        return Evaluation(
            name=alignment.location or alignment.name,
            mappings=len(kept),
            reference=self._size,
            correct=correct,
            precision=correct / len(kept) if kept else 0.0,
            recall=correct / self._size,
            f1=2 * correct / (len(kept) + self._size),
            warnings=tuple(self._warnings(alignment, kept)),
            right_lost=None if original is None else right_lost,
            wrong_removed=None if original is None else wrong_removed,
            new=None if original is None else len(found.keys() - before.keys()),
        )

    def _is_right(self, key: _Key) -> bool:
        """Tell whether the reference has the mapping. Half of a right equivalence is right too."""
        return key in self._right or (key[1] != "%" and (key[0], "=") in self._right)

    def _counted(self, alignment: Alignment) -> dict[_Key, Mapping]:
        keyed = {_key(row.mapping): row.mapping for row in alignment.rows if not row.skipped}
        return {key: mapping for key, mapping in keyed.items() if key[0] not in self._unknown}

    def _warnings(self, alignment: Alignment, pairs: abc.Collection[_Pair]) -> abc.Iterator[str]:
        for each in (alignment, self._alignment):
            yield from each.warnings
            if idle := sum(bool(row.skipped) and row.mapping.relation != UNKNOWN for row in each.rows):
                yield f"{each.location or each.name}: {idle} of its rows are no axioms and were not counted."
        entities = {end for pair, _ in self._right for end in pair}
        if pairs and entities.isdisjoint(end for pair in pairs for end in pair):
            yield f"{alignment.name} and the reference have no entity in common. Are they about the same ontologies?"


def _key(mapping: Mapping) -> _Key:
    one, other = sort_key(mapping.subject), sort_key(mapping.object)
    if one <= other:
        return (one, other), mapping.relation
    return (other, one), CONVERSE.get(mapping.relation, mapping.relation)
