import lark
import pytest
from support import BLACK, BLUE, RED, error_of, pixels, value_of

import scenelang
from scenelang.language.runtime import randomness
from scenelang.language.syntax.parser import grammar


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("1 + 2 * 3 - 4 / 8", "6.5"), ("-2 ^ 2", "-4"), ("2 ** 3 ** 2", "512"), ("2 ^ -1 * 4", "2"),
        ("-7 // 2", "-4"), ("-7 % 3", "2"), ("1 < 2 < 2", "false"), ("not 1 == 2 and 2 ≥ 2", "true"),
        ("true or 1 / 0", "true"), ("0.1 + 0.2", "0.3"), ("(1, 2) + 2 * (3, 4) / 4", "(2.5, 4)"), ("(-(1, 2)).y", "-2"),
        ("([1, 2] + [3])[-1]", "3"), ("len(0..10 step 3)", "4"), ("5..1", "[]"), ("3..1 step -1", "[3, 2, 1]"),
        ("(0..0.3 step 0.1)[-1] == 0.3", "true"), ("[x * x for x in 1..5 if x % 2]", "[1, 9, 25]"),
        ("[[1], (1, 2)] == [[1], (1, 2)]", "true"), ("int(-1.7)", "-1"), ("round(-2.5)", "-2"), ("round(2.5)", "3"),
        ("round(pi, 2)", "3.14"), ("floor(-0.5) + ceil(0.5)", "0"), ("max(1, 5, 2) + min([3, 4])", "8"),
        ("hypot(3, 4)", "5"), ("degrees(atan2(1, 1))", "45"), ("log(e) + log(8, 2)", "4"), ("SIN(PI / 2)", "1"),
        ('"a" + "{1 + 1}{{}}\\""', 'a2{}"'), ("#F00", "#ff0000"), ("#1234", "#11223344"), ("rgb(1, 2, 254.5)", "#0102ff"),
        ("rgba(0, 0, 0, 0.5)", "#00000080"), ("hsv(-240, 1, 1)", "#00ff00"), ("hsv(210, 0.5, 0.8)", "#6699cc"),
        ("mix(black, white, 0.5)", "#808080"), ("tan", "#d2b48c"), ("3, 4", "(3, 4)"),
    ],
)  # fmt: skip
def test_values(expression, value):
    assert value_of(expression) == value


def test_precedence_is_pythons(rng):
    for _ in range(300):
        text = ""
        for operator in [*rng.choices(["+", "-", "*", "/", "//", "%", "**", "<", "==", "and", "or"], k=4), ""]:
            text += f"{rng.choice(['', '', '-'])}{rng.randint(1, 3)}.0 {operator} "
        try:
            expected = eval(text)
            found = value_of(text)
        except (ArithmeticError, TypeError, scenelang.SceneError):
            continue  # complex powers, and Python's arithmetic on truth values
        if isinstance(expected, bool):
            assert found == str(expected).lower(), text
        else:
            assert float(found) == pytest.approx(expected), text


def test_names_belong_to_their_block():
    assert value_of("[a, b]", "let a = 1; let b = 1; if true { let a = 2; b = a }") == "[1, 2]"
    assert value_of("g(5)", "let n = 1; def f() = n; def g(n) = f()") == "1"
    assert value_of("[xs, ys, zs]", "let xs = [1]; let ys = xs + [2]; let zs = xs + [3]") == "[[1], [1, 2], [1, 3]]"
    assert "nothing is called 'i'" in error_of("for i in 0..1 { }; point i,0").message


def test_conditions_loops_and_recursion():
    assert value_of("n", "let n = 0; while true { n = n + 1; if n == 2 { } else if n > 4 { break } else { } }") == "5"
    assert value_of("n", "let n = 0; for i in 0..1e12 { if i > 3 { break }; n = n + i }") == "6"
    assert pixels("def down(n) {\n if n > 0 { point n,0; down(n - 1) }\n}\ndown(3)") == {(1, 0), (2, 0), (3, 0)}
    assert pixels("if false\n{ point 0,0 }\n# why\nelse\n{ point 1,1 }") == {(1, 1)}


@pytest.mark.parametrize(
    "name",
    [
        "a",
        "b",
        "r",
        "x",
        "y",
        "e",
        "width",
        "size",
        "step",
        "red",
        "at",
        "fill",
        "using",
        "from",
        "to",
        "in",
        "else",
        "dash",
        "grid",
        "frame",
        "letter",
        "lines",
        "sin",
        "半径",
        "चौड़ाई",
    ],
)
def test_only_statement_words_are_reserved(name):
    scene = f"let {name} = 2\n{name} = {name} + 1\ndef f({name}) = {name}\nfor i in 0..{name} step {name} {{ point i,f({name}) color red }}"
    assert scenelang.render(scene).pixels() == {(0, 3): RED, (3, 3): RED}


def test_a_colour_and_a_function_may_share_a_name():
    assert scenelang.render("point tan(0),0 color tan").pixels() == {(0, 0): (210, 180, 140, 255)}
    assert value_of("sin(2)", "def sin(x) = x") == "2"


