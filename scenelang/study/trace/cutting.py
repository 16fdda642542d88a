"""Clipping as a book does it: on the numbers as they were given. The picture rounds them to pixels first."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

from scenelang.algorithms import clipping
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel, Remainder, Setup, Step
from scenelang.base.rounding import as_fraction, exactly, snap
from scenelang.document.prose import joined, listing, said
from scenelang.model.geometry import Straight
from scenelang.model.shapes import Shape
from scenelang.model.style import Clip
from scenelang.study.naming import ExactPoints
from scenelang.study.wording import pixel

from .commentary import commented
from .matrices import landed
from .remarks import Commented, Remark


class Cut(NamedTuple):
    """Its numbers are fractions, and floats where they stand for none."""

    given: ExactPoints
    window: tuple[Any, ...]
    is_closed: bool
    is_later: bool  # whether an inner window has cut it already

    def steps(self, cutter: Choice) -> Commented:
        corners = [(as_fraction(x), as_fraction(y)) for x, y in self.given]
        window: Any = tuple(map(as_fraction, self.window))
        if self.is_closed:
            yield "The edges cut in turn. For each, the table has the corners that are left."
        events = (
            clipping.sutherland_hodgman(corners, window)
            if self.is_closed
            else commented(cutter, *corners[0], *corners[1], window)
        )
        is_exact = not any(isinstance(value, float) for some in (*self.given, self.window) for value in some)
        yield from events if is_exact else map(_in_floats, events)

    def results(self, left: ExactPoints, drawn: Sequence[Pixel] | None, fractions: bool) -> list[str]:
        """The answer, then the same in pixels, and then what the picture has instead."""

        def rounded(points: ExactPoints) -> list[Pixel]:
            pixels = [(snap(x), snap(y)) for x, y in points]
            return clipping.without_repeats(pixels) if self.is_closed else pixels

        def path(points: ExactPoints) -> str:
            return said("${path}$", path=" -> ".join(pixel(*one) for one in rounded(points))) if points else "nothing"

        places = [said("$({p})$", p=pixel(*one, fractions)) for one in left]
        answer = (listing(places) if self.is_closed else joined(places, " to ")) if left else "nothing"
        found: list[str] = [said("What is left: {it}.", it=answer)]
        if any(value % 1 for one in left for value in one):
            found.append(said("Rounded to pixels, that is {it}.", it=path(left)))
        if drawn is not None and sorted(rounded(drawn)) != sorted(rounded(left)):
            found.append(said("The picture rounds to pixels before it cuts, and so draws {it}.", it=path(drawn)))
        return found


def given_points(shape: Shape, geometry: Straight) -> ExactPoints:
    """After any transform."""
    placement = shape.style.placement
    return landed(placement) if placement else geometry.points


def window_of(clip: Clip) -> tuple[Any, ...]:
    return tuple(map(exactly, clip.exact)) or clip.box


def _in_floats(event: Remark) -> Remark:
    """A fraction that comes of an irrational number would only mislead."""

    def loose(value: Any) -> Any:
        return exactly(float(value)) if isinstance(value, Fraction) else value

    match event:
        case Step():
            return event._replace(values=tuple(map(loose, event.values)))
        case Setup():
            return Setup({name: loose(value) for name, value in event.items()})
        case Remainder():
            return Remainder((loose(x), loose(y)) for x, y in event)
        case _:
            return event
