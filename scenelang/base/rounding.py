"""The rounding that every part shares: halves go up."""

import math
from fractions import Fraction
from typing import Any

import numpy as np


def nearest(value: Fraction | int) -> int:
    """Round an exact value; halves go up."""
    return (2 * value.numerator + value.denominator) // (2 * value.denominator)


def exactly(value: float) -> Fraction | float:
    """The simple fraction that a float stands for, if there is one."""
    simple = Fraction(value).limit_denominator(10_000)
    return simple if abs(simple - value) <= 1e-13 * max(1, abs(value)) else value


def as_fraction(value: float | Fraction) -> Fraction:
    """The simple fraction that a float stands for, or else its decimal of 15 digits."""
    simple = value if isinstance(value, Fraction) else exactly(value)
    return simple if isinstance(simple, Fraction) else Fraction(f"{value:.15g}")


def snap(value: Any) -> Any:
    """Round a float, or an array of them, so that anything within 1e-9 of a half counts as that half."""
    if isinstance(value, np.ndarray):
        return np.floor(value + 0.5 + 1e-9).astype(np.int64)
    return math.floor(value + 0.5 + 1e-9)


def direction(difference: int) -> int:
    """1 or -1; no difference counts as forwards."""
    return -1 if difference < 0 else 1
