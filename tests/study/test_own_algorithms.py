"""Functions of the scene, and of Python, that stand where a textbook's algorithm does."""

import json

import pytest
from PIL import Image, ImageDraw
from support import EXAMPLES, RED, error_of, pixels

import scenelang
from scenelang.raster.pipeline import listing

# It rounds halves up, as the textbook's DDA does.
LINE = """def mine(x0, y0, x1, y1) {
  let n = max(abs(x1 - x0), abs(y1 - y0), 1)
  for i in 0..n { point x0 + i * (x1 - x0) / n, y0 + i * (y1 - y0) / n }
}
"""
RING = """def eight(cx, cy, x, y) { for u, v in [(x, y), (y, x)] { for i in [-1, 1] { point cx + i*u, cy + v; point cx + i*u, cy - v } } }
def ring(cx, cy, r) {
  let x, y, d = 0, r, 1 - r
  while x <= y {
    eight(cx, cy, x, y)
    if d < 0 { d += 2 * x + 3 } else { d += 2 * (x - y) + 5; y -= 1 }
    x += 1
  }
}
"""
OVAL = "def oval(cx, cy, a, b) { ellipse a=a b=b at cx,cy }\n"
FAULTY = (EXAMPLES / "mine.scene").read_text(encoding="utf-8")


def pillow(x0, y0, x1, y1):
    image = Image.new("1", (64, 64))
    ImageDraw.Draw(image).line([x0 + 32, y0 + 32, x1 + 32, y1 + 32], 1)
    return [(x - 32, y - 32) for x in range(64) for y in range(64) if image.getpixel((x, y))]


def random_shape(rng):
    def points(count):
        return " -> ".join(f"{rng.uniform(-20, 20):.1f},{rng.randint(-20, 20)}" for _ in range(count))

    at, r = f"at {points(1)}", rng.randint(0, 15)
    shape = rng.choice([
        f"line {points(rng.randint(2, 4))} {rng.choice(['', 'dashed', 'dotted'])}", f"rect {points(2)} fill gold",
        f"polygon {points(4)} fill gold", f"circle r={r} {at} {rng.choice(['fill tan', 'dashed'])}", f"ellipse a={r} b=6 {at}",
        f"arc r={r} {at} from 20 to 250", f"pie r={r} {at} from 100 to 200 fill tan",
    ]) + rng.choice(["", " color #ff000080", " color blue"])  # fmt: skip
    block = rng.choice(
        ["translate 3,-2", "rotate 90", "scale 2", "clip -9,-9 -> 9,9", "clip -9,-9 -> 9,9 using liang_barsky"]
    )
    return f"{block} {{ {shape} }}"


def test_a_right_function_in_a_pen_draws_what_the_textbook_does(rng, rounds):
    for _ in range(12 * rounds):
        canvas = rng.choice(["", "canvas 30x30 origin center y down\n"])
        shapes = "\n".join([*(random_shape(rng) for _ in range(4)), "point 0,0"])
        mine = scenelang.render(f"{canvas}{LINE}{RING}{OVAL}pen using mine; pen using ring; pen using oval\n{shapes}")
        assert mine.pixels() == scenelang.render(f"{canvas}pen using dda\n{shapes}").pixels(), shapes


def test_it_gets_whole_pixels_and_draws_in_the_shapes_colour():
    source = "def ends(a, b, c, d) { point a,b color blue; point c + 50, d }\ntranslate 0.6,10 { line 0,0 -> 2,1 using ends color red }"
    assert scenelang.render(source).pixels() == {(1, 10): RED, (53, 11): RED}


def test_it_runs_once_for_each_side_and_sees_the_names_as_they_are(capsys):
    source = """let k, calls = 0, 0
    def f(x0, y0, x1, y1) { calls += 1; point x0, k }
    pen using f
    for i in 1..300 { k = i % 3; line 0,0 -> 5,0 }
    polygon 7,0 -> 8,0 -> 9,5
    print(calls)"""
    assert pixels(source) == {(0, 0), (0, 1), (0, 2), (7, 0), (8, 0), (9, 0)}
    assert capsys.readouterr().err == "303\n"


def test_it_draws_generated_files_and_frames():
    lines = "".join(f"line 0,{y} -> 9,{y}\n" for y in range(20))
    assert pixels(f"def f(a, b, c, d) {{ point c,d }}\npen using f\n{lines}") == {(9, y) for y in range(20)}
    moving = (
        "canvas 9x9; let k = 0; def f(a, b, c, d) { point k,d }; pen using f; each frame { k += 1; line 0,0 -> 1,1 }"
    )
    assert pixels(moving, frame=4) == {(5, 1)}


def test_its_alpha_is_coverage():
    source = "def soft(a, b, c, d) { point a,b; point c,d color rgba(0, 0, 0, 0.2) }\nline 0,0 -> 1,0 using soft"
    assert scenelang.render(source).pixels()[1, 0] == (204, 204, 204, 255)
    assert scenelang.compare(source + ", dda")[0].coverage[0].by == {"soft": 0.2, "dda": 1}


