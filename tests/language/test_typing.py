"""The ways that people type and save scenes."""

import codecs

import pytest
from support import command

import scenelang

PLAIN = 'line 0,0 -> 5,-2 using bresenham(ties=straight) color red\ncircle r=2*5 dash [3,1]\ntext "a,b" at 0,3\n'


def picture(source):
    return scenelang.render(source).pixels()


@pytest.mark.parametrize(
    "typed",
    [
        'LINE 0,0 -> 5,-2 USING Bresenham(TIES=Straight) Colour RED; Circle R=10 DASH=[3,1]; TEXT "a,b" AT 0,3',
        "line　０，０　→　５，−２ using bresenham（ties＝straight） color ＃ｆ００；circle r＝2×5 dash 【3，1】；text “a,b” at 0，3",
        "line\u00a00,0 -》 5,－2。0 using bresenham(ties=straight) color red\u200b\ncircle r=10 dash [3、1]\ntext ‘a,b’ at 0,3",
        f"// 作业 'one\n  // (two\n\n{PLAIN}# it's \"done",
        PLAIN.replace(" ", "\t"),
    ],
)
def test_look_alikes_mean_what_they_look_like(typed):
    assert picture(typed) == picture(PLAIN)


def test_strings_keep_their_full_width_characters():
    from support import value_of

    assert value_of('len("１，#") + len(“it\'s”)') == "7"
    assert value_of('"，" == ","') == "false"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [(b"", name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "gb18030")]
    + [(codecs.BOM_UTF16_BE, "utf-16-be")],
)
def test_every_way_of_saving_gives_the_same_pixels(mark, encoding, line_end, tmp_path):
    path = tmp_path / "作业.scene"
    path.write_bytes(mark + ("# 第一次作业\n" + PLAIN.strip()).replace("\n", line_end).encode(encoding))
    assert scenelang.render_file(path).pixels() == picture(PLAIN)


def test_a_guess_is_owned_up_to_when_it_matters(cli, tmp_path):
    path = tmp_path / "a.scene"
    path.write_bytes("point 0,0 color #f00 # café\n".encode("cp1252"))
    assert cli(path).err == ""
    path.write_bytes("point 0,0 color #f00; let 半径 = 1".encode("gbk"))
    status, _, err = cli(path)
    assert status == 0 and "GB18030" in err and "--encoding" in err
    assert cli(path, "--encoding", "gbk").err == ""
    path.write_bytes('text "café"'.encode("cp1252"))
    assert "Windows-1252" in cli(path).err
    assert "no text encoding" in cli(path, "--encoding", "klingon").err
    assert "not utf-8 text" in cli(path, "--encoding", "utf-8").err


@pytest.mark.parametrize("console", ["gbk", "cp1252", "ascii"])
def test_no_console_crashes_a_print(console, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", console)
    scene = "let 半径 = 3; compare { circle r=半径; circle r=2 }"
    for words in [], ["trace"], ["compare"]:
        done = command(*words, "-", input=scene.encode())
        assert (done.returncode, done.stderr) == (0, b"")
    done = command("-", input="point 半径😀,0".encode())
    assert done.returncode == 2 and b"Traceback" not in done.stderr
