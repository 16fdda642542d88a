"""A loop that runs its turns together on arrays gives just what it gives turn by turn."""

import tracemalloc
from itertools import product

import numpy as np
import pairs
import pytest
import random_scenes
from support import error_of, pixels

import scenelang
from scenelang.base import array_math, limits
from scenelang.language.codegen import loops, turns
from scenelang.language.vectorize import attempts as attempting
from scenelang.language.vectorize import statements

SETUP = """canvas 90x70 origin center
let inks = [red, #00ff0080, blue]; let spots = [(1, 2), (-20, 9)]; let total = 0; let kept = []; let spare = 0
let grid = [[x * y % 5 for x in 0..y] for y in 0..9]
def wave(t) = 30 * sin(t) * cos(t / 3)
def mark(p, n) { if n > 0 { point p; mark(p + (1, 2), n - 1) } }
def root(n) { for k in 0..99 { if k * k >= n { return k, n - k } }; return 0, 0 }
def factorial(n) = 1 if n == 0 else n * factorial(n - 1)
def early(n) { if n % 2 { return }; pen color red; point n / 3, 9 }
"""
AT_ONCE = [
    "for k in 0..2 { for p in spots { point p + (random(i), k) }; point random(9), k }; point i / 3, random(9)",
    "let s = 0; for k in 1..randint(2, 5) { s += k }; for k in 1..3 { s += random(9) }; point i / 3, s",
    "line 40 * cos(i), 30 * sin(i) -> wave(i), i % 7 color hsv(i * 7, 0.8, 1)",
    "line i - 50, 0 -> 0, i // 3 color rgba(i, 0, 255 - i, 0.3); circle r=i % 9 at i - 40, 5 fill inks[i % 3]",
    "point random(-40, 40), randint(-30, 30) color mix(red, blue, random())",
    "let p = spots[i % 2] * (i / 40); rect p -> p + (int(-i / 9), round(i / 20)) fill gold",
    "for j in [1, 2] { translate j,0 { rotate 30 { line 0,0 -> min(i, 20), max(j, i ^ 0.5) using dda } } }",
    "pen color rgb(i, i, 0) width 1 + i % 3; if 5 < i <= 70 { line i,0 -> -i,9 dashed }",
    "point atan2(int(-i / 200), -1) * 9, abs(ceil(-i / 7)) using floor",
    "if i != 50 { point 1 / (i - 50), sqrt(abs(i - 50) - 1) }",
    "point i / 3, 0 if i == 9 else 20 / (i - 9) color red if i % 2 else blue",
    "rotate i * 7 about 3,i % 4 { scale 1 + i % 2, 1 { rect 0,0 -> 9,4; arc r=i / 4 from i to 200 } }",
    "let n, k = i, 0; while n > 1 { n = n / 2 if n % 2 == 0 else 3 * n + 1; k += 1; if k > 30 { break } }; point i / 3, k",
    "for k in 0..i % 30 { if k % 3 == 0 { continue }; point i / 3, k color inks[(i + k) % 3]; line 0,0 -> k,i / 9 color #00f4 }",
    "let s = 0; for k in 1..i { if k % 4 == 0 { continue }; s += k; if s > 99 { break }; point k, s / 4 }; point i / 3, s / 5",
    "let a, b = root(i); point a, b / 3; point root(2 * i)",
    "point i % 60, ((i * 374761393 * 668265263 * (i - 50) + 7) & 0x7FFFFFFF) % 53",
    "let v = cross((i, 1, 2), (0, 1, i)); point rotated((v.x, v.z), i) / 3 color rgb(inks[i % 3].b, dot(v, v) % 99, 0)",
    "spare = i / 3; if i % 2 { spare += 4 }; point spare, 3",
    "let q = rotated((20, 0, i), 30); circle r=q.x at q.z / 3, q.y fill rgb(q.x, int(i > 9), 0)",
    "if i % 3 == 0 and i > 9 { point i / 2, 1 } elif not i < 50 or i == 2 { point i / 3, 2 color red } else { early(i) }",
    "polygon 0,0 -> i,9 -> 9,i fill hsl(i * 9, 0.5, 0.4); pie r=9 from i to 3 * i width i / 9 + 1 smooth",
    "point i / 3, grid[i % 10][-1] + len(grid[i % 7]) + (i % 3 or 7)",
    "let row = grid[i % 10]; for v in row { point i / 3, v }; for x, y in spots { point x + i / 9, y }",
    "if random() < 0.5 { line 0,0 -> i,9 color [red, blue] dash [2, len(inks)] using dda, midpoint }",
    'point i / 3, max(sorted(grid[4][1:])) + [3, 9][i % 2] + len("{total}") + factorial(3) + width / 9',
    "circle r=9 at i - 50, 0 using polar(step=total + 20); if i > 200 { point grid[99][0], 0 }",
    "clip -9,-9 -> 20,20 { line i - 50, -30 -> 0,30 using dda, midpoint }",
    "rotate 20 { reflect 0,0 -> 1,2 { viewport 0,0 -> 99,9 onto spots[0] -> spots[1] { translate i,0 { point 0, i % 12 } } } }",
    "translate i - 50, i % 9 { line spots; polygon spots + [(5, -9)] fill inks[i % 3] }",
    "let p = (i / 3, i % 7); point p[1], p[0]",
    "point (i & 29 | 2) - (~i >> 2), xor(i, 9) % 7 << 2 color rgb(3 * i, -i, 0) * (i / 50) + inks[i % 3] * #808040 - red / 9",
    "let p = round(normalize((i, 9)) * (40, 20)); p.y -= sign(i - 50); for k in range(i % 3) { point p.x, clamp(p.y + k, 0, 9) }",
    'point i / 3, {"up": 3}["up"] + uniform(0, 9) color hsv(i, 2, 1, i / 50)',
]
ONE_BY_ONE = [
    "total += 1; point total / 3, 0",
    "if i % 2 == 0 { spare = i / 3 }; point spare, i / 4",
    "spare = spare / 2 + i; point spare / 9, 3",
    "kept.append(i); point len(kept) / 3, 0",
    "let own = kept; own += [i]; point len(kept) / 3, 0",
    "if i % 2 { point random(0, 9), random(0, 9) }",
    "if i > 60 { break }; point i / 2, 0",
    "let v = 1; if i % 2 { v = (i, 2) }; if v != 1 { point i / 3, 0 }",
    "line [(k, i / 3) for k in 0..9 if k != i % 9]",
    "clip 0,0 -> i,9 { circle r=8 }",
    "if i % 3 == 0 and i > 9 { point i / 2, 1 } elif not i < 50 or i == 2 { point i / 3, 2 color red } else { mark((i, 0), 2) }",
    "if i % 2 { point random(0, 9), 0 } else { point 0, random(0, 9) }",
    "mark((i - 40, -9), i % 4); early(i); point i / 3, 10",
    "polygon 0,0 -> i,9 -> 9,i fill hsl(i * 9, 0.5, 0.4); curve [(k * 9, i * k % 7) for k in 0..3]",
    'text "{i:02}" at i - 50, i % 30 size 8 + i % 3',
    "point i / 3, grid[i % 10][-1] + len(grid[i % 7]) + sum([i, 1]) % 4 + (i % 3 or 7)",
    'let word = "ab" if i % 2 else "c"; for c in word { if c in "bc" { point i / 3, len(word) } }',
    "for k in 0..i % 20 { point i / 3 + random(), k color rgb(randint(0, 255), 0, 0) }; point random(9), 9",
    "polygon 0,0 -> i,9 -> 9,i / 3 fill [red, inks[i % 3], rgb(i, 0, 0)] smooth; pie r=9 from i to 3 * i width i / 9 + 1 smooth",
    "for k in 0..2 { point i / 3, k + random(); if k == i { break } }",
    "if i % 2 { continue }; point random(9), i / 3",
    "def own(v) = v / 3; point own(i), 0",
    "let far = inf; if i % 2 { far = i }; point min(far, 9), i / 3",
    "point i / 3, 0 color getpixel(i / 3 - 1, 0) * 0.9",
    "point i / 3, gauss(0, 9) + min(inks, key=lambda c: abs(c.r - 3 * i)).b / 9",
]
FAILING = ["if i > 9 { line [] }", "if i > 9 { line inks }", "if i > 9 { reflect 1,1 -> 1,1 { point i,0 } }",
           "point sqrt(60 - i), 0", "point 1 / (i - 77), 0", "point 10 ^ i, 0", "point (i / 70) & 1, 0", "point sign(1 << 20 * i), 0", "for k in range(i // 50 / 2) { point k,0 }",
           "point spots[i // 40]", "if i == 90 { circle r=-1 }", "point sqrt(i > 3), 0", "circle r=50 - i",
           "let x = i; for k in 0..8 { x *= x }", "point grid[i % 10][i // 30], 0", "let a, b = 0..1 + i // 70"]  # fmt: skip


