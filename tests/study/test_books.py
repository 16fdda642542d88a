"""The forms and layouts of the textbooks, each against a loop that is written from its own formulas."""

import csv
import json
import math
import re
from fractions import Fraction as F

import numpy as np
import pytest
from PIL import Image, ImageSequence
from support import error_of, pixels

import scenelang
from scenelang.algorithms.catalog import FAMILIES


def column(scene, name="d", **layout):
    return [step[name] for step in scenelang.trace(scene, **layout)[0].steps]


def line_loop(d, straight, diagonal, is_diagonal, count):
    for _ in range(count + 1):
        yield d
        d += diagonal if is_diagonal(d) else straight


# For a slope from 0 to 1: the first d, the two increments, and the test.
LINE_FORMS = {
    'midpoint(d0="2a+b")': lambda dx, dy: (dx - 2 * dy, -2 * dy, 2 * (dx - dy), lambda d: d < 0),
    'midpoint(d0="A + 0.5 B")': lambda dx, dy: (F(dx, 2) - dy, -dy, dx - dy, lambda d: d < 0),
    'midpoint(d0="0.5-k")': lambda dx, dy: (F(1, 2) - F(dy, dx), -F(dy, dx), 1 - F(dy, dx), lambda d: d < 0),
    'midpoint(d0="dy - dx/2")': lambda dx, dy: (dy - F(dx, 2), dy, dy - dx, lambda d: d > 0),
    'bresenham(d0="2Δy－Δx")': lambda dx, dy: (2 * dy - dx, 2 * dy, 2 * (dy - dx), lambda d: d >= 0),
    "bresenham(d0='-dx')": lambda dx, dy: (-dx, 2 * dy, 2 * (dy - dx), lambda d: d + 2 * dy >= 0),
    "bresenham(d0=-0.5)": lambda dx, dy: (F(-1, 2), F(dy, dx), F(dy, dx) - 1, lambda d: d + F(dy, dx) >= 0),
}


@pytest.mark.parametrize("using", LINE_FORMS)
def test_each_form_of_line(using, rng):
    for _ in range(20):
        dx = rng.randint(1, 20)
        dy = rng.randint(0, dx)
        expected = line_loop(*LINE_FORMS[using](dx, dy), dx)
        assert column(f"line 3,-2 -> {3 + dx},{dy - 2} using {using}") == list(map(float, expected))


@pytest.mark.parametrize("using", LINE_FORMS)
def test_a_form_moves_no_pixel_and_its_note_tells_the_move_in_every_octant(using):
    for x, y in [(i * p, j * q) for i in (1, -1) for j in (1, -1) for p, q in [(6, 3), (2, 7), (0, 3), (4, 0), (2, 2)]]:
        line = f"line 0,0 -> {x},{y} using "
        (trace,) = scenelang.trace(line + using)
        assert [(s.x, s.y, s.tie) for s in trace.steps] == [
            (s.x, s.y, s.tie) for s in scenelang.trace(line + using.split("(")[0])[0].steps
        ]
        assert pixels(line + using) == {(step.x, step.y) for step in trace.steps}
        if rule := re.search(r"diagonal if (d \S+ 0)", trace.notes[-1]):
            assert all(eval(rule[1], {"d": s.d}) == (s.move == "diagonal") for s in trace.steps[:-1])


@pytest.mark.parametrize(
    ("using", "first", "right", "diagonal"),
    [
        ('midpoint(d0="1-r")', lambda r: 1 - r, lambda x: 2 * x + 3, lambda x, y: 2 * (x - y) + 5),
        ('midpoint(d0="5/4 - R")', lambda r: 1.25 - r, lambda x: 2 * x + 3, lambda x, y: 2 * (x - y) + 5),
        ('bresenham(d0="3-2r")', lambda r: 3 - 2 * r, lambda x: 4 * x + 6, lambda x, y: 4 * (x - y) + 10),
    ],
)
def test_each_form_of_circle(using, first, right, diagonal):
    for r in range(40):
        x, y, d, rows = 0, r, first(r), []
        while x <= y:
            rows.append((x, y, d))
            x, y, d = (x + 1, y, d + right(x)) if d < 0 else (x + 1, y - 1, d + diagonal(x, y))
        scene = f"circle r={r} using {using}"
        assert [(s.x, s.y, s.d) for s in scenelang.trace(scene)[0].steps] == rows
        assert pixels(scene) == {
            (i * u, j * v) for x, y, _ in rows for u, v in ((x, y), (y, x)) for i in (1, -1) for j in (1, -1)
        }
    assert pixels(f"scale 2,1 {{ circle r=5 using {using} }}") == pixels(
        f"ellipse a=10 b=5 using {using.split('(')[0]}"
    )


