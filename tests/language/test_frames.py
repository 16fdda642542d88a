"""State between frames, keys, and reading pixels."""

import gc

import numpy as np
import pytest
from PIL import Image, ImageSequence
from support import BLUE, RED, art, error_of, grid, pixels

import scenelang
from scenelang.base import limits
from scenelang.base.diagnostics import Source
from scenelang.language.program import Program
from scenelang.language.recording import sight
from scenelang.raster.pipeline.painter import Painter
from scenelang.renderer import Renderer

BACKDROP = "frames 6; rect 0,0 -> 19,3 fill gold; pen color blue; let p = (1, 8); let seen = {}"
TURN = "p.x += randint(1, 3); seen[p] = frame; circle r=len(seen) % 3 at p fill #ff000080; pen color red; point p.x, 1"


def renderer_of(scene, **options):
    return Renderer(Program(Source(scene)), **options)


@pytest.mark.parametrize("canvas", ["canvas 20x12", "canvas 20x12 background none", ""])
@pytest.mark.parametrize("keep", ["", "keep"])
def test_a_frame_is_the_same_alone_in_an_animation_and_replayed_by_a_loop(canvas, keep, tmp_path):
    scene = f"{canvas}; {BACKDROP}; each frame {keep} {{ {TURN} }}"
    scenelang.render(scene).save(tmp_path / "a.apng", plain=True)
    with Image.open(tmp_path / "a.apng") as image:
        animated = [np.array(frame.convert("RGBA")) for frame in ImageSequence.Iterator(image)]
    assert len(animated) == 6
    for number, frame in enumerate(animated):
        alone = scenelang.render(scene, frame=number)
        assert np.array_equal(alone.array, frame)
        shown = f"let far = 0 if {bool(keep)} or frame == {number} else 999"
        replayed = f"canvas 20x12; {BACKDROP}; for frame in 0..{number} {{ {shown}; translate far,0 {{ {TURN} }} }}"
        assert canvas != "canvas 20x12" or alone.pixels() == scenelang.render(replayed).pixels()


@pytest.mark.parametrize("canvas", ["canvas 99x9", ""])
@pytest.mark.parametrize("keep", ["", "keep"])
def test_the_work_grows_with_the_number_of_frames_and_no_faster(canvas, keep, monkeypatch, tmp_path):
    runs, painted, real_run, real_paint = [], [], Program.run, Painter.paint
    monkeypatch.setattr(Program, "run", lambda *given: runs.append(1) or real_run(*given))
    monkeypatch.setattr(Painter, "paint", lambda *given: painted.append(1) or real_paint(*given))
    scenelang.render(f"{canvas}; frames 50; point 0,5; each frame {keep} {{ point frame,0 }}").save(tmp_path / "a.gif")
    assert len(runs) == (50 if canvas else 100) and len(painted) <= 52  # a figure is measured first


def test_printing_comes_once_for_each_frame(cli):
    scene = 'frames 3; print("first"); each frame { print(frame, end=" "); point frame,0 }'
    assert cli("-e", scene, "-o", "a.gif", "-o", "a.png").err == "first\n0 1 2 "


def test_limits_count_for_each_frame(monkeypatch):
    monkeypatch.setattr(limits, "SHAPES", 100)
    monkeypatch.setattr(limits, "PAINTED_PIXELS", 100)
    scene = "canvas 60x30; for x in 0..59 { point x,29 }; each frame keep { for x in 0..59 { point x,frame } }"
    assert len(pixels(scene, frame=20, max_steps=70)) == 60 * 22
    assert "in frame 3" in str(error_of("each frame { for i in 1..30 * frame { } }", frame=9, max_steps=70))
    assert "shapes that are kept" in error_of("each frame keep { point 0,0 }", frame=9).message
    assert "1,000,000" in error_of("each frame { }", frame=10**7).message