@pytest.fixture
def attempts(monkeypatch):
    """Makes even short loops run on arrays, and lists the turn that each attempt got to, or 0 if it was abandoned."""
    results, real = [], attempting._attempt

    def noting(run, plan, inputs, source, turns):
        shapes = real(run, plan, inputs, source, turns)
        results.append(0 if shapes is None else turns.stop)
        return shapes

    monkeypatch.setattr(attempting, "_attempt", noting)
    monkeypatch.setattr(attempting, "_FIRST_LANES", 40)
    monkeypatch.setattr(turns, "FEWEST_LANES", 3)
    monkeypatch.setattr(statements, "MOST_LANES", 40)
    monkeypatch.setattr(statements, "LANES_TO_PAY", 0)
    return results


def without_arrays(monkeypatch):
    monkeypatch.setattr(loops, "plan_for", lambda *_: None)


def outcome(body):
    try:
        return scenelang.render(f"{SETUP}for i in 0..99 {{ {body} }}\npoint random(0, 40), -30").array
    except scenelang.SceneError as error:
        return str(error)


@pytest.mark.parametrize("body", AT_ONCE + ONE_BY_ONE + FAILING)
def test_same_outcome(body, attempts, monkeypatch):
    at_once = outcome(body)
    assert isinstance(at_once, str) == (body in FAILING), at_once
    assert (100 in attempts) == (body in AT_ONCE)
    assert body in FAILING or all(attempts), "what cannot run on arrays is known beforehand"
    without_arrays(monkeypatch)
    assert np.array_equal(at_once, outcome(body))