def test_a_wrong_form_lists_the_others():
    assert '"2-2r" or "3-2r"' in error_of('circle r=3 using bresenham(d0="1-r")').hint
    assert "quotes" in error_of("circle r=3 using bresenham(d0=3-2r)").hint


def test_notes_name_another_convention_only_where_it_changes_the_numbers():
    assert 'using bresenham(d0="3-2r")' in scenelang.trace("circle r=9 using bresenham")[0].notes[-1]
    assert (6, 4, 244) in [
        (s.x, s.y, s.d) for s in scenelang.trace("ellipse a=8 b=6 using midpoint(switch=pixel)")[0].steps
    ]
    for a in range(1, 14):
        for b in range(1, 9):
            ours, theirs = scenelang.trace(f"ellipse a={a} b={b} using midpoint, midpoint(switch=pixel)")
            assert any("switch=pixel" in note for note in ours.notes) == (ours.steps != theirs.steps)


def test_rows_with_the_next_pixel(cli):
    assert re.search(r"(?m)^ +0 +6 +\(21,11\)$", cli("trace", "-e", "line 20,10 -> 30,18", "--rows", "next").out)
    steps = scenelang.trace("circle r=8", rows="next")[0].steps
    assert [(s.k, s.d, s.x, s.y, s["2x"], s["2y"]) for s in steps] == [
        (0, -7, 1, 8, 2, 16), (1, -4, 2, 8, 4, 16), (2, 1, 3, 7, 6, 14), (3, -6, 4, 7, 8, 14), (4, 3, 5, 6, 10, 12), (5, 2, 6, 5, 12, 10),
    ]  # fmt: skip
    steps = scenelang.trace("ellipse a=8 b=6 using midpoint(switch=pixel)", rows="next")[0].steps
    assert [(s.k, s.d, s.x, s.y, s["2b^2x"], s["2a^2y"]) for s in steps[6:8]] == [
        (6, 244, 7, 3, 504, 384),
        (0, -23, 8, 2, 576, 256),
    ]


@pytest.mark.parametrize(
    "scene",
    [
        *(
            f"line 1,2 -> {end} using {using}"
            for end in ("8,4", "-2,-9", "1,7")
            for using in [*LINE_FORMS, "dda", "direct"]
        ),
        *(
            f"circle r=7 using {using}"
            for using in ("midpoint", "bresenham", "bresenham(d0='3-2r')", "midpoint(d0='1.25-r')", "cartesian")
        ),
        *(f"ellipse a=9 b=2 using {using}" for using in ("midpoint", "midpoint(start=side)", "bresenham", "cartesian")),
        "clip 0,0 -> 9,9 using liang_barsky { line -5,3 -> 15,8 }",
    ],
)
def test_every_sum_that_is_written_out_is_right(scene):
    sums = [
        chain for cell in column(scene, "working", working=True, fractions=True) for chain in cell.split(", ") if chain
    ]
    assert len(sums) > 3
    for chain in sums:
        first, *others = (eval(side.replace("^", "**"), {"sqrt": math.sqrt}) for side in chain.split(" = ")[1:])
        assert all(abs(first - other) < 1e-4 for other in others), chain


def test_the_working_and_fractions(cli):
    assert "d2 = -6 + 2*1 + 3 = -1" in cli("trace", "-e", "circle r=10", "--working").out
    assert "8/3" in cli("trace", "-e", "line 0,2 -> 3,4 using dda", "--fractions").out


