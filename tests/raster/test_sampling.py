"""`samples N`, against testing every sample."""

import numpy as np
import pytest
from support import error_of, pixels
from true_shapes import band, in_polygon

import scenelang


def coverage(shape):
    """Alpha by row from the top, on a clear canvas of 41 by 41 round the origin."""
    return scenelang.render(f"canvas 41x41 origin center background none; {shape}").array[..., 3].astype(int)


def sampled(inside, n):
    along = (np.arange(41 * n) + 0.5) / n - 20.5
    return np.floor(255 * inside(along + 1j * along[::-1, None]).reshape(41, n, 41, n).mean((1, 3)) + 0.5)


def point(rng):
    return complex(round(rng.uniform(-24, 24), 4), round(rng.uniform(-24, 24), 4))


def written(points):
    return " -> ".join(f"{p.real},{p.imag}" for p in points)


def test_the_worked_examples():
    found = scenelang.render("canvas 4x4 background none; rect 0,0 -> 2,2 fill black color none samples 2").pixels()
    assert (found[0, 0][3], found[1, 0][3], found[1, 1][3]) == (64, 128, 255)
    assert (8, 8) in pixels("polygon 7.5,7.5 -> 12.5,28.125 -> 20,15 fill red color none samples 1")
    assert np.array_equal(coverage("circle r=9.3 smooth"), coverage("pen samples 4; circle r=9.3"))


@pytest.mark.parametrize("n", [1, 2, 3, 4, 7, 16])
def test_fills_equal_brute_force(n, rng):
    for _ in range(3):
        corners, centre, a, b = [point(rng) for _ in range(5)], point(rng) / 3, rng.uniform(1, 22), rng.uniform(1, 22)
        turn, at, style = np.exp(1j * np.radians(25)), written([centre]), f"fill black color none samples {n}"
        low, high = (
            -abs(corners[0].real) - 1j * abs(corners[0].imag),
            abs(corners[1].real) + 3 + 1j * (abs(corners[1].imag) + 6),
        )

        def in_ellipse(z, a=a, b=b):
            return (z.real / a) ** 2 + (z.imag / b) ** 2 < 1

        def in_rounded(z, low=low, high=high):
            return (
                abs(
                    z
                    - np.clip(z.real, low.real + 1.5, high.real - 1.5)
                    - 1j * np.clip(z.imag, low.imag + 1.5, high.imag - 1.5)
                )
                < 1.5
            )

        cases = [
            (f"polygon {written(corners)} {style}", lambda z, corners=corners: in_polygon(z, corners), 0),
            (f"ellipse a={a} b={b} at {at} {style}", lambda z, c=centre: in_ellipse(z - c), 0),
            (f"ellipse {written([centre - a - 1j * b, centre + a + 1j * b])} {style}", lambda z, c=centre: in_ellipse(z - c), 0),
            (f"rotate 25 {{ ellipse a={a} b={b} at {at} {style} }}", lambda z, c=centre, t=turn: in_ellipse(z / t - c), 0),
            (f"pie a={a} b={b} at {at} from 100 to 340 {style}", lambda z, c=centre: in_ellipse(z - c) & ((np.angle(z - c, deg=True) - 100) % 360 < 240), 0),
            (f"rotate 25 {{ rect {written([low, high])} radius 1.5 {style} }}", lambda z, t=turn: in_rounded(z / t), 2),
        ]  # fmt: skip
        for shape, inside, spare_samples in cases:
            assert abs(coverage(shape) - sampled(inside, n)).max() <= spare_samples * np.ceil(255 / n**2), shape


@pytest.mark.parametrize("n", [1, 3, 8])
def test_outlines_are_bands_round_the_true_curve(n, rng):
    for cap, join in ("butt", "round"), ("round", "miter"), ("square", "bevel"):
        points, width, r = [point(rng) for _ in range(4)], rng.uniform(0.3, 6), rng.uniform(1, 18)
        style = f"width {width} cap {cap} join {join} samples {n}"
        for kind in "line", "polygon":
            expected = sampled(lambda z: band(z, points, width / 2, cap, join, kind == "polygon"), n)  # noqa: B023
            assert np.array_equal(coverage(f"{kind} {written(points)} {style}"), expected)
        ring = sampled(lambda z: abs(abs(z - points[0] / 4) - r) < width / 2, n)  # noqa: B023
        assert np.array_equal(coverage(f"circle r={r} at {written([points[0] / 4])} {style}"), ring)