def test_a_scene_draws_what_the_same_program_does_in_python(attempts, monkeypatch, rounds):
    programs = {seed: pairs.pair(seed) for seed in range(40 * rounds)}
    expected = {seed: pairs.drawn_by(python) for seed, (_, python) in programs.items()}
    for _ in "on arrays", "as code":
        for seed, (scene, _) in programs.items():
            assert scenelang.render(scene, frame=pairs.FRAME).pixels() == expected[seed], f"pair {seed}:\n{scene}"
        without_arrays(monkeypatch)
    assert len(attempts) > len(programs) / 2 and all(attempts)


def test_random_scenes_with_every_word(attempts, monkeypatch, rounds):
    scenes = [random_scenes.scene(seed, random_scenes.ModernWriter) for seed in range(30 * rounds)]
    at_once = list(map(random_scenes.outcome, scenes))
    assert (
        sum(map(bool, attempts)) > 5 * rounds and sum(not found.startswith("error") for found in at_once) > 20 * rounds
    )
    without_arrays(monkeypatch)
    assert at_once == list(map(random_scenes.outcome, scenes))


@pytest.mark.parametrize(
    "formula",
    [
        "sin(x)",
        "cos(x)",
        "tan(x)",
        "exp(x / 99)",
        "log(abs(x) + 1)",
        "atan2(x, 7)",
        "abs(x) ^ 1.7",
        "x ^ 2",
        "floor(x * 1e9) % 7",
        "floor(x * 1e9) // 7",
        "radians(x)",
        "degrees(x)",
        "rotated((1, 2), x).x",
    ],
)
def test_the_last_bit_is_the_same(formula, monkeypatch):
    scene = f"canvas 64x64; for i in 1..4096 {{ let x = random(-3000, 3000); point i % 64, i // 64 color rgb(({formula}) * 2 ^ 52 % 251, 0, 0) }}"
    assert array_math._WORTH_A_PROBE < 4096 - attempting._FIRST_LANES
    at_once = scenelang.render(scene).array
    without_arrays(monkeypatch)
    assert np.array_equal(at_once, scenelang.render(scene).array)


@pytest.mark.parametrize(
    "scene",
    [
        "let xs = [random() for i in 0..1999]; for i in 1..1500 { point i % 800, len(xs[:i]) % 600 }",
        "for y in 0..29 { let row = [x % 7 for x in 0..1919]; for x in 0..1919 { point x, y + row[x] } }",
        "let xs = [i for i in 0..99999]; for y in 0..29 { for x in 0..299 { point x, y + xs[x * y] % 7 } }",
    ],
)
def test_arrays_take_little_more_memory_than_code(scene, monkeypatch):
    def peak():
        tracemalloc.start()
        scenelang.render(f"canvas 9x9; {scene}")
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak()  # which loads modules
    on_arrays = peak()
    without_arrays(monkeypatch)
    assert on_arrays < peak() + 2**22


