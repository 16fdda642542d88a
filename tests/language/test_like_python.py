"""What a Python programmer would type has Python's meaning. Python itself gives the expected values."""

import ast
import colorsys
import json
import re
import subprocess
import sys

import pytest
import random_scenes
from support import RED, ROOT, error_of, pixels, shown, value_of

import scenelang
from scenelang.base import limits
from scenelang.base.diagnostics import Source
from scenelang.language.program import Program
from scenelang.renderer import Renderer


@pytest.mark.parametrize(
    "program",
    [
        "let a = 7; a += 2; a -= 1; a *= 3; a /= 2; a //= 5; a **= 3; a %= 5; a",
        "let x, y = 0, 1; x, y = y, x + y; x, y = y, x + y; x, y = y, x + y; (x, y)",
        "let p = (3, 4); let x, y = p; let (a, b), [c] = [p, [5]]; [x, y, a, b, c, p[-1], len(p)]",
        "let stack = [((1, 2), 90), ((3, 4), 45)]; let p, a = stack.pop(); [p, a, stack]",
        "let xs = [1, 2, 3]; let ys = xs; ys[0] = 9; xs[-1] += 1; xs[0], xs[1] = xs[1], xs[0]; [xs, ys]",
        "let grid = [[0] * 2 for y in [0, 1]]; grid[1][0] = 5; let same = [[0] * 2] * 2; same[1][0] = 5; [grid, same]",
        "let xs = [1]; let old = xs; xs = xs + [2]; xs[0] = 7; old.append(3); let ys = xs; ys += [4]; [old, xs, ys]",
        "let xs = [1]; let ys = xs + [2]; let zs = ys + [3]; zs.pop(); zs.pop(); zs.append(8); ys[1] = 6; [xs, ys, zs]",
        "let xs = [1, 2]; let ys = xs; xs *= 2; xs.insert(1, 5); xs.extend(xs); [xs.pop(0), xs.pop(-2), ys]",
        "let xs = [0, 1, 2, 3, 4]; [xs[1:3], xs[:-2], xs[3:], xs[::-1], xs[::2], xs[4:0:-2], xs[9:], xs[:]]",
        "[(x, y) for x in [1, 2, 3] if x != 2 for y in [x, 5] if y < 5 or x == 1]",
        "[x + y for (x, y) in [(1, 2), (3, 4)]] + [i * x for i, (x, y) in enumerate([(5, 6), (7, 8)], 1)]",
        "[sum([1, 2.5]), sum([]), sum(x * x for x in [1, 2]), sum([x > 1 for x in [1, 2, 3]]), sum([1], 5)]",
        '[sorted([3, 1, 2]), sorted(["b", "a"]), sorted([[2, "a"], [1, "z"], [2, "A"]]), sorted([(2, 1), (1, 9)])]',
        '[x for x in reversed([1, 2])] + [p for p in zip([1, 2, 3], "ab")] + [p for p in zip([1], [2], [3])]',
        'let s = "F-F"; s = s.replace("F", "F+G"); s += "!"; [s, s[0], s[-1], s[1:4], s[::-1], len(s), 2 * "ab"]',
        '["-".join([c for c in "abc" if c not in "b"]), "a" in ["a"], 2 in [1], (1, 2) in [(1, 2)], not [], not "a"]',
        "let n = 0; [1 if n else 2, 1 if n > 0 else -1 if n < 0 else 0, 0 if n == 0 else 1 / n, [] or [1], 0 and 1]",
        'let a, b = 1, 2; (a, b) = (b, a); [a, b, max([(2, "a"), (3, "b")]), min((3, 4)), min("b", "a"), int(a > b)]',
        'let t = ["a", 1, [2]]; t[0] += "b"; t[1] += 1; t[2] += [3]; let u = t[0]; u += t[0]; u = u + "c" + u; [t, u]',
        "let xs = [1, 2, 3]; [xs[0], xs.pop() + xs[-1], xs[-1] + xs.pop(), len(xs)]",
    ],
)
def test_the_same_as_python(program):
    before, _, result = program.rpartition("; ")
    names = {}
    exec(before.replace("let ", ""), names)
    assert value_of(result, before) == shown(eval(result, names))


