"""The central schema: the ontologies and the alignments between them, and what a user should know about it."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from graphrepair.conventions.interpretation import with_conventions
from graphrepair.federation.expansion import Expansion
from graphrepair.formats.alignments import AlignmentSource, read_alignment, refuse_ontologies
from graphrepair.formats.ontologies import OntologySource, read_ontologies
from graphrepair.integration.statements import integrate
from graphrepair.model.axioms import SameIndividual
from graphrepair.model.conventions import Conventions
from graphrepair.model.inputs import Inputs, prefixes_of
from graphrepair.model.vocabulary import NOTHING
from graphrepair.syntax.manchester.writer import end_text
from graphrepair.syntax.names import local_name
from graphrepair.syntax.wording import listed


class DataSchema:
    def __init__(
        self, schemas: Sequence[OntologySource], alignments: Sequence[AlignmentSource], conventions: Conventions
    ) -> None:
        ontologies = read_ontologies(schemas, embedded=conventions.embedded)
        prefixes = prefixes_of(ontologies)
        given = [read_alignment(alignment, prefixes=prefixes) for alignment in alignments]
        refuse_ontologies(given, ontologies)
        self._ontologies, self._alignments, *_ = with_conventions(Inputs(ontologies, given, conventions))
        self.prefixes = prefixes_of(self._ontologies)
        problem, self._skipped = integrate(self._ontologies, (row for each in self._alignments for row in each.rows))
        self.expansion = Expansion(problem)
        self.unsatisfiable = self.expansion.entities(self.expansion.empty)
        unread = sum((Counter(each.unread) for each in self._alignments), Counter(self.expansion.ignored()))
        self.ignored = dict(sorted(unread.items()))
        self.properties = {iri for iri, _ in self.expansion.roles}
        self._of_two_kinds = sorted(problem.object_properties & problem.data_properties)
        missing_imports = any(each.missing_imports for each in self._ontologies)
        self.whole = not (self.ignored or self._skipped or self._of_two_kinds or missing_imports)

    def files(self) -> list[str]:
        read = [place for each in self._ontologies for place in (each.location, *each.imported_files)]
        return [place for place in read + [each.location for each in self._alignments] if place]

    def same_individuals(self) -> list[tuple[str, str]]:
        stated = (fact for each in self._ontologies for fact in each.assertions if isinstance(fact, SameIndividual))
        return [pair for fact in stated for pair in pairwise(n for n in fact.individuals if not n.startswith("_:"))]

    def warnings(self, source_locations: Sequence[str]) -> list[str]:
        found = [self._incoherence()] if self.unsatisfiable else []
        found += [warning for each in self._ontologies for warning in each.warnings]
        found += [warning for each in self._alignments for warning in each.warnings]
        if self._skipped:
            mapping, reason = self._skipped[0][:2]
            found.append(
                f"Mappings that are not used: {len(self._skipped):,}, such as {end_text(mapping.subject)} "
                f"{mapping.relation} {end_text(mapping.object)} ({reason})."
            )
        if self._of_two_kinds:
            found.append(
                "Read as an object property in one place and a data property in another, so clashes may be missed: "
                f"{listed(self._of_two_kinds)}. Declare each as owl:ObjectProperty or owl:DatatypeProperty."
            )
        if self.ignored:
            kinds = ", ".join(f"{count:,} {kind}" for kind, count in self.ignored.items())
            found.append(f"Axioms beyond DL-Lite are used in part or not at all, so clashes may be missed: {kinds}.")
        found += [
            f"{each.location or each.name} also holds data, which is not checked. Give it as a --source too."
            for each in self._ontologies
            if each.location not in source_locations and any(not isinstance(a, SameIndividual) for a in each.assertions)
        ]
        if all(term.iri == NOTHING for term in self.expansion.terms()):
            found.append(
                "The schemas have no disjointness, functional property or datatype range, so nothing can clash."
            )
        return found

    def _incoherence(self) -> str:
        names = listed([local_name(iri) for iri in self.unsatisfiable])
        alone = self.expansion.entities(self.expansion.empty_without_mappings)
        advice = (
            "No mapping is to blame, so `graphrepair repair` cannot mend it: correct the schema first."
            if len(alone) == len(self.unsatisfiable)
            else "Run `graphrepair repair` on the alignment first."
        )
        return (
            f"The schema is incoherent: {names} can have no instance, so every assertion that uses "
            f"{'it' if len(self.unsatisfiable) == 1 else 'one of them'} is a clash and is removed. {advice}"
        )
