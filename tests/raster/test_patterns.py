"""Hatching, tiles, and shading from a centre."""

import math

import pytest
from support import BLUE, RED, WHITE, art, error_of, grid, pixels

import scenelang

SHAPES = [
    "rect 1,2 -> 20,15", "rect 1,2 -> 20,15 radius 5", "polygon 0,0 -> 30,4 -> 12,9 -> 20,25", "circle r=11 at -3,4",
    "ellipse a=13 b=6", "ellipse 0,0 -> 21,14", "pie r=14 from 10 to 250", "arc 0,0 -> 25,13 from 30 to 200",
]  # fmt: skip
BLOCKS = ["%s", "rotate 25 { %s }", "clip 2,2 -> 12,30 { %s }"]


def test_a_hatch_as_it_looks():
    assert grid("rect 0,0 -> 9,5 hatch gap 3") == art("""
        ##########
        #...#...##
        #..#...#.#
        #.#...#..#
        ##...#...#
        ##########
        """)


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("block", BLOCKS)
def test_patterns_cover_what_a_fill_does(shape, block):
    def drawn(clauses):
        return scenelang.render("canvas 81x81 origin center y down; " + block % f"{shape} {clauses}").pixels()

    filled = drawn("fill red color blue")
    assert drawn("fill red color blue hatch [0, 90] gap 4") == {
        (x, y): BLUE if not (x % 4 and y % 4) else ink for (x, y), ink in filled.items()
    }
    inks = [[RED, BLUE, None], [BLUE, RED, RED]]
    tiled = {(x, y): inks[y % 2][x % 3] if ink == RED else ink for (x, y), ink in filled.items()}
    assert drawn("fill tile([[red, blue, none], [blue, red, red]]) color blue") == {p: c for p, c in tiled.items() if c}


@pytest.mark.parametrize("angle", [10, 30, 45, 60, 100, 135, -20])
def test_the_lines_of_a_hatch_have_their_angle_and_their_gap(angle):
    inside = pixels(f"canvas 99x99 origin center; rect -60,-60 -> 60,60 hatch {angle} gap 9")
    pixels_per_length = max(abs(math.cos(math.radians(angle))), abs(math.sin(math.radians(angle))))
    assert len(inside) == pytest.approx(99 * 99 / 9 * pixels_per_length, rel=0.08)
    across = [y * math.cos(math.radians(angle)) - x * math.sin(math.radians(angle)) for x, y in inside]
    middle = [distance for distance in across if abs(distance) < 4]
    assert len(middle) >= 99 and max(map(abs, middle)) <= 0.5 + 1e-9


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("hatch color red", "hatch 45 color red"), ("hatch solid", "hatch 45"), ("hatch # 30", "hatch 45"),
        ("hatch a", "hatch 30"), ("hatch a + 30 gap 3", "hatch 60 gap 3"), ("hatch angle gap 3", "hatch 70 gap 3"),
        ("hatch gap gap", "hatch 45 gap 4"), ("hatch gap = 5", "hatch 45 gap 5"), ("hatch at (1, 2)", "hatch 45 at 1,2"),
        ("HATCH [a, angle]", "hatch [30, 70]"), ("hatch none", ""), ("hatch at -2,0", "hatch 45 at -2,0"), ("hatch at(3,4)", "hatch 45 at 3,4"),
        ("hatch angle # slope", "hatch 70"), ("hatch angle - 10", "hatch 60"), ("hatch dash[2, 2]", "hatch 45 dash [2, 2]"),
        ("hatch angle gap gap solid", "hatch 70 gap 4"),
    ],
)  # fmt: skip
def test_a_hatch_needs_no_angle_and_takes_no_name_away(written, meant):
    assert pixels(f"let a, angle, gap = 30, 70, 4\ncircle r=15 {written}") == pixels(f"circle r=15 {meant}")


def test_a_tile_stands_as_it_is_written_and_fills_a_flood():
    for clause in "fill", "color":
        scene = f"canvas 4x4; pen fill red; flood 1,1 {clause} tile([[black, none], [none, none]])"
        assert grid(scene) == "#.#.\n....\n#.#.\n....\n"
    assert set(scenelang.render("canvas 2x2; pen fill red; flood 0,0 color blue").pixels().values()) == {BLUE}


@pytest.mark.parametrize(
    ("scene", "words"),
    [
        ("circle r=5 fill tile([[red, blue], [red]])", "row 2 of this tile has 1 colour"),
        ("circle r=5 fill tile([red])", "a row of colours"),
        ("circle r=5 fill tile([[]])", "empty"),
        ("circle r=5 hatch red", "an angle"),
        ("circle r=5 hatch gap 0", "the least is 1"),
        ("circle r=5 fill [red]", "two colours or more"),
        ("circle r=5 color [red, blue]", "cannot shade"),
        ("canvas 9x9; flood 3,3 fill red color blue", "both"),
    ],
)
def test_what_is_wrong_with_a_pattern(scene, words):
    assert words in error_of(scene).message


@pytest.mark.parametrize(
    ("shape", "a", "b"),
    [("circle r=10", 10, 10), ("ellipse -20,-5 -> 20,5", 20, 5), ("rotate 90 { pie a=5 b=20 from 0 to 200", 20, 5)],
)
def test_a_round_fill_shades_from_its_centre_to_its_edge(shape, a, b):
    found = scenelang.render(f"{shape} fill [black, #640000, #64c800] color none" + " }" * ("{" in shape)).pixels()
    assert WHITE not in found.values()
    for (x, y), (red, green, _, _) in found.items():
        out = min(math.hypot(x / a, y / b), 1)
        assert abs(red - 200 * min(out, 0.5)) <= 0.51 and abs(green - 400 * max(out - 0.5, 0)) <= 0.51


@pytest.mark.parametrize(
    ("scene", "words"),
    [
        ("circle r=5 fill tile([red, blue])", "a list of rows"),
        ("circle r=5 hatch red", "hatch 30"),
        ("circle r=5 fill hatch", "clause of its own"),
        ('text "a" rotate 90', "angle 90"),
        ("arc 0,0,20,10 from 0 to 90", "->"),
    ],
)
def test_the_hint_shows_the_way(scene, words):
    assert words in error_of(scene).hint


@pytest.mark.parametrize("clauses", ["gap 3", "hatch color none fill red"])
def test_a_hatch_that_is_not_drawn_gets_a_warning(clauses):
    with pytest.warns(scenelang.SceneWarning, match="hatch"):
        scenelang.render(f"circle r=9 {clauses}")
