"""Clipping, transforms, fills and curves. The programs here share nothing with scenelang."""

import math

import pytest
from support import pixels

import scenelang

CLIP = "clip 4,4 -> 10,8 using cohen_sutherland { line 1,5 -> 11,9 }"
REJECT = "clip 4,4 -> 10,8 using liang_barsky { line 0,0 -> 2,9 }"
TURN = "rotate 30 about 2,3 { polygon 1,1 -> 8,2 -> 4,7 }"


def kinds(scene, answer):
    return [explanation.kind for explanation in scenelang.check(scene, answer).explanations]


@pytest.mark.parametrize(
    ("scene", "text", "status"),
    [
        (CLIP, "Line accepted from 4.00, 6.20 to 8.50, 8.00", 0),
        (CLIP, "窗口：（4，4）（10，8）\n原线段 (1,5) (11,9)\nt0 = 0.3, t1 = 0.75\n(8.5, 8.0)\n(4.0, 6.2)", 0),
        (CLIP, "x1 = 4\ny1 = 6\nx2 = 9\ny2 = 8", 0),
        (CLIP, "It is outside partly, and cut to (4, 6.2) (8.5, 8)\nTook 3 ms of 5", 0),
        ("translate 1,1 { line 400,400 -> 500,450 }", "(400, 400) (500, 450)", 1),
        (CLIP, "(4.00, 6.00) (8.50, 8.00)", 1),
        (CLIP, "(4, 6.2) (10, 8.6)", 1),
        (CLIP, "(1,5) (11,9)", 1),
        (CLIP, "Line rejected", 1),
        (CLIP, "", 1),
        (REJECT, "", 0),
        (REJECT, "Line (0,0) (2,9)\nThe line is completely outside.", 0),
        (REJECT, "0 0 2 9", 1),
        ("clip -1,-1 -> 1,1 { line -3/2,1/6 -> 1/2,3/2 }", "(-1, 0.5) (-0.25, 1)", 0),
        ("clip 0,0 -> 9,9 using sutherland_hodgman { polygon -3,0 -> 6,3 -> 6,6 }", "(0,1) (6,3) (6,6) (0,2)", 0),
        (TURN, "A (1,1) -> (2.13, 0.77)\nB (8,2) -> (7.70, 5.13)\nC (4,7) -> (1.73, 7.46)", 0),
        (TURN, "[[2.134 7.696 1.732]\n [0.768 5.134 7.464]\n [1. 1. 1.]]", 0),
        (TURN, "0.87 -0.5 1.77\n0.5 0.87 -0.6\n0 0 1\n2 1\n8 5\n2 7", 0),
        (TURN, "(2.13, 0.77) (7.70, 5.13) (1.73, 7.26)", 1),
    ],
)
def test_end_points_and_corners_as_programs_print_them(scene, text, status, cli, tmp_path):
    (tmp_path / "a.txt").write_text(text, "utf-8")
    assert cli("check", "-e", scene, "a.txt", "-o", "a.png").status == status


def test_the_corners_that_are_due_are_those_of_the_exact_algorithms(rng, rounds):
    for _ in range(30 * rounds):
        kind, count = rng.choice([("line", 2), ("polygon", 3), ("polygon", 5)])
        path = " -> ".join(f"{rng.randint(-9, 19)},{rng.randint(-9, 19)}" for _ in range(count))
        scene = f"clip 0,0 -> 11,9 using liang_barsky {{ {kind} {path} }}"
        assert scenelang.check(scene, [tuple(map(float, p)) for p in scenelang.trace(scene)[0].exact_points]), scene


def turned(degrees=30, unit=math.pi / 180, pivot=(2, 3), is_overwritten=False, whole=float):
    cosine, sine, found = math.cos(degrees * unit), math.sin(degrees * unit), []
    for x, y in (1, 1), (8, 2), (4, 7):
        x, y = x - pivot[0], y - pivot[1]
        u = x * cosine - y * sine
        found.append((whole(u + pivot[0]), whole((u if is_overwritten else x) * sine + y * cosine + pivot[1])))
    return found


