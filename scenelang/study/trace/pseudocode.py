"""Each algorithm in a few lines, and which of them a row of its trace has gone through.

An algorithm with no lines of its own here is shown by its summary.
"""

import re
from typing import NamedTuple

from scenelang.algorithms import circles, clipping, curves, ellipses, fills, lines, points, seed_fills
from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import TIP, Step

from .step_table import StepTable


class CodeLine(NamedTuple):
    text: str
    branch: str | None = None  # a pattern for the rows that take it; see `_branch`


_ALWAYS = ".*"
_MOVES = {
    "right": (1, 0), "H": (1, 0), "down": (0, -1), "V": (0, -1), "up": (0, 1), "left": (-1, 0),
    "diagonal": (1, -1), "D": (1, -1),
}  # fmt: skip

_BY_COLUMNS = [CodeLine("for each x:"), CodeLine("  plot(x, round(y on the curve)), and mirror it", _ALWAYS)]
_BY_ANGLES = [
    CodeLine("for each angle, in equal steps:"),
    CodeLine("  plot(round(a cos angle), round(b sin angle))", _ALWAYS),
]
_PLAIN: dict[object, list[CodeLine]] = {
    points.rounded: [CodeLine("plot(floor(x + 0.5), floor(y + 0.5))", _ALWAYS)],
    points.floored: [CodeLine("plot(floor(x), floor(y))", _ALWAYS)],
    lines.direct: [
        CodeLine("for each x, or each y if the line is steep:"),
        CodeLine("  plot(x, round(k*x + b))", _ALWAYS),
    ],
    lines.dda: [
        CodeLine("repeat steps + 1 times:"),
        CodeLine("  plot(round(x), round(y))", _ALWAYS),
        CodeLine("  x += x_increment; y += y_increment", _ALWAYS),
    ],
    lines.wu: [
        CodeLine("for each x, or each y if the line is steep:"),
        CodeLine("  f = the fraction of the exact y"),
        CodeLine("  plot floor(y) with 1 - f, and the next with f", _ALWAYS),
    ],
    circles.cartesian: _BY_COLUMNS,
    ellipses.cartesian: _BY_COLUMNS,
    circles.polar: _BY_ANGLES,
    ellipses.polar: _BY_ANGLES,
    fills.scanline: [
        CodeLine("for each row y:"),
        CodeLine("  add the edges that start, and drop those that end", _ALWAYS),
        CodeLine("  sort them by x, and fill between pairs", _ALWAYS),
        CodeLine("  add 1/k to each x", _ALWAYS),
    ],
    seed_fills.recursive: [
        CodeLine("fill(p):"),
        CodeLine("  if p is not to be filled: return"),
        CodeLine("  plot(p), and fill(each neighbour)", _ALWAYS),
    ],
    seed_fills.stack: [
        CodeLine("push the seed"),
        CodeLine("while the stack has pixels:"),
        CodeLine("  pop p, plot it, and push its open neighbours", _ALWAYS),
    ],
    seed_fills.spans: [
        CodeLine("push the seed"),
        CodeLine("while the stack has seeds:"),
        CodeLine("  pop one, and fill to its left and right", _ALWAYS),
        CodeLine("  push a seed for each span above and below", _ALWAYS),
    ],
    curves.casteljau: [
        CodeLine("until one point is left:"),
        CodeLine("  put (1 - t)P + tQ for each two neighbours P, Q", _ALWAYS),
    ],
    clipping.cohen_sutherland: [
        CodeLine("repeat:"),
        CodeLine("  if code0 | code1 = 0: accept", "accept"),
        CodeLine("  else if code0 & code1 != 0: reject", "reject"),
        CodeLine("  else: move an outer end to its edge", "move.*"),
    ],
    clipping.liang_barsky: [
        CodeLine("t0 = 0; t1 = 1; for each edge:"),
        CodeLine("  if p < 0: t0 = max(t0, q/p)", "enters"),
        CodeLine("  else if p > 0: t1 = min(t1, q/p)", "leaves"),
        CodeLine("  else: the line is parallel to it", "parallel"),
        CodeLine("  if t0 > t1, or p = 0 and q < 0: reject", "reject"),
    ],
    clipping.subdivision: [
        CodeLine("for each end that is outside, take the midpoint:", "halve|inside"),
        CodeLine("  if both halves are beyond edges: reject", "reject.*"),
        CodeLine("  else if the outer half is beyond one: drop it", "drop.*"),
        CodeLine("  else: go on in the outer half", "halve the.*|on the.*"),
    ],
    clipping.line_by_edges: [
        CodeLine("for each edge of the window, and each side:"),
        CodeLine("  if it crosses the edge: keep the crossing", "enters|leaves"),
        CodeLine("  if it ends inside: keep its end", "inside"),
    ],
}
_BY_PARAMETER = [
    CodeLine("follow the curve:"),
    CodeLine("  where it crosses a row or a column, plot the nearest", _ALWAYS),
]
_FLAT = [CodeLine("a radius is zero: plot each pixel along the other", _ALWAYS)]
_DECIDING = (
    lines.midpoint, lines.bresenham, circles.midpoint, circles.bresenham_octant, circles.bresenham_quadrant,
    ellipses.midpoint, ellipses.bresenham,
)  # fmt: skip


