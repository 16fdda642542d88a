import csv
import io
import re
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, PdfParser
from support import EXAMPLES, RED, WHITE, art, grid, rendered_svg

import scenelang
from scenelang.export.look import Look
from scenelang.export.png import to_png
from scenelang.export.sheet import Label, text_width

FIRST = (EXAMPLES / "first.scene").read_text()


@pytest.mark.parametrize("name", ["first", "dashes", "lab", "clover", "ties", "antialiasing"])
def test_all_formats_agree_pixel_for_pixel(name, cli, tmp_path):
    picture = scenelang.render_file(EXAMPLES / f"{name}.scene")
    outputs = [word for kind in ("png", "svg", "bmp", "txt", "csv") for word in ("-o", f"a.{kind}")]
    assert cli(EXAMPLES / f"{name}.scene", "--plain", *outputs) == (0, "", "")
    for kind in "png", "bmp":
        with Image.open(tmp_path / f"a.{kind}") as image:
            assert np.array_equal(image.convert("RGBA"), picture.array)
    assert np.array_equal(rendered_svg((tmp_path / "a.svg").read_text()), picture.array)

    characters = np.array([list(row) for row in (tmp_path / "a.txt").read_text().split()])
    pairs = set(zip(characters.ravel().tolist(), picture.array.view("<u4").ravel().tolist(), strict=True))
    assert len(pairs) == len({c for c, _ in pairs}) == len({color for _, color in pairs})
    assert (characters != ".").sum() == len(picture.pixels())

    rows = csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text()))
    assert {(int(r["x"]), int(r["y"])): (*bytes.fromhex(r["color"][1:]), 255) for r in rows} == picture.pixels()


def test_small_svgs_have_a_square_for_each_pixel_and_large_ones_merge():
    picture = scenelang.render(FIRST)
    assert picture.to_svg(plain=True).count("<rect") == len(picture.pixels()) + 1
    assert len(scenelang.render_file(EXAMPLES / "clover.scene").to_svg()) < 500_000
    flat = scenelang.render("canvas 1024x1024; rect 9,9 -> 900,900 fill red; circle r=300 fill blue")
    assert len(flat.to_svg()) < 20_000 and np.array_equal(rendered_svg(flat.to_svg()), flat.array)


def test_no_hairlines_at_any_magnification():
    svg = scenelang.render("rect 0,0 -> 9,9 color red fill red").to_svg(plain=True, zoom=3)
    assert (rendered_svg(svg, zoom=1.5) == RED).all()


@pytest.mark.parametrize("background", ["none", "#00ff0040"])
def test_transparency_survives(background, cli):
    scene = f"canvas 3x1 background {background}; point 0,0 color #0000ff80; point 1,0 color red"
    picture = scenelang.render(scene)
    assert np.abs(rendered_svg(picture.to_svg()).astype(int) - picture.array).max() <= 2
    assert np.array_equal(picture.to_image(), picture.array)
    assert len(cli("-e", scene, "--format", "csv").out.splitlines()[1].split(",")[2]) == len("#rrggbbaa")


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("first", {"ideal": True}),
        ("ties", {}),
        ("circles", {"layout": "panels"}),
        ("curves", {"ideal": True}),
        ("flood", {}),
    ],
)
def test_decoration_looks_the_same_in_png_and_svg(name, options):
    picture = scenelang.render_file(EXAMPLES / f"{name}.scene")
    png, svg = np.asarray(picture.to_image(**options)), rendered_svg(picture.to_svg(**options))
    assert png.shape == svg.shape
    assert (np.abs(png.astype(int) - svg).max(2) > 100).mean() < 0.015  # the edges of letters differ


def test_a_canvas_keeps_its_size_and_a_figure_is_magnified():
    assert scenelang.render("canvas 20x12; circle r=5 using midpoint, polar").to_image().size == (20, 12)
    assert scenelang.render("canvas 20x12 zoom 24 grid").to_image().size == (480, 288)
    figure = scenelang.render(FIRST)
    assert min(figure.to_image().size) > 600
    assert figure.to_image(plain=True, zoom=8).size == figure.to_image(zoom=8, axes=False).size == (168, 168)


def test_the_grid_drops_out_when_cells_are_small():
    canvas = scenelang.render("canvas 9x9")
    assert (np.asarray(canvas.to_image(zoom=5, grid=True)) == WHITE).all()
    assert not (np.asarray(canvas.to_image(zoom=6, grid=True)) == WHITE).all()


