"""A colour for each point."""

import numpy as np
import pytest
from support import error_of, pixels

import scenelang


def drawn(shape):
    return scenelang.render(f"canvas 90x90 origin center background none; {shape}").pixels()


def test_a_line_goes_by_the_share_of_its_steps(rng):
    for _ in range(30):
        dx, dy = rng.randint(-30, 30), rng.randint(1, 30)
        found, steps = drawn(f"line 0,0 -> {dx},{dy} color [black, red]"), max(abs(dx), dy)
        assert set(found) == pixels(f"line 0,0 -> {dx},{dy}")
        assert all(
            color == ((510 * max(abs(x), y) + steps) // (2 * steps), 0, 0, 255) for (x, y), color in found.items()
        )


@pytest.mark.parametrize("style", ["", "dashed", "using wu", "width 5", "width 4 join miter cap square", "smooth"])
def test_each_side_has_its_own_two_colours(style):
    path = "0,0 -> 20,0 -> 20,20 -> 0,20"
    for kind, last in ("line", None), ("polygon", (128, 128, 128)):
        found = drawn(f"{kind} {path} color [black, red, blue, white] {style}")
        assert set(found) == set(drawn(f"{kind} {path} {style}"))
        wanted = {(10, 0): (128, 0, 0), (20, 10): (128, 0, 128), (10, 20): (128, 128, 255), (0, 10): last}
        assert all(found[at][:3] == color for at, color in wanted.items() if at in found)


def test_a_triangle_has_the_colours_of_barycentric_weights(rng):
    assert drawn("polygon 0,0 -> 30,0 -> 0,30 fill [red, lime, blue] color none")[10, 10] == (85, 85, 85, 255)
    for style in ["", "", "samples 1"] * 8:
        corners = [(rng.randint(-60, 60), rng.randint(-60, 60)) for _ in range(3)]
        found = drawn(f"polygon {corners} fill [red, lime, blue] color none {style}")
        assert set(found) == set(drawn(f"polygon {corners} fill red color none"))
        if found:
            weights = np.linalg.solve(
                np.r_[np.array(corners).T, [[1, 1, 1]]], np.r_[np.array(list(found)).T, np.ones((1, len(found)))]
            )
            assert abs(np.array(list(found.values()))[:, :3] - 255 * weights.T).max() <= 0.5 + 1e-6


def test_a_polygon_goes_along_edges_and_then_spans():
    found = drawn(
        "polygon 0,0 -> 30,0 -> 30,20 -> 20,20 -> 15,4 -> 10,20 -> 0,20 fill [black, black, red, red, black, blue, lime] color none"
    )
    # Row 12 has two spans: from 0 to 12.5, and from 17.5 to 30.
    assert found[5, 12][:3] == (0, round(0.6 * 153), round(0.4 * 127.5)) and found[25, 12][:3] == (143, 0, 0)


@pytest.mark.parametrize("style", ["", "radius 3", "smooth", "radius 3 smooth"])
@pytest.mark.parametrize(
    ("transform", "at"),
    [("scale 1", (5, 4)), ("rotate 90", (-4, 5)), ("scale -1,-1", (-5, -4)), ("rotate degrees(atan2(3, 4))", (5, 10))],
)
def test_a_rectangle_goes_from_the_first_corners_row_to_the_seconds(transform, at, style):
    rise = 5 if at == (5, 10) else 4  # which is where 10,5 goes
    found = drawn(f"{transform} {{ rect 20,20 -> 0,0 fill [black, rgb(200, 0, 0)] color none {style} }}")
    assert found[at] == (200 - 10 * rise, 0, 0, 255)


def test_alpha_shades_too_and_a_clip_changes_no_colour():
    assert [color[3] for color in drawn("line 0,0 -> 3,0 color [#f00, #f000]").values()] == [255, 170, 85]
    triangle = "polygon -30,-30 -> 30,-20 -> 0,30 fill [red, lime, blue] color none"
    for using in "", "using liang_barsky":
        assert drawn(f"clip -9,-9 -> 9,40 {using} {{ {triangle} }}")[3, 3] == drawn(triangle)[3, 3]


def test_the_colours_are_counted():
    assert "3 points, but 2 colours" in error_of("polygon 0,0 -> 9,0 -> 0,9 fill [red, blue]").message
    assert "2 points, but 0 colours" in error_of("line 0,0 -> 9,0 color []").message
    assert "cannot shade" in error_of("pen color [red, blue]; circle r=3").message
    assert "should be a colour" in error_of("line 0,0 -> 9,0 color [red, 3]").message


def test_the_edges_that_a_clip_adds_take_the_colours_of_a_fill():
    scene = "clip 20,20 -> 30,30 using liang_barsky {{ polygon 0,0 -> 90,0 -> 0,90 {} }}"
    filled = scenelang.render("polygon 0,0 -> 90,0 -> 0,90 fill [red, lime, blue] color none").pixels()
    for canvas in "", "canvas 25x40;", "canvas 100x100;":
        found = scenelang.render(canvas + scene.format("color [red, lime, blue]")).pixels()
        assert found and all(filled[pixel] == color for pixel, color in found.items())


def test_a_polygon_that_is_shaded_in_stretches_of_rows_is_the_same(monkeypatch):
    scene = "polygon [(random(0, 60), random(0, 60)) for i in 1..40] fill [rgb(6 * i, 0, 0) for i in 1..40] color none"
    whole = scenelang.render(scene).pixels()
    monkeypatch.setattr("scenelang.raster.shapes.polygons._MOST_CROSSINGS", 50)
    assert scenelang.render(scene).pixels() == whole


def test_a_colour_fades_to_none_without_grey():
    assert scenelang.render("line 0,0 -> 2,0 color [red, none]").pixels()[1, 0] == (255, 127, 127, 255)
