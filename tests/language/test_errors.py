import pytest
from support import art, error_of, pixels

import scenelang
from scenelang.base.diagnostics import place_of

# In each scene, » marks the place of the error.
MISTAKES = [
    ("»lin 0,0 -> 1,1", "no statement", "'line'"),
    ("»cirle r=10", "no statement", "'circle'"),
    ("»lien (0,0) -> (1,1)", "no statement", "'line'"),
    ("»直线 0,0 -> 1,1", "no statement", "'line'"),
    ("»putpixel(3, 4)", "no function", "point 3,4"),
    ("»circler=10", "no 'circler'", "'circle'"),
    ("line 0,0 -> 1,1 using bresenham(»tie=below)", "no option", "'ties'"),
    ("line 0,0 -> 1,1 using bresenham(ties=»strait)", "cannot be", "'straight'"),
    ("circle r=1 using »dda", "no circle algorithm", "Circles can use"),
    ("if false { circle r=1 using »midpiont }", "no circle algorithm", "'midpoint'"),
    ("point 0,0 color »gren", "no colour", "'green'"),
    ("point 0,0 color »#ff00g0", "not a colour", "digits"),
    ("point 0,0 color »#12345", "not a colour", "digits"),
    ('point 0,0 color »"red"', "should be a colour", "without quotes"),
    ("point 0,0 »red", "no clause", "color red"),
    ("line 0,0 -> 1,1 »dashd color red", "no clause", "'dashed'"),
    ("line 0,0 -> 1,1 »bresenham", "no clause", "using bresenham"),
    ("circle »radius=3", "no clause", "'r'"),
    ("line 0,0 -> 1,1 »fill red", "cannot use", "takes"),
    ("line 0,0 »to 1,1", "cannot use", "->"),
    ("circle r=1 color red »color blue", "twice", "remove"),
    ("circle r=1 dashed »dotted", "already", "remove"),
    ("»circle", "no 'r'", "circle r=10"),
    ("circle r=»-1", "negative", "0 or more"),
    ("circle r=»", "missing", "circle r=10"),
    ("circle »10", "cannot stand here", "circle r=10"),
    ("line 0,0 ->»", "missing", "line 0,0 -> 5,2"),
    ("»line 0,0", "2 points", "line 0,0 -> 5,2"),
    ("line 0,0 »5,2", "cannot stand here", "line 0,0 -> 5,2"),
    ("line »(0, 0, 5, 2)", "4 values", "line 0,0 -> 5,2"),
    ("line 0,0 -> »5", "should be a point", "3,4"),
    ("line 0,0 -> »sqrt(-1),9", "not a real number", "0 or more"),
    ("line 0,0 -> 1,1 »circle r=1", "no clause", "new line"),
    ("line 0,0 -> 1,1 // »note", "nothing is called", "#"),
    ("line 0,0 -> 1,1 // my »note", "no clause", "#"),
    ("line 0,0\n»-> 1,1", "cannot start", "end of the line before"),
    ("point »(1, 2\npoint 3,4", "never closed", "')'"),
    ("for i in 0..3 »{\n point i,0\n", "never closed", "'}'"),
    ("point 0,0 »}", "closes nothing", "remove"),
    ("for i in 0..3»:\n point i,0", "'{'", "braces"),
    ("for i in »3 { }", "should be a list", "0..9"),
    ("if 1 »= 1 { }", "'{'", "=="),
    ("if true »&& true { }", "'{'", "'and'"),
    ("let x = 1; point 2»x,0", "no clause", "2 * x"),
    ("for i in 1 .»..3 { }", "a name", "two dots"),
    ("circle r=5, color»=red", "cannot stand here", "no comma"),
    ("circle r=5 color 255,0»,0", "cannot stand here", "rgb("),
    ("circle r=5 color light »blue", "no clause", "lightblue"),
    ("»art.scene", "no statement", "render_file"),
    ("let i = 0; while »i < 3 { let i = i + 1; point i,0 }", "never ends", "no 'let'"),
    ("def »scale(x) = 1", "cannot be a name", "my_scale"),
    ("let »param = 1", "cannot be a name", "my_param"),
    ("»scale = 2", "no 'scale' to change", "let scale"),
    ("for i in 0..1 { }; print(»i)", "nothing is called", "ends with the block"),
    ("def f(x) { »x * 2 }", "no statement", "'return'"),
    ("canvas 2x2; let »r, g, b = getpixel(0, 0)", "it is a colour", "c.r, c.g and c.b"),
    ("»n = 1", "no 'n'", "let n"),
    ("let size = 1; point »szie,0", "nothing is called", "'size'"),
    ("point »width,0", "nothing is called", "canvas"),
    ("point »1 / 0,0", "divides by zero", "if"),
    ("point »1e308 * 10,0", "too large", "1e308"),
    ("point [1][»1],0", "no item", "0 to 0"),
    ('text »"a" + 1', "does not work", "{n}"),
    ('text »"abc', "never closed", "quote"),
    ('text "a {1 +»} b"', "missing", "value"),
    ('text "a {»nope}"', "nothing is called", "let"),
    ('text "{1 »$ 2}"', "cannot stand here", "value"),
    ("def f(x) = x; point »f(1, 2),0", "2 values", "f(x)"),
    ("def f() { }; point »f(),0", "no value", "def"),
    ("def f() { »break }", "not inside a loop", "for"),
    ("point 0,0; »canvas 5x5", "before every shape", "top"),
    ("canvas 5x5 origin »middle", "cannot be", "center"),
    ("canvas »0x5", "width", "from 1"),
    ("canvas »640", "a width and a height", "640x480"),
    ("»curve 0,0 -> 1,1 -> 2,0 using bspline", "4 points", "bezier"),
    ("»compare { circle r=1 }", "two contenders", "compare {"),
    ("point 0,0 using round, floor, round, floor, round, floor, »round", "at most 6", "split"),
    ("»forward 100", "no statement", "no turtle"),
    ("»left 90", "no statement", "no turtle"),
    ("»frobnicate 90", "no statement", "statements start with"),
    ("def f(x) { }; f(1 »2)", "')' should come", "value"),
    ("»(0, 0) -> (1, 1)", "cannot start", "line"),
    ("let xs = »sorted([red, 3])", "no order", "sort numbers"),
    ("point »gradient(1),0", "no function", "A function of your own"),
    ("»retrun 1", "no statement", "'return'"),
    ("»return 1", "not inside a function", "def half"),
    ("»continue", "not inside a loop", "'for'"),
    ("point 0,0\n»elif true { }", "'elif'", "straight after"),
    ("def f(n) { if n { return 1 } }; point »f(0),0", "without giving a value", "'return'"),
    ("let »x, y = 1, 2, 3", "3 parts", "one name"),
    ("let »x, y = 1", "a point or a list of 2", "let u, v = 0, 0"),
    ("for »x, y in [[1, 2, 3]] { }", "3 parts", "one name"),
    ("let xs = [1]; xs[»1] = 2", "no item 1", "0 to 0"),
    ("let xs = [1]; xs[»0.5] += 2", "whole number", "floor"),
    ("let xs = []; »xs.pop()", "nothing to pop", "len"),
    ("let xs = []; »xs.apend(1)", "no value has a method", "'append'"),
    ("let xs = []; let ys = »xs.append(1)", "no value", "line of its own"),
    ("point »math.sin(1),0", "no modules", "stand alone"),
    ('let s = "ab"; »s[0] = "c"', "cannot be changed", "s[:i]"),
    ('let s = "ab"; »s.replace("a", "c")', "nothing uses it", "let v"),
    ("let p = (1, 2); point »p.z,0", "no .z", "three parts"),
    ("let p = (1, 2, 3); point »p", "two parts", "(p.x, p.y)"),
    ("point »(1, 2, 3)", "3 values", "(x, y)"),
    ("point »(1, 2) + (1, 2, 3)", "does not work", "same number of parts"),
    ('text "{1:»q}"', "not a format", ".2f"),
    ('text "{»0.5:d}"', "does not suit", "round"),
    ('let xs = »sorted([1, "a"])', "different kinds", "sort numbers"),
    ("let xs = »[1] * 0.5", "repeated", "for x in xs"),
    ("let x = 1e200; let y = 1 + »x * x * 0", "too large", "1e308"),
    ("let x = 1e200; let y = 1 / (»x * x)", "too large", "1e308"),
    ("let x = 1e308; let y = atan(»x + x)", "too large", "1e308"),
    ("let x = 1e308; let y = »hypot(x, 1.7 * x)", "too large", "1e308"),
    ("let x = 800; let y = »exp(x)", "too large", "1e308"),
    ("let x = -1; let y = »x ^ 0.5", "not a real number", "whole powers"),
    ("»arc r=40 from 10.2 to 10.3", "draws nothing", "too short"),
    ("let p = (1, 2); »p[0] = 3", "cannot be changed", "p.x = 5"),
    ("let c = red; »c.r = 3", "cannot be changed", "rgb("),
    ("let p = (1, 2); »p.z = 3", "no .z", "three parts"),
    ('let d = {"life": 1}; d[»"lfie"] -= 1', "no key", "'life'"),
    ("let d = {}; let v = d[»red]", "no key", "get"),
    ("let d = »{{}: 1}", "cannot be a key", "index"),
    ("let v = »5.5 & 1", "whole number", "floor"),
    ("let v = »2 ^ 60 & 1", "exact bits", "smaller"),
    ("let v = »1 << -1", "shifted", "other way"),
    ("let v = »1 << 9999", "too large", "1e308"),
    ("for i in 0»~9 { }", "'{'", "two dots"),
    ("let v = »inf - inf", "no value", "!= inf"),
    ("let v = inf; let w = 1e308; w = »w * 10", "too large", "1e308"),
    ("point »inf, 0", "finite", "!= inf"),
    ("for i in 0..»inf { }", "finite", "!= inf"),
    ("scale »inf { }", "finite", "!= inf"),
    ("let xs = [1]; let n = 0; let v = xs[»n % n]", "divides by zero", "if"),
    ("let xs = [1]; let n = 0.5; let v = xs[»n + 1]", "whole number", "floor"),
    ("let v = sorted([1], »revers=true)", "nothing called", "'reverse'"),
    ("let v = sorted([1], key=»5)", "a key should be", "lambda"),
    ("let v = »sorted([{}, {}])", "no order", "key="),
    ("let v = »enumerate([1], 1, start=2)", "3 values", "enumerate("),
    ("def f(a) = a; let v = f(1, »a=2)", "already", "f(a)"),
    ("def f(a, b=1) = a; let v = »f(b=2)", "1 value", "f(a, b)"),
    ("def f(a, b) = a; let v = f(a=1, »2)", "no name", "last"),
    ("def f(a) = { point »a,0 }", "':'", "no '='"),
    ('let v = »"a".zfill("b")', "cannot take", "zfill(width)"),
    ('let v = »"a".zfill(1e9)', "limit is 10,000,000", "keep it"),
    ("let v = »factorial(200)", "too large", "1e308"),
    ("point 0,0 color »getpixel(0, 0)", "needs a canvas", "canvas 64x48"),
    ("canvas 1x1; let v = »getpixel(9, 9) + 1", "does not work", "== none"),
    ("each frame { }\n»point 0,0", "nothing can come after", "before the block"),
    ("if true { »each frame { } }", "inside a block", "last statement"),
    ("each frame { »canvas 9x9 }", "every frame", "before 'each frame'"),
    ("»each frames { }", "no statement", "each frame {"),
    ("def f(n) = »f(n + 1) if n >= 0 else 0; point f(0),0", "250,000", "nearer"),
    ("for i in »0..3 step 0 { }", "never end", "step"),
]


