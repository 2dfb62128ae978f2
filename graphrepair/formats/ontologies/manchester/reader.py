"""Manchester syntax (.omn): frames, and the axioms in their sections."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from graphrepair.errors import InputError
from graphrepair.formats.ontologies import normal
from graphrepair.formats.ontologies.draft import Draft, Entities
from graphrepair.formats.ontologies.harvest import Keep
from graphrepair.formats.ontologies.manchester.declarations import Declarations, is_name
from graphrepair.formats.ontologies.normal import MalformedError, UnreadableError
from graphrepair.formats.ontologies.prefixed_names import check_prefix
from graphrepair.formats.ontologies.quotations import Annotation
from graphrepair.formats.ontologies.stated import AnnotationAssertion
from graphrepair.formats.ontologies.structural.quoting import terms_for
from graphrepair.formats.source import Document
from graphrepair.model import axioms as ax
from graphrepair.model.expressions import MAX_NESTING, unordered
from graphrepair.runtime.deadline import check_time
from graphrepair.syntax.manchester.parser import Parser, TooDeepError
from graphrepair.syntax.manchester.tokens import END, Tokens, UnexpectedTokenError

_FRAMES = {
    "Class:": "classes",
    "ObjectProperty:": "object_properties",
    "DataProperty:": "data_properties",
    "AnnotationProperty:": "annotation_properties",
    "Datatype:": "datatypes",
    "Individual:": "individuals",
}
_GROUPS = {
    "EquivalentClasses:": (ax.EquivalentClasses, None),
    "DisjointClasses:": (ax.DisjointClasses, None),
    "EquivalentProperties:": (ax.EquivalentObjectProperties, ax.EquivalentDataProperties),
    "DisjointProperties:": (ax.DisjointObjectProperties, ax.DisjointDataProperties),
    "SameIndividual:": (ax.SameIndividual, None),
    "DifferentIndividuals:": (ax.DifferentIndividuals, None),
}
_STARTS = frozenset({*_FRAMES, *_GROUPS, "Rule:", END})
_CHARACTERISTICS = (
    "Functional",
    "InverseFunctional",
    "Reflexive",
    "Irreflexive",
    "Symmetric",
    "Asymmetric",
    "Transitive",
)

_Section = Callable[[Any], Any]  # reads one item, given the frame's subject


def read_manchester(document: Document, keep: Keep) -> Draft:
    return _Frames(document, keep).draft


def _pair(kind: Any, read: Callable[[], Any]) -> _Section:
    return lambda subject: normal.among(kind, [subject, read()])


def _limited(expression: Any) -> Any:
    """Return the expression, unless it has more levels than any syntax allows."""
    if normal.height(expression) > MAX_NESTING:
        raise TooDeepError
    return expression


class _Frames:
    def __init__(self, document: Document, keep: Keep) -> None:
        self.draft = Draft(document, "Manchester syntax", keep)
        self._tokens = Tokens(document.text())
        self._names = Declarations(self._tokens, self.draft)
        self._read = Parser(self._tokens, self._names, deepest=2 * MAX_NESTING + 2)  # an operand and its brackets
        with self._explained():
            self._read_header()
            self._declare()
        self.draft.complete = self._complete

    @contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except (MalformedError, UnexpectedTokenError, UnreadableError) as error:
            raise InputError(f"{self._place()}: this is not valid Manchester syntax ({error}).") from None
        except TooDeepError:
            raise normal.too_deep(self._place()) from None

    def _place(self) -> str:
        return f"{self.draft.location}, line {self._tokens.line()}"

    def _class_expression(self) -> Any:
        return _limited(self._read.class_expression())

    def _data_range(self) -> Any:
        return _limited(self._read.data_range())

    def _read_header(self) -> None:
        tokens, draft = self._tokens, self.draft
        while tokens.accept("Prefix:"):
            prefix, namespace = tokens.next(), tokens.next()
            if not (prefix.endswith(":") and namespace.startswith("<") and is_name(namespace)):
                raise MalformedError("a prefix is declared as Prefix: name: <IRI>")
            draft.prefixes[prefix[:-1]] = check_prefix(prefix[:-1], namespace[1:-1])
        draft.has_header = tokens.accept("Ontology:")
        if draft.has_header and is_name(tokens.peek()):
            draft.iri = self._names.name()
            draft.version_iri = self._names.name() if is_name(tokens.peek()) else None
        while tokens.peek() in ("Import:", "Annotations:"):
            if tokens.accept("Import:"):
                draft.imports.append(self._names.name())
            else:
                for note in self._annotations():
                    draft.note_header(note.property, note.value)

    def _declare(self) -> None:
        """A name may be used before its frame."""
        tokens, start = self._tokens, self._tokens.position
        for place in range(start, len(tokens.words)):
            frame = tokens.words[place]
            if frame in _FRAMES:
                tokens.position = place + 1
                self._annotations()
                if tokens.peek(1).endswith(":") or tokens.peek(1) == END:
                    self._names.declare(getattr(self.draft.entities, _FRAMES[frame]))
        tokens.position = start

    def _complete(self, others: Sequence[Entities]) -> None:
        self._names.learn(others)
        sections = self._sections()
        self._terms = terms_for(self.draft)  # not sooner, as it cannot be sent to another process
        with self._explained():
            while (start := self._tokens.expect(_STARTS, "a frame or one of its sections")) != END:
                check_time()
                if start in _FRAMES:
                    self._frame(start, sections[start])
                elif start in _GROUPS:
                    notes = self._annotations()
                    self._state(self._group(start), notes)
                else:
                    self.draft.rules += 1
                    self._annotations()
                    while self._tokens.peek() != END and not self._tokens.peek().endswith(":"):
                        self._tokens.next()
        self.draft.notice(self._names.iris.values())
        self.draft.declare_used()

    def _frame(self, frame: str, sections: dict[str, _Section]) -> None:
        tokens, read = self._tokens, self._read
        self._annotations()
        # The OWL API writes a general axiom as a frame whose subject is an expression.
        subject = {"Class:": self._class_expression, "ObjectProperty:": read.role}.get(frame, self._names.name)()
        while tokens.peek() in sections or tokens.peek() == "Annotations:":
            if tokens.peek() == "Annotations:":
                self._annotations(subject)
                continue
            section = sections[tokens.next()]
            while True:
                notes = self._annotations()
                self._state(section(subject), notes)
                if not tokens.accept(","):
                    break

    def _state(self, statement: Any, notes: Sequence[Annotation]) -> None:
        self._terms.state(statement, notes, self._tokens.line() if self.draft.is_recording else None)

    def _annotations(self, subject: Any = None, depth: int = 0) -> list[Annotation]:
        """Read any annotations here, and state them if they are those of a subject."""
        tokens, read = self._tokens, self._read
        found = []
        while tokens.accept("Annotations:"):
            if depth > MAX_NESTING:
                raise TooDeepError
            while True:
                notes = self._annotations(depth=depth + 1)
                name, value = self._names.name(), read.literal() if read.at_literal() else self._names.name()
                found.append(Annotation(name, value, unordered(notes)))
                if isinstance(subject, str):
                    self._state(AnnotationAssertion(name, subject, value), notes)
                if not tokens.accept(","):
                    break
        return found

    def _sections(self) -> dict[str, dict[str, _Section]]:
        read, listed = self._read, self._tokens.separated
        expression, role, name = self._class_expression, read.role, self._names.name
        return {
            "Class:": {
                "SubClassOf:": lambda subject: ax.SubClassOf(subject, expression()),
                "SuperClassOf:": lambda subject: ax.SubClassOf(expression(), subject),
                "EquivalentTo:": _pair(ax.EquivalentClasses, expression),
                "DisjointWith:": _pair(ax.DisjointClasses, expression),
                "DisjointUnionOf:": self._disjoint_union,
                "HasKey:": self._key,
                "Individuals:": lambda subject: ax.ClassAssertion(subject, name()),
            },
            "ObjectProperty:": {
                "Domain:": lambda subject: ax.ObjectPropertyDomain(subject, expression()),
                "Range:": lambda subject: ax.ObjectPropertyRange(subject, expression()),
                "Characteristics:": self._characteristic,
                "SubPropertyOf:": lambda subject: ax.SubObjectPropertyOf(subject, role()),
                "SuperPropertyOf:": lambda subject: ax.SubObjectPropertyOf(role(), subject),
                "EquivalentTo:": _pair(ax.EquivalentObjectProperties, role),
                "DisjointWith:": _pair(ax.DisjointObjectProperties, role),
                "InverseOf:": lambda subject: normal.inverses(subject, role()),
                "SubPropertyChain:": lambda subject: normal.chain(listed(role, "o"), subject),
            },
            "DataProperty:": {
                "Domain:": lambda subject: ax.DataPropertyDomain(subject, expression()),
                "Range:": lambda subject: ax.DataPropertyRange(subject, self._data_range()),
                "Characteristics:": self._functional,
                "SubPropertyOf:": lambda subject: ax.SubDataPropertyOf(subject, name()),
                "SuperPropertyOf:": lambda subject: ax.SubDataPropertyOf(name(), subject),
                "EquivalentTo:": _pair(ax.EquivalentDataProperties, name),
                "DisjointWith:": _pair(ax.DisjointDataProperties, name),
            },
            "AnnotationProperty:": {
                "Domain:": self._pass_name,
                "Range:": self._pass_name,
                "SubPropertyOf:": lambda subject: self.draft.annotations.parents.append((subject, name())),
            },
            "Datatype:": {"EquivalentTo:": lambda subject: ax.DatatypeDefinition(subject, self._data_range())},
            "Individual:": {
                "Types:": lambda subject: ax.ClassAssertion(expression(), subject),
                "Facts:": self._fact,
                "SameAs:": _pair(ax.SameIndividual, name),
                "DifferentFrom:": _pair(ax.DifferentIndividuals, name),
            },
        }

    def _pass_name(self, _subject: str) -> None:
        self._names.name()

    def _characteristic(self, role: Any) -> Any:
        return getattr(ax, self._tokens.expect(_CHARACTERISTICS, "a characteristic") + "ObjectProperty")(role)

    def _functional(self, role: str) -> Any:
        self._tokens.expect(["Functional"], "Functional")
        return ax.FunctionalDataProperty(role)

    def _disjoint_union(self, union: Any) -> Any:
        if not isinstance(union, str):
            raise MalformedError("a disjoint union needs a named class")
        return normal.disjoint_union(union, self._tokens.separated(self._class_expression, ","))

    def _key(self, owner: Any) -> Any:
        tokens, read = self._tokens, self._read
        members: list[Any] = [read.role()]
        while tokens.accept(",") or is_name(tokens.peek()) or tokens.peek() == "inverse":
            members.append(read.role())
        data = unordered(filter(self._names.is_data, members))
        return ax.HasKey(owner, unordered(set(members) - set(data)), data)

    def _fact(self, subject: str) -> Any:
        read = self._read
        denied, role = self._tokens.accept("not"), read.role()
        if isinstance(role, str) and read.at_literal():
            kind = ax.NegativeDataPropertyAssertion if denied else ax.DataPropertyAssertion
            return kind(role, subject, read.literal())
        return (ax.NegativeObjectPropertyAssertion if denied else normal.link)(role, subject, self._names.name())

    def _group(self, start: str) -> Any:
        read, (kind, on_data) = self._read, _GROUPS[start]
        operand = self._class_expression if "Classes" in start else read.role if on_data else self._names.name
        operands = self._tokens.separated(operand, ",")
        if len(operands) < 2:
            self._tokens.expect([","], "a comma")
        are_named = all(isinstance(each, str) for each in operands)
        is_data = on_data and are_named and any(map(self._names.is_data, operands))
        return normal.among(on_data if is_data else kind, operands)