def of(trace: StepTable) -> list[CodeLine]:
    using = trace.using
    if using is None:
        return _BY_PARAMETER
    if trace.is_own:
        return [CodeLine(text) for text in trace.listing]
    if using.function in _DECIDING:
        return _with_decisions(trace, using) if "d0" in trace.setup else _FLAT
    return _PLAIN.get(using.algorithm.construction or using.function, [CodeLine(using.algorithm.summary, _ALWAYS)])


def _with_decisions(trace: StepTable, using: Choice) -> list[CodeLine]:
    known = {**trace.setup, **trace.formulas}

    def branch(head: str, move: str, region: str = "", delta: tuple[int, int] | None = None) -> CodeLine:
        increment = trace.increment(move, region)
        steps = zip("xy", delta or _MOVES[move], strict=True)
        changes = "; ".join(f"{axis} {'+' if step > 0 else '-'}= 1" for axis, step in steps if step)
        return CodeLine(f"  {head}: d += {trace.written(increment)}; {changes}", region + move)

    start = CodeLine(f"d = {known['d0']}")
    if using.family is Family.LINE:
        first = trace.steps[0]
        straight, diagonal = [(x - first.x, y - first.y) for x, y in first.candidates] or [(1, 0), (1, 1)]
        taken = branch(f"if {known['test']}", "diagonal", delta=diagonal), branch("else", "straight", delta=straight)
        return [start, CodeLine("plot(x, y), and until the end:", "end"), *taken]
    if using.algorithm.mirrors == 8:
        loop = CodeLine("while x <= y: plot(x, y) eight ways, and")
        return [start, loop, branch("if d < 0", "right"), branch("else", "diagonal")]
    if using.family is Family.CIRCLE:
        tests = branch("if d < 0 and 2(d + y) <= 1", "H"), branch("else if d > 0 and 2(d - x) >= 1", "V")
        return [start, CodeLine("while y >= 0: plot(x, y) four ways, and"), *tests, branch("else", "D")]
    tips = CodeLine("then carry on along the axis to the tip", TIP)
    if using.function is ellipses.bresenham:
        return [
            start,
            CodeLine("while x <= 0: plot(x, y) four ways, and"),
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
    second_start = CodeLine(f"region 2: d = {known['region2_d0']}")
    return [CodeLine(f"region 1: {start.text}"), *first_region, second_start, *second_region, tips]


def taken(trace: StepTable, code: list[CodeLine], row: int) -> list[int]:
    if trace.is_own:
        return [trace.listed_at[row]]
    branch = _branch(trace, trace.steps[row])
    return [index for index, line in enumerate(code) if line.branch and re.fullmatch(line.branch, branch)]


def _branch(trace: StepTable, step: Step) -> str:
    """A row's region and move, or its action."""
    cells = trace.cells(step)
    word = cells.get("move") or cells.get("action") or cells.get("reason") or ""
    return TIP if step.mark == TIP else f"{cells.get('region') or ''}{word}"
