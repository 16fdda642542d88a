"""The mistakes that circulate in course notes, and the variants that are no mistake.

A `Recipe` is a way to draw one family of shapes, and a `Cause` changes one setting of it.
"""

from collections.abc import Callable, Iterator
from itertools import product
from typing import Any, NamedTuple

from ..algorithms.catalog import FAMILIES, Choice
from ..algorithms.lines import NUMBER
from ..algorithms.steps import Pixel
from ..diagnostics import listed
from . import programs


class Cause(NamedTuple):
    kind: str
    message: str
    setting: str = ""
    value: Any = None


class Recipe(NamedTuple):
    draw: Callable[..., list[Pixel]]  # one of `programs`
    causes: list[Cause]  # what can go wrong in it
    settings: tuple[tuple[str, Any], ...] = ()  # choices that are no mistake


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
          "Write floor(v + 0.5).", "rounding", programs.cast_after_half),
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
        ("4m - M, in effect: 2m is added again before the first test, or y moves before the pixel is plotted", (4, -1)),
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
        return [Recipe(programs.textbook, variants), Recipe(programs.cast_point, _TRUNCATIONS)]
    if family == "line":
        in_integers = _LINE_STARTS + [Cause("one_octant", _ONE_OCTANT, "octant", habit) for habit in _OCTANT_HABITS]
        return [
            Recipe(programs.textbook, variants),
            *(
                Recipe(programs.float_line, [*_TRUNCATIONS, _STEEP], s)
                for s in _each(method=("dda", "direct"), precision=tuple(NUMBER))
            ),
            *(
                Recipe(programs.integer_line, in_integers, s)
                for s in _each(on_tie=(True, False), swaps=("x", "never", "longer"))
            ),
        ]
    casts = [
        Recipe(programs.cast_round, _TRUNCATIONS, s)
        for s in _each(method=("cartesian", "polar"), moved_first=(True, False), step=(None, 1.0))
    ]
    if family == "circle":
        return [
            Recipe(programs.textbook_round, variants),
            Recipe(programs.circle_loop, _CIRCLE_ENDS + _CIRCLE_STARTS),
            *casts,
        ]
    forms = ("switch", "midpoint"), ("switch", "pixel"), ("start", "side")
    return [
        Recipe(programs.textbook_round, variants),
        *(Recipe(programs.open_ellipse, [_OPEN_TIPS], s) for s in _each(form=forms)),
        *casts,
    ]


def omissions(family: str) -> list[Cause]:
    """Mistakes that leave out pixels, whichever way the rest were found."""
    if family == "line":
        return [Cause("last_pixel", _LAST_PIXEL, "end", end) for end in ("written", "x", "longer")]
    return [] if family == "point" else list(_missing_parts(8 if family == "circle" else 4))