def test_the_edge_table_and_the_active_edges():
    (trace,) = scenelang.trace("polygon 2,2 -> 10,2 -> 6,8 fill red color none using scanline")
    assert trace.steps[0].active == trace.setup["edge_table"][2] == [[2, 8, 2 / 3], [10, 8, -2 / 3]]
    for step in scenelang.trace("polygon 2,2 -> 5,1 -> 11,3 -> 11,8 -> 5,5 -> 2,7 fill red")[0].steps:
        assert [edge[0] for edge in step.active] == step.crossings == sorted(step.crossings)


def test_the_levels_of_de_casteljau():
    curve = "curve 0,0 -> 1,1 -> 2,-1 -> 3,0"
    steps = scenelang.trace(f"{curve} using casteljau(t=0.5)")[0].steps
    assert [(s.exact_x, s.exact_y) for s in steps] == [
        (0.5, 0.5),
        (1.5, 0),
        (2.5, -0.5),
        (1, 0.25),
        (2, -0.25),
        (1.5, 0),
    ]
    assert column(f"{curve} using casteljau(t=1/3)", "exact_y")[-1] == 3 * (F(4, 27) - F(2, 27)) + 0.0
    assert pixels(f"scale 9 {{ {curve} using casteljau }}") == pixels(f"scale 9 {{ {curve} }}")
    assert "t cannot be 2" in error_of(f"{curve} using casteljau(t=2)").message


# Clipping


@pytest.mark.parametrize("using", FAMILIES["clip"])
def test_every_cutter_gives_the_exact_ends_and_the_same_pixels(using, rng):
    cut = scenelang.trace(f"clip 0,0 -> 2,2 using {using} {{ line 3,3 -> -1,-2 }}")[0]
    assert cut.exact_points == [[2, 1.75], [0.6, 0]]
    assert "(2,1.75) to (0.6,0)" in cut.notes[-2] and "2,2 -> 1,0" in cut.notes[-1]
    lines = "; ".join("line {},{} -> {},{}".format(*(rng.randint(-40, 70) for _ in range(4))) for _ in range(40))
    assert pixels(f"clip 0,0 -> 30,20 using {using} {{ {lines} }}") == pixels(
        f"clip 0,0 -> 30,20 using liang_barsky {{ {lines} }}"
    )


def test_subdivision_halves_the_line():
    assert column("clip 0,0 -> 10,10 using subdivision { line -3,1 -> 5,1 }", "exact_x") == [-3, 1, -1, 0, 5]


def test_subdivision_rejects_two_halves_that_are_each_beyond_an_edge():
    assert column("clip 0,0 -> 8,8 using subdivision { line -3,6 -> 2,12 }", "action") == [
        "halve",
        "reject both halves",
    ]


def test_no_corner_is_listed_twice_and_outcodes_have_letters():
    cut = scenelang.trace("clip 150,150 -> 200,200 using sutherland_hodgman { polygon 100,150 -> 200,250 -> 300,200 }")[
        0
    ]
    rows = [(s.edge, s.exact_x, s.exact_y) for s in cut.steps]
    assert len(rows) == len(set(rows)) and sorted(cut.exact_points) == [
        [150, 162.5],
        [150, 200],
        [200, 175],
        [200, 200],
    ]
    first = scenelang.trace("clip 0,0 -> 2,2 using cohen_sutherland { line 3,3 -> -1,1 }")[0].steps[0]
    assert (first.code0, first.letters0, first.code1, first.letters1) == ("1010", "TR", "0001", "L")


# Transforms


def test_a_transform_shows_its_matrices_and_its_exact_corners(cli):
    scene = "rotate 90 about 5,4 { polygon 4,1 -> 5,2 -> 4,3 }"
    transform = json.loads(cli("trace", "-e", scene, "--format", "json", "--vectors", "row").out)[0]["transform"]
    assert transform["matrix"] == [[0, -1, 9], [1, 0, -1], [0, 0, 1]] and transform["points"][0] == [8, 3]
    assert [step["transform"] for step in transform["steps"]] == ["translate -5,-4", "rotate 90", "translate 5,4"]
    assert re.search(
        r"M = M1 M2 M3\n.* 0 +1 +0 ]\n.* -1 +0 +0 ]\n.* 9 +-1 +1 ]", cli("trace", "-e", scene, "--vectors", "row").out
    )
    assert scenelang.trace("line 0,0 -> 1,1")[0].transform is None


