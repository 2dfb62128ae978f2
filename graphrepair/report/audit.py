"""An audit in words: its verdict and remarks, which all forms share, and its terminal lines."""

from collections.abc import Iterator

from graphrepair.model.audit import Assessment, Audit
from graphrepair.report.caveats import caveats
from graphrepair.report.lines import Line, Style
from graphrepair.report.proof_words import SHORT_DEFINITION, Terms
from graphrepair.report.verdict import Tone, Verdict, labels_of, scope, unchecked_rows
from graphrepair.syntax.wording import counted, listed, percent

# Mappings that the terminal lists unless it is told a number, and signals of each.
SHOWN = 20
_SIGNALS = 4
# Under this a mapping is more likely wrong than right.
DOUBTFUL = 0.5
ESTIMATES = (
    "The percentages estimate how likely a mapping is to be right. They were fitted on other alignments, so go by "
    "their order and by the reasons."
)


def audit_verdict(result: Audit) -> Verdict:
    """Return how many mappings are doubtful, and whether the alignment is coherent. It is never called good."""
    findings, doubtful = result.findings, doubtful_count(result)
    headline = f"{doubtful:,} of {counted(len(result.mappings), 'mapping')} {'is' if doubtful == 1 else 'are'} doubtful"
    headline += f"; {unchecked_rows(findings)} went unchecked" if findings.skipped else ""
    in_conflict = sum(bool(each.conflicts) for each in result.mappings)
    detail = "A doubtful mapping is more likely wrong than right. "
    if findings.has_inconsistent_sources:
        detail += "The ontologies are inconsistent without any mapping, which hides conflicts."
    elif findings.coherent_before:
        detail += "No mapping is in a conflict." if findings.is_conclusive else "No conflict was found."
    else:
        detail += (
            f"The alignment is incoherent: {counted(in_conflict, 'mapping is', 'mappings are')} in a known conflict."
        )
    return Verdict(Tone.UNSURE if findings.coherent_before else Tone.BAD, headline, detail)


def doubtful_count(result: Audit) -> int:
    return sum(each.probability < DOUBTFUL for each in result.mappings)


def to_read(result: Audit) -> list[Assessment]:
    """Return the mappings that no decision has settled."""
    return [each for each in result.mappings if not each.is_kept]


def remarks(result: Audit) -> Iterator[str]:
    """Yield the sentences that stand below the list. None holds any text of the user's."""
    yield ESTIMATES
    if kept := sum(each.is_kept for each in result.mappings):
        yield f"The list leaves out {counted(kept, 'mapping')} that the decisions keep."
    if result.findings.ignored_axioms:
        yield "Some axioms were not fully used, so a conflict may be missed; check names them."
    yield from caveats(result.findings)


def terminal_lines(result: Audit, top: int | None) -> Iterator[Line]:
    """Yield the `top` most doubtful mappings with their reasons."""
    labels, open_ones, top = labels_of(result.findings), to_read(result), top or SHOWN
    terms = Terms(result.findings, SHORT_DEFINITION)
    _, headline, detail = audit_verdict(result)
    yield Line(scope(result.findings, listed(result.findings.ontologies, 8)), Style.FAINT)
    yield from (Line(f"{headline}.", Style.HEADING), Line(detail))
    for each in open_ones[:top]:
        text = f"{percent(each.probability):>4}  {labels.mapping_text(each.mapping)}  ({each.mapping.confidence:g})"
        yield from (Line(), Line(text, Style.BAD if each.probability < DOUBTFUL else Style.NOTE))
        yield from (Line(f"      {signal}") for signal in each.signals[:_SIGNALS])
        yield from (Line(f"      {name}: {meaning}", Style.FAINT) for name, meaning in terms.of([each.mapping]))
    yield Line()
    if len(open_ones) > top:
        rest = counted(len(open_ones) - top, "more mapping")
        yield Line(f"… and {rest}; --top N shows more, and -o, --json or an HTML report has every one.", Style.FAINT)
    yield from (Line(remark, Style.FAINT) for remark in remarks(result))
