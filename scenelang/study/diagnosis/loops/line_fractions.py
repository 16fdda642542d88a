"""Lines by fractions, as the DDA and y = kx + b draw them, and points that are rounded."""

import math
import struct
from collections.abc import Iterator

from scenelang.base.rounding import direction

from . import rounding
from .directions import GENERAL, ends, is_steep
from .model import Loop, Numbers, Parts, State, edit, habits, misplaced_plots, plot_orders

_STEEP = "A steep line is stepped along x, which leaves gaps. When |dy| > |dx|, step along y and work out x."


def _single(value: float) -> float:
    return float(struct.unpack("f", struct.pack("f", max(-1e30, min(value, 1e30))))[0])


_STEPS = {
    "right": lambda dx, dy: max(abs(dx), abs(dy)),
    "the larger of dx and dy, signs and all": max,
    "dx or dy, whichever is longer, with its sign": lambda dx, dy: dx if abs(dx) > abs(dy) else dy,
    "|dx| if dx > dy and otherwise |dy|, a test that forgets the signs": lambda dx, dy: abs(dx if dx > dy else dy),
    "the smaller of |dx| and |dy|": lambda dx, dy: min(abs(dx), abs(dy)),
    "the smaller of dx and dy, signs and all": min,
    "|dx| + |dy|": lambda dx, dy: abs(dx) + abs(dy),
    "the line's true length": lambda dx, dy: int(math.hypot(dx, dy)),
    "|dy|, even when |dx| is larger": lambda dx, dy: abs(dy),
    "one too many, in the increments too": lambda dx, dy: max(abs(dx), abs(dy)) + 1,
    "one too few, in the increments too": lambda dx, dy: max(abs(dx), abs(dy)) - 1,
}


def _fractions(numbers: Numbers, parts: Parts) -> Iterator[State]:
    """The DDA, and y = kx + b."""
    steep = is_steep(numbers, parts["steep"])
    x0, y0, x1, y1 = ends(numbers, parts, steep)
    dx, dy, number, whole = x1 - x0, y1 - y0, parts["number"], parts["whole"]
    along = dy if steep else dx
    left = along if parts["forwards"] == "up to the end" else abs(along)
    if parts["steps"] != "right":
        left = _STEPS[parts["steps"]](dx, dy)  # type: ignore[operator]
    if parts["forwards"] == "counted":
        dx, dy = dx * direction(along), dy * direction(along)
    if parts["absolute"]:
        dx, dy = abs(dx), abs(dy)
    across, up = (number(parts["divide"](delta / left)) if left else 0.0 for delta in (dx, dy))
    # A float that went through 1/k, or through another width, is a hair off, unless it is exact in binary.
    across, up = (step * (1 + parts["hair"] * (step * 256 % 1 > 0)) for step in (across, up))
    if parts["exchanged"] == "increments":
        across, up = up, across
    elif parts["exchanged"] == "slope" and across and up and (steep or parts["steep"] == "never"):
        across, up = (number(up * up / across), up) if steep else (across, number(across * across / up))
    across, up = across * (parts["stuck"] != "x"), up * (parts["stuck"] != "y")
    x, y = (
        start + parts["head_start"] * (delta > 0) - parts["head_start"] * (delta < 0)
        for start, delta in ((x0, dx), (y0, dy))
    )
    if parts["intercept"] and not steep and across:
        y = {"y0": y, "none": 0, "plus": y + up / across * x}[parts["intercept"]] + up / across * x
    start_x, start_y, done, plots = x, y, 0, parts["plots"]
    while True:
        late = plots == "before y" and done
        shown_y = number(y + up) if plots == "before x" else y - up if late else y
        if parts["divides_last"] and left:
            yield x0 + int(done * dx / left), y0 + int(done * dy / left), None, left - done
        else:
            yield whole(x), whole(shown_y), None, left - done
        done += 1
        if parts["adds"]:
            x, y = parts["keeps"](number(x + across)), parts["keeps"](number(y + up))
        elif parts["adds"] is None and across and not steep:  # with b worked out first, the rounding is another
            x = number(start_x + done * across)
            y = number(number(up / across * x) + number(start_y - number(up / across * start_x)))
        elif parts["adds"] is None and up and steep:
            y = number(start_y + done * up)
            x = number(number(across / up * y) + number(start_x - number(across / up * start_y)))
        else:
            x, y = number(start_x + number(done * across)), number(start_y + number(done * up))


