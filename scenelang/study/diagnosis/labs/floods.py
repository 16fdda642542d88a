"""Seed fills: spread by other neighbours, or listed in part."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product

from scenelang.algorithms.steps import Pixel
from scenelang.base.phrases import listed
from scenelang.model.geometry import Flood
from scenelang.study.diagnosis.loops.model import Edit, edit
from scenelang.study.diagnosis.observations import MOST_SEARCHED, Observation
from scenelang.study.outlines import reached_from

from .polygons import NO_BOUNDARY

_FOUR = {(1, 0): "x + 1", (-1, 0): "x - 1", (0, 1): "y + 1", (0, -1): "y - 1"}
_EIGHT = [*_FOUR, *product((1, -1), (1, -1))]
_LEAK = edit(
    "neighbors",
    2,
    "The fill spreads to 8 neighbours, so it leaks out where two pixels of the outline meet only at a corner. "
    "Spread to 4.",
    ways=_EIGHT,
)
_WAYS = [
    _LEAK,
    edit("neighbors", 2, "The fill spreads to 4 neighbours, and so stops at corners. The scene has 8.", ways=_FOUR),
    *(
        edit(
            "neighbors",
            3 + count,
            f"The fill never spreads to {listed([_FOUR[way] for way in lost])}. Check all four calls, and their signs.",
            ways=_FOUR.keys() - lost,
        )
        for count in (1, 2)
        for lost in combinations(_FOUR, count)
    ),
]
_NO_SEED = edit("first_pixel", 4, "The seed itself is not listed. Paint it before you spread from it.")


def explanations(observations: Sequence[Observation]) -> Iterator[tuple[Edit, ...]]:
    has_flood = all(any(isinstance(shape.geometry, Flood) for shape in seen.shapes) for seen in observations)
    if not has_flood or any(len(seen.answer) > 25 * MOST_SEARCHED for seen in observations):
        return
    for ways in None, *_WAYS:
        lacks = {_what_it_lacks(seen, ways) for seen in observations}
        if len(lacks) == 1 and (others := lacks.pop()) is not None:
            yield (ways, *others) if ways else others


def _what_it_lacks(seen: Observation, ways: Edit | None) -> tuple[Edit, ...] | None:
    """What else is amiss if the fill spreads in these ways, or None if it cannot have."""
    floods = [shape for shape in seen.shapes if isinstance(shape.geometry, Flood)]
    others = [shape for shape in seen.shapes if not isinstance(shape.geometry, Flood)]
    style = floods[0].style
    seeds: set[Pixel] = {shape.geometry for shape in floods if isinstance(shape.geometry, Flood)}
    drawn = seen.pixels_of(others)
    walls = seen.pixels_of([shape for shape in others if shape.color == style.until], False) or drawn
    filled = (seen.answer | seeds) - walls
    usual = _EIGHT if style.neighbors == 8 else list(_FOUR)
    steps = list(dict(ways.changes)["ways"]) if ways else usual
    reached = reached_from(seeds, steps, filled.__contains__)
    if reached | drawn != filled | drawn or (ways and steps == usual):
        return None
    # A leak goes as far as the program's own window, or its stack, allows.
    if ways is _LEAK:
        fits = reached_from(seeds, usual, filled.__contains__) != reached
    else:
        beyond = {(x + dx, y + dy) for x, y in reached for dx, dy in steps} - reached - walls
        fits = not any(seen.window.holds(*pixel) for pixel in beyond)
    if not fits or not (walls <= seen.answer or walls.isdisjoint(seen.answer)):
        return None
    return (NO_BOUNDARY,) * (not walls <= seen.answer) + (_NO_SEED,) * (not seeds <= seen.answer)