@pytest.mark.parametrize(("scene", "message", "hint"), MISTAKES, ids=[scene for scene, *_ in MISTAKES])
def test_each_mistake_has_a_place_and_a_remedy(scene, message, hint):
    error, before = error_of(scene.replace("»", "")), scene.partition("»")[0]
    assert (error.line, error.column) == (before.count("\n") + 1, len(before.rpartition("\n")[2]) + 1), str(error)
    assert message in error.message and hint in error.hint, str(error)


def test_the_whole_report(cli, tmp_path):
    (tmp_path / "house.scene").write_text("\n\nline 0,0 -> 5,2 using bresenam")
    assert cli("house.scene") == (2, "", art("""
        house.scene:3:23: error: no line algorithm is called 'bresenam'
        3 | line 0,0 -> 5,2 using bresenam
          |                       ^^^^^^^^
          hint: did you mean 'bresenham'? Lines can use direct, dda, midpoint, bresenham or wu.
    """))  # fmt: skip


def test_the_caret_lines_up_under_wide_characters_and_tabs():
    _, _, caret, _ = str(error_of("\tlet 半径 = 1；point 半径，直径")).splitlines()
    assert caret == "  | " + " " * 30 + "^^^^"


def test_a_run_time_error_shows_the_way_there():
    lines = str(error_of("def f(n) = 1 / n\ndef g(p) { point f(p.x),0 }\nfor i in -2..2 { g((i, 7)) }")).splitlines()
    assert lines[3:6] == [
        "  in the call f(0) (line 2)",
        "  in the call g((0, 7)) (line 3)",
        "  in the turn where i = 0 (line 3)",
    ]


