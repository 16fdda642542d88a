"""Each algorithm in a few lines, and which of them a row of its trace has gone through."""

import re
from typing import NamedTuple

from scenelang.algorithms.steps import TIP, Step

from .record import Trace


class Line(NamedTuple):
    text: str
    branch: str | None = None  # a pattern for the rows that take it; see `_branch`


_ALWAYS = ".*"
_MOVES = {
    "right": (1, 0), "H": (1, 0), "down": (0, -1), "V": (0, -1), "up": (0, 1), "left": (-1, 0),
    "diagonal": (1, -1), "D": (1, -1),
}  # fmt: skip

_PLAIN = {
    "round": [Line("plot(floor(x + 0.5), floor(y + 0.5))", _ALWAYS)],
    "floor": [Line("plot(floor(x), floor(y))", _ALWAYS)],
    "direct": [Line("for each x, or each y if the line is steep:"), Line("  plot(x, round(k*x + b))", _ALWAYS)],
    "dda": [
        Line("repeat steps + 1 times:"),
        Line("  plot(round(x), round(y))", _ALWAYS),
        Line("  x += x_increment; y += y_increment", _ALWAYS),
    ],
    "wu": [
        Line("for each x, or each y if the line is steep:"),
        Line("  f = the fraction of the exact y"),
        Line("  plot floor(y) with 1 - f, and the next with f", _ALWAYS),
    ],
    "cartesian": [Line("for each x:"), Line("  plot(x, round(y on the curve)), and mirror it", _ALWAYS)],
    "polar": [Line("for each angle, in equal steps:"), Line("  plot(round(a cos angle), round(b sin angle))", _ALWAYS)],
    "scanline": [
        Line("for each row y:"),
        Line("  add the edges that start, and drop those that end", _ALWAYS),
        Line("  sort them by x, and fill between pairs", _ALWAYS),
        Line("  add 1/k to each x", _ALWAYS),
    ],
    "recursive": [
        Line("fill(p):"),
        Line("  if p is not to be filled: return"),
        Line("  plot(p), and fill(each neighbour)", _ALWAYS),
    ],
    "stack": [
        Line("push the seed"),
        Line("while the stack has pixels:"),
        Line("  pop p, plot it, and push its open neighbours", _ALWAYS),
    ],
    "spans": [
        Line("push the seed"),
        Line("while the stack has seeds:"),
        Line("  pop one, and fill to its left and right", _ALWAYS),
        Line("  push a seed for each span above and below", _ALWAYS),
    ],
    "casteljau": [Line("until one point is left:"), Line("  put (1 - t)P + tQ for each two neighbours P, Q", _ALWAYS)],
    "cohen_sutherland": [
        Line("repeat:"),
        Line("  if code0 | code1 = 0: accept", "accept"),
        Line("  else if code0 & code1 != 0: reject", "reject"),
        Line("  else: move an outer end to its edge", "move.*"),
    ],
    "liang_barsky": [
        Line("t0 = 0; t1 = 1; for each edge:"),
        Line("  if p < 0: t0 = max(t0, q/p)", "enters"),
        Line("  else if p > 0: t1 = min(t1, q/p)", "leaves"),
        Line("  else: the line is parallel to it", "parallel"),
        Line("  if t0 > t1, or p = 0 and q < 0: reject", "reject"),
    ],
    "subdivision": [
        Line("for each end that is outside, take the midpoint:", "halve|inside"),
        Line("  if both halves are beyond edges: reject", "reject.*"),
        Line("  else if the outer half is beyond one: drop it", "drop.*"),
        Line("  else: go on in the outer half", "halve the.*|on the.*"),
    ],
    "sutherland_hodgman": [
        Line("for each edge of the window, and each side:"),
        Line("  if it crosses the edge: keep the crossing", "enters|leaves"),
        Line("  if it ends inside: keep its end", "inside"),
    ],
}
_BY_PARAMETER = [Line("follow the curve:"), Line("  where it crosses a row or a column, plot the nearest", _ALWAYS)]


def lines(trace: Trace) -> list[Line]:
    if "d0" not in trace._setup:
        return _PLAIN.get(trace.algorithm.partition("(")[0], _BY_PARAMETER)
    using, known = trace._drawn.style.using, {**trace._setup, **trace._formulas}

    def branch(head: str, move: str, region: str = "", delta: tuple[int, int] | None = None) -> Line:
        increment = known.get(f"region{region}_{move}_increment", known.get(f"{move}_increment"))
        steps = zip("xy", delta or _MOVES[move], strict=True)
        changes = "; ".join(f"{axis} {'+' if step > 0 else '-'}= 1" for axis, step in steps if step)
        return Line(f"  {head}: d += {trace._written(increment)}; {changes}", region + move)

    start = Line(f"d = {known['d0']}")
    if using.family == "line":
        first = trace._steps[0]
        straight, diagonal = [(x - first.x, y - first.y) for x, y in first.candidates] or [(1, 0), (1, 1)]
        taken = branch(f"if {known['test']}", "diagonal", delta=diagonal), branch("else", "straight", delta=straight)
        return [start, Line("plot(x, y), and until the end:", "end"), *taken]
    if using.mirrors == 8:
        loop = Line("while x <= y: plot(x, y) eight ways, and")
        return [start, loop, branch("if d < 0", "right"), branch("else", "diagonal")]
    if using.family == "circle":
        tests = branch("if d < 0 and 2(d + y) <= 1", "H"), branch("else if d > 0 and 2(d - x) >= 1", "V")
        return [start, Line("while y >= 0: plot(x, y) four ways, and"), *tests, branch("else", "D")]
    tips = Line("then carry on along the axis to the tip", TIP)
    if using.name == "bresenham":
        return [
            start,
            Line("while x <= 0: plot(x, y) four ways, and"),
            branch("if 2d >= b^2(2x + 1)", "right")._replace(branch="right|diagonal"),
            branch("if, before that, 2d <= a^2(2y + 1)", "up")._replace(branch="up|diagonal"),
            tips,
        ]
    if using.option("start") == "side":
        first_region = [branch("if d < 0", "up", "1"), branch("else", "diagonal", "1", (-1, 1))]
        second_region = [branch("if d < 0", "diagonal", "2", (-1, 1)), branch("else", "left", "2")]
    else:
        first_region = [branch("if d < 0", "right", "1"), branch("else", "diagonal", "1")]
        second_region = [branch("if d > 0", "down", "2"), branch("else", "diagonal", "2")]
    second_start = Line(f"region 2: d = {known['region2_d0']}")
    return [Line(f"region 1: {start.text}"), *first_region, second_start, *second_region, tips]


def taken(trace: Trace, code: list[Line], step: Step) -> list[int]:
    branch = _branch(trace, step)
    return [index for index, line in enumerate(code) if line.branch and re.fullmatch(line.branch, branch)]


def _branch(trace: Trace, step: Step) -> str:
    """A row's region and move, or its action."""
    cells = trace._cells(step)
    word = cells.get("move") or cells.get("action") or cells.get("reason") or ""
    return TIP if step.mark == TIP else f"{cells.get('region') or ''}{word}"
