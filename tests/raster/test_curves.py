import math

import numpy as np
import pytest
from support import pieces, pixels

from scenelang.algorithms import curves
from scenelang.raster.geometry.paths import bernstein

T = np.linspace(0, 1, 3000)


def assert_follows(drawn, curve):
    places = np.array([complex(*pixel) for pixel in drawn])
    distances = abs(places[:, None] - curve)
    assert pieces(drawn) == 1
    assert distances.min(1).max() < 0.8 and distances.min(0).max() <= 1


def true_bezier(points):
    n = len(points) - 1
    return sum(math.comb(n, k) * T**k * (1 - T) ** (n - k) * p for k, p in enumerate(points))


def true_bspline(points):
    def basis(i, degree, u):  # the recursion of Cox and de Boor
        if degree == 0:
            return (i <= u) & (u < i + 1)
        return ((u - i) * basis(i, degree - 1, u) + (i + degree + 1 - u) * basis(i + 1, degree - 1, u)) / degree

    return sum(p * basis(i, 3, 3 + T * (len(points) - 3 - 1e-9)) for i, p in enumerate(points))


@pytest.mark.parametrize(("using", "true", "fewest"), [("bezier", true_bezier, 2), ("bspline", true_bspline, 4)])
def test_curves_are_unbroken_and_near_the_true_curve(using, true, fewest, rng):
    for count in [*range(fewest, 9), 20] * 3:
        points = [complex(rng.randint(0, 500), rng.randint(0, 500)) / 10 for _ in range(count)]
        assert_follows(pixels(f"curve {[(p.real, p.imag) for p in points]} using {using}"), true(points))


def test_turned_ellipses_are_unbroken_thin_and_fill_without_holes(rng):
    for _ in range(25):
        a, b, angle = rng.randint(12, 40), rng.randint(6, 11), rng.randint(5, 85)
        shape = f"rotate {angle} {{ ellipse a={a} b={b} %s }}"
        drawn = pixels(shape % "")
        assert_follows(
            drawn, (a * np.cos(2 * np.pi * T) + 1j * b * np.sin(2 * np.pi * T)) * np.exp(1j * np.radians(angle))
        )
        assert not any({(x + 1, y), (x, y + 1), (x + 1, y + 1)} <= drawn for x, y in drawn)
        assert pixels(shape % "fill red color none") == pixels(shape % "" + "; flood 0,0 color red")


def test_a_straight_curve_is_a_thin_line():
    assert pixels("curve 0,0 -> 5,2") == pixels("line 0,0 -> 5,2")
    assert pixels("curve 0,0 -> 3,3 -> 9,9") == {(i, i) for i in range(10)}
    assert pixels("curve 2,2 -> 2,2") == {(2, 2)}


def test_the_kernel_for_high_degrees_equals_de_casteljau(rng):
    control = np.array([complex(rng.uniform(-1e6, 1e6), rng.uniform(-1e6, 1e6)) for _ in range(40)])
    assert abs(bernstein(control, T) - curves.bezier(control, T)).max() < 1e-5
