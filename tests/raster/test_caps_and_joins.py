"""The ends and corners of wide strokes, against their definitions in SVG."""

import cmath
import math

import numpy as np
import pytest
from support import art, grid, holes, pixels
from true_shapes import band


def mirrors_itself(drawn):
    xs, ys = zip(*drawn, strict=True)
    across, up = min(xs) + max(xs), min(ys) + max(ys)
    return drawn == {(across - x, y) for x, y in drawn} == {(x, up - y) for x, y in drawn}


@pytest.mark.parametrize("join", ["round", "miter", "bevel"])
@pytest.mark.parametrize("corner", ["10,6", "1,2", "-7,30", "5,0", "0,0", "20,12 radius 5"])
def test_the_corners_of_a_rectangle_mirror_each_other(corner, join):
    for width in range(1, 14):
        assert mirrors_itself(pixels(f"rect 0,0 -> {corner} width {width} join {join}")), width


def test_a_square_corner_is_the_same_in_every_shape():
    assert grid("rect 0,0 -> 6,5 width 4") == art("""
        .########.
        ##########
        ##########
        ##########
        ####..####
        ##########
        ##########
        ##########
        .########.
    """)
    for same in "polygon 0,0 -> 0,5 -> 6,5 -> 6,0", "line 6,5 -> 6,0 -> 0,0 -> 0,5 -> 6,5":
        assert pixels(f"{same} width 4") == pixels("rect 0,0 -> 6,5 width 4")


def test_a_point_on_the_way_changes_nothing(rng):
    for _ in range(60):
        dx, dy, style = (
            rng.randint(-3, 3),
            rng.randint(1, 3),
            f"width {rng.randint(2, 12)} {rng.choice(['', 'dashed', 'join miter'])}",
        )
        stops = [0, *sorted(rng.sample(range(1, 12), 3)), 12]
        assert pixels(f"line {[(k * dx, k * dy) for k in stops]} {style}") == pixels(
            f"line 0,0 -> {12 * dx},{12 * dy} {style}"
        )
    assert pixels("line 0,0 -> 1,0 -> 12,0 width 9") == pixels("line 0,0 -> 12,0 width 9")


@pytest.mark.parametrize(
    "path", ["0,0 -> 1,0 -> 2,1 -> 3,1 -> 20,1", "20,1 -> 3,1 -> 2,1 -> 1,0 -> 0,0", "0,0 -> 2,0 -> 20,3"]
)
def test_no_joint_reaches_past_a_cut_end(path):
    points = path.split(" -> ")
    bars = set().union(*(pixels(f"line {p} -> {q} width 11") for p, q in zip(points, points[1:], strict=False)))
    assert all(x >= 0 for x, _ in pixels(f"line {path} width 11") - bars)


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
@pytest.mark.parametrize("join", ["round", "miter", "bevel"])
def test_strokes_equal_brute_force(cap, join, rng):
    x, y = np.meshgrid(np.arange(-60, 61), np.arange(-60, 61))
    for _ in range(12):
        width, is_closed = rng.randint(2, 11), rng.random() < 0.3
        points = [
            complex(3 * k + rng.choice([-25, 0, 14]), 3 * k + rng.choice([-27, 0, 14]))
            for k in range(rng.randint(3, 5))
        ]
        if min(abs(p - q) for p, q in zip(points, points[1:], strict=False)) < width:
            continue
        drawn = pixels(
            f"{'polygon' if is_closed else 'line'} {[(p.real, p.imag) for p in points]} width {width} cap {cap} join {join}"
        )
        sure, possible = (band(x + 1j * y, points, width / 2, cap, join, is_closed, slack) for slack in (-1e-3, 1e-3))
        assert set(zip(x[sure], y[sure], strict=True)) <= drawn <= set(zip(x[possible], y[possible], strict=True))


def test_a_miter_that_is_too_long_is_a_bevel():
    """The limit of 4 is passed at an angle of 28.96 degrees."""
    for rise, is_mitred in (26, True), (25, False):
        path = f"line 0,{-rise} -> 100,0 -> 0,{rise} width 9"
        assert (pixels(f"{path} join miter") != pixels(f"{path} join bevel")) == is_mitred


def test_round_caps_close_the_holes_between_short_lines():
    wave = "for x in 0..140 { line x,30*sin(x/20) -> x+1,30*sin((x+1)/20) width 15 }"
    assert holes(pixels(wave)) > 0 == holes(pixels(f"pen cap round; {wave}"))


def test_each_dash_has_caps():
    assert grid("line 0,0 -> 14,0 width 3 dash [3,6] cap square") == art("""
        ######...######
        ######...######
        ######...######
    """)
    dots = pixels("canvas 40x9; line -999999990,4 -> 1e9,4 width 5 dash [0,10] cap round")
    assert {x for x, y in dots if y == 4} == {x for x in range(40) if x % 10 in (8, 9, 0, 1, 2)}


@pytest.mark.parametrize("cap", ["butt", "round", "square"])
@pytest.mark.parametrize(
    ("a", "b", "start", "end"), [(30, 10, 20, 160), (12, 25, 300, 100), (20, 20, 10, 200), (26, 15, 90, 45)]
)
def test_an_arc_is_cut_across_its_curve(a, b, start, end, cap):
    first, last = (math.atan2(a * math.sin(math.radians(d)), b * math.cos(math.radians(d))) for d in (start, end))
    t = first + np.r_[0, 1e-6, np.linspace(0, 1, 300)[1:-1], 1 - 1e-6, 1] * ((last - first) % math.tau)
    x, y = np.meshgrid(np.arange(-37, 38), np.arange(-32, 33))
    curve = list(a * np.cos(t) + 1j * b * np.sin(t))
    sure, possible = (band(x + 1j * y, curve, 4.5, cap, "round", False, slack) for slack in (-0.13, 0.13))
    sure &= np.minimum(abs(x + 1j * y - curve[0]), abs(x + 1j * y - curve[-1])) > 0  # the ends themselves are ties
    drawn = pixels(f"arc a={a} b={b} from {start} to {end} width 9 cap {cap}")
    assert set(zip(x[sure], y[sure], strict=True)) <= drawn <= set(zip(x[possible], y[possible], strict=True))


def test_a_stroke_of_no_length():
    assert pixels("line 0,0 -> 0,0 width 5 cap square") == {(x, y) for x in range(-2, 3) for y in range(-2, 3)}
    assert pixels("line 0,0 -> 0,0 width 5 cap round") == {
        (x, y) for x in range(-2, 3) for y in range(-2, 3) if cmath.polar(x + 1j * y)[0] < 2.5
    }
