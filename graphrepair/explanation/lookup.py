"""Finding the entities that a user means by a name."""

from collections.abc import Callable

from graphrepair.errors import UsageError
from graphrepair.model.axioms import SubClassOf
from graphrepair.model.macros import is_witness
from graphrepair.model.problem import Problem
from graphrepair.model.vocabulary import OBO
from graphrepair.syntax.names import local_name
from graphrepair.syntax.wording import listed


def entities_named(problem: Problem, name: str) -> list[str]:
    """Find the entities with this name, and after them the witnesses of their `present_in_taxon` constraints."""
    named = _named(problem, name)
    if not (witnesses := set(filter(is_witness, problem.classes)).difference(named)):
        return named
    below = (axiom for axiom in problem.axioms if type(axiom) is SubClassOf and axiom.sub in witnesses)
    return named + sorted({str(axiom.sub) for axiom in below if axiom.sup in named})


def _named(problem: Problem, name: str) -> list[str]:
    """Find the entities with this IRI, CURIE, label or local name. `ontology:` before a name picks one ontology's."""
    name = name.strip()
    prefix, _, rest = name.partition(":")
    expansions = (each.prefixes[prefix] + rest for each in problem.ontologies if prefix in each.prefixes)
    if found := problem.entities & {name.removeprefix("<").removesuffix(">"), f"{OBO}{prefix}_{rest}", *expansions}:
        return sorted(found)
    names = [
        (spelling, iri)
        for each in problem.ontologies
        for iri in each.classes | each.object_properties | each.data_properties
        for text in {local_name(iri), each.labels.get(iri, local_name(iri))}
        for spelling in (text, f"{each.name}:{text}")
    ]
    forms: tuple[Callable[[str], str], ...] = (str, lambda text: text.casefold().replace("_", " ").replace("'", ""))
    for form in forms:
        if found := frozenset(iri for spelling, iri in names if form(spelling) == form(name)):
            return sorted(found)
    from rapidfuzz import fuzz, process

    spellings = sorted({spelling for spelling, _ in names})
    close = [repr(hit[0]) for hit in process.extract(name, spellings, scorer=fuzz.ratio, limit=3, score_cutoff=60)]
    advice = f"The closest names are {listed(close)}." if close else "Give a label, a local name, a CURIE or an IRI."
    if any(name in (iri, local_name(iri), o.labels.get(iri)) for o in problem.ontologies for iri in o.individuals):
        advice = "That is an individual; check --individuals shows the facts that clash."
    raise UsageError(f"No class or property is called {name!r}. {advice}")
