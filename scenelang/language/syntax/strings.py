"""Split a string literal into its text and its `{expression}` parts."""

import re
from collections.abc import Callable

from scenelang.base.diagnostics import SceneError, place_of, placed
from scenelang.language.runtime.formatting import checked_format

from .lookalikes import QUOTES
from .nodes import Constant, Expression, Field, Template

_SPECIAL = re.compile(r"\\.|\{\{|\}\}|\{[^{}]*\}|\{")

ValueParser = Callable[[str, int], Expression]


def parse(literal: str, start: int, parse_value: ValueParser) -> Template:
    """`literal` still has its quotes, and stands at `start` in the source."""
    opening = 2 if literal[0] in "fF" else 1  # every string can hold values, so an f changes nothing
    body = literal[opening:-1]
    parts: list[str | Expression] = []
    done = 0
    for match in _SPECIAL.finditer(body):
        parts.append(body[done : match.start()])
        done = match.end()
        found, place = match[0], start + opening + match.start()
        if found[0] == "\\":
            # Any other backslash stays, as in a Windows path.
            parts.append("\n" if found[1] == "n" else found[1] if found[1] in QUOTES + "\\{}" else found)
        elif found in ("{{", "}}"):
            parts.append(found[0])
        elif found[1:-1].strip():
            parts.append(_field(found[1:-1], place + 1, parse_value))
        else:
            message = "this '{' is never closed" if found == "{" else "there is nothing between these braces"
            hint = 'braces in a string hold a value, as in "score {n}". Write {{ for a brace itself.'
            if re.fullmatch(r"[^}]*[\[(]", body[done:]):
                hint = "between the braces, use the other kind of quotes, as in \"{d['life']}\"."
            elif re.match(r"[^{}]*:[^{}]*\{", body[done:]):
                message, hint = "a format cannot hold braces", 'write format(v, "{n}d"), with the format as a string.'
            raise SceneError(message, (place, place + len(found)), hint)
    parts.append(body[done:])
    end = start + len(literal)
    nodes = [Constant(start, end, part) if isinstance(part, str) else part for part in parts if part != ""]
    return Template(start, end, nodes, body)


def _field(text: str, start: int, parse_value: ValueParser) -> Field:
    end = start + len(text)
    try:
        return Field(start, end, parse_value(text, start), "")
    except SceneError as error:
        # A colon also stands in slices and strings. The one at which the value stops starts its format.
        place = place_of(error)
        colon = place[0] - start if place else len(text)
        if text[colon : colon + 1] not in (":", "：") or text.count("[", 0, colon) > text.count("]", 0, colon):
            raise
    try:
        format = checked_format(text[colon + 1 :])
    except SceneError as error:
        raise placed(error, (start + colon + 1, end)) from None
    return Field(start, end, parse_value(text[:colon], start), format)
