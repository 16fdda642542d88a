"""What a trace asks and answers: its sentences, worksheets and keys, exact clipping, and points of curves."""

import csv
import io
import re
from fractions import Fraction as F

import pytest
from support import EXAMPLES, pixels

import scenelang
from scenelang.algorithms.catalog import FAMILIES

PROBLEMS = (EXAMPLES / "problems.scene").read_text()


def questions(scene, **layout):
    return re.split(r"Question \d+\n", scenelang.trace(scene, **layout).to_text())[1:]


@pytest.mark.parametrize(
    ("scene", "sentence"),
    [
        (
            "circle r=7 at -2,2",
            "Use the midpoint algorithm to find the pixels of the circle of radius 7 about (-2, 2).",
        ),
        ("line 0,0 -> 5,2 using dda(halves=even)", "from (0, 0) to (5, 2). Round halves to the even number."),
        ("scale 2,3 about 1,1 { point 4,5 }", "Transform the point A(4, 5) by a scaling of (2, 3) about (1, 1)."),
        ("translate 1,0 { rotate 30 { point 4,5 } }", "a rotation of 30 degrees, and then a translation of (1, 0)."),
        ("clip 0,0 -> 1,1 using subdivision { line 0.5,1/3 -> 2,2 }", "clip the line from (1/2, 1/3) to (2, 2) to"),
        ("scale 0.00004,1.23456 { point 0.71,1/3 }", "A(0.71, 1/3) by a scaling of (0.00004, 1.23456)."),
        ("ellipse a=3 b=3", "the ellipse with a = 3 and b = 3 about (0, 0)."),
        ("shear 2,0 { point 1,1 }", "by a shear that adds 2*y to x."),
        ("arc r=8 from 100 to 170", "The arc keeps the pixels from 100 degrees to 170 degrees."),
        ("curve 0,0 -> 1,1 -> 2,0 using hermite", "the Catmull-Rom spline through P0 = (0, 0), P1 = (1, 1) and P2"),
    ],
)
def test_a_problem_is_stated_in_a_sentence(scene, sentence):
    for layout in {}, {"blank": True}, {"key": True}:
        assert sentence in scenelang.trace(scene, **layout).to_text()


def test_the_key_answers_the_worksheets_questions_and_nothing_else():
    asked, answered = questions(PROBLEMS, blank=True), questions(PROBLEMS, key=True)
    assert len(asked) == 9 and [one.split("\n")[0] for one in asked] == [one.split("\n")[0] for one in answered]
    assert [one.count("\n---") for one in asked] == [one.count("\n---") for one in answered] == [1] * 6 + [2, 1, 1]
    assert ["Bresenham" in one for one in answered] == [True] + [False] * 8
    assert scenelang.trace(PROBLEMS, blank=True).to_text().startswith("Raster graphics: problem set\n\nName: ___")


def test_the_sides_of_an_outline_are_one_question_and_a_floods_walls_none():
    (triangle,) = questions("polygon 0,0 -> 3,1 -> 1,2", key=True)
    assert re.findall(r"(?m)^ +(\d) +\d", triangle) == list("1111222333")
    line, flood = questions("line 20,0 -> 25,2; rect 0,0 -> 3,3; flood 1,1 using stack color red", key=True)
    assert "(20, 0)" in line and "Its boundary is the rectangle with the corners (0, 0), (3, 0)," in flood
    assert len(questions("circle r=3 using midpoint; flood 0,0 using stack color red", key=True)) == 2
    assert "rectangle" not in scenelang.trace("rect 0,0 -> 3,2", blank=True).to_svg()  # each figure has one side


def test_contenders_share_their_cut_and_a_polygon_has_a_row_for_each_edge():
    assert len(questions("clip 0,0 -> 5,5 using liang_barsky { line -1,-1 -> 7,3 using dda, wu }", key=True)) == 1
    (answer,) = questions("clip 0,0 -> 4,4 using sutherland_hodgman { polygon 0,0 -> 8,0 -> 0,4 }", key=True)
    assert re.search(r"left +\(0,0\), \(8,0\), \(0,4\)\nright +\(0,0\), \(4,0\), \(4,2\), \(0,4\)\n", answer)


