"""Find, explain and repair the conflicts in ontology alignments.

What is listed in `__all__` here and in `graphrepair.errors` is the public interface. The other modules are not.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from graphrepair.errors import GraphRepairError
    from graphrepair.evaluation import Evaluation, compare_strategies, evaluate
    from graphrepair.federation import DataResult, debug_data
    from graphrepair.learning import LearningSettings, LearnResult, learn
    from graphrepair.merging import MergeResult, merge
    from graphrepair.model.alignment import Decision, Mapping
    from graphrepair.model.audit import Assessment, Audit
    from graphrepair.model.results import Conflict, Findings, Removal, Repair
    from graphrepair.pipeline import audit, check, explain, repair
    from graphrepair.report.json_report import to_json
    from graphrepair.reruns.rerun import Rerun
    from graphrepair.reruns.watcher import watch
    from graphrepair.reviewing import review
    from graphrepair.store.load import Loaded, load
    from graphrepair.store.runs import (
        Run,
        RunDiff,
        diff_runs,
        drop_project,
        export_run,
        list_projects,
        list_runs,
        report_run,
    )
    from graphrepair.store.subgraph import conflict_subgraph

__version__ = "0.2.0.dev0"

__all__ = [
    "Assessment",
    "Audit",
    "Conflict",
    "DataResult",
    "Decision",
    "Evaluation",
    "Findings",
    "GraphRepairError",
    "LearnResult",
    "LearningSettings",
    "Loaded",
    "Mapping",
    "MergeResult",
    "Removal",
    "Repair",
    "Rerun",
    "Run",
    "RunDiff",
    "audit",
    "check",
    "compare_strategies",
    "conflict_subgraph",
    "debug_data",
    "diff_runs",
    "drop_project",
    "evaluate",
    "explain",
    "export_run",
    "learn",
    "list_projects",
    "list_runs",
    "load",
    "merge",
    "repair",
    "report_run",
    "review",
    "to_json",
    "watch",
]

# Each name is imported when it is first used, so that no job pays for the libraries of another.
_HOMES = {
    "errors": "GraphRepairError",
    "evaluation": "Evaluation compare_strategies evaluate",
    "federation": "DataResult debug_data",
    "learning": "LearnResult LearningSettings learn",
    "merging": "MergeResult merge",
    "model.alignment": "Decision Mapping",
    "model.audit": "Assessment Audit",
    "model.results": "Conflict Findings Removal Repair",
    "pipeline": "audit check explain repair",
    "report.json_report": "to_json",
    "reruns.rerun": "Rerun",
    "reruns.watcher": "watch",
    "reviewing": "review",
    "store.load": "Loaded load",
    "store.runs": "Run RunDiff diff_runs drop_project export_run list_projects list_runs report_run",
    "store.subgraph": "conflict_subgraph",
}


def __getattr__(name: str) -> Any:
    if name == "errors":
        return importlib.import_module(f"{__name__}.errors")
    for module, names in _HOMES.items():
        if name in names.split():
            return getattr(importlib.import_module(f"{__name__}.{module}"), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "errors"]
