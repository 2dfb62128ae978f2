"""The inputs that a project was last loaded with, and the graph that they give."""

from graphrepair.conventions.interpretation import interpret
from graphrepair.errors import InputError
from graphrepair.formats.alignments.earlier import with_account
from graphrepair.graph.rules import construct
from graphrepair.integration.statements import integrate
from graphrepair.model.conventions import NO_CONVENTIONS
from graphrepair.model.inputs import Inputs
from graphrepair.store.codec import decode
from graphrepair.store.database import Reader
from graphrepair.store.layout import Layout
from graphrepair.store.schema import READY, ProjectState, read_documents


def read_stored(reader: Reader, project: str, state: ProjectState) -> tuple[Inputs, Layout]:
    if not state.ontologies:
        raise InputError(
            f"The project {project!r} has no whole graph, as loading or dropping it was interrupted. "
            "Give the ontologies and the alignment again."
        )
    documents = read_documents(reader, project, state.ontologies + state.alignments)
    ontologies, alignments = documents[: len(state.ontologies)], documents[len(state.ontologies) :]
    conventions = decode(state.conventions) if state.conventions else NO_CONVENTIONS
    inputs = interpret(Inputs(ontologies, list(map(with_account, alignments)), conventions))
    problem = integrate(inputs.ontologies, [row for each in inputs.alignments for row in each.rows]).problem
    return inputs, Layout(project, problem, construct(problem))


def is_loaded(layout: Layout, state: ProjectState) -> bool:
    """Tell whether this is the graph that the project was given, and whether no later load has begun."""
    return state.state == READY and state.fingerprint == layout.fingerprint()
