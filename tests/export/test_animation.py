import numpy as np
import pytest
from PIL import Image, ImageSequence
from support import BLUE, EXAMPLES, RED, pixels

import scenelang

NEEDLES = (EXAMPLES / "needles.scene").read_text(encoding="utf-8")


def frames_of(path):
    with Image.open(path) as image:
        assert image.info["loop"] == 0
        found = [(np.asarray(frame.convert("RGBA")), frame.info["duration"]) for frame in ImageSequence.Iterator(image)]
    return [frame for frame, _ in found], [duration for _, duration in found]


@pytest.mark.parametrize("kind", ["gif", "apng"])
@pytest.mark.parametrize("canvas", ["", "canvas 30x20 background #123456", "canvas 30x20 background none"])
def test_frames_are_exact(kind, canvas, tmp_path):
    scene = (
        f"{canvas}\nframes 7 fps 30\nfor y in 0..9 {{ line frame // 2,y -> 9,y color hsv(9 * y + frame // 2, 1, 1) }}"
    )
    scenelang.render(scene).save(tmp_path / f"a.{kind}", plain=True)
    frames, durations = frames_of(tmp_path / f"a.{kind}")
    assert len(frames) == 7 and sum(durations) == pytest.approx(7000 / 30, abs=5)
    for number, frame in enumerate(frames):
        assert np.array_equal(frame * (frame[:, :, 3:] > 0), scenelang.render(scene, frame=number).array)


@pytest.mark.parametrize("fps", [0.5, 24, 60, 144])
def test_a_gif_takes_the_right_time_in_a_browser(fps, tmp_path):
    scenelang.render(f"canvas 50x1; frames 50 fps {fps}; point frame,0").save(tmp_path / "a.gif")
    _, durations = frames_of(tmp_path / "a.gif")
    assert min(durations) >= 20 and sum(durations) == pytest.approx(50_000 / fps, abs=5)


def test_a_gif_keeps_256_colours_and_owns_up_to_more(tmp_path):
    scene = "canvas {0}x1; frames 2; for i in 0..{0} {{ point i,0 color rgb(i % 256, i // 256, frame * (i > 0 and 9 or 0)) }}"
    scenelang.render(scene.format(256)).save(tmp_path / "a.gif")
    assert np.array_equal(frames_of(tmp_path / "a.gif")[0][1], scenelang.render(scene.format(256), frame=1).array)
    with pytest.warns(scenelang.SceneWarning, match="apng"):
        scenelang.render(scene.format(300)).save(tmp_path / "a.gif")


def test_all_frames_of_a_figure_share_one_box():
    assert {scenelang.render("frames 5; if frame { point frame,0 }", frame=n).array.shape for n in range(5)} == {
        (1, 4, 4)
    }
    assert pixels("frames 5; point frame,0", frame=70) == {(70, 0)}


def test_a_failure_in_a_late_frame_names_it_and_keeps_the_old_file(cli, tmp_path):
    (tmp_path / "a.gif").write_text("old")
    status, _, err = cli("-e", "canvas 5x5; frames 9; point 1 / (frame - 7),0", "-o", "a.gif")
    assert status == 2 and "in frame 7" in err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]
    assert "differs" in cli("-e", "canvas 5 + frame,5; frames 2", "-o", "a.gif").err


@pytest.mark.parametrize(
    ("scene", "counts"),
    [
        ("line 5,2 -> 0,0; circle r=1 at 9,9", list(range(1, 11))),
        ("for y in 0..9 { line 0,y -> 99,y }", list(range(100, 1001, 100))),
        ("rect 0,0 -> 29,29 fill black", list(range(6, 901, 6))),
    ],
)
def test_animate_reveals_a_still_scene(scene, counts, cli, tmp_path):
    assert cli("-e", scene, "--animate", "--plain", "-o", "a.apng").status == 0
    frames, _ = frames_of(tmp_path / "a.apng")
    assert [int((frame[:, :, 0] == 0).sum()) for frame in frames] == counts
    assert np.array_equal(frames[-1], scenelang.render(scene).array)


def test_the_clover_is_the_assignment_and_draws_itself(tmp_path):
    from math import cos, pi, sin

    ends = []
    for a in (2 * pi * i / 720 for i in range(720)):
        e = 100 * (1 + sin(4 * a))
        ends.append(
            f"line {int(e * cos(a))},{int(e * sin(a))} -> {int(e * cos(a + pi / 5))},{int(e * sin(a + pi / 5))}"
        )
    clover = scenelang.render_file(EXAMPLES / "clover.scene")
    expected = scenelang.render(
        "canvas 640x480 origin center y down background black; pen color green\n" + "\n".join(ends)
    )
    assert np.array_equal(clover.array, expected.array)
    clover.save(tmp_path / "a.gif", animate=True)
    frames, _ = frames_of(tmp_path / "a.gif")
    assert len(frames) > 50 and np.array_equal(frames[-1], clover.array)


def test_the_needle_game():
    def game(frame, *presses):
        return scenelang.render(NEEDLES, frame=frame, presses=presses)

    drawn = game(190, 10, 190).pixels()
    assert (drawn[-150, 0], drawn[0, -150], drawn[-390, 0]) == (RED, BLUE, (0, 0, 0, 255))
    assert game(99, 1, 20, 40).pixels()[0, 0][1] < game(99, 1).pixels()[0, 0][1]
    for presses, is_over in ((10, 15), True), ((10, 16), False), ((10, 725), True), ((10, 724), False):
        assert np.array_equal(game(800, *presses).array, game(820, *presses, 810).array) == is_over


def test_the_street_stays_put_while_bolts_differ():
    first, dark, second, darker = (
        scenelang.render_file(EXAMPLES / "lightning.scene", frame=n).array for n in (0, 9, 16, 25)
    )
    assert np.array_equal(dark, darker)
    assert not np.array_equal(first[:120], second[:120])
    assert first[-5].mean() > dark[-5].mean() + 60


def test_a_fast_apng_keeps_its_total_time(tmp_path):
    scenelang.render("canvas 120x1; frames 120 fps 120; point frame,0").save(tmp_path / "a.apng")
    with Image.open(tmp_path / "a.apng") as image:
        delays = [frame.info["duration"] for frame in ImageSequence.Iterator(image)]
    assert min(delays) >= 11 and round(sum(delays)) == 1000


def test_a_gif_whose_background_turns_transparent(tmp_path):
    scene = "canvas 4x1 background none if frame == 2 else red; frames 4 fps 5; point frame,0 color blue"
    scenelang.render(scene).save(tmp_path / "a.gif")
    with Image.open(tmp_path / "a.gif") as image:
        for number, frame in enumerate(ImageSequence.Iterator(image)):
            shown, wanted = np.asarray(frame.convert("RGBA")), scenelang.render(scene, frame=number).array
            assert (shown * (shown[..., 3:] > 0) == wanted).all()