@pytest.mark.parametrize(
    ("scene", "answer", "words"),
    [
        (TURN, turned(unit=1), "take radians"),
        (TURN, turned(-30), "the other way"),
        (TURN, turned(pivot=(0, 0)), "fixed point is not used"),
        (TURN, turned(is_overwritten=True), "from the new x"),
        (TURN, turned(whole=int), "cut to whole numbers"),
        ("translate 5,0 { scale 2 { line 1,1 -> 4,9 } }", [(12, 2), (18, 18)], "reverse order"),
        (CLIP, [(4, 6.2), (10, 8.6)], "cut only once"),
        (CLIP, [(4, 6.2), (11, 9)], "Only one cut"),
        (CLIP, [(4, 5), (10, 5)], "division of whole numbers"),
    ],
)
def test_faults_in_corners(scene, answer, words):
    assert words in scenelang.check(scene, answer).explanations[0].message


NOTCHED = (1, 1), (7, 6), (14, 2), (12, 13), (3, 13)
POLYGON = f"polygon {' -> '.join(f'{x},{y}' for x, y in NOTCHED)} fill black color none"


def scan(whole=math.ceil, past=0, is_outer=False, has_top=False):
    found = []
    for y in range(1, 13 + has_top):
        sides = zip(NOTCHED, NOTCHED[1:] + NOTCHED[:1], strict=True)
        xs = sorted(
            a + (y - b) * (c - a) / (d - b) for (a, b), (c, d) in sides if min(b, d) <= min(y, 12.5) < max(b, d)
        )
        xs = [xs[0], xs[-1]] if is_outer else xs
        found += [
            (x, y)
            for left, right in zip(xs[::2], xs[1::2], strict=True)
            for x in range(whole(left), whole(right) + past)
        ]
    return found


@pytest.mark.parametrize(
    ("answer", "named"),
    [
        (scan(), []),
        (scan(int), ["truncation"]),
        (scan(past=1), ["edges"]),
        (scan(has_top=True), ["edges"]),
        (scan(is_outer=True), ["notch"]),
        (scan(int, 1, True), ["truncation", "notch", "edges"]),
    ],
)
def test_faults_in_a_scan_line_fill(answer, named):
    assert kinds(POLYGON, answer)[: len(named) or None] == named


def test_faults_in_a_seed_fill():
    scene, outline = "circle r=5 at 7,7; flood 7,7 color green until black", pixels("circle r=5 at 7,7")
    assert kinds(scene, pixels(scene) - outline) == ["boundary"]
    for canvas in "", "canvas 15x15; ":
        assert kinds(canvas + scene, [(x, y) for x in range(15) for y in range(15)]) == ["neighbors"]
    assert (
        "spreads to y - 1" in scenelang.check(scene, {(x, y) for x, y in pixels(scene) if y >= 7} | outline).to_text()
    )
    assert not kinds(scene, pixels(scene) - {(8, 8)} | {(0, 0)})


@pytest.mark.parametrize(
    ("steps", "whole", "three", "named"),
    [
        (10, round, 3, ["sampled"]),
        (1000, round, 3, ["sampled"]),
        (100, int, 3, ["truncation", "sampled"]),
        (50, round, 1, ["weights", "sampled"]),
    ],
)
def test_a_curve_that_is_sampled(steps, whole, three, named):
    points = [
        three * t * (1 - t) ** 2 * (3 + 21j) + three * t * t * (1 - t) * (22 + 17j) + t**3 * 31
        for t in (i / steps for i in range(steps + 1))
    ]
    result = scenelang.check("curve 0,0 -> 3,21 -> 22,17 -> 31,0", [(whole(p.real), whole(p.imag)) for p in points])
    assert [cause.kind for cause in result.explanations] == named and f"1/{steps}." in result.to_text()


def test_wrong_pixels_under_a_transform_are_still_pixels():
    assert scenelang.check(
        "translate 3,0 { line 0,0 -> 5,2 }", [(3, 0), (4, 1), (5, 0), (6, 2), (7, 0), (8, 2)]
    ).first_wrong_step
