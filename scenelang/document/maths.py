"""Set a formula that is written in ASCII, for every format that has more than that.

| Written | Set as |
|---|---|
| `dx`, `b^2`, `sqrt(r)` | Δx, b², √(r) |
| `d0`, `y_max`, `x[k+1]` | Subscripts |
| `a^2*b`, `2*5` | a²b, 2×5 |
| `3,-4` | The point (3, −4) |
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from scenelang.base.diagnostics import printable

from .prose import Formula, parts_of

NO_BREAK = "\N{NO-BREAK SPACE}"
ROOT = "√"

Level = Literal["", "sub", "sup"]


class Glyphs(NamedTuple):
    """Characters that are set alike."""

    text: str
    is_italic: bool = False
    level: Level = ""


_SHORT = 24  # characters; such a formula stays on one line
_NUMBER = r"-?[0-9]+(?:[./][0-9]+)?"
_POINT = re.compile(rf"\(({_NUMBER}),({_NUMBER})\)|(?<![\w./])({_NUMBER}),({_NUMBER})")
_SIGNS = {
    "->": "→",
    "<=": "≤",
    ">=": "≥",
    "...": "…",
    "..": f"{NO_BREAK}…{NO_BREAK}",
    "-": "−",
    "*": "×",
    "'": "′",
    "sqrt": ROOT,
}
_TIED = re.compile(r" (?=[-+=<>] |[-<>][=>])|(?<=,) (?=[^\[(]*[\])])")  # before a sign, and inside brackets
_TOKEN = re.compile(
    r"(?<=[A-Za-z])(?:(?P<sub>[0-9]+)|_(?P<word>[a-z]+)|\[(?P<index>[^\]]+)\])|\^(?P<sup>[0-9]+)|[A-Za-z]+|[^A-Za-z^]+"
)
_SMALL = {
    "sub": str.maketrans("0123456789+−aikmnx", "₀₁₂₃₄₅₆₇₈₉₊₋ₐᵢₖₘₙₓ"),
    "sup": str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹"),
    "": {},
}


@lru_cache(maxsize=4096)
def typeset(formula: str) -> tuple[Glyphs, ...]:
    """A line may break only at its ordinary spaces."""
    text = _POINT.sub(lambda found: "({}, {})".format(*filter(None, found.groups())), formula)
    text = re.sub(
        r"\*(?=[A-Za-z])", "\0", text.replace(" ", NO_BREAK) if len(text) <= _SHORT else _TIED.sub(NO_BREAK, text)
    )
    for ascii_sign, sign in _SIGNS.items():
        text = text.replace(ascii_sign, sign)
    return tuple(_glyphs(text, ""))


def _glyphs(text: str, level: Level) -> Iterator[Glyphs]:
    for found in _TOKEN.finditer(text):
        token = found[0].replace("\0", "")
        if found.lastgroup:
            yield from _glyphs(found[found.lastgroup], "sup" if found["sup"] else "sub")
        elif token in ("dx", "dy"):
            yield from (Glyphs("Δ"), Glyphs(token[1], is_italic=True))
        elif token:
            yield Glyphs(token, len(token) == 1 and token.isalpha(), level)


def on_one_line(text: str) -> str:
    """Plain text as it can stand in any format."""
    return printable(text.replace("\n", " "))


def glyphs_of(text: str) -> Iterator[Glyphs]:
    for part in parts_of(text):
        yield from typeset(part) if isinstance(part, Formula) else [Glyphs(on_one_line(part))]


def in_unicode(text: str) -> str:
    """For where there is only one font, and one level."""
    return "".join(glyphs.text.translate(_SMALL[glyphs.level]) for glyphs in glyphs_of(text))