def test_a_curve_is_within_a_sample_of_brute_force():
    t = np.linspace(0, 1, 250)
    curve = (1 - t) ** 2 * (-15 - 12j) + 2 * t * (1 - t) * 40j + t**2 * (17 - 9j)
    found = coverage("curve -15,-12 -> 0,40 -> 17,-9 width 2.5 cap round smooth")
    assert abs(found - sampled(lambda z: band(z, list(curve), 1.25, "round"), 4)).max() <= 16


@pytest.mark.parametrize("n", [1, 2, 4])
def test_neighbours_tile(n, rng):
    for _ in range(20):
        hub, rim = (
            complex(rng.randint(-8, 8), rng.randint(-8, 8)) / 2,
            [-10 - 10j, 10.5 - 10j, 10.5 + 9.25j, -10 + 9.25j],
        )
        fan = sum(
            coverage(f"polygon {written([hub, p, q])} fill black color none samples {n}")
            for p, q in zip(rim, rim[1:] + rim[:1], strict=True)
        )
        assert abs(fan - coverage(f"rect -10,-10 -> 10.5,9.25 fill black color none samples {n}")).max() <= (n > 1) * 2


def test_smooth_dashes_go_by_true_length():
    way = np.exp(1j * np.arctan2(3, 4))
    found = coverage("line -12.03,-9.01 -> 11.97,8.99 width 2 dash [4,3] smooth")

    def inside(z):
        local = (z + 12.03 + 9.01j) / way
        return (local.real % 7 < 4) & (abs(local.real - 15) < 15) & (abs(local.imag) < 1)

    assert abs(found - sampled(inside, 4)).max() <= 16


def test_a_shape_with_a_great_many_runs_is_taken_in_bands(monkeypatch):
    from scenelang.raster.shapes import sampling

    scribble = "line [(19 * sin(7 * i), 19 * cos(3 * i)) for i in 0..40] color #0008 smooth"
    whole = coverage(scribble)
    monkeypatch.setattr(sampling, "_MOST_RUNS", 300)
    assert np.array_equal(coverage(scribble), whole)


def test_wu_on_rounded_points_is_told_of_smooth():
    for scene in "line [(x, x/10) for x in 0..40] using wu", "for x in 0..40 { line x,x/10 -> x+1,(x+1)/10 using wu }":
        with pytest.warns(scenelang.SceneWarning, match="(?s)no grey.*smooth"):
            pixels(scene)
    assert pixels("line 0,0 -> 9,0 -> 12,3 using wu") and pixels("line 0,0.2 -> 40,4.1 using wu")


@pytest.mark.parametrize("count", ["0", "17", "2.5"])
def test_the_number_of_samples_is_checked(count):
    assert "number of samples" in error_of(f"circle r=3 samples {count}").message


@pytest.mark.parametrize("middle", [45, 90, 133.3, 180])
def test_arcs_that_meet_tile_the_longer_arc(middle):
    arc = "arc r=12 from {} to {} width 5 samples 1 color #00000080;"
    both = scenelang.render(arc.format(30, middle) + arc.format(middle, 200))
    assert both.pixels() == scenelang.render(arc.format(30, 200)).pixels()


@pytest.mark.parametrize(
    ("scene", "words"),
    [
        ("circle r=9 smooth; circle r=12 color red; flood 0,0 color gold until black", "runs through a smooth outline"),
        ("circle r=9 smooth width 3; circle r=14 color red; flood 0,0 color gold until black", None),
        ("circle r=9 smooth; circle r=5; flood 0,0 color gold until black", None),
        ("circle r=20; circle r=5 smooth; circle r=9 fill white color none; flood 15,0 color red until black", None),
        ("line 0,0 -> 9,4 using dda smooth", "'dda' does not draw it"),
        ("pen smooth; circle r=5 using bresenham", "'bresenham' does not draw it"),
        ("pen using dda; line 0,0 -> 9,4 smooth", None),
        ("curve 0,0 -> 5,9 -> 9,9 -> 14,0 using bspline smooth", None),
    ],
)
def test_what_sampling_spoils_is_warned_of(scene, words, recwarn):
    scenelang.render(scene)
    assert [words in str(warning.message) for warning in recwarn] == [True] * bool(words)
