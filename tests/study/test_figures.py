"""What a comparison's picture and report tell: details, regions, coverage, errors, costs, sweeps and captions."""

import json
import math
import re
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
from support import ROOT, error_of, pixels

import scenelang
from scenelang.base import colors

LONG = "line 0,0 -> 400,150 using dda, midpoint"
ORANGE, BLUE = (230, 159, 0), (0, 114, 178)


def words(drawable, **options):
    return [text.text for text in ElementTree.fromstring(drawable.to_svg(**options)).iterfind(".//{*}text")]


def count(image, color):
    return int((np.asarray(image)[:, :, :3] == color).all(2).sum())


def test_small_disputes_are_magnified_beside_the_whole():
    picture = scenelang.render(LONG)
    assert {"Detail a", "Detail b", "Detail c", "true curve"} <= {*words(picture)}
    assert count(picture.to_image(), ORANGE) > 3 * 15**2 + count(picture.to_image(zoom=2), ORANGE) / 2
    for other in "line 0,0 -> 8,4 using dda, midpoint", "line 0,0 -> 401,150 using dda, midpoint":
        assert "Detail a" not in words(scenelang.render(other))
    assert scenelang.render(f"canvas 500x200; {LONG}").to_image().size == (500, 200)
    assert "Detail a" in words(scenelang.compare(f"canvas 500x200; {LONG}"), layout="panels")


def test_a_region_is_a_part_of_the_picture(cli):
    picture = scenelang.render("canvas 40x30 origin center; circle r=9 fill red; line -20,-9 -> 19,9 color blue")
    part = np.asarray(picture.to_image(region=(4, 2, -12, -3), plain=True))
    assert np.array_equal(part, picture.array[12:18, 8:25])
    assert {"-12", "4", "x"} <= {*words(picture, region=(-12, -3, 4, 2))}
    assert picture.to_image(region=(10, 10, 99, 99), plain=True).size == (10, 5)
    assert cli("-e", "line -3,0 -> 3,0", "--region", "-3,0,-2,0", "--format", "csv").out.count("#000000") == 2
    assert cli("-e", "line 0,0 -> 3,3", "--region", "0，0，1，1", "--plain").out == ".#\n#.\n"
    for region, said in [((90, 90, 99, 99), "goes from -20,-15"), ((1, 2), "four whole"), ((0, 0, 10**6, 1), "limit")]:
        with pytest.raises(scenelang.SceneError, match=said):
            picture.to_image(region=region)


@pytest.mark.parametrize(
    "source",
    [
        "line 0,0 -> 300,100", "polygon 0,0 -> 230,70 -> 0,99 fill red color none", "rotate 10 { point 200,35 }",
        "curve 0,0 -> 200,140 -> 300,0 using casteljau(t=0.5)", "rect 190,60 -> 220,80 color none fill red; flood 200,70 using stack",
    ],
)  # fmt: skip
def test_a_trace_has_regions_too(source):
    traces = scenelang.trace(source)
    del traces[:-1]
    assert traces.to_image(region=(198, 64, 207, 69), plain=True, zoom=5).height == 30
    assert "207" in words(traces, region=(198, 64, 207, 69))


def test_coverage_is_reported_and_shown():
    found = scenelang.compare("line 0,0 -> 8,3 using bresenham, wu")
    heights = {x: Fraction(3 * x, 8) for x in range(1, 8)}
    due = {(x, y): 1 - abs(y - h) for x, h in heights.items() for y in (math.floor(h), math.ceil(h))}
    assert {(one.x, one.y): one.by["wu"] for one in found[0].coverage} == due
    assert "1,1        0.000  0.375" in found.to_text()
    three_eighths = tuple(round(255 + (level - 255) * 96 / 255) for level in BLUE)
    for layout in "overlay", "panels":
        assert count(found.to_image(layout=layout), three_eighths) > 1000
        assert {"38", "62", "88"} <= {*words(found, layout=layout)}
    grids = scenelang.render("line 0,0 -> 4,1 using dda, wu").to_text(layout="panels", plain=True)
    assert grids.split() == [".o###", ".358#", "##oo.", "#853."]


