"""What differs between systems. `.ci/windows` runs the tests that need Windows."""

import os
import signal
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from support import error_of

import scenelang
from scenelang.base import fonts
from scenelang.export import files

windows = pytest.mark.skipif(os.name != "nt", reason="this needs Windows")
posix = pytest.mark.skipif(os.name == "nt", reason="this needs POSIX signals")


@pytest.mark.parametrize("existed", [True, False])
def test_outputs_are_put_back_if_a_later_one_cannot_be_replaced(existed, cli, tmp_path, monkeypatch):
    replace = Path.replace

    def held(new, target):
        if target.name == "b.svg":
            raise PermissionError(13, "it is in use")
        return replace(new, target)

    monkeypatch.setattr(Path, "replace", held)
    monkeypatch.setattr(files, "_PAUSES", [0, 0])
    before = dict.fromkeys(["b.svg", *(["a.png"] * existed)], "old")
    for name, text in before.items():
        (tmp_path / name).write_text(text)
    status, _, err = cli("-e", "point 0,0", "-o", "a.png", "-o", "b.svg")
    assert status == 2 and "close any program" in err
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == before


def test_a_ctrl_c_after_the_last_output_is_in_place_does_not_remove_it(tmp_path):
    class Interrupted(dict):
        def items(self):
            yield from super().items()
            raise KeyboardInterrupt

    target, draft = tmp_path / "a.txt", tmp_path / "draft"
    target.write_text("old")
    draft.write_text("new")
    with pytest.raises(KeyboardInterrupt):
        files._move_in(Interrupted({target: draft}))
    assert target.read_text() == "new"


@windows
def test_a_file_that_is_held_for_a_moment_is_saved_and_one_that_stays_held_changes_nothing(cli, tmp_path):
    for name in "a.txt", "b.txt":
        (tmp_path / name).write_text("old")
    with open("b.txt") as held:
        assert cli("-e", "point 0,0", "--plain", "-o", "a.txt", "-o", "b.txt").status == 2
        assert (tmp_path / "a.txt").read_text() == "old"
        threading.Timer(0.3, held.close).start()
        assert cli("-e", "point 0,0", "--plain", "-o", "a.txt", "-o", "b.txt").status == 0
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a.txt": "#\n", "b.txt": "#\n"}


def test_names_that_are_no_files(cli, tmp_path):
    assert "put -e before it" in cli("line 0,0 -> 5,2").err and "put -e before it" in cli("circle r=9/2").err
    assert "it is a folder" in cli(tmp_path).err


@windows
def test_names_that_windows_forbids(cli):
    assert "allows no ? in a name" in cli("-e", "point 0,0", "-o", "a?b.png").err


@windows
def test_a_large_font_in_a_chinese_folder_is_not_kept_at_every_size(tmp_path):
    font = tmp_path / "字体.ttf"
    font.write_bytes(Path(fonts.BUILT_IN).read_bytes() + bytes(2**20))
    fonts._many.cache_clear()
    scenelang.render(f'for n in 10..40 {{ text "a" size n font "{font.as_posix()}" }}')
    assert not fonts._many.cache_info().currsize and fonts._few.cache_info().currsize <= 2


def test_a_collection_gives_its_simplified_chinese_face():
    package = pytest.importorskip("noto_cjk_sans_otc")
    (collection,) = Path(package.__file__).parent.glob("*.ttc")
    assert fonts.load(str(collection), 20).getname()[0] == "Noto Sans CJK SC"


def test_fonts_are_found_with_no_home_folder(monkeypatch):
    usual = [path for path in fonts._installed() if "site-packages" in path]
    monkeypatch.setattr(os.path, "expanduser", lambda path: path)
    assert set(usual) <= set(fonts._installed.__wrapped__())


def test_a_python_of_32_bits_is_refused(monkeypatch):
    monkeypatch.setattr(sys, "maxsize", 2**31 - 1)
    assert "install the 64-bit Python" in error_of("point 0,0").hint


@posix
@pytest.mark.parametrize("pause", [0, 0.1, 1.5])
def test_ctrl_c_stops_the_playground_quietly(pause):
    pytest.importorskip("flask")
    words = [sys.executable, "-m", "scenelang", "serve", "--no-browser", "--port", "0"]
    restore = lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)  # noqa: E731
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, start_new_session=True, preexec_fn=restore
    ) as server:
        server.stdout.readline()
        time.sleep(pause)
        os.killpg(server.pid, signal.SIGINT)  # as a terminal does
        assert server.communicate()[1] == b"Stopped.\n"
    assert server.returncode == 130
