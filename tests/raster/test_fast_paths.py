"""Each fast way of drawing gives just the pixels of the plain one."""

import numpy as np
import pytest

import scenelang
from scenelang.raster.geometry import bands, rings
from scenelang.raster.pixels import blending


def both_ways(scene, monkeypatch, owner, name, plain):
    fast = scenelang.render(scene).array
    with monkeypatch.context() as patched:
        patched.setattr(owner, name, plain)
        assert (scenelang.render(scene).array == fast).all(), scene


def test_a_ring_from_its_edges_is_the_band_of_its_sides(rng, rounds, monkeypatch):
    for _ in range(12 * rounds):
        width, samples = rng.choice([2, 3, 4, 7, 12, 31]), rng.choice(["", "", "smooth", "samples 3"])
        sizes = [(rng.randint(1, 60) + rng.choice([0, 0.3]), rng.randint(1, rng.choice([6, 60]))) for _ in range(12)]
        shapes = (f"ellipse a={a} b={b} at {i % 4 * 130 + 0.4},{i // 4 * 130}" for i, (a, b) in enumerate(sizes))
        scene = f"canvas 400x300; pen width {width} color #00000080 {samples}; {'; '.join(shapes)}"
        both_ways(scene, monkeypatch, rings, "suits", lambda ellipses: np.zeros(len(ellipses.u), bool))


def test_dashes_that_are_cut_are_those_of_testing_each_sample(rng, rounds, monkeypatch):
    for _ in range(25 * rounds):
        path = " -> ".join(
            f"{rng.randint(-40, 160) / 2},{rng.randint(-40, 160) / 2}" for _ in range(rng.choice([2, 4]))
        )
        dash = rng.choice(["dashed", "dotted", "dash [3,0,1,5]", "dash [0,4] cap round"])
        scene = f"canvas 60x60; line {path} {dash} width {rng.choice([0.5, 1, 4.5])} samples {rng.choice([1, 4, 5])}"
        both_ways(scene, monkeypatch, bands, "_has_long_dashes", lambda nib: False)


@pytest.mark.parametrize("canvas", ["canvas 256x300", "canvas 300x280 origin top-left", "canvas 90x90 background none"])
@pytest.mark.parametrize(
    "shape",
    [
        "circle r=40 + 20 * i at 30 * i, 99 fill hsv(50 * i, 1, 1, 0.3) color none",
        "polygon 0,9 * i -> 290,40 -> 100,100 -> 200,290 fill #0080ff50 color #ff000090 width 9 smooth",
        "rect 9 * i,0 -> 280,200 fill #ff000010 color navy width 30",
        "for k in 0..99 { point i % 2, k % 3 color hsv(7 * k, 1, 1, 0.1) }",
        "for k in 0..9 { line 0,0 -> 50,3 color hsv(7 * k, 1, 1, 0.1) }",
    ],
)
def test_blending_in_bulk_is_blending_one_pixel_at_a_time(canvas, shape, monkeypatch):
    def one_by_one(flat, offsets, color, _):
        for visit in np.split(np.arange(len(offsets)), np.flatnonzero(np.diff(offsets) <= 0) + 1):
            flat[offsets[visit]] = blending.over_any(
                color[visit].astype(np.int64), flat[offsets[visit]].astype(np.int64)
            )

    scene = f"{canvas}; for i in 0..5 {{ {shape} }}"
    fast = scenelang.render(scene).array
    both_ways(scene, monkeypatch, blending, "_LARGEST_BOX", 700)
    monkeypatch.setattr(blending, "by_boxes", lambda *_: False)
    both_ways(scene, monkeypatch, blending, "scattered", one_by_one)
    assert (scenelang.render(scene).array == fast).all()


def test_a_crowded_translucent_polyline_blends_each_pixel_once():
    scene = "canvas 30x30; line [(30 * random(), 30 * random()) for i in 1..80] color "
    solid, clear = (scenelang.render(scene + color).pixels() for color in ("red", "#ff000080"))
    assert clear == dict.fromkeys(solid, (255, 127, 127, 255))
