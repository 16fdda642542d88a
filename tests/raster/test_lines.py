import math
from fractions import Fraction

import numpy as np
import pytest
from PIL import Image, ImageDraw
from support import art, error_of, every_using, grid, marked, pixels

import scenelang
from scenelang.algorithms.steps import pixels_of
from scenelang.language.program import read_algorithm

EXACT = [u for u in every_using("line") if not any(word in u for word in ("double", "single", "axis=x", "wu"))]
ENDS = [(x, y) for x in range(-20, 21) for y in range(-20, 21)]


def brute_force(x0, y0, x1, y1, using, steps=None):
    """The pixel nearest the line at each step, with ties settled from the rule's definition."""
    if "start=left" in using and x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
    steep = abs(y1 - y0) > abs(x1 - x0)
    u0, v0, u1, v1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
    found = set()
    for u in steps or range(min(u0, u1), max(u0, u1) + 1):
        if min(u0, u1) <= u <= max(u0, u1):
            exact = v0 + Fraction((u - u0) * (v1 - v0), u1 - u0 or 1)
            v = math.floor(exact + Fraction(1, 2))
            if exact.denominator == 2 and "ties=below" in using:
                v -= not steep or y0 + Fraction((v - x0) * (y1 - y0), x1 - x0) < u
            elif exact.denominator == 2 and "halves" in using:
                v -= ("even" in using and v % 2) or ("away" in using and exact < 0)
            elif exact.denominator == 2 and "ties" in using:
                v -= (v1 > v0) != ("diagonal" in using)
            found.add((v, u) if steep else (u, v))
    return found


def sheet(using):
    """All the lines from 0,0 within ±20, each moved to a cell of its own."""
    scene = f"for x in -20..20 {{ for y in -20..20 {{ line 50 * (x, y) -> 51 * (x, y) using {using} }} }}"
    lines = {end: set() for end in ENDS}
    for x, y in pixels(scene):
        i, j = round(x / 50), round(y / 50)
        lines[i, j].add((x - 50 * i, y - 50 * j))
    return lines


@pytest.mark.parametrize("using", EXACT)
def test_steps_and_kernel_equal_brute_force_in_all_octants(using):
    choice = read_algorithm(using)["line"]
    for end, drawn in sheet(using).items():
        if max(map(abs, end)) <= 9:
            assert drawn == set(pixels_of(choice.run(0, 0, *end))) == brute_force(0, 0, *end, using), end


@pytest.mark.parametrize("using", [using for using in EXACT if "even" not in using and "away" not in using])
@pytest.mark.parametrize("copies", [1, 30])
def test_lines_up_to_the_largest_coordinates_crop_exactly(using, copies, rng):
    for _ in range(25):
        reach = rng.choice([60, 1400, 10**5, 10**9 - 40])
        dx, dy = rng.choice([(rng.randint(-reach, reach), rng.randint(-reach, reach)), (reach, -reach // 2)])
        ends = [rng.randint(0, 31) + d for d in (dx, dy, -dx, -dy)]
        scene = "canvas 32x32; for i in 1..{} {{ line {},{} -> {},{} using {} }}".format(copies, *ends, using)
        assert pixels(scene) == {p for p in brute_force(*ends, using, range(32)) if 0 <= min(p) <= max(p) < 32}


def test_long_lines_in_a_batch_equal_their_steps(rng):
    for length in 1400, 1447, 1448, 2047, 4000:
        rise = rng.randrange(1, 60)
        scene = f"canvas 4001x60; for i in 1..30 {{ line 0,0 -> {length},{rise} }}"
        assert pixels(scene) == brute_force(0, 0, length, rise, "ties=diagonal")


def test_pillow_is_bresenham_from_the_first_point():
    for (x, y), drawn in sheet("bresenham(start=first)").items():
        image = Image.new("1", (41, 41))
        ImageDraw.Draw(image).line((20, 20, 20 + x, 20 + y), 1)
        assert {(u - 20, v - 20) for u, v in marked(image)} == drawn


def test_opencv_is_bresenham_with_straight_ties():
    cv2 = pytest.importorskip("cv2")
    for (x, y), drawn in sheet("bresenham(ties=straight)").items():
        image = cv2.line(np.zeros((41, 41), np.uint8), (20, 20), (20 + x, 20 + y), 1)
        assert {(u - 20, v - 20) for u, v in marked(image)} == drawn


@pytest.mark.parametrize("precision", ["double", "single"])
def test_float_dda_is_what_a_program_gets(precision, rng):
    number = float if precision == "double" else np.float32
    for _ in range(60):
        dx = rng.randrange(2, 60, 2)
        dy = rng.randrange(1, dx)
        y, expected = number(3), set()
        for x in range(dx + 1):
            expected.add((x, math.floor(float(y) + 0.5)))
            y += number(dy) / number(dx)
        assert pixels(f"line 0,3 -> {dx},{3 + dy} using dda(precision={precision})") == expected


def test_float_forms_differ_from_exact_only_at_ties():
    for name in "direct", "bresenham":
        differing = set()
        for dx in range(2, 30):
            exact, drifting = (pixels(f"line 0,0 -> {dx},1 using {name}(precision={p})") for p in ("exact", "single"))
            differing |= {Fraction(x, dx) for x, _ in exact ^ drifting}
        assert differing <= {Fraction(1, 2)}
    assert differing


def test_both_directions_give_the_same_pixels():
    assert pixels("line 2,1 -> 0,0") == pixels("line 0,0 -> 2,1") == {(0, 0), (1, 1), (2, 1)}


def test_cropping_moves_no_pixel():
    assert pixels("canvas 3x2; line -1,0 -> 2,1") == {(0, 0), (1, 1), (2, 1)}
    assert pixels("canvas 64x64; line -1e9,-1e9 -> 1e9,1e9") == {(i, i) for i in range(64)}


def test_halves_round_up():
    assert pixels("point -0.9,0; point 1.5,1; point 2.5,2") == {(-1, 0), (2, 1), (3, 2)}
    assert pixels("point sin(pi / 6), -0.5") == {(1, 0)}


def test_stepping_along_x_leaves_gaps_and_refuses_a_vertical_line():
    assert grid("line 0,0 -> 2,4 using direct(axis=x)") == art("""
        ..#
        ...
        .#.
        ...
        #..
    """)
    assert "vertical" in error_of("line 1,0 -> 1,4 using dda(axis=x)").message
    assert pixels("line 1,1 -> 1,1 using dda(axis=x)") == {(1, 1)}


def test_wu_shares_each_step_by_distance(rng):
    for _ in range(30):
        dx, dy = rng.randint(-12, 12), rng.randint(-12, 12)
        steep, length = abs(dy) > abs(dx), max(abs(dx), abs(dy), 1)
        drawn = scenelang.render(f"line 0,0 -> {dx},{dy} using wu").pixels()
        for (x, y), (grey, *_) in drawn.items():
            off = abs(x - y * dx / dy) if steep else abs(y - x * dy / (dx or 1))
            assert abs(grey - 255 * off) <= 0.51
        assert abs(sum(255 - color[0] for color in drawn.values()) / 255 - length - (dx != 0 or dy != 0)) < 0.06
