import csv
import io
import json
import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from support import art, every_using, pixels

import scenelang
from scenelang.study.wording import to_json, written

EVERYTHING = """point 1.5,2; line 5,2 -> 0,0 using direct, dda, midpoint, bresenham, wu; line 0,0 -> 1,5 using direct
circle r=4 using cartesian, polar, midpoint, bresenham; ellipse a=8 b=1 using midpoint, bresenham
curve 0,0 -> 3,5 -> 6,0; rotate 30 { ellipse a=5 b=2 }; arc r=3 from 0 to 90 dashed width 2
clip 0,0 -> 4,4 using cohen_sutherland { line -1,1 -> 9,3; polygon 0,0 -> 9,0 -> 0,9 fill red }
clip 0,0 -> 4,4 using liang_barsky { line -1,9 -> 9,9 }"""


@pytest.mark.parametrize(
    ("family", "using"),
    [(family, using) for family in ("point", "line", "circle", "ellipse", "curve") for using in every_using(family)],
)
def test_traced_steps_mirrored_and_moved_are_the_drawn_pixels(family, using, rng, rounds):
    for _ in range(3 * rounds):
        x, y, a, b = rng.randint(-30, 30), rng.randint(-30, 30), rng.randint(0, 25), rng.randint(0, 25)
        shape = {
            "point": f"point {x / 4},{y / 4}",
            "line": f"line {x},{y} -> {x + 2 * a - 25},{b} -> 99,0",
            "circle": f"circle r={a} at {x},{y}",
            "ellipse": f"ellipse a={a} b={b} at {x},{y}",
            "curve": f"curve 0,0 -> {x},{y} -> {a},{b} -> 9,9",
        }[family]
        traces = scenelang.trace(f"{shape} using {using}")
        walked = {(step.x, step.y) for trace in traces for step in trace.steps}
        if family in ("circle", "ellipse"):
            note = traces[0].notes[0]
            assert f"relative to the centre {x},{y}" in note
            walked |= {(u, -v) for u, v in walked if "mirrored" in note}
            walked |= {(-u, v) for u, v in walked if "ways" in note}
            walked |= {(v, u) for u, v in walked if "octant" in note}
            walked = {(x + u, y + v) for u, v in walked}
        assert walked == pixels(f"{shape} using {using}")


def test_the_text_table_marks_ties_and_a_swap(cli):
    assert cli("trace", "-e", "point 0,0\nline 2,1 -> 0,0 using midpoint", "--line", 2).out == art("""
        line 2,1 -> 0,0 using midpoint (line 2)
        Use the midpoint algorithm to find the pixels of the line from (2, 1) to (0, 0).
        dx = 2, dy = 1, a = -1, b = 2, c = 0, d0 = 2a + b = 0, straight increment = -2
        diagonal increment = 2
        The ends are swapped, so that the walk starts from the left.
        At each midpoint d is 2(a*x + b*y + c), and the move is diagonal if d < 0.

          x    y    d  move      note
        ---  ---  ---  --------  ----
          0    0    0  straight  tie
          1    0   -2  diagonal
          2    1    0  end
    """)


@pytest.mark.parametrize(("end", "d"), [("5,2", 1), ("2,5", -1), ("5,-2", -1), ("2,-5", 1)])
def test_the_first_midpoint_value_in_each_case_of_slope(end, d):
    assert scenelang.trace(f"line 0,0 -> {end} using midpoint")[0].steps[0].d == d


def test_numbers_print_as_a_student_writes_them():
    assert "1.2\n" in scenelang.trace("line 0,0 -> 5,2 using dda").to_text()
    assert "1.2000000000000002" in scenelang.trace("line 0,0 -> 5,2 using dda(precision=double)").to_text()
    values = [
        Fraction(1, 3),
        Fraction(49999, 100000),
        Fraction(-1, 10**6),
        0.1 + 0.2,
        -0.0,
        Fraction(4 * 10**20 + 1, 4),
    ]
    assert [*map(written, values)] == ["0.3333", "0.49999", "-0.000001", "0.3", "0", "100000000000000000000.25"]
    assert json.loads(to_json([values[-1]]), parse_float=Decimal) == [Decimal("100000000000000000000.25")]


def test_closed_tips_are_marked():
    assert [(row.x, row.y) for row in scenelang.trace("ellipse a=8 b=1")[0].steps if row.get("tip")] == [(8, 0)]


def test_csv_and_json_hold_every_row():
    traces = scenelang.trace(EVERYTHING)
    rows = list(csv.DictReader(io.StringIO(traces.to_text("csv"))))
    assert len(rows) == sum(len(trace.steps) for trace in traces) and all(None not in row for row in rows)
    assert [entry["steps"] for entry in json.loads(traces.to_text("json"))] == [trace.steps for trace in traces]


def test_the_markdown_is_valid_tables():
    markdown = pytest.importorskip("markdown_it")
    traces = scenelang.trace(EVERYTHING)
    html = markdown.MarkdownIt().enable("table").render(traces.to_text("markdown"))
    assert html.count("<table>") == len(traces) + 1 and "<em>" not in html  # the transform has one too
    assert html.count("<tr>") == sum(1 + len(trace.steps) for trace in traces) + 2


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_the_latex_compiles(cli, tmp_path):
    assert cli("trace", "-e", EVERYTHING, "-o", "steps.tex").status == 0
    done = subprocess.run(["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "steps.tex"], capture_output=True)
    assert done.returncode == 0 and (tmp_path / "steps.pdf").exists(), done.stdout[-800:]


def test_the_figure_has_the_values_candidates_and_midpoints():
    svg = ElementTree.fromstring(scenelang.trace("circle r=10").to_svg())
    labels = [element.text for element in svg.iter() if element.text]
    assert {"-9", "-6", "-1", "-3", "rejected candidate", "tested midpoint", "true curve"} <= set(labels)
    spots = next(element for element in svg.iter() if element.get("stroke") == "#d55e00")
    assert spots.get("d").count("M") == 7


def test_every_kind_of_trace_has_a_figure():
    for line in range(1, 6):
        assert min(scenelang.trace(EVERYTHING, line=line).to_image().size) > 200
    assert "parametric" in scenelang.trace("shear 2,-40 { arc a=1 b=7 from 0 to 0.001 }").to_svg()
    assert "The first" in scenelang.trace("line 0,0 -> 500,77").to_svg()
