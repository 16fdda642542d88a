"""Read the end points or corners that a program for clipping or for transforms prints, among whatever else."""

import re
from collections.abc import Sequence
from itertools import groupby, product
from typing import Any

from scenelang.language.syntax.lookalikes import normalize
from scenelang.study.diagnosis.labs.corners import Printed
from scenelang.study.diagnosis.labs.tasks import Corner, Task

from .pixel_lists import NUMBER, NUMPY

_FOR_FLOATS, _FOR_ROUGH_PI = 2e-6, 1e-3  # shares of the problem's size; pi may be 3.14

REJECTED = re.compile(
    r"(?i)^(?!.*(?:part|部分)).*(?:reject|discard|invisible|not visible|(?:completely|entirely|totally|is|lies) outside"
    r"|\bnone\b|拒绝|舍弃|舍去|抛弃|不可见|窗口之?外|отброш|невидим)"
)
_NO_COORDINATE = re.compile(
    rf"(?i)\b(?![xy])\w+ *= *{NUMBER}(?![\d.]| *, *[-\d])"  # t0 = 0.25
    r"|(?<![\d.])[a-z_]+\d+|\b[01]{4}\b(?<!1000)|\d+ *:|^\s*\d+[.)] "  # x1, an outcode, a row's number
)
_ON_TWO_LINES = re.compile(rf"(?i)(\bx\S* *[=:] *{NUMBER}) *\n(?=.*\by\S* *[=:])")
_IN_BRACKETS = re.compile(rf"[(\[] *({NUMBER})[, ]+({NUMBER})(?:[, ]+1\.?0*)? *[)\]]")


def readings(text: str, tasks: Sequence[Task]) -> list[list[Printed]]:
    """As all pairs of numbers; as those in brackets; and as a row of x above a row of y, as in a matrix of points."""
    text = _ON_TWO_LINES.sub(r"\1 ", NUMPY.sub(r"\1", normalize(text, "(?!)")))
    lines = [_NO_COORDINATE.sub(" ", line) for line in text.split("\n") if not REJECTED.search(line)]
    rows = [re.findall(NUMBER, line) for line in lines]
    for first in range(len(rows)):
        if _is_transform(rows[first : first + 3]):
            lines[first : first + 3], rows[first : first + 3] = [""] * 3, [[]] * 3
    blocks = [list(block) for count, block in groupby(rows, len) if count > 1]
    in_brackets = _IN_BRACKETS.findall("\n".join(lines))
    bare = [pair for line, row in zip(lines, rows, strict=True) for pair in _IN_BRACKETS.findall(line) or _paired(row)]
    in_columns = [pair for block in blocks if len(block) in (2, 3) for pair in zip(*block[:2], strict=True)]
    return [_printed(pairs, tasks) for pairs in (bare, in_brackets, in_columns)]


def _printed(pairs: Sequence[tuple[str, str]], tasks: Sequence[Task]) -> list[Printed]:
    """Python prints a rounded 4 as 4.0, so the digits that count are those that some number in the answer needs."""
    places = max((len(word.partition(".")[2].rstrip("0")) for pair in pairs for word in pair), default=0)
    given = _given_pairs(tasks)
    turns = any(step.word == "rotate" for task in tasks for step in task.placement.steps)
    slack = (_FOR_ROUGH_PI if turns else _FOR_FLOATS) * (1 + max(abs(complex(*corner)) for corner in given))
    found = []
    for x, y in (pair for pair in pairs if max(abs(float(word)) for word in pair) < 2**31):
        digits = min(places, max(len(word.partition(".")[2]) for word in (x, y)))
        one = Printed(float(x), float(y), 10.0**-digits, slack)
        found.append(one._replace(may_be_remark=any(map(one.is_at, given))))
    return found


def _is_transform(rows: list[list[str]]) -> bool:
    """A matrix of 3 by 3 whose last row, or last column, is 0 0 1."""
    if list(map(len, rows)) != [3, 3, 3]:
        return False
    return [0, 0, 1] in ([float(word) for word in rows[2]], [float(row[2]) for row in rows])


def _paired(words: list[str]) -> list[tuple[str, str]]:
    """An odd number is the 1 of a point with three coordinates, or else a count."""
    words = words[:2] if len(words) == 3 and float(words[2]) == 1 else words[len(words) % 2 :]
    return list(zip(words[::2], words[1::2], strict=True))


def _given_pairs(tasks: Sequence[Task]) -> set[Corner]:
    """Those that a program may print to repeat its problem."""
    found: set[Any] = set()
    for task in tasks:
        found.update(task.given, *(statement.points for statement in task.placement.statements))
        for left, low, right, high in task.windows:
            found.update(product((left, right), (low, high)), [(left, right), (low, high)])
        for _, amount, (xx, xy, yx, yy, _, _) in task.placement.steps:
            found.update([amount] if isinstance(amount, tuple) else [(xx, xy), (yx, yy), (xx, yx), (xy, yy)])
    return found
