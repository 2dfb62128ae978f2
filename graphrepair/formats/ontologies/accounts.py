"""Which file of an ontology gave what: its statements, and its classes."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence

from graphrepair.formats.ontologies.draft import Draft
from graphrepair.model.axioms import EquivalentClasses, SubClassOf
from graphrepair.model.input_file import InputFile

FACT, RULE, MISSING_IMPORT = "fact about individuals", "SWRL rule", "import that was not found"


def input_file(draft: Draft, missing_imports: Collection[str]) -> InputFile:
    missing = {iri for iri in draft.imports if iri in missing_imports}
    others = Counter({FACT: len(draft.assertions), RULE: draft.rules, MISSING_IMPORT: len(missing)})
    left_out = dict(sorted((draft.unread + draft.left_out + others).items()))
    return InputFile(draft.location, draft.format, draft.declarations + len(draft.axioms), left_out)


def imported_classes(drafts: Sequence[Draft], labelled: Iterable[str]) -> set[str]:
    """Return the classes of the imports that the importer, which comes first, neither labels nor defines."""
    root, *imports = drafts
    found = set().union(*(draft.entities.classes for draft in imports))
    if not found:
        return found
    for axiom in root.axioms:
        if type(axiom) is SubClassOf and type(axiom.sub) is str:
            found.discard(axiom.sub)
        elif type(axiom) is EquivalentClasses:
            named = [operand for operand in axiom.operands if type(operand) is str]
            if len(named) == 1:  # of two names, neither is the subject
                found.discard(named[0])
    return found.difference(labelled)


def undeclared_classes(drafts: Sequence[Draft]) -> set[str]:
    """Return the classes that are used, and that none of these files declares."""
    found = set().union(*(draft.undeclared for draft in drafts))
    for draft in drafts:
        found -= (found & draft.entities.classes) - draft.undeclared
    return found
