"""Where a program puts the scene's pixels: moved to the middle of its window, upside down, or magnified."""

from collections.abc import Iterator, Sequence
from itertools import product
from math import floor
from statistics import median
from typing import NamedTuple

from scenelang.algorithms.steps import Pixel
from scenelang.model.geometry import Box

Place = tuple[float, float]
Sample = tuple[Sequence[Place], set[Pixel]]
"""What a program drew, in its own coordinates, and what was due."""

_ANCHORED = 0.3  # how much of a likeness it is to begin in the right place
_FLIPPED, _USUAL, _ODD = 0.95, 0.9, 0.8  # how far a likeness is trusted in a view that is not the plain one
_LARGEST_SLIP = 2  # a smaller move is a fault, and no convention


class Scale(NamedTuple):
    """A coordinate of the program's is unit * n + phase."""

    unit: float = 1
    phase: float = 0

    def whole(self, value: float) -> int:
        return floor((value - self.phase) / self.unit + 0.5 + 1e-9)

    def holds(self, values: Sequence[float]) -> bool:
        return all(abs((value - self.phase) / self.unit - self.whole(value)) < 0.01 for value in values)


class View(NamedTuple):
    offset: Pixel = 0, 0
    is_flipped: bool = False
    scales: tuple[Scale, Scale] = Scale(), Scale()
    follows: bool = False  # if so, 0,0 is in the middle of each drawing, as in an array that is made to fit it

    def pixels(self, places: Sequence[Place]) -> list[Pixel]:
        (across, up), (left, low), way = self.scales, self.offset, -1 if self.is_flipped else 1
        whole = [(across.whole(x), up.whole(y)) for x, y in places]
        if self.follows and whole:
            box = Box.around(whole)
            left, low = box.x_min + box.width // 2, box.y_min + box.height // 2
        return [(x - left, way * (y - low)) for x, y in whole]

    @property
    def origin(self) -> str:
        return ",".join(
            f"{round(s.unit * n + s.phase, 6) + 0:g}" for s, n in zip(self.scales, self.offset, strict=True)
        )

    def conventions(self) -> list[str]:
        """Each ends the sentence "The program ..."."""
        found = {
            f"draws 0,0 at {self.origin}": any(self.offset),
            "draws 0,0 in the middle of a picture that fits the shape": self.follows,
            "flips y": self.is_flipped,
            f"takes {self.scales[0].unit:.4g} units for a pixel": self.scales[0].unit != 1,
        }
        return [words for words, is_so in found.items() if is_so]


def best_view(samples: Sequence[Sample], origins: Sequence[Pixel] = (), may_follow: bool = False) -> tuple[float, View]:
    """The view in which all samples are most like what was due, and how like, from 0 to 1.

    `origins` are likely places of 0,0. A faulty program fits some odd view a little, so that must fit very well.
    """
    drawings, dues = [places for places, _ in samples if places], [due for places, due in samples if places]
    nears = [{(x + i, y + j) for x, y in due for i in (-1, 0, 1) for j in (-1, 0, 1)} for due in dues]
    found = [(0.0, View())]
    for scales, way in product(scales_of(drawings) if drawings else (), (1, -1)):
        plain = View((0, 0), way < 0, scales)
        drawn = [list(dict.fromkeys(plain.pixels(places))) for places in drawings]
        shifts = {shift for pair in zip(drawn, dues, strict=True) for shift in _shifts(*pair)}
        far = sorted(shift for shift in shifts if max(map(abs, shift)) > _LARGEST_SLIP)
        views = list(map(View, [(0, 0), *((x, way * y) for x, y in origins), *far]))
        for move in [*views, View(follows=True)] if may_follow else views:
            view = plain._replace(offset=(move.offset[0], way * move.offset[1]), follows=move.follows)
            shares = list(map(_likeness, map(move.pixels, drawn), dues, nears))
            likeness = (4 * min(shares) + median(shares)) / 5
            if any(view.offset) or view.follows:
                likeness *= 0 if min(shares) < _ANCHORED else _USUAL if _is_usual(view, origins) else _ODD * likeness
            found.append((likeness * (_FLIPPED if view.is_flipped else 1), view))
    return max(found, key=lambda pair: pair[0])


def _is_usual(view: View, origins: Sequence[Pixel]) -> bool:
    """Round numbers, or one less, as getmaxx() / 2 is."""
    is_round = all(n % 5 == 0 or (n % 10 == 9 and n > 40) for n in view.offset)
    return not view.follows and (is_round or view.offset in origins)


def _likeness(pixels: Sequence[Pixel], due: set[Pixel], near: set[Pixel]) -> float:
    """Even a badly faulty program mostly begins at an end of its line, or mirrors round its centre."""
    theirs, ours = Box.around(pixels), Box.around(due)
    has_centre = all(theirs[i] + theirs[i + 2] == ours[i] + ours[i + 2] for i in (0, 1))
    is_anchored = has_centre or pixels[0] in (min(due), max(due))
    share = (2 * len(due.intersection(pixels)) + len(near.intersection(pixels))) / (3 * max(len(due), len(pixels)))
    return (1 - _ANCHORED) * share + _ANCHORED * is_anchored


def _shifts(pixels: Sequence[Pixel], due: set[Pixel]) -> Iterator[Pixel]:
    """Those that line up a corner or the middle of their boxes, or the first pixel with an end."""
    theirs, ours = Box.around(pixels), Box.around(due)
    across, up = ((theirs[i] - ours[i], theirs[i + 2] - ours[i + 2]) for i in (0, 1))
    yield from product(across, up)
    yield -(-sum(across) // 2), -(-sum(up) // 2)
    yield from ((pixels[0][0] - x, pixels[0][1] - y) for x, y in (min(due), max(due)))


def scales_of(drawings: Sequence[Sequence[Place]]) -> Iterator[tuple[Scale, Scale]]:
    starts_in_middle = all(places[0][0] % 1 == places[0][1] % 1 == 0.5 for places in drawings)
    yield (Scale(1, 0.5), Scale(1, 0.5)) if starts_in_middle else (Scale(), Scale())
    xs, ys = (sorted({place[axis] for places in drawings for place in places}) for axis in (0, 1))
    across = _lattice(xs)
    if across and abs(across.unit - 1) > 0.01:
        same = Scale(across.unit, round(drawings[0][0][1] / across.unit, 3) % 1 * across.unit)
        yield across, same if same.holds(ys) else _lattice(ys) or same


def _lattice(values: Sequence[float]) -> Scale | None:
    gaps = [gap for low, high in zip(values, values[1:], strict=False) if (gap := high - low) > 1e-5]
    if len(gaps) < 3:
        return None
    span = values[-1] - values[0]
    unit = span / round(span / median(gaps))
    scale = Scale(unit, round(values[0] / unit, 3) % 1 * unit)
    return scale if scale.holds(values) else None
