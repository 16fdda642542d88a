import json

import faulty_programs as programs
import numpy as np
import pytest
import students
from PIL import Image, ImageDraw
from support import ROOT, marked, pixels, thinned

import scenelang

LINE = "line 0,0 -> 3,-1"


def kinds(scene, answer):
    return [explanation.kind for explanation in scenelang.check(scene, answer).explanations]


def any_line(rng):
    x0, x1 = rng.sample(range(-20, 21), 2)
    return "line {},{} -> {},{}", (x0, rng.randint(-20, 20), x1, rng.randint(-20, 20))


def gentle_line(rng):
    dx = rng.randint(3, 30)
    return "line {},{} -> {},{}", (2, 1, 2 + dx, 1 + rng.randint(0, dx))


def any_circle(rng):
    return "circle r={}", (rng.choice([4, 11, 134, rng.randint(2, 40)]),)


def thin_ellipse(rng):
    return "ellipse a={} b={}", (rng.randint(5, 60), rng.randint(1, 3))


@pytest.mark.parametrize(
    ("kind", "program", "shapes"),
    [
        ("last_pixel", programs.bresenham, any_line),
        ("truncation", programs.dda_cast, any_line),
        ("truncation", programs.dda_cast_after_half, any_line),
        ("steep", programs.dda_along_x, any_line),
        ("one_octant", programs.first_octant, any_line),
        ("initial_value", programs.adds_before_testing, gentle_line),
        ("initial_value", programs.midpoint_line, gentle_line),
        ("overshoot", programs.circle_plots_last, any_circle),
        ("symmetry", programs.circle_forgets_mirrors, any_circle),
        ("open_tips", programs.ellipse, thin_ellipse),
    ],
)
def test_each_fault_is_named_whenever_it_changes_the_pixels(kind, program, shapes, rng, rounds):
    named = 0
    for _ in range(6 * rounds):
        template, numbers = shapes(rng)
        scene, sound, faulty = template.format(*numbers), set(program(*numbers, False)), set(program(*numbers, True))
        assert sound == pixels(scene) or kinds(scene, sound)[0] == "variant", scene
        if faulty not in (sound, pixels(scene)):
            assert kind in kinds(scene, faulty), scene
            named += 1
    assert named >= rounds


@pytest.mark.parametrize(
    ("kind", "move"),
    [("flipped", lambda x, y: (x, -y)), ("swapped", lambda x, y: (y, x)), ("shifted", lambda x, y: (x + 320, y - 1))],
)
def test_moves_alone_and_with_a_missing_last_pixel(kind, move, rng, rounds):
    for _ in range(rounds):
        ends = 1, 3, rng.randint(12, 30), rng.randint(5, 11)
        scene = "line {},{} -> {},{}".format(*ends)
        assert kind in kinds(scene, [move(*pixel) for pixel in programs.bresenham(*ends)])
        assert {kind, "last_pixel"} <= set(kinds(scene, [move(*pixel) for pixel in programs.bresenham(*ends, True)]))


def test_two_faults_in_one_routine_and_in_two():
    assert kinds("line 0,0 -> 17,5", programs.dda_cast(0, 0, 17, 5, True)[:-1])[:2] == ["last_pixel", "truncation"]
    answer = programs.bresenham(0, 0, 7, 2, True) + programs.circle_plots_last(11, True)
    assert kinds("line 0,0 -> 7,2; circle r=11", answer) == ["last_pixel", "overshoot"]


def test_random_damage_gets_no_explanation(rng, rounds):
    for scene in ["line 0,0 -> 31,12", "line 4,40 -> -9,1", "circle r=13", "ellipse a=15 b=6"] * rounds:
        answer = pixels(scene)
        for x, y in rng.sample(sorted(answer)[2:-2], 3):
            answer ^= {(x, y), (x + rng.choice([-2, 2]), y + rng.choice([-3, 3]))}
        result = scenelang.check(scene, answer)
        assert not result.explanations and "No known cause" in result.to_text()


