import pytest
from support import art, error_of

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
    ("for i in »range(3) { }", "no function", "0..9"),
    ("for i in »3 { }", "should be a list", "0..9"),
    ("if 1 »= 1 { }", "'{'", "=="),
    ("if true »&& true { }", "'{'", "'and'"),
    ("let n = 1; n »+= 1", "'='", "n = n + 1"),
    ("let x = 1; point 2»x,0", "no clause", "2 * x"),
    ("for i in 1 .»..3 { }", "a name", "two dots"),
    ("circle r=5, color»=red", "cannot stand here", "no comma"),
    ("circle r=5 color 255,0»,0", "cannot stand here", "rgb("),
    ("circle r=5 color light »blue", "no clause", "lightblue"),
    ("point »pow(2, 2),0", "no function", "x ^ 2"),
    ("»art.scene", "no statement", "render_file"),
    ("let i = 0; while »i < 3 { let i = i + 1 }", "never ends", "no 'let'"),
    ("let »scale = 1", "cannot be a name", "my_scale"),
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
    ("point 0,0 color »rgb(256, 0, 0)", "limit is 255", "0 to 255"),
    ("»curve 0,0 -> 1,1 -> 2,0 using bspline", "4 points", "bezier"),
    ("»compare { circle r=1 }", "two contenders", "compare {"),
    ("point 0,0 using round, floor, round, floor, round, floor, »round", "at most 6", "split"),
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


def test_long_lines_and_deep_trails_are_shortened():
    assert len(str(error_of("point " + "1 + " * 5000 + "nope + 1" * 3 + ",0"))) < 700
    assert len(str(error_of("def f(n) = f(n + 1); point f(0),0")).splitlines()) < 15


@pytest.mark.parametrize("scene", ["", "# nothing\n", "let a = 1", "circle r=3 color none"])
def test_an_empty_scene(scene):
    assert error_of(scene).message == "this scene draws nothing"


@pytest.mark.parametrize("attempt", ['__import__("os")', "(1, 2).__class__", 'open("x")', 'text "{__builtins__}"'])
def test_python_is_out_of_reach(attempt):
    assert error_of(attempt if attempt.startswith("text") else f"let a = {attempt}").line == 1
