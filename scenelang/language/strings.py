"""Split a string literal into its text and its `{expression}` parts."""

import re
from collections.abc import Callable

from ..diagnostics import SceneError
from .expressions import Expression, Template
from .lookalikes import QUOTES

_SPECIAL = re.compile(r"\\.|\{\{|\}\}|\{[^{}]*\}|\{")


def parse(literal: str, start: int, parse_value: Callable[[str, int], Expression]) -> Template:
    """`literal` still has its quotes, and stands at `start` in the source."""
    body = literal[1:-1]
    parts: list[str | Expression] = []
    done = 0
    for match in _SPECIAL.finditer(body):
        parts.append(body[done : match.start()])
        done = match.end()
        found, place = match[0], start + 1 + match.start()
        if found[0] == "\\":
            # Any other backslash stays, as in a Windows path.
            parts.append("\n" if found[1] == "n" else found[1] if found[1] in QUOTES + "\\{}" else found)
        elif found in ("{{", "}}"):
            parts.append(found[0])
        elif found[1:-1].strip():
            parts.append(parse_value(found[1:-1], place + 1))
        else:
            message = "this '{' is never closed" if found == "{" else "there is nothing between these braces"
            hint = 'braces in a string hold a value, as in "score {n}". Write {{ for a brace itself.'
            raise SceneError(message, (place, place + len(found)), hint)
    parts.append(body[done:])
    return Template(start, start + len(literal), [part for part in parts if part != ""], body)