@pytest.mark.parametrize("count", [3, 3000])
def test_a_wrong_shape_is_found_with_its_trail_before_any_later_error(count):
    scene = f"def far(n) {{ n *= 1e9; line 0,0 -> n,0 }}\nfor i in 0..{count} {{ point i,0; if i == {count - 1} {{ far(i) }} }}\nlet a = 1 / 0"
    error = error_of(scene)
    assert (error.line, error.column) == (1, 36) and "limit of 1,000,000,000" in error.message
    assert str(error).splitlines()[3:5] == [
        f"  in the call far({count - 1}) (line 2)",
        f"  in the turn where i = {count - 1} (line 2)",
    ]


def test_a_trail_passes_through_loops_of_any_depth():
    scene = (
        "def f(n) { "
        + "for i in [1] { " * 40
        + "let a = 1 / n"
        + " }" * 40
        + " }\nlet k = 0; while k < 9 { k += 1; f(k - 3) }"
    )
    assert str(error_of(scene)).splitlines()[-3:-1] == [
        "  in the call f(0) (line 2)",
        "  in turn 3 of the loop (line 2)",
    ]


C_HABITS = [
    ("let k = 0; k++", "k += 1"),
    ("let xs = [1]; xs[0]--", "xs[0] -= 1"),
    ("let k = 0\n++k", "k += 1"),
    ("let c = true; let v = c ? 1 : 2", "1 if c else 2"),
    ("let n = 1; point 0,0 color n % 2 == 0 ? red : blue", "red if n % 2 == 0 else blue"),
    ("let n = 1; let v = max(0, n > 0 && n < 5 ? n + 1 : n < 0 ? -1 : 0) + 1", None),
    ("let n = 1; let v = 2 * (n > 0 ? 1 : -1)", "1 if n > 0 else -1"),
    ("let a = 0, b = 0", "let a = 0; let b = 0"),
    ("let p = (1, 2), q = max(1, 2), s = 3", "let p = (1, 2); let q = max(1, 2); let s = 3"),
    ("int x = 1, y = 2;", "let x = 1; let y = 2"),
    ("float t = 0.5", "let t = 0.5"),
    ("let n = 3; for (i = 0; i < n; i++) { point i,0 }", "for i in 0..n - 1"),
    ("for (int k = 1; k <= 9; k += 2) { }", "for k in 1..9 step 2"),
    ("for (let j = 10; j > 0; --j) { }", "for j in 10..1 step -1"),
    ("for (double t = 0; t < 1; t = t + 0.1) { }", "for t in 0..1 - 0.1 step 0.1"),
    ("let size = 3; let v = size == 3 ? size > 1 ? 1 : 2 : 3", "(1 if size > 1 else 2) if size == 3 else 3"),
    ("let k = 3; let v = k > 0 ? (k > 1 ? 1 : 2) : 3", "(1 if k > 1 else 2) if k > 0 else 3"),
]