@pytest.mark.parametrize("library", ["Pillow", "OpenCV"])
def test_other_libraries_are_recognised_as_variants(library, rng, tmp_path):
    for _ in range(12):
        dx, dy = rng.choice([(8, 4), (4, 1), (3, 6), (10, 3)])
        ends = (1, 1, 1 + dx, 1 + dy) if library == "OpenCV" else (1 + dx, 1 + dy, 1, 1)
        image = Image.new("L", (12, 9))
        if library == "Pillow":
            ImageDraw.Draw(image).line(ends, 255)
        else:
            image = Image.fromarray(pytest.importorskip("cv2").line(np.array(image), ends[:2], ends[2:], 255))
        image.save(tmp_path / "a.png")
        scene = "canvas 12x9 origin top-left; line {},{} -> {},{}".format(*ends)
        first = scenelang.check(scene, tmp_path / "a.png").explanations[0]
        clause = "using bresenham(start=first)" if library == "Pillow" else "using bresenham(ties=straight)"
        assert first.kind == "variant" and clause in first.message and pixels(f"{scene} {clause}") == marked(image)


def test_the_first_wrong_step_and_the_json(cli, tmp_path):
    (tmp_path / "a.txt").write_text("0,0 1,0 2,0 3,1 4,2 5,2")
    status, out, _ = cli("check", "-e", "line 0,0 -> 5,2", "a.txt", "--format", "json", "-o", "difference.png")
    report = json.loads(out)
    assert (status, report["match"], report["missing"], report["extra"]) == (1, False, [[2, 1]], [[2, 0]])
    assert report["first_wrong_step"] == {
        "step": 2, "x": 2, "y": 1, "d": 3,
        "message": "Step 2 should set 2,1: at 1,0, d = 3, so the move is diagonal. The answer has 2,0 instead.",
    }  # fmt: skip
    assert (tmp_path / "difference.png").exists()


def test_a_flipped_picture_on_a_canvas(tmp_path):
    image = Image.new("RGB", (20, 15), "beige")
    ImageDraw.Draw(image).point(programs.bresenham(1, 2, 16, 6, True), "red")
    image.save(tmp_path / "a.bmp")
    assert kinds("canvas 20x15; line 1,2 -> 16,6", tmp_path / "a.bmp")[:2] == ["last_pixel", "flipped"]


def test_a_large_scene_is_searched_only_for_moves_and_says_so():
    scene = "rect 0,0 -> 199,149 fill red"
    assert kinds(scene, [(x + 1, y) for x, y in pixels(scene)]) == ["shifted"]
    assert "too large" in scenelang.check(scene, pixels(scene) - {(5, 5)}).to_text()


def test_right_pixels_beyond_the_canvas_are_not_extra():
    assert scenelang.check("canvas 9x9; circle r=5", pixels("circle r=5")) and not scenelang.check(LINE, [])
    assert scenelang.check("canvas 9x9; circle r=5", pixels("circle r=5") | {(-1, -1)}).extra == [(-1, -1)]


BEYOND_THE_MODEL = "dda_while_both_are_short", "ellipse_with_xor_for_squares", "ellipse_subtracts_in_region_two"
RUNS = {
    "line": ("line {},{} -> {},{}", [(0, 0, 8, 3), (20, 10, 30, 18), (2, 3, 9, 15), (10, 10, 2, 5), (0, 9, 12, 2)]),
    "circle": ("circle r={}", [(10,), (15,)]),
    "ellipse": ("ellipse a={} b={}", [(8, 6), (20, 7), (8, 5), (6, 17), (15, 7)]),
}


@pytest.mark.parametrize(
    ("shape", "using", "true_kinds", "program"),
    thinned(students.PROGRAMS),
    ids=[row[3].__name__ for row in students.PROGRAMS],
)
def test_a_true_cause_comes_first_for_programs_in_many_styles(shape, using, true_kinds, program):
    template, inputs = RUNS[shape]
    runs = [(f"{template.format(*numbers)} using {using}", list(program(*numbers))) for numbers in inputs]
    result = scenelang.check_all(runs)
    assert not result.match and len(result.checks) == len(runs)
    named = [explanation.kind for explanation in result.explanations]
    if program.__name__ in BEYOND_THE_MODEL:  # then it must at least not name only false causes
        assert not named or true_kinds.intersection(named)
    else:
        assert named[0] in true_kinds


