"""A walk through the lists in Python's manual: each thing has Python's meaning, or a hint that says what to write."""

import builtins
import math
import random
import re
import sys
from collections import Counter

import pytest
from support import error_of, shown, value_of

import scenelang
from scenelang.language.words.foreign import WRITTEN_OTHERWISE

# Each is Python and a scene alike.
SAME = """
0x7F + 0b101 + 0o17 + 0XfF + 1_000_000 + 1e3 + .5 + 2. + 1E-2
[True, False, 'a' + "b", f"{1 + 1}{'x'}", F'{2.5:.2f}', [1, [2]], (1, 2), {}, {"a": 1, 2: "b", (1, 2): [3],}]
[{k: k * k for k in range(3) if k != 1}, {1: 2, 1: 3}, list(x for x in "ab"), [y for y in (x + 1 for x in [1])]]
[7 + 2, 7 - 2, 7 * 2, 7 / 2, -7 // 2, -7 % 3, 2 ** -1, -2 ** 2, +3]
[5 & 3, 5 | 2, ~5, 1 << 52, -9 >> 1, -6 & 255, 1 | 6 & 3 << 1 + 1, ~-1 + ~2 ** 2, 6 & 3 == 2, (1 < 2) & (2 < 1), True | False]
[1 < 2 <= 2 != 3 > 0 >= 0 == 0, "a" < "b", [1, 2] < [1, 3], (2, 1) > (1, 9), [1] < [1, 0], 0 or 2, 1 and 0, not {}]
[1 in {1: 2}, 2 in {1: 2}, (1, 2) not in {}, {}.get(1) is None, {1: 1}[1] is not None, [] is [], 1 if None else 2, 1 if (0, 0) else 2]
[{1: [2]} == {1: [2]}, {1: 2, 3: 4} == {3: 4, 1: 2}, {1: 2} == {1: 3}, {1: 2} != {2: 2}, {(1, "a"): 5}[1, "a"]]
[inf, -inf, inf + 1, 1 / inf, inf > 1e308, min(inf, 3), max([1, inf]), abs(-inf), sum([inf, 1]), sqrt(inf), atan(inf), exp(-inf)]
[abs(-2), all([]), all([1, 0]), any([0, "a"]), any(x > 1 for x in [1]), all(1 / x < 0 for x in [1, 0]), bool(""), bool([0])]
[bin(5), oct(8), hex(-255), chr(960), ord("中"), format(5, "03b"), format(0.5), str(2.5), str(3) + str("a"), str()]
[dict(), dict([(1, 2), ("a", 3)]), dict(zip("ab", [1, 2])), dict(x=1, y=2), dict({1: 2}), len({1: 2}), list({1: 2, 3: 4})]
[divmod(-7, 2), float("1.5"), float("-inf"), float(2), int("12"), int("ff", 16), int("11", base=2), int(-2.7), int(True)]
[list(enumerate("ab", start=1)), list(reversed([1, 2])), list(zip([1], "a", strict=True)), list(), tuple([1, 2]), list("ab")]
[list(range(3)), list(range(2, 9, 3)), list(range(5, 0, -2)), list(range(0)), list(range(3, 1)), list(range(0, 0, 10 ** 10))]
[[list(range(a, b, s)) for s in (-2, 3)] for a in (-1, 4) for b in (-1, 5)] + [range(10)[-2], len(range(0, 10, 3))]
[pow(2, 10), pow(4, 0.5), pow(3, 200, 7), round(2.4), round(1.256, 2), round(1234, -2), round(1.26, ndigits=1), sum([1], start=2)]
[min([3, -4], key=abs), max("a", "bb", key=len), min([], default=7), max([(1, 9), (2, 0)], key=lambda p: p[1]), min([2, 1], key=None)]
[sorted(["bb", "a", "cc"], key=len, reverse=True), sorted({"b": 1, "a": 0}), sorted(range(5), key=lambda n: (n % 2, -n))]
[max({"a": 1, "b": 5}, key={"a": 1, "b": 5}.get), sorted([[3, 1], [2]], key=lambda xs: min(xs, key=lambda x: -x))]
[acos(0.3), acosh(2), asin(0.3), asinh(2), atan(2), atan2(1, -2), atanh(0.3), cos(2), cosh(2), sin(2), sinh(2), tan(2), tanh(2)]
[cbrt(8), ceil(-1.5), floor(-1.5), trunc(-1.5), copysign(2, -1), degrees(1), radians(1), erf(1), exp(1), fabs(-1), fmod(-7, 3), gamma(4.5)]
[log(8), log(8, 2), log10(50), log2(5), sqrt(2), hypot(3, 4), dist((0, 1), (3, 5)), e, pi, tau, prod([2, 3]), prod([], start=4)]
[comb(5, 2), perm(5, 2), perm(3), factorial(5), gcd(12, -18), gcd(4, 6, 9), lcm(4, 6), isqrt(17)]
[isclose(0.1 + 0.2, 0.3), isclose(0, 1e-12), isclose(0, 1e-12, abs_tol=1e-9), isinf(-inf), isinf(1), isfinite(inf)]
["a b  c".split(), "a,b,".split(","), "a b c".split(None, 1), "a,b,c".split(sep=",", maxsplit=1), "a b c".rsplit(" ", 1)]
["a\\nb".splitlines(), list("a=b=c".partition("=")), list("a=b=c".rpartition("=")), "-".join("ab"), "aaa".replace("a", "b", 2)]
[" a ".strip(), "xax".lstrip("x"), "xax".rstrip("x"), "ab".removeprefix("a"), "ab".removesuffix("b")]
["abab".find("b", 2), "a".find("z"), "abab".rfind("a"), "ab".index("b"), "abab".rindex("b"), "abab".count("ab", 1)]
["ab".startswith(("x", "a")), "ab".endswith("a"), "a".ljust(3, "."), "a".rjust(3), "a".center(4, "*"), "-5".zfill(4)]
["aß".upper(), "AB".lower(), "ß".casefold(), "aB".swapcase(), "a b".capitalize(), "a b".title()]
["中".isalpha(), "a1".isalnum(), "12".isdigit(), "1.5".isdecimal(), "三".isnumeric(), " ".isspace(), "中".isascii()]
["A1".isupper(), "A".islower(), "Ab".istitle(), [1, 2, 1].index(1, 1), [1, [2], 1].count(1), (3, 4).index(4)]
let xs = [3, 1]; let ys = xs.copy(); xs.append(2); xs.extend((5, 1)); xs.insert(1, 7); xs.remove(1); xs.reverse(); [xs.pop(), xs, ys]
let xs = [3, -4, 1]; let ys = xs; xs.sort(); let zs = ys[:]; xs.sort(key=abs, reverse=True); let us = zs[:]; us.clear(); [ys, zs, us]
let d = {"a": 1}; let f = d; d["b"] = 2; f["a"] += 5; d.update({"c": 3}); d.update([("a", 0)]); [f, d.get("z", 9), d.get("b")]
let d = {1: "a", 2: "b"}; [list(d.keys()), list(d.values()), list(d.items()), [k for k in d], [v * k for k, v in d.items()]]
let d = {1: 2, 3: 4, 5: 6}; let c = d.copy(); let got = [d.pop(1), d.pop(1, 0), d.popitem()]; c.clear(); [got, d, c]
let d = {}; d.setdefault("k", []).append(1); d.setdefault("k", []).append(2); d[1, 2] = "x"; d[1, 2] += "y"; d
[sorted(["b", "A"], key=str.lower), hypot(1, 2, 3, 4), list(zip([1, 2])), list(zip(*[[1]])), int("0" * 2000 + "5")]
let v = 1; let s = [1]; s.append(v in s); [bool(v in s), max(False, v in s), any(v in s for v in s), {v in s: v in s}, s]
let n = 12; n &= 10; n |= 1; n <<= 3; n >>= 1; n
[(1 < 2) - (2 < 1), True + 1, -(1 < 2), (True * 5) & 0xFFFFFFFF, hypot(*[3, 4]), abs(*[-1]), 2.5 * (1 > 0), (1 > 0) / 2, True & 3, True << 2, [n + (n > 1) for n in range(3)]]
let xs = [1, 2, 3]; let d = {"a": [1, 2], (1, 2): 3}; del xs[-1]; del d["a"][0]; del d[1, 2]; [xs, d]
[list(zip(*[[1, 2, 3], [4, 5, 6]])), list(zip(*[])), max(*[1, 5]), hypot(*(3, 4)), atan2(*(1, 2)), pow(2, *[3]), list(zip(*["ab"]))]
let s = 377401575; [(s * 1103515245 + 12345) & 0x7FFFFFFF, (s * (s * s * 15731 + 789221) - 13) & 0xFFFFFFFF, s * 0x10 & 0xFFFFFFF0]
let scale = 2; let line = [1]; let text = "a"; scale *= 3; line.append(scale); line[[0][0]] = 5; text += "b"; [line, text]
""".strip().splitlines()

