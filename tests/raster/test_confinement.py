"""A fill never shows outside its own opaque, solid outline, and is otherwise as it is alone."""

import numpy as np
import pytest
from PIL import Image, ImageDraw
from support import BLUE, RED

import scenelang

CANVAS = "canvas 161x161 origin center\n"


def any_shape(rng):
    def number(low, high):
        return rng.choice([rng.randint(low, high), round(rng.uniform(low, high), 1)])

    def path(count):
        return " -> ".join(f"{number(-20, 20)},{number(-20, 20)}" for _ in range(count))

    radii = rng.choice([f"r={number(0, 20)}", f"a={number(0, 20)} b={number(0, 20)}"])
    angles = f"from {number(0, 360)} to {number(0, 360)}"
    line = rng.choice(["", "", " using dda", " using midpoint"])
    return rng.choice(
        [
            f"circle r={number(0, 20)}" + rng.choice(["", " using bresenham", " using polar"]),
            f"ellipse a={number(0, 20)} b={number(0, 20)}" + rng.choice(["", " using bresenham", " using polar"]),
            f"ellipse {path(2)}",
            f"pie {radii} {angles}",
            f"pie {path(2)} {angles}",
            f"rect {path(2)}{line}",
            f"rect {path(2)} radius {number(1, 12)}",
            f"polygon {path(rng.randint(3, 6))}{line}",
        ]
    )


def any_scene(rng):
    """With a place for its colours."""
    width = rng.choice(
        ["", "", "width 2", "width 2", "width 3", "width 4", "width 7", "samples 1", "width 2 samples 1"]
    )
    shape = f"{any_shape(rng)} {width} join {rng.choice(['round', 'miter', 'bevel'])} %s"
    for _ in range(rng.randint(0, 2)):
        block = rng.choice(
            [f"rotate {rng.randint(0, 360)}", "rotate 90", "scale 1.3,-0.8", "shear 0.4,0", "translate 0.5,0.3"]
        )
        shape = f"{block} {{ {shape} }}"
    return CANVAS + shape


def masks(scene, *inks):
    pixels = scenelang.render(scene).array
    return [(pixels == ink).all(2) for ink in inks]


def outside(outline):
    """What can be reached from a corner without crossing it."""
    image = Image.fromarray(outline.astype(np.uint8)).copy()
    ImageDraw.floodfill(image, (0, 0), 2)
    return np.asarray(image) == 2


@pytest.mark.filterwarnings("ignore::scenelang.SceneWarning")
def test_every_shape_width_and_transform(rng, rounds):
    for _ in range(60 * rounds):
        scene = any_scene(rng)
        fill, outline = masks(scene % "fill red color blue", RED, BLUE)
        (alone,) = masks(scene % "fill red color none", RED)
        assert (outline == masks(scene % "color blue", BLUE)[0]).all(), scene
        assert (fill == alone & ~outline & ~outside(outline)).all(), scene


@pytest.mark.parametrize(
    ("shape", "strays"),
    [("rect 0,0 -> 120,90 radius 10 width 2", [(0, 7), (7, 0)]), ("pie r=10 from 20 to 130", [(-5, 6)])],
)
def test_only_an_opaque_solid_outline_confines(shape, strays):
    assert not scenelang.render(f"{shape} fill red color blue").pixels().keys() & strays
    for clauses in "color none", "color #0000ff80", "color blue dash [1,900]":
        assert all(scenelang.render(f"{shape} fill red {clauses}").pixels()[stray] == RED for stray in strays)