def test_a_worksheet_has_what_it_takes_to_answer():
    own = "def mine(x0, y0, x1, y1) {\n  point x0,y0\n}\nline 0,0 -> 2,1 using mine"
    assert "\n  point x0,y0\n" in questions(own, blank=True)[0]
    assert "M1 is a scaling and M2 is a rotation." in questions("rotate 9 { scale 2 { point 1,1 } }", blank=True)[0]
    assert "P0 = (5, 0)" in questions("translate 5,0 { curve 0,0 -> 1,1 }", blank=True, at=[0.5])[0]
    assert "The first 64 of 91 steps" in scenelang.trace("line 10,10 -> 100,70", blank=True).to_svg()
    assert scenelang.trace(PROBLEMS, blank=True).to_image()


def test_a_second_cut_does_not_tell_the_first_ones_answer():
    scene = "clip 0,0 -> 50,50 using liang_barsky { clip 0,-9 -> 77,99 using liang_barsky { line 0,13 -> 154,15 } }"
    assert "(77,14)" in questions(scene, key=True)[0] and "14" not in questions(scene, blank=True)[0]
    assert "14" not in scenelang.trace(scene, blank=True).to_text("json")


def test_advice_goes_only_to_the_terminal(cli, tmp_path):
    names = [f"a.{extension}" for extension in ("txt", "md", "tex", "html", "csv", "svg")]
    assert "If your book" in cli("trace", "-e", "circle r=5").out
    assert all("If your book" not in cli("trace", "-e", "circle r=5", flag).out for flag in ("--blank", "--key"))
    cli("trace", "-e", "circle r=5", *(word for name in names for word in ("-o", name)))
    assert not any("your book" in (tmp_path / name).read_text("utf-8") for name in names)


def test_no_cell_of_the_csv_looks_like_a_date():
    rows = list(
        csv.DictReader(io.StringIO(scenelang.trace("line 0,0 -> 5,-2 using dda", fractions=True).to_text("csv")))
    )
    assert rows[1]["exact_y"] == "\t-2/5" and [F(row["exact_y"]) for row in rows] == [F(-2 * x, 5) for x in range(6)]


# Clipping


def test_the_books_clipping_problems():
    scene = "clip -1,-1 -> 1,1 using cohen_sutherland { line -3/2,1/6 -> 1/2,3/2 }"
    cut, walk = scenelang.trace(scene)
    assert cut.exact_points == [[-1, 0.5], [-0.25, 1]] and cut.steps[0].code0 == "0001"
    assert {(step.x, step.y) for step in walk.steps} == pixels(scene) == {(-1, 0), (0, 1)}
    assert "draws -1,0 -> 0,1" in cut.notes[-1]
    cut = scenelang.trace("viewport 0,0 -> 10,10 onto 0,0 -> 1,1 using liang_barsky { line -5,3 -> 15,9 }")[0]
    assert cut.exact_points == [[0, 0.45], [1, 0.75]] and not any("picture" in note for note in cut.notes)


def visible_part(p, q, window):
    """By trying every t at which the line meets the line of an edge."""
    edges = [(bound - p[i % 2]) / (q[i % 2] - p[i % 2]) for i, bound in enumerate(window) if p[i % 2] != q[i % 2]]
    places = [[a + t * (b - a) for a, b in zip(p, q, strict=True)] for t in sorted([0, 1, *edges]) if 0 <= t <= 1]
    inside = [[x, y] for x, y in places if window[0] <= x <= window[2] and window[1] <= y <= window[3]]
    return [list(map(float, end)) for end in inside[:1] + inside[-1:]]


@pytest.mark.parametrize("using", FAMILIES["clip"])
def test_every_cutter_works_on_the_numbers_as_given(using, rng):
    for _ in range(40):
        p, q = ([F(rng.randint(-30, 30), rng.choice([1, 3, 4, 10])) for _ in "xy"] for _ in "pq")
        window = [F(rng.randint(1, 20), 6) * sign for sign in (-1, -1, 1, 1)]
        scene = "clip {},{} -> {},{} using {} {{ line {},{} -> {},{} }}".format(*window, using, *p, *q)
        assert scenelang.trace(scene)[0].exact_points == visible_part(p, q, window), scene


