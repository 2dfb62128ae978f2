"""Users' text as text in GitHub's Markdown."""

import re
from collections.abc import Callable, Iterable

from graphrepair.runtime.escape import printable
from graphrepair.syntax.labels import SYMBOLS

# GitHub takes 65,536 characters. Counting bytes, and leaving some for a bot's own lines, is safe wherever it is posted.
MOST_BYTES = 60_000
_LONGEST_TEXT = 400
# What GitHub would turn into markup, a link, a mention, an emoji or a reference to an issue or commit.
_PLAIN_WORD = re.compile(
    r"[(\"]?(?!GH-\d)(?![0-9a-f]{7})-{0,2}[^\W_]+(?:['’,-][^\W_]+|\.\d+)*%?[)\"]?[.,:;]?", re.IGNORECASE
)
_WORD = re.compile(r"(?:[^\s']|(?<![^\s:(])'(?:\\.|[^'\\])*'|')+")


def fitted(lines: Callable[[int], Iterable[str]], most: int) -> str:
    """Return a comment that GitHub takes. `lines` gives it with its lists cut to a length, which starts at `most`."""
    while len((text := "\n".join(lines(most)) + "\n").encode()) > MOST_BYTES and most > 1:
        most = most * 2 // 3
    return text


def code(text: str) -> str:
    """Return the text as a code span, the only place where GitHub leaves all text alone."""
    text = _short(text)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    return f"{fence} {text} {fence}" if "`" in text else f"`{text or ' '}`"


def prose(text: str) -> str:
    """Escape a sentence of ours that holds names of the user's: all that is not plainly a word becomes code."""

    def word(found: re.Match[str]) -> str:
        if found[0] in SYMBOLS.values() or _PLAIN_WORD.fullmatch(found[0]):
            return found[0]
        bare = found[0].rstrip(".,") or found[0]
        return code(bare) + found[0][len(bare) :]

    return _WORD.sub(word, _short(text))


def _short(text: str) -> str:
    text = printable(text)
    return text if len(text) <= _LONGEST_TEXT else text[:_LONGEST_TEXT] + "…"


def row(*cells: str) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"
