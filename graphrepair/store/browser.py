"""Neo4j Browser: the style sheet, the saved queries, and links that open them."""

import json
import re
from urllib.parse import quote, urlencode

from graphrepair.store.queries import FOLDER, query

VIEWS = (
    "conflicts",
    "conflict",
    "why",
    "removed",
    "changes",
    "faults",
    "removed_axioms",
    "inconsistencies",
    "doubtful",
)


def style_sheet() -> str:
    return (FOLDER / "browser" / "style.grass").read_text(encoding="utf-8")


def style_command() -> str:
    """The sheet as one Browser command, in JSON, since the setting that takes it splits commands at semicolons."""
    rules = re.findall(r"(?ms)^(\S+) \{$(.*?)^\}", style_sheet())
    return "style " + json.dumps({name: dict(re.findall(r'(\S+): "?(.*?)"?;', body)) for name, body in rules})


def saved_query(view: str, **parameters: str | int) -> str:
    """A saved query under its title, with the values in it: a link to Browser cannot carry parameters."""
    title = (FOLDER / "browser" / f"{view}.cypher").read_text(encoding="utf-8").partition("\n")[0]
    values = {name: _literal(value) for name, value in parameters.items()}
    return title + "\n" + re.sub(r"\$(\w+)", lambda found: values.get(found[1], found[0]), query(f"browser/{view}"))


def _literal(value: str | int) -> str:
    if isinstance(value, int):
        return str(value)
    # Cypher resolves \u escapes before it parses, so a quote or a backslash must not be written as one.
    text = value.replace("\\", "\\\\").replace("'", "\\'")
    return "'" + re.sub("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", lambda c: f"\\u{ord(c[0]):04x}", text) + "'"


def link(browser: str, uri: str, query: str) -> str:
    """A link that puts the query in Browser's editor, and the server's address in its login form."""
    dbms = uri.replace("://", "://neo4j@")
    return f"{browser}?" + urlencode({"dbms": dbms, "cmd": "edit", "arg": query}, quote_via=quote)