@pytest.mark.parametrize(
    "field",
    [
        "7:02",
        "-7:04",
        "2.5:.2f",
        "7:.1f",
        "0.25:.0%",
        "255:x",
        "5:08b",
        "1234567:,",
        "2.5:>6",
        "3:+",
        "'ab':^6",
        "0.00012:.1e",
        "[1, 2, 3][1:][0]:3",
    ],
)
def test_formats_are_pythons(field):
    assert value_of(f'"{{{field}}}"') == eval(f'f"{{{field}}}"')


def test_lists_behave_as_pythons_under_any_mix_of_sharing_and_joining(rng):
    for _ in range(150):
        steps = []
        for n in range(14):
            one, other = rng.choices("abc", k=2)
            forms = ["{0} = {1}", "{0} = {1} + [{2}]", "{0} = {0} + [{2}]", "{0}.append({2})", "{0}[0] = {2}", "{0} += [{2}]", "{0} = {1} + {0}[:2]", "{0}.append({2}); {0}.pop(0)"]  # fmt: skip
            steps.append(rng.choice(forms).format(one, other, n))
        names = {"a": [1], "b": [2], "c": [3]}
        exec("; ".join(steps), names)
        assert value_of("[a, b, c]", "let a, b, c = [1], [2], [3]; " + "; ".join(steps)) == str(
            [names[n] for n in "abc"]
        )


