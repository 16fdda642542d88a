import os
import signal
import subprocess
import sys
import time

import pytest
from support import command

import scenelang

posix = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals or terminals")


def started(*words, **options):
    return subprocess.Popen(
        [sys.executable, "-m", "scenelang", *map(str, words)], **{"stderr": subprocess.PIPE} | options
    )


def test_a_scene_is_a_file_or_standard_input_or_text(cli, tmp_path):
    (tmp_path / "a.scene").write_text("line 0,0 -> 2,1")
    assert cli("render", "a.scene", "--plain") == cli("--plain", "a.scene") == (0, ".##\n#..\n", "")
    assert cli("-e", "line 0,0 -> 2,1", "--plain").out == ".##\n#..\n"
    assert command("-", "--plain", input=b"line 0,0 -> 2,1").stdout == b".##\n#..\n"
    assert cli("a.scene", "--format", "svg").out.startswith("<?xml")
    assert cli("-e", "point frame,len(presses)", "--frame", 40, "--press", "10,40,41", "--format", "csv").out.endswith(
        "40,2,#000000\n"
    )


def test_help_version_and_algorithms(cli):
    assert cli("--version").out == f"scenelang {scenelang.__version__}\n"
    for words in [], ["--help"], *([name, "-h"] for name in ("render", "trace", "compare", "check", "serve")):
        assert "examples:\n  scenelang" in cli(*words).out
    assert "ties=diagonal|straight|below" in cli("algorithms").out


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ("b.scene", "did you mean 'a.scene'"), ("rendr a.scene", "did you mean 'render'"), (".", "cannot read"),
        ("a.scene -o a.psd", "End the name with .png"), ("a.scene -o no/a.png", "no folder 'no'"),
        ("a.scene -o folder.png", "is a folder"), ("a.scene --zom 2", "did you mean '--zoom'"),
        ("a.scene --zoom 0", "whole number"), ("a.scene a.png", "put -o"), ("render", "no scene"),
        ("a.scene --set n", "n=12"), ("a.scene --set n=1", "no param"), ("a.scene --animate -o a.png", ".gif"),
        ("a.scene --layout panels", "has none"), ("check a.scene", "no answer"), ("- --watch", "needs files"),
        ("picture.png", "not a plain text"), ("trace a.scene --line 9", "such as 1"), ("compare a.scene", "--using"),
        ("a", "did you mean 'a.scene'"), ("a.scene trace", "comes first"), ("trace a.scene --using dda", "for compare"),
        ("compare a.scene --using dda, wu", "no space"), ("-e line 0,0 - 5,2", "double quotes"),
    ],
)  # fmt: skip
def test_a_wrong_call_gets_a_plain_sentence(words, said, cli, tmp_path):
    (tmp_path / "a.scene").write_text("point 0,0")
    (tmp_path / "folder.png").mkdir()
    scenelang.render("point 0,0").save(tmp_path / "picture.png")
    status, out, err = cli(*words.split())
    assert (status, out) == (2, "") and said in err and "hint:" in err


def test_a_canvas_on_which_nothing_shows_gets_a_warning(cli):
    for scene in "canvas 9x9 background black; point 0,0", "canvas 9x9; point 20,0":
        status, _, err = cli("-e", scene, "-o", "a.png")
        assert status == 0 and "nothing that is drawn can be seen" in err
    assert cli("-e", "canvas 9x9", "-o", "a.png").err == ""


def test_a_failed_run_leaves_every_earlier_output_whole(cli, tmp_path):
    (tmp_path / "a.txt").write_text("old")
    assert cli("-e", "line 0,0 -> 99,0", "--zoom", 999, "-o", "a.txt", "-o", "a.png").status == 2
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("a.txt", "old")]


def test_an_input_is_never_overwritten(cli, tmp_path):
    (tmp_path / "a.txt").write_text("point 0,0")
    (tmp_path / "b.txt").write_text("0,0")
    assert "is an input" in cli("a.txt", "-o", "./a.txt").err
    assert "is an input" in cli("check", "a.txt", "b.txt", "-o", "b.txt").err
    with pytest.raises(scenelang.SceneError):
        scenelang.render_file("a.txt").save(tmp_path / "a.txt")
    assert (tmp_path / "a.txt").read_text() == "point 0,0"


@pytest.mark.parametrize("words", [["-e", "canvas 2000x2000"], ["trace", "-e", "line 0,0 -> 9000,1"], ["algorithms"]])
def test_a_closed_pipe_is_quiet(words):
    with started(*words, stdout=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


def test_a_closed_pipe_does_not_turn_a_wrong_answer_into_a_match(tmp_path):
    (tmp_path / "a.txt").write_text("9,9")
    with started("check", "-e", "point 0,0", tmp_path / "a.txt", stdout=subprocess.PIPE) as process:
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 1


@posix
def test_ctrl_c_leaves_no_partial_file(tmp_path):
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with started(
        "-e", "canvas 400x400; frames 9999; circle r=frame fill red", "-o", tmp_path / "a.gif", preexec_fn=restore
    ) as process:
        while process.poll() is None and not list(tmp_path.iterdir()):
            time.sleep(0.01)
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == b"Stopped.\n"
    assert process.returncode == 130 and not list(tmp_path.iterdir())


@posix
def test_ctrl_c_while_a_module_loads_has_the_usual_status(tmp_path):
    lines = "from scenelang.cli import arguments, main", "arguments.parse = lambda _: exec('raise KeyboardInterrupt')"
    (tmp_path / "interrupted.py").write_text("\n".join([*lines, "main.run()"]))
    done = subprocess.run([sys.executable, "-m", "interrupted"], cwd=tmp_path, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (130, "Stopped.\n")


@posix
def test_a_terminal_gets_a_progress_bar(tmp_path):
    ours, theirs = os.openpty()
    scene = "canvas 9x9; frames 9999; let n = 0; while n < 999 { n = n + 1 }"
    with started("-e", scene, "-o", tmp_path / "a.gif", stderr=theirs) as process:
        os.close(theirs)
        shown = os.read(ours, 200)
        process.kill()
    os.close(ours)
    assert shown.startswith(b"[") and b"%" in shown


def test_watch_survives_errors_and_editors_that_save_by_renaming(tmp_path):
    scene, output = tmp_path / "a.scene", tmp_path / "a.txt"
    scene.write_text("point 0,0")
    with started(scene, "--watch", "--plain", "-o", output, text=True) as process:
        try:
            for text, outcome, drawn in (
                ("line 0,0 ->", "Done", "#\n"),
                ("line 0,0 -> 1,0", "Failed", "#\n"),
                ("", "Done", "##\n"),
            ):
                assert next(line for line in process.stderr if "Watching" in line).startswith(outcome)
                assert output.read_text() == drawn
                (tmp_path / "draft").write_text(text)
                (tmp_path / "draft").replace(scene)
        finally:
            process.kill()