@pytest.mark.parametrize(("scene", "code"), C_HABITS, ids=[scene for scene, _ in C_HABITS])
def test_c_is_rewritten_and_the_rewriting_mends_the_scene(scene, code):
    error = error_of(scene)
    rewritten = error.hint.removeprefix("write it like this: ")
    assert rewritten == code or code is None
    start, end = place_of(error)
    assert pixels(f"{scene[:start]}{rewritten}{scene[end:]}\npoint 9,9")


@pytest.mark.parametrize(
    ("scene", "meant"),
    [
        ("arc r=20 from 0 to pi", "from 0 to 180"), ("arc r=200 from 0.785 to 3.14", "from 45 to 180"),
        ("arc r=20 from 0 to 1.5", "from 0 to 86"), ("for i in 0..5 { arc r=90 from i * pi / 3 to (i + 1) * pi / 3 }", "from 0 to 60"),
    ],
)  # fmt: skip
def test_an_arc_in_radians_gets_a_warning(scene, meant):
    with pytest.warns(scenelang.SceneWarning, match=f"(?s)radians.*{meant}"):
        pixels(scene)


@pytest.mark.parametrize(
    "scene",
    [
        "arc r=20 from 0 to 5",
        "arc r=100 from 5.5 to 12",
        "arc r=900 from 0 to 2.5",
        "for i in 0..99 { arc r=9 from i * 1.57 to i * 1.57 + 1 }",
    ],
)
def test_a_short_arc_in_degrees_gets_none(scene):
    assert pixels(scene)