@pytest.mark.parametrize("background", ["white", "#00f8"])
def test_old_shapes_are_dropped_and_their_pixels_stay(background, monkeypatch):
    scene = f"canvas 30x9 background {background}; each frame keep {{ circle r=3 at frame,4 color #f008; point 0,0 color getpixel(9, 1) }}"
    whole = scenelang.render(scene, frame=25).array
    monkeypatch.setattr(limits, "KEPT_SHAPES", 300)
    assert np.array_equal(scenelang.render(scene, frame=25).array, whole)
    assert len(renderer_of(scene).scene(25).items) < 8


def test_an_error_names_its_frame_and_the_way_there():
    scene = "let n = 1\ndef far(x) { point x,0 }\neach frame { n *= 1000; far(n) }"
    assert str(error_of(scene, frame=9)).splitlines()[3:5] == [
        "  in the call far(1000000000000) (line 3)",
        "  in frame 3",
    ]
    assert "in frame" not in str(error_of("frames 9; let a = 1 / 0; each frame { }"))


def test_a_frame_can_end_early():
    scene = "canvas 9x2; each frame keep { if frame == 1 { continue }; if frame == 2 { return }; for y in 0..1 { if y { continue }; point frame,y } }"
    assert pixels(scene, frame=3) == {(0, 0), (3, 0)}


def test_a_renderer_goes_on_from_its_last_frame_while_the_past_is_the_same(monkeypatch):
    frames, real = [], Program.run
    monkeypatch.setattr(
        Program, "run", lambda self, request, earlier: frames.append(request.frame) or real(self, request, earlier)
    )
    renderer = renderer_of("canvas 9x9; let n = 0; each frame { n += len(keys); point n,0 }")
    for presses, frame, runs, x in [([], 2, [0, 1, 2], 0), (["3:a"], 4, [3, 4], 1), (["3:a"], 4, [], 1), (["1:b", "3:a"], 4, [0, 1, 2, 3, 4], 2)]:  # fmt: skip
        frames.clear()
        renderer.press(presses)
        assert renderer.scene(frame).items[0].points.tolist() == [x] and frames == runs


def test_keys(cli):
    scene = "each frame { print(frame, keys, presses); point 0,0 }"
    assert cli("-e", scene, "--frame", 3, "--press", "1,2:UP，2：7", "--press", "2:space,2:up").err == art("""
        0 [] []
        1 ["space"] [1]
        2 ["up", "7", "space"] [1, 2]
        3 [] [1, 2]
    """)
    assert pixels("point len(keys), len(presses)", frame=4, presses=[1, (4, "a"), "4:left"]) == {(2, 1)}
    assert "did you mean 'left'" in cli("-e", scene, "--press", "4:lfet").err
    assert "cannot be numbered" in error_of("point 0,0", presses=[(-1, "a")]).message


def test_an_animation_without_frames_gets_a_warning(cli):
    assert "frames 100" in cli("-e", "each frame { point 0,0 }", "-o", "a.gif").err


# Reading pixels


def test_a_seed_fill_of_ones_own():
    assert grid("""canvas 9x7 origin center
        ellipse a=3 b=2; line 0,-2 -> 0,2
        def fill(p) { if getpixel(p) == white { point p; for way in [(1, 0), (-1, 0), (0, 1), (0, -1)] { fill(p + way) } } }
        fill((1, 0))""") == art("""
        .........
        ...###...
        ..#.###..
        .#..####.
        ..#.###..
        ...###...
        .........
    """)


def test_a_fill_may_go_through_every_pixel_of_500_by_500():
    scene = """canvas 500x500
    def fill(i) { if getpixel(i % 500, i // 500) == white { point i % 500, i // 500 color red; fill(i + 1) } }
    fill(0)"""
    assert (scenelang.render(scene).array == RED).all()


