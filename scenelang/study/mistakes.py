"""The programs that students write: sound ones, and the mistakes that circulate in course notes.

A `Recipe` is a way to draw one family of shapes, and a `Cause` changes one setting of it.
"""

import math
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from typing import Any, NamedTuple

from ..algorithms import ellipses
from ..algorithms.catalog import FAMILIES, Choice
from ..algorithms.lines import NUMBER
from ..algorithms.steps import Pixel, Step, pixels_of, sign
from ..diagnostics import listed


class Cause(NamedTuple):
    kind: str
    message: str
    setting: str = ""
    value: Any = None


class Recipe(NamedTuple):
    draw: Callable[..., list[Pixel]]  # takes the shape's own algorithm, its numbers, and settings as keywords
    causes: list[Cause]  # what can go wrong in it
    settings: tuple[tuple[str, Any], ...] = ()  # choices that are no mistake


# Points and lines


def _textbook(own: Choice, *numbers: Any, using: Choice | None = None) -> list[Pixel]:
    return pixels_of((using or own).run(*numbers))


def _half_up(value: Any) -> int:
    return int(math.floor(2 * value + 1)) // 2


def _cast_after_half(value: Any) -> int:
    return int((2 * value + 1) / 2)


def _cast_point(own: Choice, x: float, y: float, rounding: Callable[[Any], int] = _half_up) -> list[Pixel]:
    return [(rounding(x), rounding(y))]


