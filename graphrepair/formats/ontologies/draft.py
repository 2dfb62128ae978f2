"""What has been read from one document, whatever its syntax."""

import zlib
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Any, get_args

from graphrepair.formats.ontologies.annotations import OBO_IN_OWL, Annotations
from graphrepair.formats.ontologies.built_ins import RESERVED, is_no_entity
from graphrepair.formats.ontologies.definitions import Definitions
from graphrepair.formats.ontologies.harvest import AXIOMS_ONLY, HEADER_PROPERTY, Harvest, Keep, text_of
from graphrepair.formats.ontologies.normal import Several, Unreadable
from graphrepair.formats.ontologies.quotations import Quotations
from graphrepair.formats.ontologies.stated import Notes, Stated
from graphrepair.formats.source import Document
from graphrepair.model.axioms import Assertion, Axiom
from graphrepair.model.expressions import Literal
from graphrepair.model.links import FileLinks, XrefHeader
from graphrepair.model.macros import NO_MACROS
from graphrepair.model.ontology import Ontology
from graphrepair.model.signature import signature
from graphrepair.model.vocabulary import SEMAPV, SKOS

_AXIOMS = frozenset(get_args(Axiom))
_ASSERTIONS = frozenset(get_args(Assertion))

# A key of `left_out` that matters where individuals take part.
UNSUITED = "value that does not suit its property"


class Entities:
    """IRIs by kind. A punned one is in several sets."""

    def __init__(self) -> None:
        self.classes: set[str] = set()
        self.object_properties: set[str] = set()
        self.data_properties: set[str] = set()
        self.annotation_properties: set[str] = set()
        self.datatypes: set[str] = set()
        self.individuals: set[str] = set()

    @classmethod
    def copy_of(cls, source: "Entities | Ontology") -> "Entities":
        """What other documents need to know."""
        known = cls()
        known.classes = set(source.classes)
        known.object_properties = set(source.object_properties)
        known.data_properties = set(source.data_properties)
        if isinstance(source, Entities):
            known.annotation_properties = set(source.annotation_properties)
            known.datatypes = set(source.datatypes)
        return known


class Draft:
    """A reader fills in the header and the declarations at once.

    Where the meaning of the rest depends on what other documents declare, it leaves that to `complete`, which is
    called with the entities of the others once those are known.
    """

    def __init__(self, document: Document, format: str, keep: Keep = AXIOMS_ONLY) -> None:
        self.location, self.format = document.location, format
        self.stated: list[Stated] | None = [] if keep.statements else None
        self.harvest = Harvest(keep.endings) if keep.links else None
        self.quotations = Quotations(keep.quoted) if keep.quoted else None
        self.is_recording = keep.statements or keep.links  # whether `record` has a use for anything
        self.xref_headers: list[XrefHeader] = []
        self.links: tuple[FileLinks, ...] | None = None  # from the harvest, once the draft is finished
        self.has_header = False
        self.iri: str | None = None
        self.version_iri: str | None = None
        self.imports: list[str] = []
        self.prefixes: dict[str, str] = {}
        self.entities = Entities()
        self.axioms: dict[Axiom, None] = {}
        self.assertions: dict[Assertion, None] = {}
        self.annotations = Annotations()
        self.definitions = Definitions()
        self.labels: dict[str, str] = {}  # these two come from the annotations, once the draft is finished
        self.synonyms: dict[str, tuple[str, ...]] = {}
        self.macros = NO_MACROS  # likewise
        self.declarations = 0
        self.undeclared: set[str] = set()  # classes
        self.unread: Counter[str] = Counter()  # by kind, what may be logical
        self.left_out: Counter[str] = Counter()  # by reason, what cannot change a result
        self.suspects: set[str] = set()  # the IRIs that make a statement unreadable
        self.false_terms: set[str] = set()  # built-in names under a prefix that is bound to something else
        self.repeated: set[Any] = set()  # operands that stand twice in a disjointness
        self.rules = 0
        self.warnings: list[str] = []
        self.complete: Callable[[Sequence[Entities]], None] | None = None
        self._scope = zlib.crc32(document.head().encode())
        self._anonymous: dict[object, str] = {}

    def outline(self) -> "Draft":
        """Return a copy without the statements. It has what is needed to follow imports and finish other drafts."""
        outline = copy(self)
        outline.entities, outline.complete = Entities.copy_of(self.entities), None
        outline.axioms, outline.assertions, outline.annotations = {}, {}, Annotations()
        outline.harvest, outline.links, outline.definitions = None, None, Definitions()
        return outline

    def add(self, axiom: Any) -> None:
        """Take what a statement was read as. None stands for an annotation, or for what is counted already."""
        kind = type(axiom)
        if kind in _AXIOMS:
            self.axioms[axiom] = None
        elif kind in _ASSERTIONS:
            self.assertions[axiom] = None
        elif kind is Unreadable:
            self.unread[axiom.kind] += 1
        elif kind is Several:
            self.repeated.update(axiom.repeated)
            for each in axiom.statements:
                self.add(each)
            if not axiom.statements:
                self.left_out["axiom that says nothing"] += 1

    def notice(self, iris: Iterable[str]) -> None:
        """Note the suspects among IRIs that statements may use. Only if there are any are the statements searched."""
        self.suspects.update(filter(is_no_entity, filter(RESERVED.match, iris)))

    def record(self, statement: Any, notes: Notes, line: int | None) -> None:
        """Keep a statement as it was written, if the file is read as mappings or the statement is a link."""
        if self.harvest:
            self.harvest.take(statement, notes, line)
        if self.stated is not None and statement is not None and type(statement) is not Unreadable:
            texts = tuple((name, value.lexical if isinstance(value, Literal) else value) for name, value in notes)
            parts = statement.statements if type(statement) is Several else [statement]
            self.stated += [Stated(part, texts, line) for part in parts]

    def takes_for_annotation(self, role: str) -> bool:
        """Tell whether a relation is a match. OBO files often leave out that such a one is no object property."""
        return self.is_recording and role.startswith((SKOS, SEMAPV) if self.harvest else SKOS)

    def note_header(self, annotation_property: str, value: str | Literal, line: int | None = None) -> None:
        """Keep an annotation of the ontology if it says what xrefs mean."""
        if annotation_property.startswith(HEADER_PROPERTY):
            self.xref_headers.append(XrefHeader(annotation_property.removeprefix(OBO_IN_OWL), text_of(value), line))

    def anonymous(self, label: object) -> str:
        """The name of an anonymous individual, which no other document shares."""
        return self._anonymous.setdefault(label, f"_:a{self._scope:08x}n{len(self._anonymous)}")

    def count_declarations(self) -> None:
        """Count the entities, which must so far be the declared ones only."""
        self.declarations = sum(map(len, vars(self.entities).values()))

    def declare_used(self) -> None:
        self.count_declarations()
        used, entities = signature([*self.axioms, *self.assertions]), self.entities
        self.undeclared = set(used.classes - entities.classes)
        entities.classes |= used.classes
        entities.object_properties |= used.object_properties
        entities.data_properties |= used.data_properties
        entities.individuals |= used.individuals
