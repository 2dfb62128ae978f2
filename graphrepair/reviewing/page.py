"""The live page: the report once, and then only what a decision changes in it."""

from collections.abc import Sequence

from graphrepair.model.alignment import Mapping
from graphrepair.model.audit import Audit
from graphrepair.model.results import Findings, Removal, Repair
from graphrepair.report.html import render_live_html
from graphrepair.report.html_data import PageData
from graphrepair.report.html_outline import figures
from graphrepair.report.json_format import Json
from graphrepair.report.verdict import Tone, Verdict, before_repair, verdict
from graphrepair.reviewing.answers import Answer
from graphrepair.reviewing.session import Change, Session
from graphrepair.runtime.escape import printable

_KEPT_CONFLICT = Verdict(
    Tone.BAD,
    "The mappings that you keep are in conflict",
    "No repair can keep them all. Your decisions are saved, and the output waits until one of these goes.",
)


class Page:
    """Speaks of mappings by their place on the page, where the session goes by their index in the problem."""

    def __init__(self, session: Session, audit: Audit) -> None:
        self._session = session
        self._data = PageData(audit.findings, audit)
        self.html = render_live_html(audit, self._data, str(session.file.path))
        self._place = {mapping: place for place, mapping in enumerate(self._data.mappings)}
        self._places = [self._place[mapping] for mapping in session.problem.mappings]
        self._indexes = {place: index for index, place in enumerate(self._places)}

    def index_of(self, place: int) -> int | None:
        return self._indexes.get(place)

    def state(self, known: Sequence[int]) -> Json:
        """Return where the review stands. `known` are the lengths of the page's tables, which get what they lack."""
        session, places = self._session, self._places
        _, answers, agenda, repair, trouble = session.standing
        shown = repair or session.findings
        tone, headline, detail = verdict(repair) if repair else _KEPT_CONFLICT
        kept = session.standing.solution.kept_conflict
        return {
            "version": session.version,
            "more": self._data.beyond(known, session.findings),
            "verdict": {"tone": tone, "headline": headline, "detail": before_repair(shown) + detail},
            "figures": list(figures(shown)),
            "answers": [[places[index], answer] for index, answer in answers.items()],
            "fates": [
                [self._place[each], self._data.fate(removal)] for each, removal in self._removals(repair).items()
            ],
            "ended": self._ended(session.findings),
            "kept": kept and sorted(places[index] for index in session.problem.mappings_in(kept.statements)),
            "questions": [[places[index], settles] for index, settles in agenda.questions],
            "open": agenda.open_conflicts,
            "change": session.change and self._change(session.change, repair),
            "canUndo": session.can_undo,
            "trouble": printable(trouble),
        }

    def _removals(self, repair: Repair | None) -> dict[Mapping, Removal]:
        """Return the changes of the mappings that the page has. A decision may also reject a skipped row."""
        removals = (*repair.removed, *repair.weakened) if repair else ()
        return {each.mapping: each for each in removals if each.mapping in self._place}

    def _change(self, change: Change, repair: Repair | None) -> Json:
        """Return the answer, and the other mappings whose fate it has changed."""
        place = None if change.mapping is None else self._places[change.mapping]
        before, now = (
            {self._place[mapping]: removal.new_relation for mapping, removal in self._removals(each).items()}
            for each in (change.before, repair or change.before)
        )
        return {
            "mapping": place,
            "isUndo": change.is_undo,
            "back": [each for each in before if each not in now and each != place],
            "gone": [each for each in now if (each not in before or before[each] != now[each]) and each != place],
        }

    def _ended(self, findings: Findings) -> list[int]:
        """Return the conflicts with a weakened mapping that the remaining direction is not known to have."""
        session = self._session
        standing, mappings = session.standing, session.problem.mappings
        weakened = {
            mappings[i] for i, answer in standing.answers.items() if answer in (Answer.NARROWER, Answer.BROADER)
        }
        if not weakened:
            return []
        holding = {frozenset(map(mappings.__getitem__, each)) for each in standing.solution.conflicts()}
        return [
            number
            for number, conflict in enumerate(findings.conflicts)
            if not weakened.isdisjoint(conflict.mappings) and frozenset(conflict.mappings) not in holding
        ]