def test_a_polygon_and_a_second_window_are_cut_unrounded():
    cut = scenelang.trace("clip 0,0 -> 1.5,1 using sutherland_hodgman { polygon 0.5,0.25 -> 2.5,0.25 -> 0.5,0.75 }")[0]
    assert sorted(cut.exact_points) == [[0.5, 0.25], [0.5, 0.75], [1.5, 0.25], [1.5, 0.5]]
    _, outer, *_ = scenelang.trace("pen using liang_barsky; clip 0,0 -> 2,9 { clip 0,0 -> 3,9 { line 0,0 -> 8,1 } }")
    assert outer.exact_points == [[0, 0], [2, 0.25]]


def test_an_irrational_end_is_no_fraction():
    traces = scenelang.trace("clip 0,0 -> 5,5 using liang_barsky { rotate 30 { line 0,0 -> 9,0 } }", fractions=True)
    assert "(0,0) to (5,2.8868)" in traces.to_text() and not re.search(r"\d{6}", traces.to_text())


# Curves


def points_at(scene, *values):
    return [(step.exact_x, step.exact_y) for step in scenelang.trace(scene, at=values)[0].steps]


def test_the_books_curve_problems():
    (step,) = scenelang.trace("curve 1,2 -> 9,4 using hermite tangents [(4, 8), (4, -8)]", at=[0.5])[0].steps
    assert (step.t, step.weights, step.exact_x, step.exact_y) == (0.5, [0.5, 0.5, 0.125, -0.125], 5, 5)
    assert points_at("curve 1,1 -> 2,3 -> 4,3 -> 3,1", 0, 0.5, 1) == [(1, 1), (2.75, 2.5), (3, 1)]
    quadratic = "curve 0,0 -> 2,4 -> 6,4 -> 8,0 using bspline(degree=2)"
    assert points_at(quadratic, 0, 0.25, 0.5, 1) == [(1, 2), (2.25, 3.5), (4, 4), (7, 2)]
    assert points_at("curve 0,0 -> 6,6 -> 12,0 -> 18,6 using bspline", 0, 1) == [(6, 4), (12, 2)]
    assert points_at("translate 9,0 { rotate 90 { curve 1,2 -> 9,4 using hermite tangents [(4, 8), (4, -8)] } }", 0.5) == [(4, 5)]  # fmt: skip


@pytest.mark.parametrize("using", ["bezier", "hermite", *(f"bspline(degree={degree})" for degree in range(1, 6))])
def test_the_points_are_on_the_drawn_curve_and_the_formulas_give_the_weights(using, rng):
    scene = f"curve {[(rng.randint(0, 90), rng.randint(0, 90)) for _ in range(6)]} using {using}"
    (trace,), drawn = scenelang.trace(scene, at=[F(n, 7) for n in range(8)]), pixels(scene)
    formulas = re.findall(r"w\d = (.*?)(?=, w| and w|\.$)", trace.notes[-1 - (using == "hermite")])
    assert formulas or using in ("bspline(degree=4)", "bspline(degree=5)")
    for step in trace.steps:
        assert min(max(abs(x - step.exact_x), abs(y - step.exact_y)) for x, y in drawn) <= 1
        for formula, weight in zip(formulas, step.weights, strict=False):
            code = re.sub(r"(?<=[0-9tu)])(?=[tu(])", "*", formula).replace("^", "**")
            assert eval(code, dict(step)) == pytest.approx(weight)


def test_values_of_t_as_they_are_typed(cli):
    out = cli("trace", "-e", "curve 0,0 -> 3,3", "--at", "０，1/3、.5", "--format", "csv", "--fractions").out
    assert [F(row["t"]) for row in csv.DictReader(io.StringIO(out))] == [0, F(1, 3), F(1, 2)]
    for words, problem in [
        (["curve 0,0 -> 3,3", "--at", "1.5"], "t cannot be 1.5"),
        (["curve 0,0 -> 3,3", "--at", "half"], "numbers from 0 to 1"),
        (["curve 0,0 -> 3,3", "--at", "1/0"], "numbers from 0 to 1"),
        (["line 0,0 -> 3,3", "--at", "0.5"], "this scene has none"),
        (["line 0,0 -> 3,3", "--blank", "--key"], "two documents"),
    ]:
        status, _, err = cli("trace", "-e", *words)
        assert status == 2 and problem in err