@pytest.mark.parametrize(
    ("before", "result", "value"),
    [
        ("def gcd(a, b) { while b { a, b = b, a % b }; return a }", "gcd(84, 36)", "12"),
        ("def fib(n) { if n < 2 { return n }\n return (fib(n - 1) + fib(n - 2)) * 1 }", "fib(15)", "610"),
        ("def f(n) { if n < 0 { return -1 } elif n == 0 { return [0] }\nelif n == 1 { return 1, 2 } else { return red } }", "[f(n) for n in -1..2]", "[-1, [0], (1, 2), #ff0000]"),
        ("let n = 0; def f() { n += 1; if n > 1 { return }; n += 10 }; f(); f()", "n", "12"),
        ("let n = 1; def bump() { n *= 2; return n }", "[n + bump(), n, (n, bump())]", "[3, 2, (2, 4)]"),
        ("let s = 0; for i in 1..6 { if i % 2 { continue }; s += i }; let k = 0; while k < 5 { k += 1; if k < 5 { continue }; s += 100 }", "s", "112"),
        ("let s = 0; for x, y in [(1, 2), (3, 4)] { s += x * y }; for (x, y) in [[1, 1]] { s += x }", "s", "15"),
        ("let q = [3]; for n in q { if n > 0 { q.append(n - 1) } }", "q", "[3, 2, 1, 0]"),
        ("let q = 0..9; let n = 0; for x in q { q.pop(); n += 1 }", "n", "5"),
        ("let q = [3]; for n in q { q = q + [n] }", "q", "[3, 3]"),
        ("let xs = 0..3; xs[0] = 9; xs.append(1); let n = 0; while xs { n += xs.pop() }", "n", "16"),
        ("let xs = [0, 0]; let calls = 0; def i() { calls += 1; return 1 }; xs[i()] += 5", "[xs, calls]", "[[0, 5], 1]"),
        ("let p = (1, 2, 3); p += (1, 1, 1)", "[p.z, -p / 2, dot(p, p), hypot((2, 3, 6)), sum([p, p])]", "[4, (-1, -1.5, -2), 29, 7, (4, 6, 8)]"),
        ("", "[cross((1, 0, 0), (0, 1, 0)), cross((2, 0), (0, 3)), rotated((2, 1), 90), rotated((1, 0, 5), -180)]", "[(0, 0, 1), 6, (-1, 2), (-1, 0, 5)]"),
        ("let t = 0; for i in 1..999 { t = i }", "t", "999"),
        ("let t = 0; def get() = t; let s = 0; for i in 1..9 { t = i; s += get() }", "s", "45"),
        ("let p = (1, 2); let q = p; p.y -= 1; p.x, p.y = p.y, p.x + 5; let v = (0, 0, 0); v.z = 4", "[p, q, v]", "[(1, 6), (1, 2), (0, 0, 4)]"),
        ("let s = {'vel': (1, 2)}; let ps = [(0, 0)]; let n = 0; def i() { n += 1; return 0 }; s['vel'].y = 0; ps[i()].x += 3; ps[i()].y = n", "[s, ps, n]", "[{vel: (1, 0)}, [(3, 1)], 2]"),
        ("", "[sign(-3), sign(0), sign((2, -0.1)), clamp(5, 0, 2), clamp(-1), round((0.5, -1.6)), normalize((3, 4)), normalize((0, 0)), (2, 3) * (4, 5), (8, 3) / (2, 3), (-1, 7) % (5, 6), (7, -1) // 2, xor(5, 3), xor(true, true)]", "[-1, 0, (1, -1), 2, 0, (1, -2), (0.6, 0.8), (0, 0), (8, 15), (4, 1), (4, 1), (3, -1), 6, false]"),
        ("", "[#804020 * 0.5, 3 * #80402080, #804020 / 2, #804020 + #c00000, #804020 - #ff1000, #804020 * #ff8000, red * -1]", "[#402010, #ffc06080, #402010, #ff4020, #003020, #802000, #000000]"),
        ("", "[rgb(255.07, -3, 999), rgba(0, 0, 0, 2), hsv(0, 1.5, 1, 0.5), hsl(120, 1, 0.5, alpha=0), hsl(0, 0, -1), mix(red, blue, 2)]", "[#ff00ff, #000000, #ff000080, #00ff0000, #000000, #0000ff]"),
        ("let k = 1; def f(a, b=k + 1, c=[]) { c.append(a); return [b, len(c)] }; k = 9", "[f(0), f(0, 5), f(c=[1, 2], a=0), f(0, c=[], b=7)]", "[[2, 1], [5, 2], [2, 3], [7, 1]]"),
        ("let n = 0; def next() { n += 1; return n }; def f(a, b) = (a, b)", "f(b=next(), a=next())", "(2, 1)"),
        ("def down(n) = -n; let xs = sorted([1, 2], key=down); let k = 3", "xs", "[2, 1]"),
        ("let seen = []; def hit(x, y) { seen.append((x, y)); return y }", "[any(hit(x, y) for x in 1..2 if x for y in 0..2), seen]", "[true, [(1, 0), (1, 1)]]"),
        ("let d = {1: 'a', true: 'b', transparent: 'c', 0: 'd', [1, 2]: 'e', (1, 2): 'f'}; for key in d { d[key] += '!'; d[[key]] = '' }", "[len(d), d[true], list(d)[:5], d[[1, 2]]]", "[12, b!, [1, true, #00000000, 0, [1, 2]], e!]"),
        ("def hit(n) { if n { return n, 1 }; return inf, -1 }; let t, i = hit(0); let far = [inf] * 2; far[1] = min(far[1], 3)", "[t, i, far, hit(2)]", "[inf, -1, [inf, 3], (2, 1)]"),
        ("def f(n) = 0 if n == 0 else 1 + f(n - 1)", "[f(300), f(250000)]", "[300, 250000]"),
        ("let xs = [5, 6, 7]; let half, big = 0.5, 2 ^ 40; let one = 1", "[xs[half * 4], xs[big % 3], xs[big - big], xs[one + half + half], xs[-one], xs[5 // (one + one)]]", "[7, 6, 5, 7, 7, 7]"),
        ("let c = #102030", "[c.r, c.g, c.b, 3 in (0..5)]", "[16, 32, 48, true]"),
    ],
)  # fmt: skip
def test_programs(before, result, value):
    assert value_of(result, before) == value


