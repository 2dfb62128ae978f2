"""Results as people and programs read them."""

from enum import Enum
from pathlib import Path
from typing import TYPE_CHECKING

from graphrepair.errors import UsageError

if TYPE_CHECKING:
    from graphrepair.model.audit import Audit
    from graphrepair.model.results import Findings
    from graphrepair.runtime.files import StrPath


class ReportFormat(Enum):
    """A format of `--report`, by its extensions."""

    HTML = (".html", ".htm")
    MARKDOWN = (".md", ".markdown")
    JSON = (".json",)


def check_report_path(path: "StrPath") -> ReportFormat:
    """Return the format that the path's extension asks for, or raise UsageError."""
    for each in ReportFormat:
        if Path(path).suffix.lower() in each.value:
            return each
    raise UsageError(f"The report {path} needs the extension .html, .md or .json.")


def render_report(result: "Findings | Audit", path: "StrPath", top: int | None = None) -> bytes:
    """Return the content of a report, in the format of the path's extension. `top` cuts an audit's Markdown."""
    from graphrepair.model.audit import Audit

    match check_report_path(path):
        case ReportFormat.HTML:
            from graphrepair.report.html import render_html

            text = render_html(result)
        case ReportFormat.MARKDOWN:
            from graphrepair.report.audit_markdown import audit_markdown
            from graphrepair.report.markdown import render_markdown

            text = audit_markdown(result, top) if isinstance(result, Audit) else render_markdown(result)
        case ReportFormat.JSON:
            from graphrepair.report.json_format import json_text
            from graphrepair.report.json_report import to_json

            text = json_text(to_json(result))
    return text.encode(errors="backslashreplace")
