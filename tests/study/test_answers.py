"""The forms in which an answer can be given."""

import json
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

LINE = "line 0,0 -> 3,-1"
MASK = np.array([[1, 1, 0, 0, 0], [0, 0, 1, 1, 0], [0, 0, 0, 0, 0]], np.uint8)
ON_CANVAS = "canvas 5x3 origin top-left; line 0,0 -> 3,1"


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


@pytest.mark.parametrize(
    "text",
    [
        "[0, 1, 2, 3]\n[0, 0, -1, -1]", "x: 0 1 2 3\ny: 0 0 -1 -1", "y = [0, 0, -1, -1]\nx = [0, 1, 2, 3]",
        "0 1 2 3\n0 0 -1 -1", "[0, 1, 2, 3] [0, 0, -1, -1]", "([0, 1, 2, 3], [0.0, 0.0, -1.0, -1.0])",
        "X coordinates: [0 1 2 3]\nY coordinates: [ 0  0 -1 -1]", "横坐标：0，1，2，3\n纵坐标：0，0，-1，-1",
        "0  (0,0)\n1  (1,0)\n2  (2,-1)\n3  (3,-1)", "0\t-1\t(0, 0)\n1\t1\t(1, 0)\n2\t-3\t(2, -1)\n3\t-1\t(3, -1)",
        "Enter x1 y1: Enter x2 y2: (0,0)\n(1,0)\n(2,-1)\n(3,-1)", "请输入起点：0 0\n请输入终点：3 -1\n(0,0)\n(1,0)\n(2,-1)\n(3,-1)",
        "Enter x1: 0\nEnter y1: 0\nEnter x2: 3\nEnter y2: -1\n0 0\n1 0\n2 -1\n3 -1",
        "Начало: (0,0)\nВправо: (1,0)\nДиагональ: (2,-1)\nВправо: (3,-1)", "P0 = (0,0)\nP1 = (1,0)\nP2 = (2,-1)\nP3 = (3,-1)",
        "start 0,0\nE 1,0\nSE 2,-1\nE 3,-1", "x0=0 y0=0\nx1=1 y1=0\nx2=2 y2=-1\nx3=3 y3=-1",
        "[[1 1 0 0]\n [0 0 1 1]]", "[255, 255, 0, 0]\n[0, 0, 255, 255]", "1,1,0,0\n0,0,1,1", "[[1. 1. 0. 0.]\n [0. 0. 1. 1.]]",
        "k Pk Xk+1 Yk+1\n0 5 0 0\n1 7 1 0\n2 -1 2 -1\n3 4 3 -1", "步骤 判别式 横坐标 纵坐标\n0 5 0 0\n1 7 1 0\n2 -1 2 -1\n3 4 3 -1",
        "   x  y\n0  0  0\n1  1  0\n2  2 -1\n3  3 -1", "1. 0,0\n2. 1,0\n3) 2 -1\n4) 3 -1\nTime: 0.002 s",
        "putpixel(0,0,15)\nputpixel(1,0,15)\nputpixel(2,-1,RED)\nputpixel(3,-1,15)", "x = 0\ny = 0\nx = 1\ny = 0\nx = 2\ny = -1\nx = 3\ny = -1",
        "Enter radius: 7\nEnter centre: 30 40\n0 0\n1 0\n2 -1\n3 -1",
        "■■□□\n□□■■", "XX--\n--XX", "@@  \n  @@", "● ● ○ ○\n○ ○ ● ●", "oo__\n__oo", "**\n  **", "████    \n    ████",
    ],
)  # fmt: skip
def test_forms_that_students_programs_print(text, cli, tmp_path):
    (tmp_path / "a.txt").write_text(text, "utf-8")
    status, out, err = cli("check", "-e", LINE, "a.txt")
    assert status == 0, out + err


def test_lists_of_unequal_length_are_refused(cli, tmp_path):
    (tmp_path / "a.txt").write_text("x: 0 1 2 3\ny: 0 0 -1")
    assert "hold 4 and 3 numbers" in cli("check", "-e", LINE, "a.txt").err


@pytest.mark.parametrize("zoom", [1, 3])
@pytest.mark.parametrize(
    "name", ["a.pbm", "a.pgm", "a.ppm", "a.tga", "a.gif", "a.tiff", "a.pcx", "deep.png", "clear.png", "clear.tga"]
)
def test_pictures_in_every_lossless_form(name, zoom, cli):
    mask = MASK.repeat(zoom, 0).repeat(zoom, 1)
    if name.startswith("deep"):
        image = Image.fromarray(mask.astype(np.uint16) * 300 + 40_000)
    elif name.startswith("clear"):
        image = Image.fromarray(np.dstack([mask * 255, mask, mask, mask * 0]))
    else:
        image = Image.fromarray(mask * 255).convert({"a.pbm": "1", "a.pgm": "L"}.get(name, "RGB"))
    image.save(name)
    assert cli("check", "-e", ON_CANVAS, name).status == 0