def test_one_pair_of_brackets_can_hold_a_path():
    assert pixels("polygon ((0, 0), (5, 0), (3, 4))") == pixels("polygon 0,0 -> 5,0 -> 3,4")


def test_hsl_is_that_of_colorsys(rng):
    for _ in range(100):
        hue, saturation, lightness = rng.uniform(-400, 800), rng.random(), rng.random()
        channels = colorsys.hls_to_rgb(hue / 360 % 1, lightness, saturation)
        assert value_of(f"hsl({hue}, {saturation}, {lightness})") == "#" + bytes(round(255 * c) for c in channels).hex()


def test_a_jump_puts_back_the_pen_and_the_transform():
    scene = """pen color red
    def f() { translate 9,9 { pen color blue; for i in [1] { rotate 9 { return } } } }
    for i in 0..2 { pen color blue; scale 3 { if i == 0 { continue }; break } }
    f(); point 1,1"""
    assert scenelang.render(scene).pixels() == {(1, 1): RED}


def test_growing_a_list_or_a_string_is_linear():
    """Each would pass the limit on items handled if it copied."""
    assert (
        value_of("len(xs)", "def plus(xs, x) = xs + [x]; let xs = []; for i in 1..1e5 { xs = plus(xs, i) }") == "100000"
    )
    assert value_of("len(xs)", "let xs = [0]; for i in 1..1e5 { xs = xs + [i]; xs[0] = i }") == "100001"
    assert value_of("len(t)", 'let st = ["a"] * 3e5; let t = ""; while st { t += st.pop() }') == "300000"
    assert value_of("len(t[0])", 'let t = ["", 0]; for i in 1..3e5 { t[0] += ["F", 60][0] }') == "300000"
    grow = 'let t = ""; def add(c) { t += c }; for c in "FX" * 1e6 { if c == "X" { add("X+YF") } else { t += c } }'
    assert value_of("len(t)", grow) == "5000000"


def test_print_goes_to_standard_error_once_a_frame(cli):
    done = cli("-e", 'frames 2; print("at", frame, (1, 2)); point frame,0', "-o", "a.gif")
    assert done == (0, "", "at 0 (1, 2)\nat 1 (1, 2)\n")
    assert cli("-e", "print(1); point 1e10,0; print(2)").err.startswith("1\n<scene>:1:17: error")


def test_a_frame_does_not_see_what_another_did_to_a_list():
    program = (
        "param xs = [1]; let big = [" + "0, " * 20 + "]; xs.append(2); big[0] += 1; frames 2; point len(xs), big[0]"
    )
    assert scenelang.render(program, {"xs": [5, 6]}, frame=1).array.shape == (1, 1, 4)


@pytest.mark.parametrize(
    "word",
    [
        "return",
        "continue",
        "elif",
        "print",
        "sum",
        "append",
        "dot",
        "z",
        "each",
        "keep",
        "keys",
        "lambda",
        "is",
        "inf",
        "range",
        "f",
        "xor",
    ],
)
def test_new_words_stay_free_as_names(word):
    scene = f"""def first() {{ if true {{ }}
      {word}(1, 2) }}
    def {word}(x, y) {{ point x,y }}
    let {word} = 3
    if true {{ }}
    {word} = {word} + 1
    for i in [1] {{ {word}({word}, 0); point 7,7 }}; first()"""
    assert pixels(scene) == {(1, 2), (4, 0), (7, 7)}


def test_a_function_sees_what_its_block_has_made_by_the_time_of_the_call():
    scene = "let n = 1; let seen = []; for i in 1..2 { def f() = n; seen += [f()]; let n = 5; seen += [f()] }"
    assert value_of("seen", scene) == "[1, 5, 1, 5]"
    assert value_of("[a, f()]", "def f() = abs(-2); let a = f(); def abs(x) = 9") == "[2, 9]"
    assert value_of("even(7)", "def even(n) = n == 0 or odd(n - 1); def odd(n) = n != 0 and even(n - 1)") == "false"
    assert "nothing is called 'm'" in error_of("def f() = m; let m = f()").message


