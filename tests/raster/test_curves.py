import math

import numpy as np
import pytest
from support import error_of, pieces, pixels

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


def true_bspline(points, degree=3):
    def basis(i, degree, u):  # the recursion of Cox and de Boor
        if degree == 0:
            return (i <= u) & (u < i + 1)
        return ((u - i) * basis(i, degree - 1, u) + (i + degree + 1 - u) * basis(i + 1, degree - 1, u)) / degree

    knot = degree + T * (len(points) - degree - 1e-9)
    return sum(p * basis(i, degree, knot) for i, p in enumerate(points))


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


def random_points(rng, count):
    return [(rng.randint(-30, 30), rng.randint(-30, 30)) for _ in range(count)]


@pytest.mark.parametrize("degree", [1, 2, 3, 4, 5])
def test_a_bspline_of_each_degree_follows_the_recursion_of_cox_and_de_boor(degree, rng):
    points = random_points(rng, degree + rng.randint(1, 3))
    curve = true_bspline([complex(*point) for point in points], degree)
    assert_follows(pixels(f"curve {points} using bspline(degree={degree})"), curve)


def test_a_hermite_curve_is_the_bezier_curves_with_a_third_of_its_tangents(rng):
    points, tangents = random_points(rng, 3), random_points(rng, 3)
    p, v = (np.array([complex(*one) for one in some]) for some in (points, tangents))
    parts = [true_bezier([p[i], p[i] + v[i] / 3, p[i + 1] - v[i + 1] / 3, p[i + 1]]) for i in (0, 1)]
    assert_follows(pixels(f"curve {points} using hermite tangents {tangents}"), np.concatenate(parts))


def test_without_tangents_it_is_a_catmull_rom_spline(rng):
    points = random_points(rng, 6)
    assert set(points) <= pixels(f"curve {points} using hermite")
    curve = "curve 0,0 -> 10,20 -> 30,10 using hermite"
    assert pixels(curve) == pixels(f"{curve} tangents [(10, 20), (15, 5), (20, -10)]")


def test_transforms_treat_tangents_as_vectors():
    curve = "curve 1,2 -> 9,4 using hermite tangents [(4, 8), (4, -8)]"
    moved = "curve 96,3 -> 92,27 using hermite tangents [(-16, 12), (16, 12)]"
    assert pixels(f"translate 100,0 {{ rotate 90 {{ scale 3,2 {{ {curve} }} }} }}") == pixels(moved)
    singly = "; ".join(f"rotate {i} {{ scale 9 {{ {curve} }} }}" for i in range(0, 300))
    assert pixels(f"for i in 0..299 {{ rotate i {{ scale 9 {{ {curve} }} }} }}") == pixels(singly)


@pytest.mark.parametrize(
    ("clauses", "words"),
    [
        ("using hermite tangents [(1, 1)]", "3 points, but 1 tangent"),
        ("using hermite tangents [1, 2, 3]", "a vector"),
        ("using hermite tangents (1, 2)", "a list of vectors"),
        ("using hermite tangents [(1e300, 0), (0, 0), (0, 0)]", "past the limit"),
        ("tangents [(1, 1), (1, 1), (1, 1)]", "using hermite"),
        ("using bspline", "bspline(degree=2)"),
        ("using bspline(degree=1.5)", "whole number"),
        ("using bspline(degree=9)", "cannot be 9"),
    ],
)
def test_what_a_curve_cannot_have(clauses, words):
    assert words in str(error_of(f"curve 0,0 -> 5,5 -> 9,0 {clauses}"))
