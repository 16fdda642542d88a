import json
import math

import numpy as np
import pytest
from support import art, pixels

import scenelang

TIES = "line 0,0 -> 8,4 using dda, midpoint, bresenham"
ORANGE, BLUE, GREEN, GREY = (230, 159, 0, 255), (0, 114, 178, 255), (0, 158, 115, 255), (196, 196, 196, 255)


def test_the_report(cli):
    (report,) = json.loads(cli("compare", "-e", TIES, "--format", "json").out)
    off = 1 / math.sqrt(5)
    scores = {"pixels": 9, "max_error": pytest.approx(off), "mean_error": pytest.approx(4 * off / 9), "pieces": 1}
    for found, name in zip(report["contenders"], ("dda", "midpoint", "bresenham"), strict=True):
        assert found == found | {"name": name, **scores}
    assert report["differing"][:2] == [
        {"x": 1, "y": 0, "set_by": ["midpoint"], "reason": "tie"},
        {"x": 1, "y": 1, "set_by": ["dda", "bresenham"], "reason": "tie"},
    ]
    assert len(report["differing"]) == 8


@pytest.mark.parametrize(
    ("scene", "reason"),
    [
        ("line 0,0 -> 14,1 using dda, dda(precision=double)", "float drift"),
        ("line 0,0 -> 3,10 using dda, dda(axis=x)", "axis=x"),
        (
            "compare { line 0,0 -> 2,1 using bresenham(start=first); line 2,1 -> 0,0 using bresenham(start=first) }",
            "tie",
        ),
        ("compare { line 0,0 -> 2,1; line 0,0 -> 2,0 }", None),
    ],
)
def test_reasons(scene, reason):
    assert {difference.reason for difference in scenelang.compare(scene)[0].differing} == {reason}


def test_errors_are_true_distances_and_pieces_are_counted():
    curve = 9 * np.cos(np.linspace(0, 2 * np.pi, 40_000)) + 2j * np.sin(np.linspace(0, 2 * np.pi, 40_000))
    for contender in scenelang.compare("ellipse a=9 b=2 at 5,5 using midpoint, bresenham, polar(step=90)")[
        0
    ].contenders:
        off = [abs(curve - complex(*pixel)).min() for pixel in pixels(f"ellipse a=9 b=2 using {contender.name}")]
        assert (contender.max_error, contender.mean_error) == pytest.approx((max(off), np.mean(off)), abs=1e-3)
    assert contender.pieces == 4


def test_agreement_is_said_outright():
    result = scenelang.compare("circle r=7 using midpoint, bresenham")
    for text in result.to_text(), result.to_svg(), scenelang.render("circle r=7 using midpoint, bresenham").to_text():
        assert "No pixel differs" in text


def test_a_disputed_pixel_is_split_among_its_setters():
    picture = scenelang.render(TIES)
    assert (picture.pixels()[0, 0], picture.pixels()[1, 0]) == (GREY, BLUE)
    image = picture.to_image(plain=True, zoom=10)
    assert (image.getpixel((12, 35)), image.getpixel((17, 35))) == (ORANGE, GREEN)


def test_at_zoom_1_each_of_the_63_sets_has_its_own_colour():
    scene = (
        "compare {\n"
        + "".join(f"for x in 1..63 {{ if x // {2**bit} % 2 {{ point x,0 }} }}\n" for bit in range(6))
        + "}"
    )
    assert len(set(scenelang.render(scene).pixels().values())) == 63


def test_a_compare_block_keeps_names_and_colours():
    scene = "compare {\n let r = 11\n circle r=r color red using cartesian\n ellipse a=r b=r color blue\n}"
    assert [c.name for c in scenelang.compare(scene)[0].contenders] == ["circle r=r using cartesian", "ellipse a=r b=r"]
    assert set(scenelang.render(scene).pixels().values()) == {GREY, (255, 0, 0, 255), (0, 0, 255, 255)}


def test_panels_in_the_text_grid():
    assert scenelang.render("line 0,0 -> 2,1 using dda, midpoint").to_text(layout="panels", plain=True) == art("""
        .@#    .o#
        #o.    #@.
    """)


def test_using_redraws_only_the_shapes_that_have_the_algorithm():
    scene = "line 0,0 -> 8,4 using {}; circle r=9 using polar"
    (result,) = scenelang.compare(scene.format("direct"), ["dda", "bresenham(ties=straight, start=first)"])
    one, other = (pixels(scene.format(contender.name)) for contender in result.contenders)
    assert [contender.pixels for contender in result.contenders] == [len(one), len(other)]
    assert {(d.x, d.y) for d in result.differing} == one ^ other


def test_using_sees_differences_over_a_fill(cli):
    scene = "rect 0,0 -> 9,9 fill gold color none; line 0,0 -> 2,1"
    (report,) = json.loads(
        cli("compare", "-e", scene, "--using", "dda,midpoint(ties=below,start=left)", "--format", "json").out
    )
    assert [(d["x"], d["y"], d["set_by"][0][:3]) for d in report["differing"]] == [(1, 0, "mid"), (1, 1, "dda")]


@pytest.mark.parametrize(
    ("using", "said"),
    [("dda,polar", "no shape in this scene"), ("dda,bresnham", "'bresenham'"), ("dda", "from 2 to 6")],
)
def test_a_name_that_fits_no_shape_is_an_error(using, said, cli):
    status, _, err = cli("compare", "-e", "line 0,0 -> 1,1", "--using", using)
    assert status == 2 and said in err
