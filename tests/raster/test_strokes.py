"""Widths, dashes and blending."""

import math

import numpy as np
import pytest
from support import art, grid, pieces, pixels

import scenelang


def shades(source):
    return set(scenelang.render(source).pixels().values())


@pytest.mark.parametrize("width", range(1, 8))
def test_level_and_upright_lines_cover_exactly_their_width(width):
    across = range(-((width - 1) // 2), width // 2 + 1)
    for ends in "0,0 -> 9,0", "9,0 -> 0,0":
        assert pixels(f"line {ends} width {width}") == {(x, y) for x in range(10) for y in across}
        assert pixels(f"curve {ends} width {width}") == {(x, y) for x in range(10) for y in across}
    for ends in "0,0 -> 0,9", "0,9 -> 0,0":
        assert pixels(f"line {ends} width {width}") == {(x, y) for y in range(10) for x in across}


def test_width_is_measured_across_the_line(rng):
    for dx, dy, width in [
        (100, 100, 10),
        *((rng.randint(-40, 40), rng.randint(1, 40), rng.randint(2, 9)) for _ in range(20)),
    ]:
        drawn, length = pixels(f"line 0,0 -> {dx},{dy} width {width}"), math.hypot(dx, dy)
        for x in range(min(dx, 0) - 9, max(dx, 0) + 10):
            for y in range(-9, dy + 10):
                off = abs(x * dy - y * dx) / length
                if abs(off - width / 2) > 1e-9:
                    assert ((x, y) in drawn) == (off < width / 2 and 0 <= x * dx + y * dy <= dx * dx + dy * dy)


def test_ends_are_square_and_joints_round():
    assert grid("line 0,0 -> 5,0 -> 5,4 width 5") == art("""
        ...#####
        ...#####
        ########
        ########
        ########
        ########
        #######.
    """)


@pytest.mark.parametrize("width", [2, 3, 6])
def test_wide_circles_and_ellipses_are_as_wide_all_round(width):
    out = 0.5 * (width % 2 == 0)
    ring = {(x, y) for x in range(-30, 31) for y in range(-30, 31) if abs(math.hypot(x, y) - 20 - out) < width / 2}
    assert pixels(f"circle r=20 width {width}") == ring
    t = np.linspace(0, 2 * np.pi, 4000)
    curve = (20 + out) * np.cos(t) + 1j * (7 + out) * np.sin(t)
    drawn = pixels(f"ellipse a=20 b=7 width {width}")
    for x in range(-25, 26):
        for y in range(-12, 13):
            off = abs(curve - complex(x, y)).min() - width / 2
            assert abs(off) < 0.13 or ((x, y) in drawn) == (off < 0)


def test_dashes_carry_on_round_corners_and_count_a_joint_once():
    assert pixels("line 0,0 -> 2,0 -> 4,0 -> 6,0 dash [3,3]") == {(0, 0), (1, 0), (2, 0), (6, 0)}
    assert grid("rect 0,0 -> 4,3 dash [2,1]") == art("""
        .##.#
        #...#
        #....
        ##.##
    """)


@pytest.mark.parametrize("using", ["dda", "midpoint", "bresenham", "bresenham(precision=double)", "wu"])
def test_dashes_start_from_the_first_point_as_written(using):
    assert {x for x, _ in pixels(f"line 10,0 -> 0,0 dashed using {using}")} == {10, 9, 8, 7, 6, 5, 1, 0}


def test_named_dashes_grow_with_the_width():
    assert {x for x, _ in pixels("line 0,0 -> 20,0 dashed width 2")} == {*range(12), 18, 19, 20}
    assert {x for x, _ in pixels("line 0,0 -> 9,0 dotted width 3")} == {0, 1, 2, 9}
    assert {x for x, _ in pixels("line 0,0 -> 9,0 dash [2] width 3")} == {0, 1, 4, 5, 8, 9}


@pytest.mark.parametrize("shape", ["circle r=10", "circle r=301", "ellipse a=9 b=5", "circle r=12 using polar"])
def test_round_dashes_start_at_x_and_turn_towards_y(shape):
    ordered = sorted(pixels(shape), key=lambda p: math.atan2(p[1], p[0]) % math.tau)
    assert pixels(f"{shape} dash [4,3]") == {p for count, p in enumerate(ordered) if count % 7 < 4}


@pytest.mark.parametrize(
    "shape", ["circle r=40", "ellipse a=50 b=20", "curve 0,0 -> 40,90 -> 120,0", "rect 0,0 -> 70,50"]
)
def test_wide_dashes_are_separate_parts_of_the_solid_stroke(shape):
    solid, dashed = pixels(f"{shape} width 3"), pixels(f"{shape} width 3 dashed")
    assert dashed < solid and 0.6 < len(dashed) / len(solid) < 0.75
    assert abs(pieces(dashed) - len(pixels(shape)) / 27) < 1.1


@pytest.mark.parametrize(
    "shape",
    [
        "circle r=1", "circle r=9 width 4", "ellipse a=9 b=3 width 5", "circle r=9 using polar(step=1)",
        "line 0,0 -> 9,9 -> 0,9 -> 9,0", "line 0,0 -> 9,9 -> 0,9 -> 9,0 width 4", "rect 0,0 -> 5,0",
        "curve 0,0 -> 30,20 -> -10,20 -> 20,0 width 3", "polygon 0,0 -> 9,1 -> 3,7",
    ],
)  # fmt: skip
def test_a_translucent_stroke_blends_once(shape):
    assert shades(f"{shape} color #00000080") == {(127, 127, 127, 255)}
    assert pixels(f"{shape} color #00000080") == pixels(shape)


def test_blending_is_source_over(rng):
    for _ in range(80):
        under = [rng.randrange(256) for _ in range(3)] + [rng.choice([255, rng.randrange(1, 256)])]
        over = [rng.randrange(256) for _ in range(3)] + [rng.randrange(1, 256)]
        scene = f"canvas 1x1 background #{bytes(under).hex()}; point 0,0 color #{bytes(over).hex()}"
        top, bottom = over[3] / 255, under[3] / 255 * (1 - over[3] / 255)
        expected = [(o * top + u * bottom) / (top + bottom) for o, u in zip(over[:3], under, strict=False)]
        assert np.abs(scenelang.render(scene).array[0, 0] - [*expected, 255 * (top + bottom)]).max() <= 0.5001