@pytest.mark.parametrize(
    ("head", "code"),
    [
        ("t = 0; t < 2 * pi; t += pi / 30", "let t = 0; while t < 2 * pi { ...; t += pi / 30 }"),
        ("x = 0; x < 2.5; x++", "let x = 0; while x < 2.5 { ...; x += 1 }"),
        ("i = 0, j = 5; i < j; i++, j--", "let i = 0; let j = 5; while i < j { ...; i += 1; j -= 1 }"),
    ],
)
def test_a_c_loop_that_no_range_is_sure_to_match_becomes_a_while(head, code):
    assert error_of(f"for ({head}) {{ }}").hint == f"write it like this: {code}"


def test_a_list_that_holds_itself_cannot_be_sorted():
    assert "nested too deeply" in error_of("let a = []; a.append(a); let b = sorted([a])").message


def test_long_lines_and_deep_trails_are_shortened():
    assert len(str(error_of("point " + "1 + " * 5000 + "nope + 1" * 3 + ",0"))) < 700
    assert len(str(error_of("def f(n) = f(n + 1); point f(0),0")).splitlines()) < 15


@pytest.mark.parametrize("scene", ["", "# nothing\n", "let a = 1", "circle r=3 color none"])
def test_an_empty_scene(scene):
    assert error_of(scene).message == "this scene draws nothing"


@pytest.mark.parametrize("attempt", ['__import__("os")', "(1, 2).__class__", 'open("x")', 'text "{__builtins__}"'])
def test_python_is_out_of_reach(attempt):
    assert error_of(attempt if attempt.startswith("text") else f"let a = {attempt}").line == 1


def test_a_stray_brace_after_a_blank_line_is_pointed_at():
    error = error_of("if 1 {\npoint 0,0\n}\n\n}")
    assert (error.line, error.message) == (5, "this '}' closes nothing")