def test_no_name_in_the_compiled_code_is_the_scenes():
    modules = []
    scene = 'let __class__ = "os"; def __import__(eval) { for exec in eval { text "{exec}" } }; __import__(__class__)'
    Program(Source(scene), show=modules.append)
    names = {getattr(node, field, "t0") for node in ast.walk(modules[0]) for field in ("id", "arg", "name")}
    assert all(re.fullmatch(r"([tv]|\w+_|waiting)\d+|main|run|meter|note_order", name) for name in names), names
    assert not any(word in name for name in names for word in ("class", "import", "eval", "exec"))


def test_the_compiled_code_can_be_printed(tmp_path):
    (tmp_path / "a.scene").write_text("for i in 0..9 { point i, sin(i) }")
    shown = subprocess.check_output([sys.executable, "-m", "scenelang.language", tmp_path / "a.scene"], text=True)
    assert re.search(r"for (v\d+) in (?s:.*)sin_\d+\(\1\)", shown) and ast.parse(shown)


def test_print_waits_with_the_shapes_and_keeps_its_order(cli):
    scene = "for i in 0..4999 { point i % 9, 1 / (i < 4000 and 1 or 1e-12); print(i) }"
    assert cli("-e", scene).err.startswith("".join(f"{i}\n" for i in range(4000)) + "<scene>:1:26: error")
    items = Renderer(Program(Source("for i in 0..999 { point i,0; print(i) }"))).scene(0).items
    assert [table.size for table in items] == [1000]  # and not a table for each line that is printed


@pytest.mark.parametrize("test", ["len(presses) > 0", "presses", "left() > 0", "len(same) > 0"])
def test_a_loop_that_empties_the_presses_ends(test):
    scene = (
        f"def left() = len(presses); let same = presses; let n = 0; while {test} {{ presses.pop(); n += 1 }}; point n,0"
    )
    assert pixels(scene, frame=999, presses=range(700)) == {(700, 0)}


def test_only_a_string_that_something_else_holds_is_copied_as_it_grows(monkeypatch):
    monkeypatch.setattr(limits, "COPIED_ITEMS", 100_000)
    assert value_of("len(s)", 'let s = ""; for i in 1..20000 { s += "0123456789" }') == "200000"
    assert "handled" in error_of('let s, old = "", ""; for i in 1..20000 { old = s; s += "0123456789" }').message


def test_random_scenes_draw_what_the_released_commit_drew():
    """These digests are scenelang's own output. They guard against change, and prove nothing right."""
    for seed, digest in json.loads((ROOT / "tests/data/random_scenes.json").read_text()).items():
        assert random_scenes.outcome(random_scenes.scene(int(seed))) == digest, seed


def test_new_words_stay_free_in_slices_and_at_the_start_of_a_statement():
    assert (
        value_of("[each, each[lambda:], f]", "let each, lambda, f = [[1], 2], 1, 0; each[0].append(3); each[1] <<= 1")
        == "[[[1, 3], 4], [4], 0]"
    )


def test_a_param_may_be_a_dict_but_stays_finite():
    scene = 'param d = {"x": 1}; param n = 0; d["x"] += 1; point d["x"], n'
    assert pixels(scene, params={"d": {"x": 4}}) == pixels(scene, params={"d": '{"x": 4}'}) == {(5, 0)}
    assert "finite" in error_of(scene, params={"n": "inf"}).message


def test_a_share_that_looks_like_a_percentage_gets_a_warning():
    with pytest.warns(scenelang.SceneWarning, match="(?s)50 counts as 1.*percentage"):
        pixels("point 0,0 color hsl(120, 1, 50)")