@pytest.mark.parametrize(
    "program", thinned(zip(json.loads((ROOT / "tests/data/answers.json").read_text())["programs"]))
)
def test_a_true_cause_comes_first_for_the_output_of_public_programs(program):
    runs = [(scene, [tuple(map(int, pixel.split(","))) for pixel in text.split()]) for scene, text in program["runs"]]
    assert scenelang.check_all(runs).explanations[0].kind in program["kinds"]


def test_the_commonest_miss_and_its_description():
    result = scenelang.check("circle r=10 using bresenham", list(students.circle_moves_then_adds(10)))
    assert (3, 9) in result.extra and (3, 10) in result.missing
    assert result.explanations[0].kind == "update_order"
    assert "falls inside the circle from step 3" in result.description and result.largest_distance == 1


def test_a_description_needs_no_cause():
    assert "right but for its first pixel" in scenelang.check(LINE, [(1, 0), (2, -1), (3, -1)]).description
    result = scenelang.check("line 0,0 -> 9,0", [(x, 4 * (x == 5)) for x in range(10)])
    assert not result.explanations and (result.exact_share, result.largest_distance) == (9 / 11, 4)
    assert "81% of the pixels are exact" in result.description


def test_an_empty_answer_has_no_cause():
    for scene in "line 5,5 -> 0,0", "point 1,1", "circle r=1", "line 0,0 -> 1,0":
        assert not scenelang.check(scene, []).explanations and not scenelang.check_all([(scene, [])]).explanations


def test_a_dda_is_never_told_of_a_d(rng):
    for _ in range(10):
        template, numbers = gentle_line(rng)
        result = scenelang.check(template.format(*numbers) + " using dda", programs.dda_cast(*numbers, True))
        assert "initial_value" not in [explanation.kind for explanation in result.explanations]


def test_the_input_that_is_given_tells_rivals_apart():
    result = scenelang.check("line 0,0 -> 8,3 using dda", [(x, 0) for x in range(9)])
    assert len({explanation.kind for explanation in result.explanations}) > 1
    assert result.telling_input in result.to_text() and "can also come from" in result.to_text()


def test_only_causes_that_fit_all_the_runs_are_named():
    short, long = programs.bresenham(0, 0, 17, 5, True), programs.bresenham(0, 0, 19, 7)
    assert kinds("line 0,0 -> 17,5", short) == ["last_pixel"]
    assert not scenelang.check_all([("line 0,0 -> 17,5", short), ("line 0,0 -> 19,7", long)]).explanations
    assert scenelang.check_all([("line 0,0 -> 19,7", long)]).match


def test_the_order_of_printing_tells_the_first_pixel_from_the_last():
    line = programs.bresenham(17, 5, 0, 0)
    assert kinds("line 17,5 -> 0,0", line[1:])[0] == "first_pixel"
    assert kinds("line 17,5 -> 0,0", line[:0:-1])[0] == "last_pixel"


@pytest.mark.parametrize(
    ("diagonal", "straight", "kind"), [(-24, 14, "stuck"), (-24, 0, "increment"), (-24, -14, "increment")]
)
def test_a_printed_d_tells_apart_programs_that_draw_the_same(diagonal, straight, kind, tmp_path):
    d, rows = -5, []
    for x in range(20):
        rows.append(f"x={x} y=0 d={d}")
        d += diagonal if d >= 0 else straight
    (tmp_path / "a.txt").write_text("\n".join(rows))
    assert kinds("line 0,0 -> 19,7 using bresenham", tmp_path / "a.txt")[0] == kind