DRAWINGS = [
    "point {x},{y}", "point {x},{y} color #ff000060", "point {x},{y} color none", "pen color #0f08", "point {x},{y} using floor",
    "pen using floor {{ point {x},{y} color blue }}", "rotate 30 {{ point {x},{y} color teal }}", "line 0,0 -> {x},{y} smooth",
    "clip 0,0 -> 3,3 {{ point {x},{y} color red }}", "flood {x},{y} color tan", "line 0,1 -> {x},{y} using dda, midpoint",
    "compare {{ point {x},{y}; circle r=2 }}", "for i in 1..300 {{ point i % 9 - 4,{y} color rgb(i, 0, 0) }}",
]  # fmt: skip


@pytest.mark.parametrize("background", ["white", "none"])
@pytest.mark.parametrize("is_slow", [False, True])
def test_a_scene_reads_what_would_be_rendered_if_it_ended_there(background, is_slow, rng, rounds, capsys, monkeypatch):
    if is_slow:
        monkeypatch.setattr(sight, "_PLAIN_POINTS", ())
    start, read = (
        f"canvas 9x7 origin center background {background}",
        "print([getpixel(x, y) for y in 3..-3 step -1 for x in -4..4])",
    )
    for _ in range(4 * rounds):
        steps = [rng.choice(DRAWINGS[: rng.choice([4, 99])]).format(x=rng.randint(-12, 12) / 2, y=rng.randint(-8, 8) / 2) for _ in range(12)]  # fmt: skip
        stops = sorted(rng.sample(range(13), 5))
        scenelang.render(
            "\n".join([start, *(f"{read}; {step}" if i in stops else step for i, step in enumerate([*steps, ""]))])
        )
        for stop, line in zip(stops, capsys.readouterr().err.splitlines(), strict=True):
            picture = scenelang.render("\n".join([start, *steps[:stop]])).array.reshape(-1, 4)
            assert line[1:-1].split(", ") == [f"#{bytes(c[: 3 if c[3] == 255 else 4]).hex()}" for c in picture], steps


def test_a_place_is_rounded_and_transformed_as_a_points_is(capsys):
    scene = "canvas 5x5; point 3,2 color red; print(getpixel(2.5, 1.5), getpixel(-0.6, 0), getpixel(0, 5), getpixel(1e300, 0))"
    scenelang.render(scene + "; translate 3,0 { print(getpixel((0, 2))) }")
    assert capsys.readouterr().err == "#ff0000 none none none\n#ff0000\n"


def test_a_frame_reads_the_backdrop_and_what_is_kept():
    scene = "canvas 5x1; point 0,0 color blue; each frame {} {{ point frame + 1, 0 color getpixel(frame, 0) }}"
    assert scenelang.render(scene.format("keep"), frame=2).pixels() == {(x, 0): BLUE for x in range(4)}
    assert pixels(scene.format(""), frame=0) == {(0, 0), (1, 0)} and pixels(scene.format(""), frame=2) == {(0, 0)}


def test_a_contender_does_not_see_the_others():
    scene = """canvas 15x15 origin center; circle r=5
    def fill(x, y) { if getpixel(x, y) == white { point x,y; fill(x + 1, y); fill(x - 1, y); fill(x, y + 1); fill(x, y - 1) } }
    compare { flood 0,0; fill(0, 0); fill(1, 1) }"""
    (comparison,) = scenelang.compare(scene)
    assert not comparison.differing and comparison.contenders[2].pixels > 50


def test_a_scene_that_never_reads_paints_nothing_twice(monkeypatch):
    monkeypatch.setattr(Renderer, "_surface", None)
    assert pixels("canvas 3x3; point 1,1; if false { print(getpixel(0, 0)) }") == {(1, 1)}


def test_reading_pixels_leaves_nothing_for_the_collector():
    gc.collect()
    gc.disable()
    try:
        scenelang.render("canvas 9x9; each frame { point getpixel(0, 0).r % 7, 0 }", frame=20)
        assert sum(type(thing).__name__ == "Sight" for thing in gc.get_objects()) == 0
    finally:
        gc.enable()
