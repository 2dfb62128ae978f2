"""Projects: their names, their format version, and the indexes that they share."""

import re
from functools import partial
from typing import Any, NamedTuple

from graphrepair.errors import InputError, ServiceError, UsageError
from graphrepair.store.codec import decode
from graphrepair.store.database import Database, Reader
from graphrepair.store.failures import ForbiddenError, TransientError
from graphrepair.store.retrying import retrying

FORMAT_VERSION = 1
READY, LOADING = "ready", "loading"

_LONGEST_NAME = 200
_INDEXES = ("lock", "project", "node", "run", "document", "graph", "member")


class ProjectState(NamedTuple):
    state: str
    fingerprint: str | None
    ontologies: list[str]  # digests of documents
    alignments: list[str]
    mark: str | None  # of the last write; the first release left none
    conventions: bytes | None  # encoded; None where the inputs are taken as they are written


def check_name(project: str) -> None:
    if not project.strip() or len(project) > _LONGEST_NAME or re.search("[\ud800-\udfff]", project):
        raise UsageError(f"A project's name is any text of 1 to {_LONGEST_NAME} characters. Give --project another.")


def ensure_indexes(database: Database, timeout: float | None = None) -> None:
    def run(name: str) -> list[Any]:
        return retrying(partial(database.run_once, name), timeout)

    for last_try in (False, False, True):
        try:
            present = run("schema/names")[0]["names"]
            for name in (f"graphrepair_{index}" for index in _INDEXES):
                if name not in present:
                    run(f"schema/{name}")
            return
        except ServiceError as error:  # two first jobs may race to make the same index, and one then fails
            if last_try or isinstance(error, ForbiddenError | TransientError):
                raise


def read_project(database: Reader, project: str) -> ProjectState | None:
    for found in database.run("project/read", project=project):
        if found["format_version"] != FORMAT_VERSION:
            raise InputError(
                f"The project {project!r} is stored in format {found['format_version']}, by a newer graphrepair. "
                f"This one reads format {FORMAT_VERSION}. Upgrade it, or use another project."
            )
        return ProjectState(*(found[field] for field in ProjectState._fields))
    return None


def require_project(database: Reader, project: str) -> ProjectState:
    check_name(project)
    found = read_project(database, project)
    if found is None:
        others = ", ".join(repr(each["name"]) for each in database.run("project/list")[:8])
        raise InputError(
            f"Neo4j has no project {project!r}{f' (it has {others})' if others else ''}. "
            "Give the ontologies and the alignment, or load them first with: graphrepair load"
        )
    return found


def read_documents(database: Reader, project: str, digests: list[str]) -> list[Any]:
    contents = dict(map(tuple, database.run("project/documents", project=project, digests=digests)))
    if not all(isinstance(contents.get(digest), bytes) for digest in digests):
        raise InputError(f"A document of the project {project!r} was deleted from Neo4j. Load its files again.")
    return [decode(contents[digest]) for digest in digests]