def _float_line(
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


def _integer_line(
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


def _textbook_round(own: Choice, x: int, y: int, a: int, b: int, using: Choice | None = None) -> list[Pixel]:
    choice = using or own
    return [(x + u, y + v) for step in pixels_of(choice.run_round(a, b)) for u, v in choice.mirrored(*step)]


def _open_ellipse(
    own: Choice, x: int, y: int, a: int, b: int, form: tuple[str, str], tips: str = "closed"
) -> list[Pixel]:
    return _textbook_round(Choice("ellipse", "midpoint", (form, ("tips", tips))), x, y, a, b)


def _circle_loop(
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


def _cast_round(
    own: Choice, cx: int, cy: int, a: int, b: int, method: str, moved_first: bool,
    rounding: Callable[[Any], int] = _half_up,
) -> list[Pixel]:  # fmt: skip
    if method == "polar":
        step = ellipses.polar_step(a, b, own.option("step"))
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


# The causes


def _variants(family: str) -> Iterator[Cause]:
    for algorithm in FAMILIES[family].values():
        options = {name: words for name, words in algorithm.options.items() if name not in ("axis", "tips")}
        for values in product(*(words or (None, 1.0) for words in options.values())):
            pairs = zip(options, values, strict=True)
            given = tuple((k, v) for k, v in pairs if v is not None and (v,) != options[k][:1])
            if algorithm.name != "wu":
                yield Cause("variant", "", "using", Choice(family, algorithm.name, given))


def _missing_parts(count: int) -> Iterator[Cause]:
    noun = "octant" if count == 8 else "quadrant"
    for kept in range(1, 2**count - 1):
        missing = [f"{360 * i // count}-{360 * (i + 1) // count}" for i in range(count) if not kept >> i & 1]
        message = (
            f"Whole {noun}s are missing, at {listed(missing, 'and')} degrees from +x towards +y. "
            f"Check that every step plots all {count} mirror images, each with its own signs."
        )
        yield Cause("symmetry", message, "kept", (kept, count))


_TRUNCATIONS = [
    Cause("truncation", "Values are cut to whole numbers, not rounded. Where your code has int(v) or (int)v, "
          "write floor(v + 0.5).", "rounding", int),
    Cause("truncation", "Negative values are rounded wrongly, because int(v + 0.5) cuts towards zero. "
          "Write floor(v + 0.5).", "rounding", _cast_after_half),
]  # fmt: skip
_STEEP = Cause(
    "steep",
    "A steep line is stepped along x, which leaves gaps. When |dy| > |dx|, step along y and work out x.",
    "axis",
    "x",
)
_LAST_PIXEL = "The loop stops before its last pixel. Check whether its condition has < where it needs <=."
_ONE_OCTANT = (
    "The code handles only slopes from 0 to 1, walked to the right: its y cannot fall, or moves at most 1 for each x. "
    "Give x and y each a step of +1 or -1, use |dx| and |dy|, and exchange the axes when |dy| > |dx|."
)
_OCTANT_HABITS = [
    f"{x} {y}"
    for x in ("rightwards", "rightwards first", "either way")
    for y in ("upwards", "upwards signed", "either way")
]


def _first_d(start: str, value: Any, right: str) -> Cause:
    return Cause("initial_value", f"d starts at {start}. Before the first test it should be {right}.", "first_d", value)


_LINE_STARTS = [
    _first_d(
        start, value, "2m - M, which is 2a + b for a slope from 0 to 1 (M and m: the larger and smaller of |dx|, |dy|)"
    )
    for start, value in [
        ("4m - M, as if 2m were added again before the first test", (4, -1)),
        ("a + 2b where 2a + b is due, or the reverse (m - 2M)", (1, -2)),
        ("m - M or a + b, without the 2", (1, -1)),
        ("2m - 2M", (2, -2)),
        ("2m, without the - M", (2, 0)),
        ("-M, without the 2m", (0, -1)),
        ("2M - m, with dx and dy exchanged", (-1, 2)),
        ("M - 2m, with the wrong sign", (-2, 1)),
        ("0", (0, 0)),
    ]
]
_CIRCLE_STARTS = [
    _first_d(start, value, "1 - r with the increments 2x + 3 and 2(x - y) + 5, or 3 - 2r with twice those")
    for start, value in [
        ("3 - 2r, though the increments are those for 1 - r", (3, -2)),
        ("1 - r, though the increments are those for 3 - 2r", (0.5, -0.5)),
        ("2 - 2r", (2, -2)),
        ("-r", (0, -1)),
        ("r - 1", (-1, 1)),
        ("0", (0, 0)),
    ]
]
_CIRCLE_ENDS = [
    Cause(
        "overshoot",
        "The loop draws once more after x has passed y. Test x <= y before plotting, not after.",
        "ends",
        "late",
    ),
    Cause("last_pixel", _LAST_PIXEL, "ends", "early"),
]
_OPEN_TIPS = Cause(
    "open_tips",
    "The thin ellipse stops short of its tips. After the last region, carry on along the axis to the radius.",
    "tips",
    "open",
)


def _each(**choices: tuple[Any, ...]) -> Iterator[tuple[tuple[str, Any], ...]]:
    return (tuple(zip(choices, values, strict=True)) for values in product(*choices.values()))


def recipes(family: str) -> list[Recipe]:
    """The ways to draw a family. The first is the textbook's, which with no cause is what the scene draws."""
    variants = list(_variants(family))
    if family == "point":
        return [Recipe(_textbook, variants), Recipe(_cast_point, _TRUNCATIONS)]
    if family == "line":
        in_integers = _LINE_STARTS + [Cause("one_octant", _ONE_OCTANT, "octant", habit) for habit in _OCTANT_HABITS]
        return [
            Recipe(_textbook, variants),
            *(
                Recipe(_float_line, [*_TRUNCATIONS, _STEEP], s)
                for s in _each(method=("dda", "direct"), precision=tuple(NUMBER))
            ),
            *(
                Recipe(_integer_line, in_integers, s)
                for s in _each(on_tie=(True, False), swaps=("x", "never", "longer"))
            ),
        ]
    casts = [
        Recipe(_cast_round, _TRUNCATIONS, s) for s in _each(method=("cartesian", "polar"), moved_first=(True, False))
    ]
    if family == "circle":
        return [Recipe(_textbook_round, variants), Recipe(_circle_loop, _CIRCLE_ENDS + _CIRCLE_STARTS), *casts]
    forms = ("switch", "midpoint"), ("switch", "pixel"), ("start", "side")
    return [
        Recipe(_textbook_round, variants),
        *(Recipe(_open_ellipse, [_OPEN_TIPS], s) for s in _each(form=forms)),
        *casts,
    ]


def omissions(family: str) -> list[Cause]:
    """Mistakes that leave out pixels, whichever way the rest were found."""
    if family == "line":
        return [Cause("last_pixel", _LAST_PIXEL, "end", end) for end in ("written", "x", "longer")]
    return [] if family == "point" else list(_missing_parts(8 if family == "circle" else 4))
