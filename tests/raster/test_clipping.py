import math
from fractions import Fraction

import pytest
from support import pixels

import scenelang
from scenelang.algorithms import clipping


def ends_left(events):
    return sum(clipping.pixels_left(events), ()) or None


def cut_by_trying(x0, y0, x1, y1, window):
    """Try every t at which the line can meet an edge, and keep the first and last that are inside."""
    xs, ys = window[::2], window[1::2]
    ts = [
        0,
        1,
        *(Fraction(x - x0, x1 - x0) for x in xs if x1 != x0),
        *(Fraction(y - y0, y1 - y0) for y in ys if y1 != y0),
    ]
    points = [(x0 + t * (x1 - x0), y0 + t * (y1 - y0)) for t in sorted(ts) if 0 <= t <= 1]
    inside = [(x, y) for x, y in points if xs[0] <= x <= xs[1] and ys[0] <= y <= ys[1]]
    return tuple(math.floor(v + Fraction(1, 2)) for v in inside[0] + inside[-1]) if inside else None


def test_the_clippers_agree_with_brute_force_on_edges_and_corners_too(rng):
    for _ in range(3000):
        window = rng.choice([(0, 0, 6, 4), (2, 2, 2, 2), (0, 3, 6, 3)])
        line = [
            rng.choice([0, 4, 6, rng.randint(-4, 10), rng.randint(-4, 10), rng.randint(-(10**9), 10**9)])
            for _ in range(4)
        ]
        expected = cut_by_trying(*line, window)
        assert ends_left(clipping.cohen_sutherland(*line, window)) == expected
        assert ends_left(clipping.liang_barsky(*line, window)) == expected


def test_a_mask_keeps_exactly_the_pixels_inside():
    shapes = "line -5,3 -> 15,9; circle r=7 fill red; polygon -3,-3 -> 14,2 -> 5,20 width 3"
    assert pixels(f"clip 10,8 -> 0,0 {{ {shapes} }}") == {
        (x, y) for x, y in pixels(shapes) if 0 <= x <= 10 and 0 <= y <= 8
    }
    assert pixels("clip 0,0 -> 5,5 { clip 4,3 -> 9,9 { rect 0,0 -> 9,9 fill red } }") == pixels("rect 4,3 -> 5,5")


@pytest.mark.parametrize("using", ["cohen_sutherland", "liang-barsky"])
def test_polygons_are_cut_and_other_shapes_masked(using):
    def clipped(shape):
        return pixels(f"canvas 30x30 origin center; clip 0,0 -> 8,8 using {using} {{ {shape} }}")

    assert clipped("polygon 4,2 -> 12,2 -> 4,6 fill red") == pixels("polygon 4,2 -> 8,2 -> 8,4 -> 4,6 fill red")
    assert clipped("polygon 10,0 -> 12,2 -> 10,6") == set()
    assert clipped("circle r=5") == pixels("arc r=5 from 0 to 90")
    assert clipped("line -4,1 -> 20,1 dashed") == {(x, 1) for x in (0, 1, 5, 6, 7, 8)}


def test_a_window_follows_the_transform():
    assert pixels("translate 3,0 { clip 0,0 -> 1,0 { line -9,0 -> 9,0 } }") == {(3, 0), (4, 0)}
    diamond = pixels("rotate 45 { clip -sqrt(8),-sqrt(8) -> sqrt(8),sqrt(8) { circle r=20 fill red } }")
    assert diamond == {(x, y) for x in range(-4, 5) for y in range(-4, 5) if abs(x) + abs(y) <= 4}


def test_traces_show_outcodes_and_parameters():
    cut, line = scenelang.trace("clip 20,20 -> 90,70 using cohen_sutherland { line 10,30 -> 80,90 }")
    assert [(row.code0, row.code1) for row in cut.steps] == [("0001", "1000"), ("0000", "1000"), ("0000", "0000")]
    assert (line.steps[0].x, line.steps[0].y) == (20, 39)
    cut, _ = scenelang.trace("clip 0,0 -> 10,10 using liang_barsky { line -5,3 -> 15,9 }")
    assert [(row.p, row.q, row.t) for row in cut.steps[:3]] == [(-20, -5, 0.25), (20, 15, 0.75), (-6, 3, -0.5)]
    cut, *_ = scenelang.trace("clip 0,0 -> 8,8 using liang_barsky { polygon 4,2 -> 12,2 -> 4,6 }")
    assert {(row.x, row.y) for row in cut.steps if row.edge == "top"} == {(4, 2), (8, 2), (8, 4), (4, 6)}