# » marks what the hint must say.
WRITTEN_DIFFERENTLY = """
let a = 1j » point
let a = b"x" » ord
let a = r"x" » leave out
let a = '''x''' » one line
let a = "x" "y" » +
let a = {1, 2} » dict
let a = {x for x in [1]} » dict
let a = "%d" % 1 » braces
let a = "{1!r}" » leave it out
let a = "{1=}" » x={x}
let d = {"k": 1}; let a = "{d["k"]}" » other kind of quotes
let a = [1] @ [2] » dot
let a = 5 xor 3 » xor(a, b)
let a = (b := 1) » let
let a = [*[1], 2] » join lists
print(*[1]) » name each value
let a, *b = 1, 2 » slice
let a = 1; let b = 1; a = b = 0 » a, b = 0, 0
let a = {1: 2} | {3: 4} » update
let a = sqrt(True) » int(
let f = lambda x: x » def
let a = [1]; a[:1] = [2] » join a new list
let a = [1]; del a » del xs[i]
let a = [[1]][0, 0] » grid[y][x]
let d = {"pos": 1}; let a = d.pos » d["pos"]
let d = {"x": 1}; d.x = 2 » s["x"]
for a in 1, 2 { } » square brackets
let a = min(x for x in [1], default=0) » square brackets
let a = range(0, 1, 0.1) » step 0.1
def f(x: int) { } » leave the type out
import math » built in
let a = math.sin(1) » write sin(x)
let a = math.pi » write pi
let a = random.choice([1]) » write choice(list)
""".strip().splitlines()

