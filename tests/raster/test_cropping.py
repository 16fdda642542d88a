"""The canvas only crops, and tables only save time."""

import numpy as np
import pytest
from support import pixels

import scenelang
from scenelang.base.diagnostics import Source
from scenelang.language.program import Program
from scenelang.model.display_list import table_of
from scenelang.model.geometry import Box
from scenelang.model.scene import shapes_of
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer

pytestmark = pytest.mark.filterwarnings("ignore:.*is sampled")


def random_shape(rng):
    def path(count):
        return " -> ".join(f"{rng.randint(-45, 45)},{rng.randint(-45, 45)}" for _ in range(count))

    def radius():
        return rng.randint(0, 35)

    round_using = rng.choice(["midpoint", "bresenham", "polar", "cartesian"])
    stroke = rng.choice(
        [
            "",
            "",
            "",
            "dashed",
            "dash [3,2,1]",
            "width 2",
            "width 5",
            "width 3 dotted",
            "smooth",
            "samples 3 width 2.5 dashed cap round",
            "width 6 cap square join miter",
            "width 4 dotted cap round join bevel",
        ]
    )
    color = f" color #{rng.randrange(16**6):06x}{rng.choice(['', '80'])} "
    fill = rng.choice(["", "fill gold", "fill #0000ff40"])
    line_using = rng.choice(["dda", "midpoint", "bresenham", "dda(precision=single)"])
    return rng.choice([
        f"point {path(1)}{color}",
        f"line {path(2)} using {line_using}{color}{stroke}",
        f"line {path(2)}{color}",
        f"line {path(4)}{color}{stroke}",
        f"line {path(3)} using wu{color}",
        f"rect {path(2)}{color}{stroke} {fill}",
        f"polygon {path(5)}{color}{stroke} {fill}",
        f"curve {path(4)}{color}{stroke}",
        f"circle r={radius()} at {path(1)} using {round_using}{color}{stroke} {fill}",
        f"ellipse a={radius()} b={radius()} at {path(1)} using {round_using}{color}{stroke} {fill}",
        f"arc a={radius()} b={radius()} from {10 * radius()} to {10 * radius()}{color}{stroke} {fill}",
        f"rotate {radius()} {{ ellipse a={radius()} b={radius()}{color}{stroke} {fill} }}",
        f"clip {path(2)} {{ line {path(2)}{color} }}",
        f"pie a={radius()} b={radius()} at {path(1)} from {10 * radius()} to {10 * radius()}{color}{stroke} {fill}",
        f"rotate {rng.choice([0, 90, 20])} {{ rect {path(2)} radius {radius() // 2}{color}{stroke} fill [red, #00f8] }}",
        f"ellipse {path(2)}{color}{stroke} {fill}",
        f"polygon {path(4)} color [red, blue, #0f08, black] {stroke} fill [red, lime, blue, #0008]",
        f"rotate 20 {{ clip {path(2)} {{ line {path(3)} color [red, blue, lime] {stroke} }} }}",
        f'text "Ag" at {path(1)} size 30{color}',
    ])  # fmt: skip


def test_a_small_canvas_shows_the_same_as_a_large_one_and_a_figure(rng, rounds):
    for _ in range(80 * rounds):
        shape = random_shape(rng) + "; point 0,0"
        whole = scenelang.render(f"canvas 256x200 origin center; {shape}").pixels()
        assert scenelang.render(shape).pixels() == whole, shape
        seen = {(x, y): color for (x, y), color in whole.items() if 0 <= x < 21 and 0 <= y < 13}
        assert scenelang.render(f"canvas 21x13; {shape}").pixels() == seen, shape


def one_at_a_time(scene):
    renderer = Renderer(Program(Source(scene)))
    frame = renderer.scene(0)
    return renderer.render(
        frame._replace(items=[table_of([shape]) for shape in shapes_of(frame.items)])
    ).framebuffer.packed


@pytest.mark.parametrize("canvas", ["", "canvas 50x40", "canvas 256x30 origin center y down background none"])
def test_tables_paint_the_same_as_one_shape_at_a_time(canvas, rng, rounds):
    for _ in range(2 * rounds):
        scene = "\n".join([canvas, *(random_shape(rng) for _ in range(60))])
        assert np.array_equal(scenelang.render(scene).array.view("<u4")[..., 0], one_at_a_time(scene))


