"""One prefix with several expansions: `--unify-prefix`, and the warning where it is lacking."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import cache, partial

from graphrepair.conventions.editing import with_warnings
from graphrepair.integration.expansions import Expansions, Namespaces, ends_in, entities_in
from graphrepair.model.alignment import Alignment, End
from graphrepair.model.alignment import Mapping as Correspondence
from graphrepair.model.gaps import Gap
from graphrepair.model.inputs import Inputs
from graphrepair.model.ontology import Ontology
from graphrepair.model.renaming import Rename, renamed, renamed_ontology
from graphrepair.model.vocabulary import OBO


class Unification:
    """Gives each unified prefix one expansion: that under which the ontologies label, or else have, most entities.

    Failing that it is OBO's. The mappings have no say, so that a baseline still fits when a file is added.
    """

    def __init__(self, inputs: Inputs, *others: Alignment) -> None:
        """Take the inputs as they are written, and further files whose expansions are unified too."""
        expansions = Expansions(inputs.ontologies, [*inputs.alignments, *others])
        self._declared = expansions.declared
        self._usual: dict[str, str] = {}  # by namespace, the one that it becomes
        self.used: dict[str, list[str]] = {}  # by prefix, the expansions that the ontologies and mappings use
        for prefix, further in inputs.conventions.unified.items():
            in_obo = f"{OBO}{prefix.upper() if prefix.islower() else prefix}_"
            namespaces = list(dict.fromkeys([in_obo, *expansions.of(prefix), *further]))
            labelled, held, mapped = self._uses(namespaces, inputs)
            usual = max(namespaces, key=lambda each: (labelled[each], held[each], each == in_obo, each))
            # Two prefixes may share a namespace, and then all of theirs are one.
            usual = self._usual.get(usual, usual)
            replaced = {self._usual.get(each, each) for each in namespaces}
            self._usual = {old: usual if new in replaced else new for old, new in self._usual.items()}
            self._usual |= dict.fromkeys(namespaces, usual)
            self.used[prefix] = sorted(held + mapped)
        self._namespaces = Namespaces(self._usual, others=self._declared)
        self.rename: Rename = cache(partial(_moved, self._namespaces, self._usual))

    def _uses(self, namespaces: list[str], inputs: Inputs) -> list[Counter[str]]:
        """Count by namespace the entities that the ontologies label, those that they have, and the mapped ones."""
        of = Namespaces(namespaces, others=self._declared).of
        groups: tuple[Iterable[Iterable[str]], ...] = (
            (each.labels for each in inputs.ontologies),
            map(entities_in, inputs.ontologies),
            map(ends_in, inputs.alignments),
        )
        return [Counter(found for iris in group for iri in iris if (found := of(iri))) for group in groups]

    def ontology(self, ontology: Ontology) -> Ontology:
        if any(self.rename(iri) != iri for iri in entities_in(ontology)):
            ontology = renamed_ontology(ontology, self.rename)
        return replace(
            ontology, prefixes=self._prefixes(ontology.prefixes), macros=ontology.macros.renamed(self.rename)
        )

    def mapping(self, mapping: Correspondence) -> Correspondence:
        return _with_ends(mapping, self.rename)

    def alignment(self, alignment: Alignment) -> Alignment:
        rows = tuple(row._replace(mapping=self.mapping(row.mapping)) for row in alignment.rows)
        return replace(alignment, rows=rows, prefixes=self._prefixes(alignment.prefixes))

    def spelling_of(self, written: Alignment) -> Callable[[Correspondence], Correspondence]:
        """Return a function that gives a mapping the expansions that a file's own rows use."""
        used = sorted(filter(None, set(map(self._namespaces.of, ends_in(written)))))
        own = {self._usual[each]: each for each in used}
        return partial(_with_ends, rename=partial(_moved, self._namespaces, own))

    def _prefixes(self, prefixes: Mapping[str, str]) -> dict[str, str]:
        return {prefix: self._usual.get(namespace, namespace) for prefix, namespace in prefixes.items()}


def with_prefixes_unified(inputs: Inputs) -> Inputs:
    """Return the inputs with one IRI for each id of a unified prefix, and warn of other prefixes that need that."""
    idle: list[str] = []
    if inputs.conventions.unified:
        unification = Unification(inputs)
        inputs = inputs._replace(
            ontologies=list(map(unification.ontology, inputs.ontologies)),
            alignments=list(map(unification.alignment, inputs.alignments)),
        )
        idle = [
            f"--unify-prefix {prefix} finds no two expansions in the ontologies and mappings. If a file writes "
            f"full IRIs, name their start: --unify-prefix {prefix}=IRI."
            for prefix, used in unification.used.items()
            if len(used) < 2
        ]
    mismatches = Expansions(inputs.ontologies, inputs.alignments).mismatches()
    # What is said of an id under one expansion does not reach the other, so a conflict may be missed.
    split = sum(len(each.local_ids) for each in mismatches if each.is_of_id_space)
    return with_warnings(inputs, [*idle, *(each.sentence for each in mismatches)], {Gap.EXPANSION.value: split})


def _moved(namespaces: Namespaces, moves: Mapping[str, str], iri: str) -> str:
    old = namespaces.of(iri)
    return moves.get(old, old) + iri[len(old) :] if old else iri


def _with_ends(mapping: Correspondence, rename: Rename) -> Correspondence:
    subject: End = renamed(mapping.subject, rename)
    return mapping._replace(subject=subject, object=renamed(mapping.object, rename))