def test_the_product_of_the_steps_is_the_matrix(rng):
    kinds = ["translate {},{}", "rotate {} about {},{}", "scale {},{} about {},{}", "shear {},{}", "reflect {},{} -> 11,{}", "reflect 2,0 -> 2,1", "viewport 0,{} -> 20,30 onto -999,-999 -> 999,{}99"]  # fmt: skip
    for _ in range(30):
        heads = [kind.format(*(rng.randint(1, 9) for _ in range(4))) for kind in rng.sample(kinds, 3)]
        transform = scenelang.trace("{} {{ {} {{ {} {{ point 2,3 }} }} }}".format(*heads))[0].transform
        product = np.linalg.multi_dot([step["matrix"] for step in reversed(transform["steps"])])
        assert np.allclose(product, transform["matrix"]) and np.allclose(
            (product @ [2, 3, 1])[:2], transform["points"][0]
        )


def test_each_turn_of_a_long_loop_has_its_own_transform():
    traces = scenelang.trace(
        "scale 2 { for i in 0..299 { translate i,0 { point 1,1 } }; for i in 0..299 { circle r=0 at i,1 } }"
    )
    assert [trace.transform["points"] for trace in traces] == [[[2 * i + 2, 2]] for i in range(300)] + [
        [[2 * i, 2]] for i in range(300)
    ]


def test_reflect_and_viewport():
    assert pixels("reflect 0,1 -> 1,2 { point 2,0; point 7,3 }") == {(-1, 3), (2, 8)}
    assert pixels("reflect (3,0) -> (3,9) { rect 0,0 -> 1,2 }") == pixels("rect 5,0 -> 6,2")
    assert pixels("viewport 0,0 -> 1,1 onto 10,10 -> 20,14 { line -1,0.5 -> 3,0.5; point 1,1 }") == {(20, 14)} | {
        (x, 12) for x in range(10, 21)
    }
    assert pixels("for i in 0..299 { reflect 0,0 -> 1,1 { point i,0 } }") == {(0, i) for i in range(300)}
    assert "the same" in error_of("reflect 1,1 -> 1,1 { point 0,0 }").message
    assert "no width" in error_of("viewport 0,0 -> 0,1 onto 0,0 -> 5,5 { point 0,0 }").message


def test_the_new_words_are_still_names():
    scene = "def reflect(onto) { point onto,0 }; let viewport = [1]; viewport[0] = 2; let onto = 3\nreflect(viewport[0]); reflect (onto)"
    assert pixels(scene) == {(2, 0), (3, 0)}


# Seed fills

BOX = "rect -1,-1 -> 2,2; flood 0,0 color red using "


def test_recursion_in_its_order():
    assert [(s.x, s.y, s.depth) for s in scenelang.trace(BOX + "recursive")[-1].steps] == [
        (0, 0, 1),
        (1, 0, 2),
        (1, 1, 3),
        (0, 1, 4),
    ]
    assert [(s.x, s.y) for s in scenelang.trace(BOX + 'recursive(order="+y -y +x -x")')[-1].steps] == [
        (0, 0),
        (0, 1),
        (1, 1),
        (1, 0),
    ]
    assert scenelang.trace(BOX + "stack")[-1].steps[0].stack == [[1, 0], [0, 1]]
    assert len(scenelang.trace("rect -1,-1 -> 2,2; flood 0,0")) == 4


