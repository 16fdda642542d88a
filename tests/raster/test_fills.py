from fractions import Fraction

import pytest
from support import BLUE, RED, art, grid, pixels

import scenelang


def path(points):
    return " -> ".join(f"{x},{y}" for x, y in points)


def is_inside(x, y, points, rule):
    """Count the edges that cross the pixel's row at or left of it."""
    winding = 0
    for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True):
        if min(y0, y1) <= y < max(y0, y1) and x0 + Fraction((y - y0) * (x1 - x0), y1 - y0) <= x:
            winding += 1 if y1 > y0 else -1
    return winding % 2 if rule == "evenodd" else winding


@pytest.mark.parametrize("rule", ["evenodd", "nonzero"])
def test_the_kernel_and_the_scan_lines_equal_brute_force(rule, rng):
    for reach in [20] * 40 + [10**9] * 10:
        points = [(rng.randint(-reach, reach), rng.randint(-reach, reach)) for _ in range(rng.randint(3, 8))]
        scene = f"canvas 41x41 origin center; polygon {path(points)} fill red color none rule {rule}"
        expected = {(x, y) for x in range(-20, 21) for y in range(-20, 21) if is_inside(x, y, points, rule)}
        assert pixels(scene) == expected
        if reach == 20:
            (trace,) = scenelang.trace(scene)
            assert {(x, row.y) for row in trace.steps for a, b in row.spans for x in range(a, b + 1)} == expected


def test_level_edges_do_not_depend_on_the_order():
    points = [(2, 6), (12, 6), (12, 12), (8, 12), (8, 8), (2, 8)]
    assert grid(f"polygon {path(points)} fill red") == grid(f"polygon {path(points[::-1])} fill red") == art("""
        ......#####
        ......#rrr#
        ......#rrr#
        ......#rrr#
        #######rrr#
        #rrrrrrrrr#
        ###########
    """)  # fmt: skip


def test_neighbours_share_no_pixel_and_leave_no_gap():
    one, other = (pixels(f"polygon 0,0 -> {rest} fill red color none") for rest in ("4,0 -> 4,4", "4,4 -> 0,4"))
    assert not one & other
    assert one | other == {(x, y) for x in range(4) for y in range(4)}


def test_a_rectangle_fills_up_to_its_outline_even_when_turned():
    assert pixels("rect 4,3 -> 0,0 fill blue color none") == {(x, y) for x in range(5) for y in range(4)}
    assert pixels("rotate 30 { rect 0,0 -> 9,5 fill blue color none }") >= pixels("rotate 30 { rect 0,0 -> 9,5 }")


@pytest.mark.parametrize("neighbors", [4, 8])
@pytest.mark.parametrize("until", ["", "until black"])
def test_floods_equal_a_search_pixel_by_pixel(neighbors, until, rng):
    moves = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if neighbors == 8 or not (i and j)]
    for _ in range(15):
        cells = {(x, y): rng.choice(["white"] * 4 + ["black"] * 3 + ["red"]) for x in range(12) for y in range(9)}
        allowed = {p for p, color in cells.items() if (color != "black" if until else color == cells[5, 4])}
        reached = {(5, 4)} & allowed
        for _ in cells:
            reached |= {(x + i, y + j) for x, y in reached for i, j in moves} & allowed
        scene = "canvas 12x9\n" + "".join(f"point {x},{y} color {color}\n" for (x, y), color in cells.items())
        drawn = scenelang.render(f"{scene}flood 5,4 color blue neighbors {neighbors} {until}").pixels()
        assert {p for p, color in drawn.items() if color == BLUE} == reached


def test_a_large_flood_ends_even_on_its_own_colour():
    assert (scenelang.render("canvas 2000x2000; flood 0,0 color red; flood 0,0 color red").array == RED).all()


def test_a_flood_in_a_figure_stays_in_its_box():
    assert grid("circle r=2; flood 2,2 color red") == art("""
        .###r
        #...#
        #...#
        #...#
        .###.
    """)