def test_plain_points_are_listed_as_any_shapes_are(monkeypatch):
    source = "def f(a, b, c, d) { for i in 0..40 { point random(-9, 9), i / 2 color rgba(0, 0, 0, i % 3 / 2) } }\nline 0,0 -> 1,1 using f"
    quick = scenelang.trace(source)[0].steps
    monkeypatch.setattr(listing, "_PLAIN_POINT", None)
    assert scenelang.trace(source)[0].steps == quick and len(quick) == 27


def test_a_textbook_name_keeps_its_meaning():
    own = "def dda(a, b, c, d) { point 9,9 }\nline 0,0 -> 2,0"
    with pytest.warns(scenelang.SceneWarning, match="my_dda"):
        assert pixels(f"{own} using dda") == {(0, 0), (1, 0), (2, 0)}
    with pytest.warns(scenelang.SceneWarning, match="my_dda"):
        assert not scenelang.compare(own, ["dda", "bresenham"])[0].differing


@pytest.mark.parametrize("shape", ["line 0,0 -> 9,4 width 3", "line 0,0 -> 9,4 smooth", "rect 0,0 -> 9,9 radius 3"])
def test_what_it_cannot_draw_is_drawn_as_usual(shape):
    with pytest.warns(scenelang.SceneWarning, match="'mine' cannot draw"):
        assert pixels(f"{LINE}{shape} using mine") == pixels(shape)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        (f"{LINE}line 0,0 -> 1,1 using mien", "did you mean 'mine'"),
        (f"line 0,0 -> 1,1 using mine\n{LINE}", "'def' before this"),
        (f"{LINE}circle r=3 using mine", "def mine(cx, cy, r)"),
        (f"{LINE}line 0,0 -> 1,1 using mine(k=1)", "takes no options"),
        (f"{LINE}{RING}pen using mine, ring", "different shapes"),
        ("def f(a, b, c, d) = 1\nline 0,0 -> 1,1 using f", "draws nothing"),
        ("def f(a, b, c, d) { point 1 / a, 0 }\nline 0,0 -> 1,1 using f", "in the call f(0, 0, 1, 1) (line 2)"),
        ("def f(a, b, c, d) { circle r=-1 }\nline 0,0 -> 1,1 using f", "negative"),
        ("def f(a, b, c, d) { point 1e12,0 }\nline 0,0 -> 1,1 using f", "in the call f(0, 0, 1, 1)"),
        ("def f(a, b, c, d) { while a != c { point a,b; a += 1 } }\nline 5,0 -> 1,1 using f", "comes to an end"),
        ("def f(a, b, c, d) { line a,b -> c,d using f }\nline 0,0 -> 1,1 using f", "20 deep"),
        ("canvas 9x9; def f(a, b, c, d) { line a,b -> 1e6,0 }\nline 0,0 -> 1,1 using f", "too large to work out"),
    ],
)
def test_mistakes(source, said):
    error = error_of(source)
    assert said in str(error) and error.line


def test_a_trace_has_the_variables_at_each_point():
    mine, _ = scenelang.trace(FAULTY)
    assert mine.columns == ["x", "y", "d"] and mine.setup == {"x0": 0, "y0": 0, "x1": 11, "y1": 4, "dx": 11, "dy": 4}
    assert [(row.y, row.d) for row in mine.steps[:5]] == [(0, -3), (0, 5), (1, 2), (2, -1), (2, 7)]
    (ring,) = scenelang.trace(f"{RING}circle r=10 at 5,0 using ring")
    assert [row.d for row in ring.steps[::8]] == [-9, -6, -1, 6, -3, 8, 5, 6]
    assert (ring.steps[8].x, ring.steps[8].my_x) == (4, 1)
    (long,) = scenelang.trace(f"{LINE}line 0,0 -> 999,3 using mine")
    assert [row.i for row in long.steps] == list(range(1000))


@pytest.mark.filterwarnings("ignore:.*draws no pixel")
@pytest.mark.parametrize("layout", [{}, {"rows": "next", "working": True}, {"blank": True}])
@pytest.mark.parametrize("body", ["let d0 = 1; for k in 0..2 { let d, note, 误差 = k, k, -k; point k,0 }", ""])
def test_any_names_suit_every_format(body, layout):
    traces = scenelang.trace(f"def f(a, b, c, e) {{ {body} }}\nline 0,0 -> 2,0 using f", **layout)
    assert all(traces.to_text(format) for format in ("text", "markdown", "csv", "latex", "html"))
    assert len(json.loads(traces.to_text("json"))[0]["steps"]) == (3 if body else 0)


