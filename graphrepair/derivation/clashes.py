"""The sentence that sums a derivation up: which two things cannot both hold."""

from collections.abc import Sequence

from graphrepair.derivation.concepts import Concept, count_of, disjunction, subject_of, target_of
from graphrepair.derivation.english import English, Mood, with_article
from graphrepair.derivation.lemmas import Clash, ClashKind, Lemma
from graphrepair.model import expressions as ex
from graphrepair.model.vocabulary import RDFS_LITERAL, THING

# Of more witnesses in a row, only the first is named.
_NAMED_WITNESSES = 2
_ANYTHING = (THING, RDFS_LITERAL)


def clash_text(subject: Concept, clash: Clash | None, english: English) -> str:
    """Return what would be wrong with an instance of the subject, as a clause."""
    links: list[str] = []
    while clash and clash.kind is ClashKind.WITNESS and clash.cause:
        need, clash = clash.sides[0], clash.cause.clash
        if not links and need == subject == subject_of(need.property):
            subject = target_of(need.property)
            continue
        kind = need.filler if isinstance(need.filler, str | ex.ObjectOneOf) else THING
        links.append(_must(ex.ObjectSomeValuesFrom(need.property, kind), english))
    if len(links) > _NAMED_WITNESSES:
        links[1:] = ["needs, through further links, something"]
    if clash and clash.kind is ClashKind.NO_VALUE and subject == clash.sides[0] and subject.filler == RDFS_LITERAL:
        return f"every value for {english.name(subject.property)} would have to be {_no_value(clash.sides, english)}"
    if clash and clash.kind is ClashKind.TWO_LINKS and subject == clash.sides[0] and subject.filler in _ANYTHING:
        return f"every {_two_links(clash, english)}"
    if clash and clash.kind is ClashKind.FORBIDDEN and clash.cause and not links and subject == clash.sides[0]:
        return f"it is stated that {english.clause(clash.cause.axiom)}"
    name = english.name(subject) if type(subject) is str and subject != THING else english.subject(subject)
    return f"{name} " + ", which ".join([*links, _own_clash(clash, None if links else subject, english)])


def unnamed_clash(premises: Sequence[Lemma], english: English) -> str:
    """Return the last two premises of a step that only the tableau sees through, as a clause."""
    *others, last = map(english.said, sorted(premises, key=lambda each: not each.is_recap))
    if not others:
        return f"it cannot hold that {last}"
    return f"{'given the rest, ' * (len(others) > 1)}it cannot both hold that {others[-1]} and that {last}"


def _own_clash(clash: Clash | None, subject: Concept, english: English) -> str:
    name = english.name
    match clash:
        case Clash(ClashKind.DISJOINT, (str(one), str(other))) if subject in (one, other):
            return f"would fall under {name(other if subject == one else one)}, which is disjoint with it"
        case Clash(ClashKind.DISJOINT, (str(one), str(other))):
            return f"would have to be both {name(one)} and {name(other)}, which are disjoint"
        case Clash(ClashKind.DISJOINT, (ex.ObjectOneOf((one,)), ex.ObjectOneOf((other,)))):
            return f"would have to be both {name(one)} and {name(other)}, which are different"
        case Clash(ClashKind.DISJOINT, sides):
            return f"would have to {english.both(sides, Mood.MODAL)}, which exclude each other"
        case Clash(ClashKind.OPPOSED, (one, other)) if subject in (one, other):
            return f"would also have to {english.predicate(other if subject == one else one, Mood.MODAL)}"
        case Clash(ClashKind.TWO_LINKS):
            return f"needs {with_article(_two_links(clash, english, ', which'))}"
        case Clash(ClashKind.OPPOSED, (one, other)):
            return f"{_must(one, english)}, and yet {english.predicate(other, Mood.MODAL)}"
        case Clash(ClashKind.ONE_VALUE, (one, other)):
            values = " and ".join(english.enclosed_values(each.filler) for each in (one, other))
            return f"can have only one {name(one.property)}, which would have to be both {values}"
        case Clash(ClashKind.NO_VALUE, sides):
            amount = "a value" if (count := count_of(sides[0])) == 1 else f"{count:,} values"
            return f"needs {amount} for {name(sides[0].property)}, which would have to be {_no_value(sides, english)}"
        case Clash(ClashKind.ONE_THING, (need, individual)):
            return f"{_must(need, english)}, and all would have to be {english.noun(individual)}"
        case Clash(ClashKind.FORBIDDEN, (side,), Lemma(axiom=axiom)):
            return f"{_must(side, english)}, but {english.clause(axiom)}"
        case Clash(ClashKind.CASES, sides):
            return (
                f"{_must(disjunction(sides), english)}, but can be {'neither' if len(sides) == 2 else 'none of them'}"
            )
    return "would have to be in the empty class"


def _must(concept: Concept, english: English) -> str:
    return f"would have to {english.predicate(concept, Mood.MODAL)}"


def _two_links(clash: Clash, english: English, joint: str = "") -> str:
    """Return "r link would have to be both…", or the same of a value."""
    need, *roles = clash.sides
    is_data = need.tag.startswith("Data")
    own, one, other = (
        f"value for {english.name(each)}" if is_data else english.link(each) for each in (need.property, *roles)
    )
    objection = english.clause(clash.cause.axiom) if clash.cause else ""
    further = [with_article(each) for each in dict.fromkeys([one, other]) if each != own] or [with_article(own)]
    return f"{own}{joint} would have to be {'both ' * (len(further) > 1)}{' and '.join(further)}, but {objection}"


def _no_value(sides: Sequence[Concept], english: English) -> str:
    ranges = [english.enclosed_values(each.filler) for each in sides if each.filler != RDFS_LITERAL]
    lack = "no value is" if count_of(sides[0]) == 1 else "too few values are"
    return f"{'both ' * (len(ranges) == 2)}{' and '.join(ranges)}, and {lack}"