def test_a_loop_that_does_not_pay_goes_on_as_code(attempts, monkeypatch):
    monkeypatch.setattr(statements, "LANES_TO_PAY", 60)
    scene = "for i in 0..99 { let n = 0; while n < (9000 if i == 7 else 1) { n += 1 }; point i, n % 7 }"
    assert pixels(scene) == {(i, 5 if i == 7 else 1) for i in range(100)} and attempts == [0]


@pytest.mark.parametrize("more", ["", '; text "" at i,0'], ids=["arrays", "code"])
@pytest.mark.parametrize(
    "largest",
    [
        "max(xs)",
        "top()",
        "top_of(xs)",
        "300 if 300 in xs else 0",
        "(xs + xs)[-1]",
        "sorted(xs)[-1]",
        "max([x for x in xs])",
    ],
)
def test_what_no_turn_changes_is_worked_out_once(largest, more, monkeypatch):
    monkeypatch.setattr(limits, "COPIED_ITEMS", 50_000)
    scene = "let xs = [i for i in 1..300]; def top() = max(xs); def top_of(ys) = max(ys[len(ys) // 2:])\n"
    scene += f"for i in 0..299 {{ point i, floor(xs[i] / ({largest})){more} }}"
    assert pixels(scene) == {(i, int(i == 299)) for i in range(300)}


def test_what_is_remembered_is_forgotten_before_a_list_can_change():
    scene = """let xs = [1, 2]; def top(k) = max(xs[:k]); def copy() = xs[:]
    for y in 0..2 { for k in 1..2 { point top(k), len(copy()) }; xs.insert(0, 5 * y); let ys = copy(); ys.append(0) }"""
    assert pixels(scene) == {(1, 2), (2, 2), (0, 3), (1, 3), (5, 4)}


def test_the_presses_can_be_remembered_too():
    scene = "canvas 9x9; frames 9; def last() = max(presses); for y in 0..1 { point last(), y }; presses.append(7); point last(), 2"
    assert pixels(scene, presses=[1, 3], frame=5) == {(3, 0), (3, 1), (7, 2)}


def test_a_loop_in_which_few_lanes_draw_goes_on_as_code(attempts, monkeypatch):
    monkeypatch.setattr(statements, "LANES_TO_PAY", 10)
    scene = "for i in 0..39 { let s = i; for k in 0..399 { s += 1; if s % 40 == 0 { point s / 40, i } } }"
    assert len(pixels(scene)) == 400 and attempts == [0]


def test_a_window_that_moves_with_the_turn_is_left_to_the_code(attempts):
    assert pixels("for i in 0..99 { translate i,0 { clip 0,0 -> 0,1 { line 0,0 -> 0,9 } } }") == set(
        product(range(100), (0, 1))
    )
    assert attempts == [0]


def test_an_endless_loop_is_left_to_the_code_which_knows_it(attempts, monkeypatch):
    monkeypatch.setattr(statements, "_MOST_TURNS_WITH_NO_END", 50)
    assert "never ends" in error_of("for i in 0..99 { let x = 0; while i != 0 { x += 1 } }").message
    assert attempts == [0]


def test_wu_warns_of_all_the_turns_together(attempts):
    assert pixels("for i in 0..99 { line 0,0 -> 400, i + 0.3 using wu }") and attempts
    with pytest.warns(scenelang.SceneWarning, match="no grey"):
        pixels("for i in 0..99 { line 0,i -> 400, i + 0.3 using wu }")


@pytest.mark.parametrize("head", ["translate 0,5", "pen color red", "clip 0,0 -> 99,9"])
def test_a_recursion_keeps_its_stage_to_itself(head):
    scene = f"canvas 200x20; def f(x, n) {{ if n > 0 {{ {head} {{ f(x, n - 1) }} }}; point x,n }}; "
    unrolled = "; ".join(f"f({x}, 2)" for x in range(200))
    assert (
        scenelang.render(scene + "for x in 0..199 { f(x, 2) }").pixels() == scenelang.render(scene + unrolled).pixels()
    )