def test_compare_says_what_is_wrong():
    (found,) = scenelang.compare(FAULTY)
    mine, textbook = found.contenders
    assert mine.explanations[0].kind == "increment" and not textbook.explanations
    assert mine.explanations[0].message in found.verdict
    (right,) = scenelang.compare(f"{LINE}polygon 0,0 -> 8,4 -> 3,9 using mine, bresenham, dda")
    assert not right.contenders[0].explanations


def test_using_names_a_function_from_outside(cli, tmp_path):
    (tmp_path / "a.scene").write_text(f"line 0,0 -> 8,4; circle r=3\n{LINE}")
    (found,) = json.loads(cli("compare", "a.scene", "--using", "mine,midpoint", "--format", "json").out)
    assert [one["name"] for one in found["contenders"]] == ["mine", "midpoint"]
    assert {(one["x"], one["y"]) for one in found["differing"]} >= {(5, 2), (5, 3), (7, 3), (7, 4)}
    assert "did you mean 'mine'" in cli("compare", "a.scene", "--using", "mien,dda").err


def test_a_python_function_takes_part():
    assert not scenelang.compare("polygon 0,0 -> 8,4 -> -6,11", ["bresenham(start=first)", pillow])[0].differing
    (found,) = scenelang.compare("line 8,4 -> 0,0", ["bresenham", pillow])
    assert len(found.differing) == 8 and "Pillow" in found.contenders[1].explanations[0].message
    (ring,) = scenelang.compare("circle r=1 at 5,5", ["midpoint", lambda cx, cy, r: iter([(cx + r, cy)])])
    assert [one.pixels for one in ring.contenders] == [4, 1]


@pytest.mark.parametrize(
    ("function", "said"),
    [
        (lambda a, b, c, d: None, "not pixels"),
        (lambda a, b, c, d: [(1, 2, 3)], "not pixels"),
        (lambda a, b, c, d: iter(lambda: (0, 0), None), "comes to an end"),
        (lambda p, q: [], "x0, y0, x1, y1"),
        (7, "not an algorithm"),
    ],
)
def test_a_wrong_python_function(function, said):
    with pytest.raises(scenelang.SceneError, match=said):
        scenelang.compare("line 0,0 -> 2,1", ["dda", function])


def test_names_may_come_twice():
    assert not scenelang.compare(f"{LINE}line 0,0 -> 8,4 using mine, mine")[0].differing
    inner = "def g() { def mine(cx, cy, r) { point 9,9 }; pen using mine; line 0,0 -> 1,0; circle r=1 }; g()"
    assert pixels(f"{LINE}pen using mine; {inner}") == {(0, 0), (1, 0), (9, 9)}
    assert pixels("def midpoint(p, q) = (p + q) / 2; line 0,0 -> 1,0 using midpoint")  # with no warning


def test_it_is_not_credited_with_what_it_cannot_draw():
    with pytest.warns(scenelang.SceneWarning, match="stretches"):
        assert pixels(f"{RING}pen using ring; scale 2,1 {{ circle r=3 }}") == pixels("ellipse a=6 b=3")
    with pytest.warns(scenelang.SceneWarning, match="wide"):
        found = scenelang.compare(f"{LINE}line 0,0 -> 8,0; line 0,3 -> 8,9 width 3; circle r=3", ["mine", "dda"])
    assert "A step of circle midpoint, in mine" in found.to_text()


def test_a_fill_does_not_hide_a_wrong_outline():
    source = "def top(cx, cy, r) { point cx, cy + r }; circle r=5 fill red using top, midpoint"
    assert [one.pixels for one in scenelang.compare(source)[0].contenders] == [1, 28]
    assert scenelang.render(source).pixels()[0, 0] == RED


def test_a_function_that_draws_nothing_is_told_why():
    with pytest.warns(scenelang.SceneWarning, match="draws no pixel"):
        (found,) = scenelang.compare(FAULTY.replace("d -= dx", "d -= 2 * dx").replace("0,0 -> 11,4", "4,2 -> 0,0"))
    assert "tie" not in found.verdict.split("\n")[1]
    assert found.contenders[0].explanations[0].kind == "one_octant"


def test_a_dda_is_diagnosed_as_one_whatever_its_rival():
    source = LINE.replace("y0 + i * (y1 - y0) / n", "int(y0 + i * (y1 - y0) / n)").replace(
        "x0 + i * (x1 - x0) / n", "int(x0 + i * (x1 - x0) / n)"
    )
    (found,) = scenelang.compare(f"{source}line 0,0 -> 5,2 using mine, bresenham")
    assert found.contenders[0].explanations[0].kind == "truncation"


def test_the_variant_that_is_named_has_the_same_pixels():
    source = "def fine(cx, cy, r) { for t in 0..628 { point cx + r * cos(t / 100), cy + r * sin(t / 100) } }"
    (cause,) = scenelang.check("circle r=10", pixels(f"{source}; circle r=10 using fine")).explanations
    assert "'using polar(step=1)'" in cause.message and "'using polar'" not in cause.message