def test_statements_continue_after_an_arrow_and_inside_brackets():
    scene = "line 0,0 -> # on\n\n  (3,\n // more\n 0) color [\n #f00,\n #00f # blue\n][1]"
    assert scenelang.render(scene).pixels() == {(x, 0): BLUE for x in range(4)}


def test_a_hash_is_a_colour_only_where_a_value_is_due():
    assert scenelang.render("#add a point\npoint 0,0 #f00\npoint 1,0 color=#f00 #00f").pixels() == {
        (0, 0): BLACK,
        (1, 0): RED,
    }


def test_pens_reach_to_the_end_of_their_block_and_into_calls():
    scene = "def dot(x) { point x,0 }; pen color red width 3; dot(0); if true { pen color blue; dot(1) }; dot(2)"
    assert scenelang.render(scene).pixels() == {(0, 0): RED, (1, 0): BLUE, (2, 0): RED}
    traces = scenelang.trace("pen using dda; pen using polar { line 0,0 -> 1,1; circle r=1 }; circle r=1")
    assert [trace.algorithm for trace in traces] == ["dda", "polar", "midpoint"]
    assert len(pixels("pen dotted; line 0,0 -> 9,0 solid")) == 10


def test_transforms_nest_and_leave_widths_alone():
    assert pixels("translate 10,0 { rotate 90 about 1,0 { scale 2,-1 { shear 0.5,0 { point 1,2 } } } }") == {(13, 3)}
    assert pixels("scale 3 { line 0,0 -> 2,0 width 3 }") == pixels("line 0,0 -> 6,0 width 3")


@pytest.mark.parametrize(
    ("clauses", "top_left", "bottom_right"),
    [
        ("", (0, 3), (4, 0)), ("origin top-left", (0, 0), (4, 3)), ("origin centre", (-2, 1), (2, -2)),
        ("origin center y down", (-2, -2), (2, 1)), ("origin top-left y up", (0, 0), (4, -3)), ("y down", (0, -3), (4, 0)),
    ],
)  # fmt: skip
def test_origins(clauses, top_left, bottom_right):
    array = scenelang.render(f"canvas 5x4 {clauses}; point {top_left} color red; point {bottom_right} color blue").array
    assert array.shape == (4, 5, 4) and tuple(array[0, 0]) == RED and tuple(array[-1, -1]) == BLUE


@pytest.mark.parametrize("size", ["6x4", "6 X 4", "6×4", "6*4", "2 * 3, 4", "(6, 4)"])
def test_ways_to_write_a_size(size):
    assert value_of("[width, height]", f"canvas {size}") == "[6, 4]"


def test_params_can_be_set_from_outside(cli):
    scene = 'param n = 1 in 0..9; param c = red; param p = (0,0); param s = ""; point p + (n, len(s)) color c'
    assert scenelang.render(scene, {"n": 3, "c": "blue", "p": (1, 1), "s": "ab"}).pixels() == {(4, 3): BLUE}
    assert cli("-e", scene, "--set", "n=2*2", "--set", "c=#00f", "--set", "p=1,1", "--format", "csv").out.endswith(
        "5,1,#0000ff\n"
    )
    assert "did you mean 'n'" in error_of(scene, params={"nn": 1}).hint
    assert "0 to 9" in error_of(scene, params={"n": 10}).hint
    assert "is a number" in error_of(scene, params={"n": "many"}).message
    assert "nan" in error_of(scene, params={"n": float("nan")}).message


def test_random_numbers_are_splitmix64_and_restart():
    # The generator's published first outputs for the seed 1234567.
    assert [randomness.draw(1234567, n) for n in (1, 2)] == [
        (z >> 11) / 2**53 for z in (6457827717110365317, 3203168211198807973)
    ]
    assert value_of("a == random(0, 1)", "seed 7; let a = random(0, 1); seed 7") == "true"
    assert {x for x, _ in pixels("for i in 1..200 { point randint(1, 6),0 }")} == {1, 2, 3, 4, 5, 6}
    assert pixels("canvas 99x1; point randint(0, 98),0", frame=5) == pixels("canvas 99x1; point randint(0, 98),0")


def test_presses_are_those_so_far():
    assert pixels("for p in presses { point p,frame }", frame=5, presses=[9, 5, 2]) == {(2, 5), (5, 5)}


def test_the_grammar_has_no_conflicts():
    pytest.importorskip("interegular")
    assert lark.Lark(grammar(), parser="lalr", start=["scene", "value"], strict=True).parse("circle r=1", "scene")


def test_a_recursion_in_a_long_loop_keeps_its_transform_to_itself():
    scene = "canvas 200x20; def f(x, n) { if n > 0 { translate 0,5 { f(x, n - 1) } }; point x,0 }; for x in 0..199 { f(x, 2) }"
    assert pixels(scene) == {(x, y) for x in range(200) for y in (0, 5, 10)}


def test_an_option_that_several_families_share_may_make_names():
    assert pixels("pen using polar(step=len([k for k in 0..9])); circle r=9") == pixels(
        "circle r=9 using polar(step=10)"
    )
