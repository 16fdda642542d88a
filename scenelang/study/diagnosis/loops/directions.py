"""What the loops for lines share: which end they start from, and which axis they step along."""

from scenelang.base.rounding import direction

from .model import Numbers, Parts

GENERAL = "Give x and y each a step of +1 or -1, use |dx| and |dy|, and exchange the axes when |dy| > |dx|."
OTHER_DELTA = {"m": ["M", ""], "M": ["m", ""]}
SWAPS = {"left": 0, "never": 0, "longer": 0.5}


def ends(numbers: Numbers, parts: Parts, steep: bool) -> Numbers:
    x0, y0, x1, y1 = numbers
    swaps = parts["swaps"]
    if (swaps == "left" and x0 > x1) or (swaps == "longer" and (y0 > y1 if steep else x0 > x1)):
        return (x1, y0, x0, y1) if parts["swaps_only_x"] else (x1, y1, x0, y0)
    return numbers


def is_steep(numbers: Numbers, test: str) -> bool:
    dx, dy = numbers[2] - numbers[0], numbers[3] - numbers[1]
    if test == "signed":
        return bool(dy > dx)
    if test == "slope":  # k > 1
        return bool(dy * direction(dx) > abs(dx)) or not dx
    return test == "always" or (test == "right" and abs(dy) > abs(dx))
