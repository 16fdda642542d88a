"""Every row of the catalog is what draws and what is traced, and so is a row that nothing else has heard of."""

import math
import re

import numpy as np
import pytest
from support import ROOT, error_of, pixels

import scenelang
from scenelang.algorithms import catalog, lines
from scenelang.algorithms.algorithm import Algorithm, Family
from scenelang.algorithms.steps import Step, pixels_of, steps_of
from scenelang.web import jobs

CONTROL = [0j, 4 + 30j, 30 + 31j, 12 - 20j, 50 + 2j]
SCENES = {
    Family.POINT: "point 2.7,-3.6 using {}",
    Family.LINE: "line -3,2 -> 14,9 using {}",
    Family.CIRCLE: "circle r=11 using {}",
    Family.ELLIPSE: "ellipse a=13 b=7 using {}",
    Family.CURVE: "curve " + " -> ".join(f"{p.real:g},{p.imag:g}" for p in CONTROL) + " using {}",
    Family.FILL: "polygon 0,0 -> 9,2 -> 3,8 fill red color none using {}",
    Family.FLOOD: "circle r=4 color none fill #fffffe; flood 0,0 color red using {}",
    Family.CLIP: "clip 0,0 -> 9,9 using {} {{ line -4,1 -> 12,9 }}",
}


def through_every_point(control, t):
    """Lagrange's polynomial, which swings far outside its points."""
    knots = np.linspace(0, 1, len(control))
    return sum(p * math.prod((t - k) / (knot - k) for k in knots if k != knot) for p, knot in zip(control, knots, strict=True))  # fmt: skip


def staircase(x0, y0, x1, y1):
    for step in steps_of(lines.dda(x0, y0, x1, y1)):
        yield from (Step(step.x, step.y), Step(step.x + 1, step.y))


def faint(x0, y0, x1, y1):
    return (Step(x, y, (0.5,)) for x, y in pixels_of(lines.dda(x0, y0, x1, y1)))


def inside(a, b):
    return (Step(x, int(b * math.sqrt(1 - (x / a) ** 2))) for x in range(a + 1))


NEWCOMERS = [
    Algorithm(Family.POINT, "ceiling", "up", lambda x, y: [Step(math.ceil(x), math.ceil(y))], "x y"),
    Algorithm(Family.LINE, "staircase", "two pixels a step", staircase, "x y"),
    Algorithm(Family.LINE, "faint", "half covered", faint, "x y coverage"),
    Algorithm(Family.CIRCLE, "within", "never outside", lambda r: inside(r, r), "x y", mirrors=8),
    Algorithm(Family.ELLIPSE, "inside", "never outside", inside, "x y", mirrors=4),
    Algorithm(Family.CURVE, "lagrange", "through every point", through_every_point, "x y t"),
]


@pytest.fixture(autouse=True)
def with_newcomers(monkeypatch):
    for row in NEWCOMERS:
        monkeypatch.setitem(catalog.FAMILIES[row.family], row.name, row)


every_row = pytest.mark.parametrize("row", catalog.ALGORITHMS + NEWCOMERS, ids=lambda row: f"{row.family}-{row.name}")


@every_row
def test_the_picture_is_what_the_rows_function_gives(row):
    drawn, choice = pixels(SCENES[row.family].format(row.name)), catalog.Choice(row.family, row.name)
    if row.family is Family.CURVE:
        curve = row.function(np.array(CONTROL), np.linspace(0, 1, 3000))
        gaps = abs(curve[:, None] - np.array([complex(*pixel) for pixel in drawn]))
        assert gaps.min(0).max() < 0.75 and gaps.min(1).max() <= 1
    elif row.family is Family.FILL:
        steps = steps_of(row.function([(0, 0), (9, 2), (3, 8)], "evenodd"))
        assert drawn == {
            (x, step.y) for step in steps for left, right in step.stretches for x in range(left, right + 1)
        }
    elif row.family is Family.FLOOD:
        unfilled = set(drawn)
        assert list(row.function((0, 0), unfilled, 4)) and not unfilled
    elif row.family is Family.CLIP:
        assert drawn == pixels("line 0,3 -> 9,8")
    else:
        given = {Family.POINT: (2.7, -3.6), Family.LINE: (-3, 2, 14, 9), Family.CIRCLE: (11,), Family.ELLIPSE: (13, 7)}
        assert drawn == {
            copy for pixel in pixels_of(row.function(*given[row.family])) for copy in choice.mirrored(*pixel)
        }


@every_row
def test_no_picture_is_cropped(row):
    for angle in 0, 90, 180, 270:
        scene = f"rotate {angle} {{ scale 3 {{ {SCENES[row.family].format(row.name)} }} }}"
        assert pixels(scene) == pixels(f"canvas 601x601 origin center; {scene}"), "it strays from its shape"


@pytest.mark.parametrize("name", list(catalog.FAMILIES[Family.LINE]))
def test_the_dashes_of_a_line_count_from_its_start(name):
    assert {x for x, _ in pixels(f"line 0,0 -> 11,0 using {name} dash [2,2]")} == {0, 1, 4, 5, 8, 9}


@pytest.mark.parametrize(
    "row",
    [Algorithm(Family.CIRCLE, "faint", "", inside, "x y coverage"), Algorithm(Family.FILL, "flags", "", faint, "x y")],
)
def test_a_row_that_nothing_can_draw_is_refused(row):
    with pytest.raises(NotImplementedError, match=row.name):
        catalog.supported(row)


@every_row
def test_it_is_traced_in_every_way(row):
    scene = SCENES[row.family].format(row.name)
    (trace,) = [trace for trace in scenelang.trace(scene) if trace.algorithm == row.name]
    assert trace.columns == row.columns and trace.steps
    page = scenelang.trace(scene, rows="next", working=True).to_text("html")
    assert "<img" in page and ("<p>Use " in page or "<p>Find " in page)
    assert row.name in page or row not in NEWCOMERS, "a newcomer must not pass for one of ours"
    shown = jobs.perform("steps", jobs.Job("", scene, None, (), (), 0, {"line": 1}))["traces"]
    assert all(table["code"] and table["steps"] for table in shown)


@pytest.mark.parametrize("row", catalog.ALGORITHMS, ids=lambda row: f"{row.family}-{row.name}")
def test_the_manual_names_it(row):
    manual = (ROOT / "docs/algorithms.md").read_text(encoding="utf-8")
    assert re.search(rf"`(using )?{row.name}\b", manual), "add it to docs/algorithms.md"


def test_a_newcomer_works_with_the_other_clauses():
    assert set(scenelang.render("line 0,0 -> 9,2 using faint").pixels().values()) == {(127, 127, 127, 255)}
    assert {x for x, _ in pixels("line 0,0 -> 7,2 using faint dash [2,2]")} == {0, 1, 4, 5}
    assert pixels("circle r=6 using within fill red") == {(x, y) for x in range(-6, 7) for y in range(-6, 7) if x * x + y * y <= 36}  # fmt: skip
    assert pixels("arc r=6 from 0 to 90 using within") == {p for p in pixels("circle r=6 using within") if min(p) >= 0}
    assert scenelang.compare("curve 0,0 -> 5,9 -> 9,0 using bezier, lagrange")[0].differing
    assert (5, 9) in pixels("curve 0,0 -> 5,9 -> 9,0 using lagrange width 3 smooth")
    assert scenelang.check("line 0,0 -> 9,2 using staircase", pixels("line 0,0 -> 9,2 using staircase")).match
    assert "cannot draw an ellipse" in error_of("scale 2,1 { circle r=5 using within }").message
