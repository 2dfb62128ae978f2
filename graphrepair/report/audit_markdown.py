"""An audit as a pull-request comment, in GitHub's Markdown."""

from collections.abc import Iterator

from graphrepair.model.audit import Audit
from graphrepair.report.audit import audit_verdict, remarks, to_read
from graphrepair.report.markup import code, fitted, prose, row
from graphrepair.report.verdict import labels_of, scope
from graphrepair.syntax.wording import counted, listed, percent

_SHOWN = 50
_SIGNALS = 3
_WARNINGS = 10


def audit_markdown(result: Audit, top: int | None = None) -> str:
    """Return the `top` most doubtful mappings as a table, or as many as fit into a comment."""
    return fitted(lambda most: _lines(result, most), min(top or _SHOWN, len(result.mappings)))


def _lines(result: Audit, most: int) -> Iterator[str]:
    findings, labels, open_ones = result.findings, labels_of(result.findings), to_read(result)
    _, headline, detail = audit_verdict(result)
    yield from (f"## {headline}", "", f"{scope(findings, listed([code(name) for name in findings.ontologies], 8))}.")
    yield detail
    if open_ones:
        yield from ("", row("Right", "Mapping", "Confidence", "Why"), row("---:", "---", "---:", "---"))
    for each in open_ones[:most]:
        why = "; ".join(map(prose, each.signals[:_SIGNALS]))
        chance = percent(each.probability).replace("<", "&lt;")
        yield row(chance, code(labels.mapping_text(each.mapping)), f"{each.mapping.confidence:.3g}", why)
    if len(open_ones) > most:
        yield from ("", f"… and {counted(len(open_ones) - most, 'more mapping')}, in the HTML and JSON reports.")
    yield from ("", "### Notes", "")
    yield from (f"- ⚠️ {prose(warning)}" for warning in findings.warnings[:_WARNINGS])
    if len(findings.warnings) > _WARNINGS:
        yield f"- ⚠️ … and {counted(len(findings.warnings) - _WARNINGS, 'more warning')}."
    yield from (f"- {remark}" for remark in remarks(result))