_WHOLE_DIVISION = (
    "The increment, or the slope, is a division of whole numbers, which drops its fraction. Make one side a float."
)
_IN_PLACE = "x and y are rounded in place at every step, so the fractions never add up. Round only to plot."
_WHOLE_SHARE = "i*dy / steps is a division of whole numbers, which cuts its fraction off. Divide floats, and round."
FRACTIONS = Loop(
    ("dda", "direct"),
    _fractions,
    {"steep": "right", "forwards": "signed", "steps": "right", "divide": float, "keeps": float, "head_start": 0}
    | dict.fromkeys(["absolute", "exchanged", "stuck", "intercept", "plots", "swaps_only_x", "divides_last"]),
    habits(
        number={float: 0, _single: 0.3},
        whole=rounding.RIGHT,
        adds={True: 0, False: 1, None: 1.2},
        swaps={"never": 0, "left": 1, "longer": 1},
        hair={0: 0, -1e-9: 1.5, 1e-9: 2},
    ),
    [
        *rounding.WRONG,
        edit(
            "truncation",
            5,
            "x and y are kept in whole-number variables, so each sum loses its fraction. Make them floats.",
            keeps=int,
        ),
        *(edit("truncation", 5.5, _IN_PLACE, keeps=whole) for whole in rounding.RIGHT),
        *(
            edit(
                "truncation",
                6,
                "The walk starts half a pixel along the line and is then cut, which rounds a falling "
                "coordinate wrongly. Start at the end itself, and write floor(v + 0.5).",
                head_start=0.5,
                whole=cut,
            )
            for cut in (int, math.floor)
        ),
        edit("integer_division", 3.5, _WHOLE_DIVISION, divide=int),
        edit("integer_division", 5, _WHOLE_DIVISION, divide=math.floor),
        edit("integer_division", 5, _WHOLE_SHARE, divides_last=True),
        edit("steep", 3.5, _STEEP, steep="never"),
        edit("steep", 4, f"{_STEEP} Also x can only rise.", steep="never", forwards="up to the end"),
        edit(
            "steep", 5.5, "A line counts as steep if k > 1, so one with k < -1 has gaps. Test |k| > 1.", steep="slope"
        ),
        edit(
            "one_octant",
            4.5,
            f"The loop can only count upwards, so some lines are not drawn. {GENERAL}",
            forwards="up to the end",
        ),
        edit(
            "one_octant", 5.5, f"The walk always goes forwards, even away from the end. {GENERAL}", forwards="counted"
        ),
        edit(
            "one_octant",
            4.5,
            "The increments are made from |dx| and |dy|, so x and y can only rise. Keep their signs.",
            absolute=True,
        ),
        *(
            edit(
                "step_count",
                3.5 if index < 3 else 6,
                f"The number of steps is {steps}. It should be the larger of |dx| and |dy|.",
                steps=steps,
            )
            for index, steps in enumerate(list(_STEPS)[1:])
        ),
        edit("increment", 6, "The increments of x and y are exchanged.", exchanged="increments"),
        edit("increment", 5.5, "A steep line adds k to x, where 1/k is due.", exchanged="slope"),
        edit("stuck", 6, "y never moves. See that its increment is added.", stuck="y"),
        edit("stuck", 6.5, "x never moves. See that its increment is added.", stuck="x"),
        *(
            edit("initial_value", 6.5, f"In y = kx + b, b is {b}, where y0 - k*x0 is due.", intercept=way)._replace(
                only_in="direct"
            )
            for way, b in (("y0", "y0"), ("none", "left out"), ("plus", "y0 + k*x0"))
        ),
        *(one._replace(cost=one.cost + 1.5) for one in plot_orders()),
        *misplaced_plots()[:2],
    ],
)


def _point(numbers: Numbers, parts: Parts) -> Iterator[State]:
    yield parts["whole"](numbers[0]), parts["whole"](numbers[1]), None, 0


POINT = Loop(("round", "floor"), _point, {}, habits(whole=rounding.RIGHT), rounding.WRONG)
