"""`--baseline`: read an earlier result before the work, and search for the conflicts that it does not have."""

from collections.abc import Callable, Set
from functools import cache

from graphrepair.model.baseline import Baseline
from graphrepair.pipeline.detecting import Detection
from graphrepair.pipeline.job import Job
from graphrepair.pipeline.options import Settings
from graphrepair.pipeline.outputs import Outputs
from graphrepair.reasoning.protocol import Detector
from graphrepair.runtime.files import check_outputs


def baseline_reader(settings: Settings, outputs: Outputs) -> Callable[[], Baseline | None]:
    """Return a call that reads the baseline, if there is one. It reads only once, as a job may start again.

    It raises OutputError for a report that would replace the baseline, since new conflicts would then pass next time.
    """

    @cache
    def read() -> Baseline | None:
        if settings.baseline is None:
            return None
        from graphrepair.formats.baseline import read_baseline

        baseline = read_baseline(settings.baseline)
        check_outputs(outputs.reports, [baseline.location])
        return baseline

    return read


def compare(job: Job, detection: Detection, baseline: Baseline | None) -> Detection:
    """Return the detection with a comparer, and with the new conflicts that old ones were hiding."""
    if baseline is None:
        return detection
    from graphrepair.reasoning.baseline.comparer import Comparer

    comparer = Comparer(baseline, detection.reasoning, detection.task.active, is_truncated=detection.is_truncated)
    detection = detection._replace(comparer=comparer)
    search_for_new(job, detection)
    return detection


def search_for_new(
    job: Job, detection: Detection, shown: Set[str] = frozenset(), verifier: Detector | None = None
) -> None:
    """Have the comparer, if there is one, look for new conflicts. `shown` are the verifier's unsatisfiable entities."""
    if detection.comparer:
        with job.timings.phase("compare", "Looking for conflicts that the baseline does not have"):
            detection.comparer.search(shown, verifier)
