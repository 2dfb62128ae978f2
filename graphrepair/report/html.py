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
from graphrepair.report.groups import groups_of
from graphrepair.report.html_data import PageData
from graphrepair.report.html_outline import audit_figures, figures, tabs
from graphrepair.report.verdict import before_repair, cause_figures, conflict_figures, labels_of, verdict
from graphrepair.runtime.escape import printable
from graphrepair.syntax.wording import counted, percent

_TEMPLATES = Path(__file__).parent / "templates"
_STYLES = ("page.css", "drawing.css", "faults.css", "chain.css")
_SCRIPTS = (
    "elements.js",
    "terms.js",
    "listbox.js",
    "axioms.js",
    "decisions.js",
    "audit.js",
    "drawing.js",
    "chain.js",
    "conflicts.js",
    "faults.js",
    "lists.js",
    "page.js",
)


_OFFLINE = ("download.js",)
_LIVE = ("questions.js", "live.js")


def render_html(given: Findings | Audit) -> str:
    """Return the page, with its styles, scripts and data inside it. That of an audit opens on its mappings."""
    result, audit = (given.findings, given) if isinstance(given, Audit) else (given, None)
    return _render(result, audit, PageData(result, audit), None)


def render_live_html(audit: Audit, tables: PageData, decisions: str) -> str:
    """Return the page of a review, which asks its server for the repair. `decisions` names the file that they go to."""
    return _render(audit.findings, audit, tables, decisions)


def _render(result: Findings, audit: Audit | None, tables: PageData, live: str | None) -> str:
    environment = Environment(
        loader=FileSystemLoader(_TEMPLATES), autoescape=True, undefined=StrictUndefined, trim_blocks=True
    )
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":")}
    environment.filters |= {"printable": printable, "counted": counted, "percent": percent, "number": "{:,}".format}
    environment.filters |= {"cause_figures": cause_figures, "conflict_figures": conflict_figures}
    style, script = _joined(_STYLES + ("review.css",) * bool(live)), _joined(_SCRIPTS + (_LIVE if live else _OFFLINE))
    data, remarks = tables.data(), list(caveats(result))
    notes = len(result.warnings) + len(remarks) + len(result.ignored_axioms)
    return environment.get_template("report.html").render(
        result=result,
        repair=result if isinstance(result, Repair) else None,
        audit=audit,
        live=live,
        groups=groups_of(result),
        labels=labels_of(result),
        estimates=ESTIMATES,
        verdict=audit_verdict(audit) if audit and not live else verdict(result),
        before=before_repair(result),
        can_verify=verifying_can_help(result),
        can_take_facts=individuals_can_help(result),
        fact=FACT,
        passes_on=any(conflict.passes_on for conflict in result.conflicts),
        figures=audit_figures(audit) if audit and not live else figures(result),
        tabs=tabs(result, mappings=len(data["mappings"]), notes=notes, is_audit=bool(audit), is_live=bool(live)),
        caveats=remarks,
        data=data | {"live": bool(live)},
        style=style,
        script=script,
        policy=f"default-src 'none'; img-src data:; style-src {_digest(style)}; script-src {_digest(script)}"
        + "; connect-src 'self'; base-uri 'none'; form-action 'none'" * bool(live),
    )


def _joined(names: tuple[str, ...]) -> str:
    return "\n".join((_TEMPLATES / name).read_text(encoding="utf-8") for name in names)


def _digest(text: str) -> str:
    """Return the text's hash for the page's security policy, which then lets nothing but its own code run."""
    return f"'sha256-{base64.b64encode(hashlib.sha256(text.encode()).digest()).decode()}'"