@pytest.mark.parametrize("name", ["dda", "direct"])
def test_halves_to_even_is_a_variant_with_an_option(name):
    answer = [(x, round(x / 2)) for x in range(9)]
    assert pixels(f"line 0,0 -> 8,4 using {name}(halves=even)") == set(answer)
    (only,) = scenelang.check(f"line 0,0 -> 8,4 using {name}", answer).explanations
    assert only.kind == "variant" and f"{name}(halves=even)" in only.message


def test_mirrors_round_the_wrong_centre():
    octant = list(students.circle_lists_its_table(9))
    answer = [
        pixel for x, y in octant for u, v in students.four(x, y) for pixel in ((30 + u, 50 + v), (50 + v, 30 + u))
    ]
    assert kinds("circle r=9 at 30,50", answer)[0] == "symmetry"


def circle_with(first, straight, diagonal, plots=lambda is_diagonal: True):
    def walk(r):
        x, y, d, is_diagonal = 0, r, first(r), None
        while x <= y:
            yield from students.eight(x, y) if is_diagonal is None or plots(is_diagonal) else ()
            is_diagonal = d >= 0
            d += diagonal(x, y) if is_diagonal else straight(x)
            x, y = x + 1, y - is_diagonal

    return [(f"circle r={r}", list(walk(r))) for r in (5, 10, 17, 23, 37, 50, 90)]


FIRST, STRAIGHT, DIAGONAL = (lambda r: 1 - r), (lambda x: 2 * x + 3), (lambda x, y: 2 * (x - y) + 5)


@pytest.mark.parametrize(
    ("runs", "words"),
    [
        (circle_with(FIRST, lambda x: 2 * x + 1, DIAGONAL), "adds 2*x + 1, where 2*x + 3 is due"),
        (circle_with(FIRST, STRAIGHT, DIAGONAL, lambda is_diagonal: is_diagonal), "inside one branch"),
        (circle_with(lambda r: 17 - r, STRAIGHT, DIAGONAL), "d starts at a wrong value"),
        (circle_with(FIRST, STRAIGHT, lambda x, y: 2 * (x - y) + 15), "A diagonal move adds a wrong amount"),
        (circle_with(FIRST, lambda x: x * x, lambda x, y: x - y * y), "the fault is in d"),
    ],
)
def test_slips_are_named_as_closely_as_the_pixels_allow(runs, words):
    assert words in scenelang.check_all(runs).explanations[0].message


def test_plots_that_stand_after_the_loop():
    runs = [(f"circle r={r}", [(0, r), *students.eight(*end)]) for r, end in ((4, (4, 2)), (7, (6, 4)), (10, (8, 6)))]
    assert scenelang.check_all(runs).explanations[0].kind == "outside_loop"


@pytest.mark.parametrize(
    ("slip", "words"), list(enumerate(["1 a straight", "1 a diagonal", "2 a straight", "2 a diagonal"]))
)
@pytest.mark.parametrize("amount", [lambda a, b: a * a, lambda a, b: -3 * b * b])
def test_a_spare_term_in_each_increment_of_an_ellipse(slip, words, amount):
    sizes = (8, 6), (20, 7), (6, 17), (15, 9), (14, 19), (40, 23), (31, 35)
    runs = [
        (f"ellipse a={a} b={b}", list(students._regions(a, b, slips=[amount(a, b) * (i == slip) for i in range(4)])))
        for a, b in sizes
    ]
    first = scenelang.check_all(runs).explanations[0]
    assert first.kind == "increment" and f"In region {words}" in first.message


def test_any_mixture_of_rules_for_ties_is_a_variant(rng):
    ends = [(0, 0, 16, 8), (0, 0, 6, -12), (9, 9, -11, 4)]
    hair = lambda: rng.choice([-1e-6, 1e-6])  # noqa: E731
    runs = [
        (
            f"line {a},{b} -> {c},{d}",
            [(round(a + i * (c - a) / n + hair()), round(b + i * (d - b) / n + hair())) for i in range(n + 1)],
        )
        for a, b, c, d in ends
        for n in [max(abs(c - a), abs(d - b))]
    ]
    assert scenelang.check_all(runs).explanations[0].kind == "variant"
