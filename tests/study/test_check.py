import json

import faulty_programs as programs
import numpy as np
import pytest
from PIL import Image, ImageDraw
from support import marked, pixels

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
def test_each_fault_is_named_whenever_it_changes_the_pixels(kind, program, shapes, rng):
    named = 0
    for _ in range(30):
        template, numbers = shapes(rng)
        scene, sound, faulty = template.format(*numbers), set(program(*numbers, False)), set(program(*numbers, True))
        assert sound == pixels(scene) or kinds(scene, sound)[0] == "variant", scene
        if faulty not in (sound, pixels(scene)):
            assert kind in kinds(scene, faulty), scene
            named += 1
    assert named >= 5


@pytest.mark.parametrize(
    ("kind", "move"),
    [("flipped", lambda x, y: (x, -y)), ("swapped", lambda x, y: (y, x)), ("shifted", lambda x, y: (x + 320, y - 1))],
)
def test_moves_alone_and_with_a_missing_last_pixel(kind, move, rng):
    for _ in range(10):
        ends = 1, 3, rng.randint(12, 30), rng.randint(5, 11)
        scene = "line {},{} -> {},{}".format(*ends)
        assert kind in kinds(scene, [move(*pixel) for pixel in programs.bresenham(*ends)])
        assert {kind, "last_pixel"} <= set(kinds(scene, [move(*pixel) for pixel in programs.bresenham(*ends, True)]))


def test_two_faults_in_one_routine_and_in_two():
    assert kinds("line 0,0 -> 17,5", programs.dda_cast(0, 0, 17, 5, True)[:-1])[:2] == ["last_pixel", "truncation"]
    answer = programs.bresenham(0, 0, 7, 2, True) + programs.circle_plots_last(11, True)
    assert kinds("line 0,0 -> 7,2; circle r=11", answer) == ["last_pixel", "overshoot"]


def test_random_damage_gets_no_explanation(rng):
    for scene in ["line 0,0 -> 31,12", "line 4,40 -> -9,1", "circle r=13", "ellipse a=15 b=6"] * 4:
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


@pytest.mark.parametrize(
    "text",
    [
        "0,0\n1,0\n2,-1\n3,-1", "(0, 0) (1, 0)\r\n(2, -1), (3, -1)\r\n", "0 0\n1\t0\n\n2 -1 3 -1\n0 0",
        "x=0 y=0\nx = 1, y = 0\ny=-1 x=2 d=7\nstep 3: X=3 Y=-1", "[[0,0],[1,0],[2,-1],[3,-1]]",
        json.dumps([[0, 0], [1, 0], [2, -1], [3, -1]], indent=1), "（０，０）→（1，0）→（2，−1）→（3，－1）",
        "x,y\n0,0\n1,0\n2.0,-1.0\n3,-1\n,", '"step";"Y";"X";"d"\n0;0;0;5\n1;0;1;5\n2;-1;2;5\n3;-1;3;5',
        "Lab 2: from (0,0) to (3,-1)\n\nx y\n---\n0 0\n1 0\n2 -1\n3 -1\n请按任意键继续. . .",
        "1: (0,0)\n2. (1,0)\npixel (2,-1)\nputpixel(3, -1);", "##..\n..##\n", "* * . .\n. . * *", "1 1 0 0\n0 0 1 1",
        "第0个点：（0，0）\n第1个点：（1，0）\n第2个点：（2，-1）\n第3个点：（3，-1）", "[(np.int64(0), np.int64(0)), (1, 0), (2, -1), (3, -1)]",
        "Lab: a line at (9, 9)\nPlotting at (0, 0)\nPlotting at (1, 0)\nPlotting at (2, -1)\nPlotting at (3, -1)\nTotal: 4 pixels",
        "x y\n0 0 1 0\n2 -1 3 -1",
    ],
)  # fmt: skip
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gb18030"])
def test_ordinary_forms_of_answer(text, encoding, cli, tmp_path):
    (tmp_path / "a.txt").write_bytes(text.encode(encoding))
    status, _, err = cli("check", "-e", LINE, "a.txt")
    assert status == 0, err
    assert ("title" in err) == text.startswith("Lab")


@pytest.mark.parametrize("kind", ["csv", "txt", "png", "bmp"])
@pytest.mark.parametrize(
    "scene", [LINE, "line 0,0 -> 5,0", "circle r=4 fill red", "canvas 9x7 background navy; circle r=4 color gold"]
)
def test_scenelangs_own_output_matches(kind, scene, cli):
    cli("-e", scene, "--plain", "-o", f"a.{kind}")
    assert cli("check", "-e", scene, f"a.{kind}").status == 0


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("0,0\noops\n1,0", 2),
        ("0,0\n1,0,7", 2),
        ("0,O\n1,0", 1),
        ("0,0\n1.5,0", 2),
        ("hello", 1),
        ("**\n  **", 1),
        ("Enter the ends: 0 0\n1 0", 1),
        ("x,y\nNaN,0\n1,0", 2),
    ],
)
def test_a_line_that_cannot_be_read_is_reported(text, line, cli, tmp_path):
    (tmp_path / "a.txt").write_text(text)
    status, _, err = cli("check", "-e", LINE, "a.txt")
    assert status == 2 and f"a.txt:{line}:1: error" in err


def test_a_picture_of_the_wrong_size_or_a_broken_one(cli, tmp_path):
    Image.new("RGB", (64, 48)).save(tmp_path / "a.png")
    assert "is 64x48 pixels, but the scene is 4x2" in cli("check", "-e", LINE, "a.png").err
    (tmp_path / "b.png").write_bytes((tmp_path / "a.png").read_bytes()[:50])
    assert "cannot be read" in cli("check", "-e", LINE, "b.png").err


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
