"""Pies, round corners, and ellipses in a box."""

import math
from fractions import Fraction

import numpy as np
import pytest
from support import art, error_of, grid, holes, pieces, pixels

import scenelang


@pytest.mark.parametrize("size", ["r=17", "r=1", "a=23 b=9", "a=30 b=2", "r=300"])
@pytest.mark.parametrize("transform", ["translate 3,4", "rotate 33", "scale -1,1"])
def test_slices_tile_the_disc_and_blend_once(size, transform, rng):
    cuts = sorted({0, 45, 90, 180, *(round(rng.uniform(15, 359), 1) for _ in range(4))})
    slices = "; ".join(f"pie {size} from {start} to {end}" for start, end in zip(cuts, [*cuts[1:], 360], strict=True))
    whole = f"{'circle' if size[0] == 'r' else 'ellipse'} {size}"
    one, other = (
        scenelang.render(f"pen fill #00f8 color none; {transform} {{ {shapes} }}").array for shapes in (slices, whole)
    )
    assert np.array_equal(one, other)


def test_a_fill_is_half_open_in_angle():
    disc = pixels("circle r=12 fill red color none")
    for start, end in (0, 90), (90, 225), (315, 45), (45, 46):
        wanted = {(x, y) for x, y in disc if (math.degrees(math.atan2(y, x)) - start) % 360 < (end - start) % 360}
        assert pixels(f"pie r=12 from {start} to {end} fill red color none") == wanted


@pytest.mark.parametrize(
    "shape", ["pie r=20", "pie r=3", "pie a=40 b=3", "pie a=6 b=25", "pie r=20 width 3", "shear 0.6,0 { pie a=20 b=9"]
)
def test_every_slice_is_connected_and_has_its_radii(shape, rng):
    for start in range(20, 380, 7):
        for sweep in 1, rng.randint(2, 350):
            drawn = pixels(f"{shape} from {start} to {start + sweep}" + " }" * ("{" in shape))
            assert pieces(drawn) == 1 and (0, 0) in drawn, (start, sweep)
    assert pixels("pie r=9 from 0 to 90") == pixels("arc r=9 from 0 to 90; line 9,0 -> 0,0 -> 0,9")
    assert pixels("pie r=9 from 0 to 360") == pixels("circle r=9")


