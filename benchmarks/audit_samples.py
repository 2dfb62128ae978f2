"""The signals of the mappings of real alignments, each with the reference's verdict."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from benchmarks.tasks import Task
from graphrepair.auditing.signals import Signal
from graphrepair.evaluation import Reference
from graphrepair.formats.alignments import read_alignment
from graphrepair.formats.given import Sources, sources_of
from graphrepair.formats.ontologies import read_ontologies
from graphrepair.model.alignment import Alignment, Mapping
from graphrepair.model.ontology import Ontology
from graphrepair.pipeline.assessing import assess
from graphrepair.pipeline.detecting import Detection, detect
from graphrepair.pipeline.job import Job, run_job
from graphrepair.pipeline.options import settings_of
from graphrepair.pipeline.reading import build_graph, read
from graphrepair.reasoning.budgets import DEFAULT_BUDGETS, Budgets

_T = TypeVar("_T")

# No name is read, by the audit or by the repair that it runs, as if the ontologies had only opaque ids.
NAMELESS = DEFAULT_BUDGETS._replace(names_per_entity=0, name_length=0)

# Of other tracks: the folder, the two ontologies, the reference and the alignments.
_OTHER_TRACKS = [
    ("buildings", "thinkhome.owl", "brick.owl.gz", "reference.rdf", "*-thinkhome-brick.rdf"),
    ("diso", "../buildings/brick.owl.gz", "smartenv.owl.gz", "reference-brick-smartenv.rdf", "*-brick-smartenv.rdf"),
    ("diso", "jc3iedm.owl.gz", "mio.owl.gz", "reference-jc3iedm-mio.rdf", "*-jc3iedm-mio.rdf"),
]


class Sample(NamedTuple):
    mapping: Mapping
    values: dict[Signal, float]
    is_right: bool | None  # None where the reference says "?"


def other_tracks(data: Path) -> list[Task]:
    """Return the alignments of the buildings and DISO tracks that have a reference, as far as they are there."""
    return [
        Task("other tracks", path.stem, path.parent / source, path.parent / target, path, path.parent / reference)
        for folder, source, target, reference, pattern in _OTHER_TRACKS
        for path in sorted((data / folder).glob(pattern))
        if path.name != reference
    ]


def samples_of(task: Task, budgets: Budgets = DEFAULT_BUDGETS) -> list[Sample]:
    """Audit an alignment, and return a sample for each of its problem's mappings."""
    reference, alignment = read_alignment(task.reference), read_alignment(task.alignment)
    # Against an alignment from which all is removed, each mapping that counts is either lost or rightly gone.
    judged = Reference(reference).judge(Alignment("", ()), alignment)
    verdicts = {each[:2]: False for each in judged.wrong_removed or ()}
    verdicts |= {each[:2]: True for each in judged.right_lost or ()}

    def verdict(mapping: Mapping) -> bool | None:
        return verdicts.get((mapping.subject, mapping.object), verdicts.get((mapping.object, mapping.subject)))

    def sample(job: Job, detection: Detection) -> list[Sample]:
        auditor, mappings = assess(job, detection), detection.task.problem.mappings
        return [Sample(mapping, auditor.values(index), verdict(mapping)) for index, mapping in enumerate(mappings)]

    return on_detection(task, sample, budgets)


def on_detection(task: Task, use: Callable[[Job, Detection], _T], budgets: Budgets = DEFAULT_BUDGETS) -> _T:
    """Run the stages of a job up to the first conflicts, and then `use`."""

    def stages(job: Job, sources: Sources) -> _T:
        given = read(job, sources)
        return use(job, detect(job, given, build_graph(job, given)))

    sources = sources_of(_ontologies(task.source, task.target), task.alignment)
    return run_job(stages, sources, settings_of({})._replace(budgets=budgets), must_write=False)


@lru_cache(maxsize=32)
def _ontologies(*paths: Path) -> Sequence[Ontology]:
    return read_ontologies(paths)