@pytest.mark.parametrize("scene", [FIRST, "line -999999990,5 -> -999999950,9", "line 0,0 -> 900,700", "point -1e9,1e9"])
@pytest.mark.parametrize("zoom", [None, 1, 7])
def test_axis_numbers_never_collide_or_leave_the_picture(scene, zoom):
    sheet, boxes = scenelang.render(scene)._exhibit.sheet(Look(zoom)), []
    for label in (mark for mark in sheet.marks if isinstance(mark, Label)):
        width = text_width(label.text, label.size)
        left, top = label.x - width * {"middle": 0.5, "end": 1}[label.anchor], label.y - 0.75 * label.size
        assert left >= 0 and top >= 0 and left + width <= sheet.width and label.y <= sheet.height
        assert not any(left < r and a < left + width and top < b and t < label.y for a, t, r, b in boxes), label
        boxes.append((left, top, left + width, label.y))
    assert len(boxes) >= 4


def test_the_text_grid():
    assert scenelang.render("line -2,0 -> 2,1; point 0,0 color red").to_text() == art("""
        1 | . . ######
        0 | ####rr. .
          +-+---+---+-
           -2   0   2

        #  black (#000000)
        r  red (#ff0000)
        .  background: white (#ffffff)
    """)
    assert grid("line 0,0 -> 2,1 color red") == ".##\n#..\n"


def test_the_text_grid_with_more_colours_than_characters():
    text = scenelang.render("for i in 0..199 { point i,0 color rgb(i, 0, 0) }").to_text()
    assert text.isascii() and "rarer colours" in text


def test_the_users_text_stays_text_in_svg():
    svg = scenelang.render('compare { text "</text><b>&" size 9; point len("\x01"),0 }').to_svg()
    assert any("</text><b>&" in element.text for element in ElementTree.fromstring(svg).iter() if element.text)


def test_long_paths_are_split_and_too_many_parts_get_a_warning(monkeypatch):
    picture = scenelang.render("canvas 300x300; for x in 0..299 { for y in x % 2..299 step 2 { point x,y } }")
    paths = re.findall(r' d="([^"]*)"', picture.to_svg())
    assert [path.count("z") for path in paths] == [20_000, 20_000, 5000]
    assert np.array_equal(rendered_svg(picture.to_svg()), picture.array)
    monkeypatch.setattr("scenelang.export.svg.MOST_ELEMENTS", 2)
    with pytest.warns(scenelang.SceneWarning, match="rsvg"):
        picture.to_svg()


PATTERNED = "canvas 40x30 background none; circle r=12 at 20,15 fill [red, blue] hatch"


@pytest.mark.parametrize("kind", ["png", "bmp", "ppm", "tga", "webp"])
def test_lossless_formats_keep_every_pixel_and_are_read_back(kind, cli):
    assert cli("-e", PATTERNED, "-o", f"a.{kind}") == (0, "", "")
    due = scenelang.render(PATTERNED).array.copy()
    if kind in ("bmp", "ppm"):
        due[due[:, :, 3] == 0] = 255
    with Image.open(f"a.{kind}") as image:
        assert (np.asarray(image.convert("RGBA")) == due).all()
    assert cli("check", "-e", PATTERNED, f"a.{kind}").status == 0


def test_jpeg_says_that_it_changes_pixels(cli):
    assert "JPEG changes pixels" in cli("-e", PATTERNED, "-o", "a.jpg").err


def test_a_pdf_keeps_every_pixel(cli):
    scene = "canvas 40x32; polygon 0,0 -> 39,0 -> 9,39 fill [red, lime, blue]"
    assert cli("-e", scene, "-o", "a.pdf") == (0, "", "")
    assert "is a PDF" in cli("check", "-e", scene, "a.pdf").err
    with PdfParser.PdfParser("a.pdf") as pdf:
        page = pdf.read_indirect(pdf.pages[0])
        pixels = pdf.read_indirect(page.Resources.XObject.image).decode()
    assert page.MediaBox == [0, 0, 30, 24] and pixels == scenelang.render(scene).array[:, :, :3].tobytes()


def test_pillow_reads_back_any_png(rng):
    for height, width in (1, 1), (1, 9), (9, 1), (37, 256):
        rgba = np.frombuffer(rng.randbytes(4 * height * (width + 3)), np.uint8).reshape(height, -1, 4)
        with Image.open(io.BytesIO(to_png(rgba.view("<u4")[:, :width, 0]))) as image:
            assert image.mode == "RGBA" and np.array_equal(image, rgba[:, :width])
