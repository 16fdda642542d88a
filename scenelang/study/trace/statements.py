"""Each stage of a problem, stated in sentences."""

from collections.abc import Sequence

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.document.prose import joined, listing, said
from scenelang.model.geometry import Polyline
from scenelang.model.shapes import Shape
from scenelang.study.naming import algorithm_name, first_of, in_common, named, number, of_points, point

from .step_table import StepTable

_MOST_WALLS = 12
_VERBS = {Family.POINT: "find the pixel of", Family.FILL: "fill", Family.FLOOD: "fill"}
# The conventions on which an answer depends, and that neither the set-up nor a note tells.
_CONVENTIONS = {
    ("precision", "double"): "Work in floats of double precision.",
    ("precision", "single"): "Work in floats of single precision.",
    ("axis", "x"): said("Step along $x$, however steep the line is."),
    ("halves", "up"): "Round halves up.",
    ("halves", "even"): "Round halves to the even number.",
    ("halves", "away"): "Round halves away from zero.",
    ("start", "first"): "Start from the first end.",
    ("start", "side"): said("Start from $(a, 0)$."),
    ("switch", "midpoint"): said("Leave region 1 when $b^2(x + 1) >= a^2(y - 0.5)$."),
    ("switch", "pixel"): said("Leave region 1 when $2b^2x >= 2a^2y$."),
    ("tips", "open"): "Stop where the loop ends, even if that is short of the tip.",
}


def stated(table: StepTable, is_whole: bool = False) -> str:
    """With `is_whole`, for all the sides of its shape."""
    using, shape = table.using, table.side.of if table.side and is_whole else table.shape
    subject = named(shape)
    if table.cut and using:
        return _clipping(table, using)
    if table.is_blending:
        values = listing(said("${t}$", t=number(step.values[0])) for step in table.steps[:12])
        template = "Find $P(t)$ for $t$ = {values} on {curve}."
        return said(template, values=values if len(table.steps) <= 12 else "each value in the table", curve=subject)
    if using is None:
        return said("Find the pixels of {shape}.", shape=subject)
    if table.is_construction:
        template = "Use de Casteljau's algorithm to find $P({t})$ on {curve}."
        return said(template, t=number(table.setup["t"]), curve=subject)
    verb = _VERBS.get(using.family, "find the pixels of")
    sentence = said("Use {it} to {verb} {shape}.", it=algorithm_name(using), verb=verb, shape=subject)
    return joined([sentence, *_conventions(using)])


def _conventions(using: Choice) -> list[str]:
    names = [name for name in using.algorithm.options if name != "switch" or using.option("start") != "side"]
    return [_CONVENTIONS[pair] for name in names if (pair := (name, using.option(name))) in _CONVENTIONS]


def _clipping(table: StepTable, using: Choice) -> str:
    assert table.cut
    given, window, is_closed, _ = table.cut
    subject = of_points("polygon" if is_closed else "line", given)
    if table.layout.is_exercise and table.follows_an_answer:
        subject = f"side {table.side.number} of the result" if table.side else "the result"
    template = "Use {algorithm} to clip {shape} to the window from {p} to {q}."
    return said(template, algorithm=algorithm_name(using), shape=subject, p=point(*window[:2]), q=point(*window[2:]))


def boundary(walls: Sequence[Shape]) -> str:
    shown = list(map(in_common, walls[:_MOST_WALLS]))
    return said("Its boundary is {walls}.", walls=first_of(len(walls), shown)) if walls else ""


def side(table: StepTable) -> str:
    assert table.side and isinstance(table.shape.geometry, Polyline)
    start, end = (point(*one) for one in table.shape.geometry.points)
    return said("Side {n} of {count}, from {p} to {q}.", n=table.side.number, count=table.side.total, p=start, q=end)