@pytest.mark.parametrize("neighbors", [4, 8])
def test_the_three_floods_fill_the_same_and_recursion_is_recursion(neighbors, rng):
    walls = {(rng.randint(0, 11), rng.randint(0, 9)) for _ in range(50)} - {(5, 5)}
    scene = f"canvas 12x10; for p in {sorted(walls)} {{ point p }}\nflood 5,5 color red neighbors {neighbors}"
    filled, order = pixels(scene) - walls, []

    def fill(x, y):
        if 0 <= x < 12 and 0 <= y < 10 and (x, y) not in walls and (x, y) not in order:
            order.append((x, y))
            for i, j in [(1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (-1, 1), (1, -1), (-1, -1)][:neighbors]:
                fill(x + i, y + j)

    fill(5, 5)
    recursive, stack, spans = (scenelang.trace(f"{scene} using {name}", line=2)[0].steps for name in FAMILIES["flood"])
    assert [(s.x, s.y) for s in recursive] == order and set(order) == filled == pixels(scene + " using spans") - walls
    assert (
        sorted((s.x, s.y) for s in stack)
        == sorted((x, s.y) for s in spans for x in range(s.left, s.right + 1))
        == sorted(filled)
    )


def test_an_animation_follows_the_floods_order(cli):
    cli("-e", "canvas 2x2 origin top-left; flood 0,0 color red using recursive", "--animate", "-o", "a.apng")
    with Image.open("a.apng") as image:
        frames = [
            [pixel[1] == 0 for pixel in zip(*[iter(frame.convert("RGB").tobytes())] * 3, strict=True)]
            for frame in ImageSequence.Iterator(image)
        ]
    assert frames == [[1, 0, 0, 0], [1, 1, 0, 0], [1, 1, 0, 1], [1, 1, 1, 1]]


# Formats

ALL = """rotate 30 about 1,1 { rect 0,0 -> 4,3; ellipse a=5 b=2 using parametric }; circle r=6 using bresenham(d0="3-2r")
clip 0,0 -> 4,4 using subdivision { line -1,1 -> 9,3 }; flood 3,-3 color red using spans
curve 0,0 -> 3,5 -> 6,0 using casteljau(t=0.25); polygon 2,2 -> 10,2 -> 6,8 fill red color none"""


@pytest.mark.parametrize(
    "options", [[], ["--rows", "next", "--working", "--fractions", "--vectors", "row"], ["--blank"]]
)
def test_every_format_shows_the_new_tables(options, cli, tmp_path):
    names = [f"a.{extension}" for extension in ("txt", "md", "csv", "tex", "html", "json", "png", "svg")]
    assert cli("trace", "-e", ALL, *options, *(word for name in names for word in ("-o", name))) == (0, "", "")
    for name in names[:5]:
        text = (tmp_path / name).read_text("utf-8")
        assert all(word in text for word in ("rotat", "code", "stack", "level", "active"))
    rows = list(csv.reader((tmp_path / "a.csv").read_text("utf-8").splitlines()))
    assert len(set(map(len, rows))) == 1
    page = (tmp_path / "a.html").read_text("utf-8")
    assert page.count("<section>") == page.count('src="data:image/png') > 5 and "http" not in re.sub(
        'base64,[^"]*', "", page
    )


def test_a_worksheet_gives_no_answer_away():
    sheet = scenelang.trace(
        "circle r=10; translate 70,0 { line 7,0 -> 9,1 }; clip 0,0 -> 2,2 using liang_barsky { line 3,3 -> -1,-2 }",
        blank=True,
    )
    for text in *map(sheet.to_text, ["text", "markdown", "latex", "csv"]), sheet.to_svg():
        words = re.sub(r"<[^>]*>", " ", text)
        assert not re.search(r"-9\b|77,0|1\.75|is left: [^_\\]", words)
    assert "circle of radius 10" in sheet.to_text() and "x_max = 2" in sheet.to_text() and len(sheet[0].steps) == 8


def test_every_name_that_a_trace_prints_can_follow_using():
    scene = ALL + "; clip 0,0 -> 4,4 using liang_barsky { polygon 0,0 -> 9,0 -> 0,9 }; point 1,1"
    for name in {trace.algorithm for trace in scenelang.trace(scene)}:
        assert pixels(f"pen using {name}; point 0,0") == {(0, 0)}
