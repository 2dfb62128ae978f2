"""The IRIs behind the texts of links: CURIEs, and shorthands such as part_of."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cached_property

from graphrepair.formats.alignments.context import is_iri
from graphrepair.formats.ontologies.obo.names import id_parts, spellings
from graphrepair.formats.ontologies.prefixed_names import STANDARD_PREFIXES
from graphrepair.formats.ontologies.stated import MAPPING_PREFIXES
from graphrepair.integration.expansions import Expansions
from graphrepair.integration.kinds import Kinds
from graphrepair.model.inputs import Inputs
from graphrepair.model.links import FileLinks
from graphrepair.model.macros import TaxonRelation
from graphrepair.model.ontology import Ontology
from graphrepair.model.vocabulary import IN_TAXON, OBO
from graphrepair.syntax.curies import is_obo_namespace, namespace_of
from graphrepair.syntax.names import local_name

# An OWL file may keep a header and lose the shorthand. These are the relations that such headers name.
_USUAL_RELATIONS = {
    "part_of": OBO + "BFO_0000050",
    "has_part": OBO + "BFO_0000051",
    "occurs_in": OBO + "BFO_0000066",
    "only_in_taxon": TaxonRelation.ONLY_IN_TAXON.value,
    "in_taxon": IN_TAXON,
}


class JobIds:
    """What all the ontologies of a job know of prefixes and relations."""

    def __init__(self, inputs: Inputs) -> None:
        self.ontologies, self.kinds = inputs.ontologies, Kinds(inputs.ontologies)
        self.files = [file for ontology in inputs.ontologies for file in ontology.links or ()]
        expansions = Expansions(inputs.ontologies, [each for each in inputs.alignments if not each.is_embedded])
        self._unified = [[*expansions.of(prefix), *further] for prefix, further in inputs.conventions.unified.items()]
        self.namespaces: defaultdict[str, dict[str, None]] = defaultdict(dict)  # by prefix, in the order given
        for prefixes in (*(file.prefixes for file in self.files), MAPPING_PREFIXES, STANDARD_PREFIXES):
            for prefix, namespace in prefixes.items():
                self.namespaces[prefix][namespace] = None
        self.used: dict[str, str] = {}  # by namespace, the prefix that was expanded to it

    def iri(self, text: str, own: Mapping[str, str]) -> str | None:
        """Return the IRI of an id, or None if the text is none. The `own` prefixes of its file come first."""
        if self.kinds.of(text):
            return text
        if not (parts := id_parts(text)) or is_iri(text):
            return text if parts else None
        prefix, local = parts
        namespaces = [own[prefix]] if own.get(prefix) else [*self.namespaces.get(prefix, ())] or [f"{OBO}{prefix}_"]
        options = [(iri, namespace) for namespace in namespaces for iri in spellings(prefix, local, namespace)]
        iri, namespace = next((each for each in options if self.kinds.of(each[0])), options[0])
        self.used.setdefault(namespace, prefix)
        return iri

    def namespace(self, prefix: str, iri: str) -> str:
        """Return what a prefix was expanded to in an IRI."""
        fitting = (namespace for namespace, each in self.used.items() if each == prefix and iri.startswith(namespace))
        return next(fitting, namespace_of(iri))

    def prefix(self, text: str) -> str | None:
        """Return the prefix of a CURIE, or the one that an IRI could be written with."""
        if not is_iri(text):
            return text.partition(":")[0].strip() or None if ":" in text else None
        namespace = namespace_of(text)
        if found := is_obo_namespace(namespace):
            return found[1]
        return self._prefixes.get(text[: text.rfind("_") + 1]) or self._prefixes.get(namespace)

    @cached_property
    def _prefixes(self) -> dict[str, str]:
        return {each: prefix for prefix, declared in reversed(self.namespaces.items()) if prefix for each in declared}

    def has(self, iri: str) -> bool:
        """Tell whether an ontology has an entity, or will once --unify-prefix has been applied."""
        if self.kinds.of(iri):
            return True
        return any(
            self.kinds.of(other + iri.removeprefix(own))
            for namespaces in self._unified
            for own in filter(iri.startswith, namespaces)
            for other in namespaces
        )


class FileIds:
    """The ids of one file. What it does not define is taken as the other ontologies do."""

    def __init__(self, file: FileLinks, ontology: Ontology, job: JobIds) -> None:
        self.file, self.ontology, self._job = file, ontology, job

    def iri(self, text: str) -> str | None:
        return self._job.iri(text, self.file.prefixes)

    def relation(self, name: str) -> str | None:
        """Return the relation of an id or a shorthand. A name that fits none, or several, has none."""
        if ":" in name:
            return self.iri(name)
        for files, ontologies in (
            ([self.file], []),
            (self.ontology.links or (), [self.ontology]),
            (self._job.files, self._job.ontologies),
        ):
            found = {file.shorthands[name] for file in files if name in file.shorthands} or _named(name, ontologies)
            if found:
                return found.pop() if len(found) == 1 else None
        return _USUAL_RELATIONS.get(name)

    def annotates(self, role: str) -> bool:
        """Tell whether a relation holds between classes themselves, so that it makes no restriction."""
        return role.startswith(tuple(MAPPING_PREFIXES.values())) or any(
            role in file.class_level for file in self._job.files
        )


def _named(name: str, ontologies: Sequence[Ontology]) -> set[str]:
    """Return the object properties that have a name as the end of their IRI, or else as their label."""
    roles = [(role, each.labels.get(role, "")) for each in ontologies for role in each.object_properties]
    by_iri = {role for role, _ in roles if local_name(role) == name}
    if _USUAL_RELATIONS.get(name) in dict(roles) and not by_iri:
        return {_USUAL_RELATIONS[name]}
    return by_iri or {role for role, label in roles if label.replace(" ", "_") == name}
