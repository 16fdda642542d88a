"""The routines that students write, with a keyword for each thing that can go wrong in them.

Each takes the algorithm that the scene names, then the shape's numbers, and returns the pixels that it would plot.
"""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..algorithms import ellipses
from ..algorithms.catalog import Choice
from ..algorithms.steps import Pixel, Step, pixels_of, sign

# Points and lines


def textbook(own: Choice, *numbers: Any, using: Choice | None = None) -> list[Pixel]:
    return pixels_of((using or own).run(*numbers))


def _half_up(value: Any) -> int:
    return int(math.floor(2 * value + 1)) // 2


def cast_after_half(value: Any) -> int:
    return int((2 * value + 1) / 2)


def cast_point(own: Choice, x: float, y: float, rounding: Callable[[Any], int] = _half_up) -> list[Pixel]:
    return [(rounding(x), rounding(y))]


def float_line(
    own: Choice, x0: int, y0: int, x1: int, y1: int, method: str, precision: str,
    rounding: Callable[[Any], int] = _half_up, axis: str = "auto",
) -> list[Pixel]:  # fmt: skip
    def whole(value: Any) -> int:
        return rounding(value if isinstance(value, Fraction) else float(value))

    walk = Choice("line", method, (("precision", precision), ("axis", axis))).run(x0, y0, x1, y1)
    steps = [event for event in walk if isinstance(event, Step)]
    if method == "dda":
        return [(whole(step.values[0]), whole(step.values[1])) for step in steps]
    steep = axis == "auto" and abs(y1 - y0) > abs(x1 - x0)
    return [(whole(step.values[0]), step.y) if steep else (step.x, whole(step.values[0])) for step in steps]


def integer_line(
    own: Choice, x0: int, y0: int, x1: int, y1: int, on_tie: bool, swaps: str,
    first_d: tuple[int, int] = (2, -1), octant: str = "",
) -> list[Pixel]:  # fmt: skip
    """Bresenham's or the midpoint loop. d starts at first_d[0]·m + first_d[1]·M."""
    steep = abs(y1 - y0) > abs(x1 - x0) and not octant
    if (swaps == "x" and x0 > x1) or (swaps == "longer" and (y0 > y1 if steep else x0 > x1)):
        x0, y0, x1, y1 = x1, y1, x0, y0
    u0, v, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    su = 1 if "rightwards" in octant else sign(u1 - u0)
    sv = 1 if "upwards" in octant else sign(v1 - v)
    M, m = abs(u1 - u0), v1 - v if "signed" in octant else abs(v1 - v)
    d = first_d[0] * m + first_d[1] * M
    pixels = []
    for u in range(u0, u1 + su, su):
        pixels.append((v, u) if steep else (u, v))
        if d > 0 or (d == 0 and on_tie):
            v, d = v + sv, d - 2 * M
        d += 2 * m
    return pixels or ([(x0, y0)] if "first" in octant else [])


def without_last(pixels: list[Pixel], numbers: tuple[int, ...], end: str) -> list[Pixel]:
    """Drop the last pixel of a loop that runs as written, from the left, or up its longer axis."""
    x0, y0, x1, y1 = numbers
    backwards = {"written": False, "x": x0 > x1, "longer": y0 > y1 if abs(y1 - y0) > abs(x1 - x0) else x0 > x1}[end]
    goal = (x0, y0) if backwards else (x1, y1)
    return pixels[1:] if pixels and math.dist(pixels[0], goal) < math.dist(pixels[-1], goal) else pixels[:-1]


# Circles and ellipses, round the origin and then moved


def textbook_round(own: Choice, x: int, y: int, a: int, b: int, using: Choice | None = None) -> list[Pixel]:
    choice = using or own
    return [(x + u, y + v) for step in pixels_of(choice.run_round(a, b)) for u, v in choice.mirrored(*step)]


def open_ellipse(
    own: Choice, x: int, y: int, a: int, b: int, form: tuple[str, str], tips: str = "closed"
) -> list[Pixel]:
    return textbook_round(Choice("ellipse", "midpoint", (form, ("tips", tips))), x, y, a, b)


def circle_loop(
    own: Choice, cx: int, cy: int, r: int, _: int, first_d: tuple[float, float] = (1, -1), ends: str = "diagonal"
) -> list[Pixel]:
    """The midpoint loop. d starts at first_d[0] + first_d[1]·r."""
    x, y, d = 0, r, first_d[0] + first_d[1] * r
    octant = []
    while x < y or (x == y and ends != "early"):
        octant.append((x, y))
        x, y, d = (x + 1, y, d + 2 * x + 3) if d < 0 else (x + 1, y - 1, d + 2 * (x - y) + 5)
    octant += [(x, y)] * (ends == "late")
    return [(cx + u, cy + v) for step in octant for u, v in Choice("circle", "midpoint").mirrored(*step)]


def cast_round(
    own: Choice, cx: int, cy: int, a: int, b: int, method: str, moved_first: bool, step: float | None,
    rounding: Callable[[Any], int] = _half_up,
) -> list[Pixel]:  # fmt: skip
    if method == "polar":
        step = ellipses.polar_step(a, b, step or own.option("step"))
        angles = (math.radians(i * step) for i in range(ellipses.polar_count(step)))
        exact = [(a * math.cos(angle), b * math.sin(angle)) for angle in angles]
    else:
        exact = [(x, side * math.sqrt(a * a - x * x) * (b / (a or 1))) for x in range(-a, a + 1) for side in (1, -1)]

    def whole(centre: int, offset: float) -> int:
        if isinstance(offset, int):
            return centre + offset
        return rounding(centre + offset) if moved_first else centre + rounding(offset)

    return [(whole(cx, x), whole(cy, y)) for x, y in exact]


def parts_of(x: int, y: int, count: int) -> int:
    """A bit for each of the 8 octants or 4 quadrants that holds the offset; a border belongs to both sides."""
    turn = math.atan2(y, x) / math.tau * count
    return 1 << math.floor(turn - 1e-12) % count | 1 << math.floor(turn + 1e-12) % count