def test_antialiasing_does_not_explain_a_tie_among_the_others():
    (found,) = scenelang.compare("line 0,0 -> 4,1 using dda, midpoint, wu")
    assert {(one.x, one.reason) for one in found.differing} == {(1, "antialiasing"), (2, "tie"), (3, "antialiasing")}


def errors_in(source):
    rows = re.findall(r"(?m)^ *(\S+) +(-?\d+),(-?\d+) +(\S+)$", scenelang.render(source).to_text(layout="errors"))
    return [(float(along), int(x), int(y), float(error)) for along, x, y, error in rows]


def test_errors_are_signed_distances():
    for ends in "0,0 -> 12,5", "12,5 -> 0,0":
        rows = errors_in(f"line {ends} using dda, midpoint")
        assert [(along, error) for along, _, _, error in rows] == [
            (x, round((12 * y - 5 * x) / 13, 3)) for _, x, y, _ in rows
        ]
        assert len(rows) == 26
    for along, x, y, error in errors_in("circle r=9 using polar, midpoint"):
        assert (along, error) == (round(math.degrees(math.atan2(y, x)) % 360, 2), round(math.hypot(x, y) - 9, 3))
    for corners in "0,0 -> 12,5 -> 0,5", "0,5 -> 12,5 -> 0,0":
        assert all(
            (error > 0) == (12 * y < 5 * x) for _, x, y, error in errors_in(f"polygon {corners} using dda, wu") if error
        )
    assert [along for along, *_ in errors_in("arc r=9 from -30 to 30 using polar, midpoint")][0] < -20
    assert (2, 2, 1, -0.485) in errors_in("canvas 9x9 origin top-left; line 0,0 -> 4,1 using dda, bresenham")
    assert "dda: largest 0.468, mean 0.233" in words(scenelang.render(LONG), layout="errors")
    assert "x" in words(scenelang.check("line 0,0 -> 2,1", [(0, 0), (1, 0)]), layout="errors")
    with pytest.raises(scenelang.SceneError, match="has none"):
        scenelang.render("circle r=3").to_image(layout="errors")


@pytest.mark.parametrize(
    ("shape", "using", "cost"),
    [
        ("line 0,0 -> 5,12", "dda", ("float", 2, 0, 0, 0, 0, 2)),
        ("line 0,0 -> 5,12", "direct(axis=x)", ("float", 2, 1, 0, 0, 0, 1)),
        ("rect 0,0 -> 5,12", "bresenham", ("whole", 3, 0, 0, 0, 0, 0)),
        ("circle r=10", "midpoint", ("whole", 5, 1, 0, 0, 0, 0)),
        ("circle r=10", "polar(step=7)", ("float", 1, 2, 0, 0, 2, 2)),
        ("ellipse a=8 b=5", "cartesian", ("float", 2, 2, 1, 1, 0, 1)),
    ],
)
def test_costs_and_steps(shape, using, cost):
    (found,) = json.loads(scenelang.compare(f"{shape} using {using}, midpoint").to_text("json"))
    (work,) = found["contenders"][0]["work"]
    assert tuple(work.values())[3:] == cost
    assert work["steps"] == sum(len(trace.steps) for trace in scenelang.trace(f"{shape} using {using}"))


def swept(cli, *words):
    return json.loads(cli("compare", *words, "--format", "json").out)


def test_the_sweep_of_midpoint_and_bresenham(cli, tmp_path):
    found = swept(cli, "--shape", "line", "--using", "midpoint,bresenham", "--up-to", "20", "-o", "map.png")
    assert (found["tried"], len(found["differing"])) == (1681, 296)
    assert (tmp_path / "map.png").exists()