RANDOM = {
    "random",
    "uniform",
    "randint",
    "randrange",
    "choice",
    "choices",
    "shuffle",
    "sample",
    "gauss",
    "seed",
    "Random",
}


def public(thing):
    return [name for name in dir(thing) if not name.startswith("_")]


def of_the_manual():
    """Each name, with a use of it."""
    of_the_prompt = {"copyright", "credits", "license", "display", "get_ipython"}
    functions = [name for name in public(builtins) if name.islower() and name not in of_the_prompt]
    for name in [*functions, *public(math), *random.__all__]:
        yield name, name if name in ("nan", "inf") else f"{name}(1)"
    for kind in list, str, dict:
        yield from ((f".{name}", f"[].{name}(1)") for name in public(kind))


@pytest.mark.parametrize("program", SAME)
def test_it_has_pythons_meaning(program):
    before, _, result = program.rpartition("; ")
    names = vars(math) | {"pow": pow}
    exec(before.replace("let ", ""), names)
    assert value_of(result, before) == shown(eval(result, names))


@pytest.mark.parametrize("case", WRITTEN_DIFFERENTLY)
def test_a_form_that_is_written_differently_says_how(case):
    scene, _, hint = case.partition(" » ")
    assert hint in error_of(scene).hint


@pytest.mark.skipif(sys.version_info >= (3, 16), reason="its manual has not been gone through")
def test_every_name_is_tried_above_or_has_a_hint():
    tried = {*re.findall(r"\.?\w+", "\n".join(SAME)), *RANDOM, "print"}
    for name, use in of_the_manual():
        assert name in tried or error_of(f"let a = {use}").hint == WRITTEN_OTHERWISE[name.lower()], name