def test_translucent_shapes_blend_in_order_across_chunks():
    scene = (
        "canvas 900x9; for i in 0..99 { line 0,i % 9 -> 899,4 color rgba(i, 0, 255 - i, 0.4); circle r=i color #0f04 }"
    )
    assert np.array_equal(scenelang.render(scene).array.view("<u4")[..., 0], one_at_a_time(scene))


@pytest.mark.parametrize(
    "shape",
    [
        "rect x,y -> x + 9,y - 5 + i % 2 width 4 dashed",
        "ellipse a=9 b=4 + i % 2 at x,y width 3",
        "circle r=7 at x,y width 2 + i % 3 fill gold",
    ],
)
def test_wide_shapes_of_one_size_are_the_same_when_stamped(shape):
    scene = f"canvas 60x50; for i in 0..59 {{ let x, y = i * 7 % 70 - 5, i * 11 % 60 - 5; {shape} color rgba(4 * i, 0, 0, 0.5) }}"
    assert np.array_equal(scenelang.render(scene).array.view("<u4")[..., 0], one_at_a_time(scene))


@pytest.mark.parametrize("count", [3, 50, 100_000])
def test_of_two_writes_to_one_index_numpy_keeps_the_last(count):
    """Its manual does not promise this, and the painter relies on it."""
    offsets, colors = np.random.default_rng(count).integers(0, 40, count), np.arange(count, dtype=np.uint32)
    framebuffer = Framebuffer(Box(0, 0, 39, 0), True, 0)
    framebuffer.overwrite(offsets, colors)
    last = dict(zip(offsets.tolist(), colors.tolist(), strict=True))
    assert framebuffer.packed[0].tolist() == [last.get(offset, 0) for offset in range(40)]


def test_far_shapes_crop_exactly():
    assert {x for x, _ in pixels("canvas 60x9; line -999999999,4 -> 1e9,4 width 3 dashed")} == {
        x for x in range(60) if (x + 999999999) % 27 < 18
    }
    assert len(pixels("canvas 64x64; circle r=1e6 fill red")) == 64 * 64
    assert len(pixels("canvas 64x64; rect -1e9,-1e9 -> 1e9,1e9 fill red")) == 64 * 64
    assert pixels("canvas 8x8; circle r=1e6 at 0,1e6 + 4 width 3") == {(x, y) for x in range(8) for y in (3, 4, 5)}
    assert pixels("canvas 8x8; curve -1e9,-1e9 -> 0,0 -> 1e9,1e9") == {(i, i) for i in range(8)}


@pytest.mark.parametrize("width", [1, 5])
def test_a_huge_curve_crops_exactly(width, rng):
    for _ in range(15):
        far = [(rng.randint(-(10**6), 10**6), rng.randint(-(10**6), 10**6)) for _ in range(3)]
        shape = f"curve {[(rng.randint(0, 20), rng.randint(0, 20)), *far, (9, 9)]} width {width}"
        whole = pixels(f"canvas 300x300 origin center; {shape} dash [1e9,0]")  # never lifts, but is worked out whole
        assert pixels(f"canvas 21x21; {shape}") == {(x, y) for x, y in whole if 0 <= x <= 20 and 0 <= y <= 20}


def test_a_figure_is_only_as_large_as_what_is_drawn():
    assert scenelang.render("clip 0,0 -> 4,4 { line -1e9,-1e9 -> 1e9,1e9 }").array.shape == (5, 5, 4)
    assert scenelang.render("arc r=1e6 from 0 to 0.001").array.shape == (18, 1, 4)
    assert scenelang.render("line 0,0 -> 8,0 dashed; circle r=50 color none").array.shape == (1, 6, 4)


@pytest.mark.parametrize(
    "shapes",
    [
        ["rect 0,0 -> 70,60 radius 4", "scale 2,1 { rect 10,10 -> 30,30 radius 3 color red }", "rect 9,9 -> 40,50 radius 11"],
        ["pen color none; rect 0,0 -> 70,60 radius 4 fill red", "pen color none; scale 2,1 { rect 10,10 -> 30,30 radius 3 fill blue }", "pen color none; rect 9,9 -> 40,50 radius 11 fill lime"],
        ["arc r=12 from 180 to 270 width 5 samples 1", "arc r=1 at -8,-8 from 0 to 90 width 5 samples 1 color red", "arc r=9 from 180 to 270 width 2 samples 1 color blue"],
    ],
)  # fmt: skip
def test_a_shape_does_not_depend_on_those_that_are_drawn_with_it(shapes):
    alone = {pixel: color for shape in shapes for pixel, color in scenelang.render(shape).pixels().items()}
    assert scenelang.render("; ".join(shapes)).pixels() == alone