def test_round_corners_are_quarters_of_the_midpoint_circle(rng):
    for _ in range(40):
        w, h, r = rng.randint(2, 30), rng.randint(2, 30), rng.randint(1, 12)
        fitted = min(r, w // 2, h // 2)
        for fill in "", "fill red":
            circle = pixels(f"circle r={fitted} {fill}")
            inward = [[min(n - fitted, 0) + max(n - (size - fitted), 0) for n in range(size + 1)] for size in (w, h)]
            wanted = {(x, y) for x, i in enumerate(inward[0]) for y, j in enumerate(inward[1]) if (i, j) in circle}
            assert pixels(f"rect {w},0 -> 0,{h} radius {r} {fill}") == wanted
    assert pixels("rect 0,0 -> 9,5 radius 0") == pixels("rect 0,0 -> 9,5")
    assert pixels("scale 2 { rect 0,0 -> 9,5 radius 2 }") == pixels("rect 0,0 -> 18,10 radius 4")
    assert len(pixels("canvas 9x9; rect -1e9,3 -> 1e9,1e9 radius 50")) == 9


def test_dashes_go_evenly_round_round_corners():
    ordered = sorted(
        pixels("rect -9,-6 -> 9,6 radius 4"),
        key=lambda p: (math.atan2(p[1], p[0]) - math.atan2(2, 9) + 1e-9) % math.tau,
    )
    assert pixels("rect -9,-6 -> 9,6 radius 4 dash [3,2]") == {p for count, p in enumerate(ordered) if count % 5 < 3}


def midpoint_quadrant(a, b):
    """The textbook's two regions, on a lattice whose centre may lie between pixels."""

    def f(x, y):
        return b * b * x * x + a * a * y * y - a * a * b * b

    x, y, half = a % 1, b, Fraction(1, 2)
    while b * b * (x + 1) < a * a * (y - half):
        yield x, y
        x, y = x + 1, y - (f(x + 1, y - half) >= 0)
    while y >= 1:
        yield x, y
        x, y = x + (f(x + half, y - 1) <= 0), y - 1
    yield from ((x + k, y) for k in range(int(a - x) + 1))


def test_an_ellipse_in_a_box_is_the_midpoint_walk_round_its_centre():
    for w in range(2, 22):
        for h in (*range(2, 9), 21, 60):
            a, b = Fraction(w, 2), Fraction(h, 2)
            wanted = {(a + i * x, b + j * y) for x, y in midpoint_quadrant(a, b) for i in (1, -1) for j in (1, -1)}
            drawn = pixels(f"ellipse {w},0 -> 0,{h}")
            assert drawn == wanted and pieces(drawn) == 1, (w, h)
            filled = pixels(f"ellipse 0,0 -> {w},{h} fill red color none")
            assert filled >= drawn and holes(filled) == 0 and len(filled) == len(drawn) + holes(drawn)


def test_ellipses_in_boxes():
    assert grid("ellipse 0,0 -> 7,3") == art("""
        .######.
        #......#
        #......#
        .######.
    """)
    assert pixels("ellipse 0,0 -> 5,1") == pixels("rect 0,0 -> 5,1")
    assert pixels("let a, b = (2, 2), (18, 12); ellipse a -> b using bresenham") == pixels(
        "ellipse a=8 b=5 at 10,7 using bresenham"
    )
    assert pixels("rotate 30 { ellipse -8,-5 -> 8,5 }") == pixels("rotate 30 { ellipse a=8 b=5 }")
    for width in 2, 3, 6:
        wide = pixels(f"ellipse 0,0 -> 21,13 width {width}")
        assert wide == {(21 - x, y) for x, y in wide} == {(x, 13 - y) for x, y in wide}
    assert "cannot also use 'a'" in error_of("ellipse 0,0 -> 5,5 a=3").message
    with pytest.warns(scenelang.SceneWarning, match="no middle pixel"):
        pixels("ellipse 0,0 -> 7,4 using polar")


@pytest.mark.parametrize(
    "shape", ["rect 0,0 -> 12,7 radius 3", "ellipse 0,0 -> 11,6", "rotate 20 { rect 0,0 -> 12,7 radius 3 }"]
)
def test_a_trace_lists_what_is_drawn(shape):
    (trace,) = scenelang.trace(shape)
    assert {(step.x, step.y) for step in trace.steps} == pixels(shape)


@pytest.mark.parametrize("word", ["pie", "cap", "join", "radius", "samples", "smooth", "valign", "miter"])
def test_the_new_words_stay_free(word):
    scene = f"let {word} = 2\n{word} = {word} + 1\ndef {word}(n) {{ circle r={word} at n,0 }}\n{word}({word})"
    assert pixels(scene) == pixels("circle r=3 at 3,0")


@pytest.mark.parametrize("kind", ["arc", "pie"])
@pytest.mark.parametrize("clauses", ["", "fill red width 3", "smooth"])
def test_an_arc_in_a_box_with_a_middle_pixel_is_that_of_its_radii(kind, clauses):
    rest = f"from 20 to 250 {clauses}"
    assert pixels(f"{kind} (2, 1) -> 22,13 {rest}") == pixels(f"{kind} a=10 b=6 at 12,7 {rest}")


def test_arcs_and_pies_in_any_box_make_up_its_ellipse(rng, rounds):
    for _ in range(20 * rounds):
        box, cut = f"0,0 -> {rng.randint(2, 25)},{rng.randint(2, 25)}", rng.randint(1, 359)
        halves = f"from 0 to {cut}", f"from {cut} to 360"
        assert set().union(*(pixels(f"canvas 30x30; arc {box} {half}") for half in halves)) == pixels(f"ellipse {box}")
        one, other = (pixels(f"canvas 30x30; pie {box} {half} fill red color none") for half in halves)
        assert not one & other and one | other == pixels(f"ellipse {box} fill red color none")


@pytest.mark.parametrize("shape", ["arc r=9", "pie -9,-6 -> 9,6"])
@pytest.mark.parametrize(("word", "is_on_top"), [("counterclockwise", True), ("clockwise", False)])
def test_angles_as_they_are_seen(shape, word, is_on_top):
    up, down = (
        scenelang.render(f"canvas 21x21 origin center y {way}; {shape} from 30 to 90 {word}").array
        for way in ("up", "down")
    )
    for picture in up, down:
        rows, columns = (picture[:, :, 0] == 0).nonzero()
        assert columns.min() == 10 and (rows.max() <= 10 if is_on_top else rows.min() >= 10)