@pytest.mark.parametrize(
    ("draw", "shares"),
    [
        ("choice('aab')", {"a": 2 / 3, "b": 1 / 3}),
        ("randrange(2, 9, 3)", dict.fromkeys("258", 1 / 3)),
        ("floor(uniform(1, 3))", {"1": 0.5, "2": 0.5}),
        ("choices('abc', [1, 0, 3])[0]", {"a": 0.25, "c": 0.75}),
        ("''.join(choices('ab', k=2))", dict.fromkeys(["aa", "ab", "ba", "bb"], 0.25)),
        ("''.join(sample('abc', 2))", dict.fromkeys(["ab", "ac", "ba", "bc", "ca", "cb"], 1 / 6)),
        ("shuffled()", dict.fromkeys(["abc", "acb", "bac", "bca", "cab", "cba"], 1 / 6)),
        ("int(abs(gauss(5, 2) - 5) < 2)", {"1": 0.683, "0": 0.317}),
    ],
)
def test_chance_is_fair_and_comes_from_the_scenes_own_numbers(draw, shares):
    before = "def shuffled() { let xs = list('abc'); shuffle(xs); return ''.join(xs) }"
    drawn = [value_of(f"' '.join(str({draw}) for i in 1..3000)", f"{before}; seed {seed}") for seed in (1, 1, 2)]
    assert drawn[0] == drawn[1] != drawn[2]
    assert {key: n / 3000 for key, n in Counter(drawn[0].split()).items()} == pytest.approx(shares, abs=0.03)


def test_a_star_spreads_as_many_values_as_a_function_needs():
    source = "def f(a, b, c, d, k=1) = [a, b, c, d, k]; let p = (1, 2)"
    assert value_of("[f(*p, *p), f(0, *p, 9), rgb(*(1, 2, 3)).b]", source) == "[[1, 2, 1, 2, 1], [0, 1, 2, 9, 1], 3]"
    assert "this has 2 items, but the call needs 4 more" in str(error_of(f"{source}; print(f(*p))"))


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ("if getpixel(1, 1) == (255, 255, 255) { }", "rgb(255, 255, 255)"),
        ('if getpixel(1, 1) != "white" { }', "without quotes"),
        ("for x in 1..2 { if (x > 3) == 1 { } }", "true is not 1"),
        ('if keys == "a" { }', "write 'in'"),
        ('if "Left" in keys { }', "did you mean 'left'"),
        ("for x, y in [(1, 2)] { if (x ^ y) & 1 { } }", "xor(a, b)"),
        ("let h = 1; h = h ^ (h << 1)", "xor(a, b)"),
        ("let c = red; point 0,0 color (c + c) / 2", "mix(a, b, 0.5)"),
        ("let best = 0; for v in 1..3 { if v > best { let best = v } }", "omit 'let'"),
        ("frames 2; let x = 0; each frame { let x = x + 2; point x,1 }", "omit 'let'"),
        ("frames 3; let r = 1; each frame { let r = r + frame; circle r=r }", None),
        ('let d = 0; def f(mode) { let d = 0; d += 1; if mode == "auto" or mode == false { } }; f(3)', None),
        ("let n = 3; if 2 ^ n & 8 and n ^ 2 >> 1 and n != none and [n] != [] { let n = n + 1; point n,0 }", None),
    ],
)
def test_what_can_hardly_be_meant_gets_a_warning(source, said, recwarn):
    scenelang.render(f"canvas 5x5; {source}")
    assert [said in str(warning.message) for warning in recwarn] == [True] * bool(said)


@pytest.mark.parametrize(
    ("source", "said"),
    [
        ('let s = "a" * 500000; print(s.rfind("ab" + s[:99999]))', "characters handled"),
        ("def f(n) { clip 0,0 -> 8,8 { f(n + 1) } }; f(0)", "clips inside one another"),
        ("let h = 0.5; let r = 0..1e30; print(r[h])", "whole number"),
    ],
)
def test_runaway_work_is_refused(source, said):
    assert said in error_of(source).message
