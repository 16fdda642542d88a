import math

import pytest
from PIL import Image, ImageDraw
from support import art, every_using, grid, marked, pieces, pixels

import scenelang
from scenelang.algorithms.steps import Step, pixels_of
from scenelang.language.program import read_algorithm


def walked(family, using, a, b):
    choice = read_algorithm(using)[family]
    return {copy for step in pixels_of(choice.run(*choice.radii(a, b))) for copy in choice.mirrored(*step)}


def nearest_circle(r):
    octant = [(x, y) for x in range(r + 1) if x <= (y := (math.isqrt(4 * (r * r - x * x)) + 1) // 2)]
    return {(s * u, t * v) for x, y in octant for u, v in [(x, y), (y, x)] for s in (1, -1) for t in (1, -1)}


@pytest.mark.parametrize("using", ["midpoint", "bresenham"])
def test_circles_are_the_nearest_pixels(using):
    for r in [*range(70), 134, 255, 256, 257, 258, 263, 700, 1001]:
        assert pixels(f"circle r={r} using {using}") == walked("circle", using, r, r) == nearest_circle(r), r


def test_a_window_on_the_largest_circle(rng):
    r = 10**6
    for x in [0, 707_100, *(rng.randrange(700_000) for _ in range(10))]:
        y = math.isqrt(r * r - x * x)
        near = [(u, (math.isqrt(4 * (r * r - u * u)) + 1) // 2) for u in range(x - 30, x + 60)]
        whole = {p for u, v in near if abs(u) <= v for p in [(u, v), (v, u)]}
        expected = {(u - x, v - y + 10) for u, v in whole if 0 <= u - x < 20 and 0 <= v - y + 10 < 20}
        assert pixels(f"canvas 20x20; circle r={r} at {-x},{10 - y}") == expected


@pytest.mark.parametrize("using", list(every_using("ellipse")))
def test_ellipse_kernels_equal_their_steps(using, rng, rounds):
    small = range(min(4 + 2 * rounds, 11))
    sizes = [(a, b) for a in small for b in small] + [(80, 2), (2, 80), (300, 1), (1, 300), (400, 271)]
    for a, b in sizes + [(rng.randint(1, 60), rng.randint(1, 60)) for _ in range(8 * rounds)]:
        assert pixels(f"ellipse a={a} b={b} using {using}") == walked("ellipse", using, a, b), (a, b)


def test_the_bresenham_ellipse_is_pillows(rng):
    for a, b in [(a, b) for a in range(1, 13) for b in range(1, 13)] + [(60, rng.randint(1, 60)) for _ in range(20)]:
        image = Image.new("1", (2 * a + 1, 2 * b + 1))
        ImageDraw.Draw(image).ellipse((0, 0, 2 * a, 2 * b), outline=1)
        assert pixels(f"ellipse a={a} b={b} at {a},{b} using bresenham") == marked(image), (a, b)


@pytest.mark.parametrize("using", ["midpoint", "midpoint(start=side)", "midpoint(switch=pixel)", "bresenham", "polar"])
def test_thin_ellipses_are_unbroken(using):
    for a, b in (8, 1), (80, 2), (1, 8), (2, 80):
        drawn = pixels(f"ellipse a={a} b={b} using {using}")
        assert pieces(drawn) == 1
        assert {x for x, _ in drawn} == set(range(-a, a + 1)) and {y for _, y in drawn} == set(range(-b, b + 1))


@pytest.mark.parametrize("using", list(every_using("ellipse")))
def test_a_zero_radius_gives_a_line(using):
    assert pixels(f"ellipse a=0 b=0 using {using}") == {(0, 0)}
    assert pixels(f"ellipse a=5 b=0 using {using}") == {(x, 0) for x in range(-5, 6)}
    assert pixels(f"ellipse a=0 b=5 using {using} fill red") == {(0, y) for y in range(-5, 6)}


def test_decision_values_stay_exact_past_64_bits():
    a, b = 999_999, 999_001
    steps = (event for event in read_algorithm("midpoint")["ellipse"].run(a, b) if isinstance(event, Step))
    for step, _ in zip(steps, range(2000), strict=False):
        assert 4 * step.values[1] == 4 * b * b * (step.x + 1) ** 2 + a * a * (2 * step.y - 1) ** 2 - 4 * a * a * b * b


def test_polar_takes_its_step_in_degrees():
    assert pixels("circle r=10 using polar(step=90)") == {(10, 0), (0, 10), (-10, 0), (0, -10)}
    assert pixels("let n = 3; circle r=10 using polar(step=360 / n)") == {(10, 0), (-5, 9), (-5, -9)}
    assert all(pieces(pixels(f"circle r={r} using polar")) == 1 for r in range(40))


@pytest.mark.parametrize("shape", ["circle r=9", "circle r=300", "ellipse a=9 b=4", "ellipse a=2 b=11 using bresenham"])
def test_a_fill_reaches_the_outline_and_no_further(shape):
    outline, rows = pixels(shape), {}
    for x, y in outline:
        rows[y] = max(rows.get(y, 0), x)
    assert pixels(f"{shape} fill red color none") == {(x, y) for y, end in rows.items() for x in range(-end, end + 1)}


@pytest.mark.parametrize("using", ["cartesian", "polar", "polar(step=40)"])
def test_a_fill_has_no_gaps_where_the_outline_has(using):
    filled = pixels(f"circle r=9 using {using} fill red color none")
    inside = {(x, y) for x in range(-9, 10) for y in range(-9, 10) if x * x + y * y <= 81}
    assert filled >= inside | pixels(f"circle r=9 using {using}")
    assert all(math.hypot(*pixel) < 9.75 for pixel in filled)


def test_arcs_turn_from_x_towards_y():
    whole = pixels("circle r=10")
    assert pixels("arc r=10 from 270 to 0") == {(x, y) for x, y in whole if x >= 0 >= y}
    assert pixels("arc r=10 from -45 to 45") == {(x, y) for x, y in whole if x >= abs(y)}
    assert pixels("arc r=10 from 0 to 360") == whole
    assert pixels("arc r=10 from 90 to 90") == {(0, 10)}
    assert pixels("arc a=8 b=5 from 90 to 180") == {(x, y) for x, y in pixels("ellipse a=8 b=5") if x <= 0 <= y}


def test_a_filled_arc_is_a_pie_slice():
    assert grid("arc r=4 from 0 to 90 fill red") == art("""
        ##...
        rr##.
        rrr#.
        rrrr#
        rrrr#
    """)


def test_transforms_keep_the_algorithm_where_they_can():
    assert pixels("rotate 30 { circle r=7 using cartesian }") == pixels("circle r=7 using cartesian")
    assert pixels("rotate 90 { ellipse a=8 b=1 using bresenham }") == pixels("ellipse a=1 b=8 using bresenham")
    assert pixels("scale 2,-1 { circle r=4 using bresenham }") == pixels("ellipse a=8 b=4 using bresenham")
    assert pixels("scale -1,1 { arc r=9 from 0 to 90 }") == pixels("arc r=9 from 90 to 180")
    assert pixels("rotate 60 { arc r=9 from 30 to 120 }") == pixels("arc r=9 from 90 to 180")
    with pytest.warns(scenelang.SceneWarning, match="off its axes"):
        assert pixels("rotate 30 { ellipse a=8 b=3 using midpoint }") == pixels("rotate 30 { ellipse a=8 b=3 }")
