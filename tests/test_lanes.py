"""A loop that runs its turns at once gives just what it gives turn by turn."""

import numpy as np
import pytest

import scenelang
from scenelang.language import lanes

SETUP = """canvas 90x70 origin center
let inks = [red, #00ff0080, blue]; let spots = [(1, 2), (-20, 9)]; let total = 0
def wave(t) = 30 * sin(t) * cos(t / 3)
def mark(p, n) { if n > 0 { point p; mark(p + (1, 2), n - 1) } }
"""
AT_ONCE = [
    "line 40 * cos(i), 30 * sin(i) -> wave(i), i % 7 color hsv(i * 7, 0.8, 1)",
    "line i - 50, 0 -> 0, i // 3 color rgba(i, 0, 255 - i, 0.3); circle r=i % 9 at i - 40, 5 fill inks[i % 3]",
    "if i % 3 == 0 and i > 9 { point i / 2, 1 } else if not i < 50 or i == 2 { point i / 3, 2 color red } else { mark((i, 0), 2) }",
    "point random(-40, 40), randint(-30, 30) color mix(red, blue, random())",
    "let p = spots[i % 2] * (i / 40); rect p -> p + (int(-i / 9), round(i / 20)) fill gold",
    "for j in [1, 2] { translate j,0 { rotate 30 { line 0,0 -> min(i, 20), max(j, i ^ 0.5) using dda } } }",
    "mark((i - 40, -9), i % 4)",
    "pen color rgb(i, i, 0) width 2; if 5 < i <= 70 { line i,0 -> -i,9 dashed }",
    "point atan2(int(-i / 200), -1) * 9, abs(ceil(-i / 7)) using floor",
]
ONE_BY_ONE = [
    "total = total + 1; point total / 3, 0",
    "if i % 2 { point random(0, 9), random(0, 9) }",
    "if i > 60 { break }; point i / 2, 0",
    "if i != 50 { point 1 / (i - 50), 0 }",
    "polygon 0,0 -> i,9 -> 9,i",
    'text "{i}" at i,0',
    "rotate i { line 0,0 -> 9,0 }",
    "scale 2,1 { circle r=i }",
]
FAILING = ["point sqrt(60 - i), 0", "point 1 / (i - 77), 0", "point 10 ^ i, 0", "point 0,0 color rgb(3 * i, 0, 0)",
           "point spots[i // 40]", "if i == 90 { circle r=-1 }", "point (i > 3) + 1, 0", "circle r=50 - i"]  # fmt: skip


def outcome(body):
    try:
        return scenelang.render(f"{SETUP}for i in 0..99 {{ {body} }}\npoint random(0, 40), -30", max_steps=9999).array
    except scenelang.SceneError as error:
        return str(error)


@pytest.mark.parametrize("body", AT_ONCE + ONE_BY_ONE + FAILING)
def test_same_outcome(body, monkeypatch):
    attempts, attempt = [], lanes.attempt
    monkeypatch.setattr(lanes, "MOST", 40)
    monkeypatch.setattr(lanes, "attempt", lambda *arguments: attempts.append(attempt(*arguments)) or attempts[-1])
    at_once = outcome(body)
    assert isinstance(at_once, str) == (body in FAILING)
    assert (attempts == [True] * 3) == (body in AT_ONCE)
    monkeypatch.setattr(lanes, "FEWEST", 10**9)
    assert np.array_equal(at_once, outcome(body))