@pytest.mark.parametrize(
    ("head", "cell"), [("P1\n# mine\n5 3", "{} "), ("P1 5 3", "{}"), ("P2 5 3 1", "{} "), ("P3\n5 3\n9", "{} 0 0 ")]
)
def test_pictures_in_plain_text(head, cell, cli, tmp_path):
    (tmp_path / "a.txt").write_text("\n".join([head, *("".join(map(cell.format, row)) for row in MASK)]))
    assert cli("check", "-e", ON_CANVAS, "a.txt").status == 0


def test_pictures_that_have_lost_their_pixels_say_how(cli):
    image = Image.fromarray(MASK * 255)
    image.save("a.jpg")
    image.resize((20, 12), Image.Resampling.BILINEAR).save("a.png")
    assert "JPEG picture, which blurs" in cli("check", "-e", ON_CANVAS, "a.jpg").err
    assert "not each of one colour" in cli("check", "-e", ON_CANVAS, "a.png").err


def test_what_was_typed_at_a_prompt_is_no_pixel(cli, tmp_path):
    (tmp_path / "a.txt").write_text("Enter x1 y1: 0 0\nEnter x2 y2: 3 -1\n0 0\n1 0\n2 -1")
    assert "right but for its last pixel" in cli("check", "-e", LINE, "a.txt").out


def test_faint_colours_of_16_bits_and_a_picture_in_utf_16(cli, tmp_path):
    levels = np.dstack([MASK * 100, MASK, MASK]).astype(">u2")
    plain = "P3 5 3 65535\n" + " ".join(map(str, levels.ravel()))
    rows = zlib.compress(b"".join(b"\0" + row.tobytes() for row in levels))
    chunks = b"IHDR" + struct.pack(">IIBBBBB", 5, 3, 16, 2, 0, 0, 0), b"IDAT" + rows, b"IEND"
    png = b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(c) - 4) + c + struct.pack(">I", zlib.crc32(c)) for c in chunks
    )
    for data in b"P6 5 3 65535\n" + levels.tobytes(), plain.encode(), plain.encode("utf-16"), png:
        (tmp_path / "a").write_bytes(data)
        assert cli("check", "-e", ON_CANVAS, "a").status == 0


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("Enter the coordinates0 0\n1 0\n2 -1\n3 -1", None),
        ("좌표를 넣으세요(0, 0)\n(1, 0)\n(2, -1)\n(3, -1)", None),
        ("0 0\n1 0\n2 -1\n3 -1\ndx: 3\ndy: -1, slope = -0.33\nEnd point: (7, 7)\nDone.", "a remark"),
        ("Region 1:\n0 0\n1 0\nRegion 2:\n2 -1\n3 -1", "a remark"),
        ("k pk (xk+1, yk+1)\n0 -1 (1, 0)\n1 1 (2, -1)\n2 -3 (3, -1)", "no row for the start"),
        ("k p x y\n0 -1 1 0\n1 1 2 -1\n2 -3 3 -1", "no row for the start"),
    ],
)
def test_what_is_read_kindly(text, warning, cli, tmp_path):
    (tmp_path / "a.txt").write_text(text, "utf-8")
    status, out, err = cli("check", "-e", LINE, "a.txt")
    assert status == 0 and (warning in err if warning else not err), out + err


@pytest.mark.parametrize("text", ["x y\n1 0\n2 -1\n3 -1", "A line that ends at 3 -1\n0 0\n1 0\n2 -1"])
def test_kindness_hides_no_missing_end(text, cli, tmp_path):
    (tmp_path / "a.txt").write_text(text)
    assert cli("check", "-e", LINE, "a.txt").status == 1


@pytest.mark.parametrize(("left", "top", "way"), [(0, 0, 1), (0, 479, -1), (320, 240, -1), (103, 57, 1)])
@pytest.mark.parametrize("count", [9, 8])
def test_a_small_scene_in_a_picture_of_a_whole_window(left, top, way, count, cli):
    image = Image.new("RGB", (640, 480))
    for x, y in [(2, 1), (3, 1), (4, 2), (5, 2), (6, 3), (7, 3), (8, 3), (9, 4), (10, 4)][:count]:
        image.putpixel((left + x, top + way * y), (255, 255, 0))
    image.save("a.png")
    status, out, err = cli("check", "-e", "line 2,1 -> 10,4", "a.png")
    assert (status, "last pixel" in out) == (9 - count, count == 8)
    assert count == 8 or f"at {left},{top}" in err
