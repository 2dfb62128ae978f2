"""A result as one HTML file that works offline. The page draws its conflicts from data embedded in it."""

import base64
import hashlib
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from graphrepair.formats.ontologies.accounts import FACT
from graphrepair.model.audit import Audit
from graphrepair.model.results import Findings, Repair
from graphrepair.report.audit import ESTIMATES, audit_verdict
from graphrepair.report.caveats import caveats, individuals_can_help, verifying_can_help
from graphrepair.report.html_data import page_data
from graphrepair.report.html_outline import audit_figures, figures, tabs
from graphrepair.report.verdict import before_repair, cause_figures, conflict_figures, labels_of, verdict
from graphrepair.runtime.escape import printable
from graphrepair.syntax.wording import counted, percent

_TEMPLATES = Path(__file__).parent / "templates"
_STYLES = ("page.css", "drawing.css", "faults.css")
_SCRIPTS = (
    "elements.js",
    "listbox.js",
    "axioms.js",
    "decisions.js",
    "audit.js",
    "drawing.js",
    "conflicts.js",
    "faults.js",
    "lists.js",
    "page.js",
)


def render_html(given: Findings | Audit) -> str:
    """Return the page, with its styles, scripts and data inside it. That of an audit opens on its mappings."""
    result, audit = (given.findings, given) if isinstance(given, Audit) else (given, None)
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters |= {"printable": printable, "counted": counted, "percent": percent, "number": "{:,}".format}
    environment.filters |= {"cause_figures": cause_figures, "conflict_figures": conflict_figures}
    style, script = _joined(_STYLES), _joined(_SCRIPTS)
    data, remarks = page_data(result, audit), list(caveats(result))
    notes = len(result.warnings) + len(remarks) + len(result.ignored_axioms)
    return environment.get_template("report.html").render(
        result=result,
        repair=result if isinstance(result, Repair) else None,
        audit=audit,
        labels=labels_of(result),
        estimates=ESTIMATES,
        verdict=audit_verdict(audit) if audit else verdict(result),
        before=before_repair(result),
        can_verify=verifying_can_help(result),
        can_take_facts=individuals_can_help(result),
        fact=FACT,
        passes_on=any(conflict.passes_on for conflict in result.conflicts),
        figures=audit_figures(audit) if audit else figures(result),
        tabs=tabs(result, mappings=len(data["mappings"]), notes=notes, is_audit=bool(audit)),
        caveats=remarks,
        data=data,
        style=style,
        script=script,
        policy=f"default-src 'none'; img-src data:; style-src {_digest(style)}; script-src {_digest(script)}",
    )


def _joined(names: tuple[str, ...]) -> str:
    return "\n".join((_TEMPLATES / name).read_text(encoding="utf-8") for name in names)


def _digest(text: str) -> str:
    """Return the text's hash for the page's security policy, which then lets nothing but its own code run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