@pytest.mark.parametrize(
    ("shape", "using", "inputs"),
    [
        ("line 0,0 -> {},{}", "dda,midpoint", [(x, y) for x in range(-4, 5) for y in range(-4, 5)]),
        ("circle r={}", "polar,midpoint", [(r,) for r in range(1, 5)]),
        ("ellipse a={} b={}", "bresenham,midpoint", [(a, b) for a in range(1, 5) for b in range(1, 5)]),
    ],
)
def test_a_sweep_finds_what_drawing_each_shape_does(shape, using, inputs, cli):
    found = swept(cli, "--shape", shape.split()[0], "--using", using, "--up-to", "4", "-o", "map.svg")
    one, other = using.split(",")
    due = {
        n: len(pixels(f"{shape.format(*n)} using {one}") ^ pixels(f"{shape.format(*n)} using {other}")) for n in inputs
    }
    assert found["tried"] == len(inputs)
    assert {tuple(entry.values())[:-3]: entry["pixels"] for entry in found["differing"]} == {
        n: k for n, k in due.items() if k
    }


def test_a_sweep_takes_the_scenes_functions_and_survives_their_faults(cli):
    source = "def f(a, b, c, d) { for x in a..c { point x, b + x * d / c } }"
    found = swept(cli, "-e", source, "--shape", "line", "--using", "f,dda", "--up-to", "2")
    by_end = {(entry["x"], entry["y"]): entry["error"] for entry in found["differing"]}
    assert by_end[0, 1] == "this divides by zero" and by_end[-1, 0] is None and (2, 1) not in by_end
    assert "can be" in cli("compare", "--shape", "line", "--using", "dda,wu", "--up-to", "1e9").err
    assert "cannot draw circles" in cli("compare", "--shape", "circle", "--using", "dda,polar").err


CAPTIONS = 'title "Fig. <1> & {1 + 1}"; translate 1,1 { label "A & B" at 2,2 color red }; '


@pytest.mark.parametrize("make", [scenelang.render, scenelang.compare, scenelang.trace])
def test_captions_are_decoration(make):
    shape = "line 0,0 -> 8,4" + " using dda, midpoint" * (make is not scenelang.trace)
    with_them, without = make(CAPTIONS + shape), make(shape)
    assert {"Fig. <1> & 2", "A & B"} <= {*words(with_them)}
    assert not any(text.startswith("line") for text in words(with_them))
    assert with_them.to_svg(plain=True) == without.to_svg(plain=True)
    assert scenelang.render(CAPTIONS + shape).pixels() == scenelang.render(shape).pixels()


@pytest.mark.parametrize("zoom", [1, 9, 40])
def test_a_label_stands_beside_its_pixel(zoom):
    picture = scenelang.render('canvas 99x99 origin top-left; label "W" at 50,60 color red')
    red, green, _, _ = np.asarray(picture.to_image(zoom=zoom)).astype(int).transpose(2, 0, 1)
    rows, columns = np.nonzero(red - green > 100)
    gaps = np.maximum(abs(columns - 50.5 * zoom), abs(rows - 60.5 * zoom))
    assert zoom / 2 < gaps.min() < zoom / 2 + 20 and red.shape == (99 * zoom, 99 * zoom)


def test_a_title_replaces_the_heading_of_a_text_grid():
    shape = "line 0,0 -> 8,4"
    assert shape in scenelang.render(f"{shape} using dda, midpoint").to_text()
    assert shape not in scenelang.render(f'title "T"; {shape} using dda, midpoint').to_text()


def test_a_label_takes_one_colour():
    assert "a label takes one colour" in str(error_of('point 0,0; label "A" at 0,0 color [red, blue]'))


def test_the_words_of_captions_stay_free():
    source = "let title = 1; title += 1; let label = [[0], 0]; label[label[1]][0] = 3; label.append(1); point title, label[0][0]"
    assert pixels(source) == {(2, 3)}
    assert pixels("def label(x) { point x,0 }; label(4)") == {(4, 0)}
    assert "has no 'at'" in error_of('label "A"').message


def test_missing_and_extra_have_the_same_colours_in_the_playground():
    script = (ROOT / "scenelang/web/static/overlays.js").read_text(encoding="utf-8")
    missing, extra = re.search(r'\[MISSING, EXTRA\] = \["(.*)", "(.*)"\]', script).groups()
    image = scenelang.check("point 0,0", [(1, 0)]).to_image(plain=True)
    assert [image.getpixel((x, 0)) for x in (0, 1)] == [colors.unpack(colors.parse(code)) for code in (missing, extra)]
