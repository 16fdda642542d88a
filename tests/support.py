"""What many tests share."""

import io
import itertools
import subprocess
import sys
import textwrap
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import scenelang
from scenelang.algorithms.catalog import FAMILIES

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
BLACK, WHITE, RED, BLUE = (0, 0, 0, 255), (255, 255, 255, 255), (255, 0, 0, 255), (0, 0, 255, 255)


def thinned(cases):
    """Tuples of parameters, of which only every fourth is tried in a quick run."""
    return [pytest.param(*case, marks=pytest.mark.full_size if i % 4 else ()) for i, case in enumerate(cases)]


def pixels(source, **options):
    return set(scenelang.render(source, **options).pixels())


def grid(source):
    return scenelang.render(source).to_text(plain=True)


def art(text):
    return textwrap.dedent(text).lstrip("\n")


def error_of(source, **options):
    with pytest.raises(scenelang.SceneError) as caught:
        scenelang.render(source, **options)
    return caught.value


def value_of(expression, before=""):
    """An expression's value as `text` would print it."""
    from scenelang.base.diagnostics import Source
    from scenelang.language.program import Program
    from scenelang.renderer import Renderer

    return (
        Renderer(Program(Source(f"{before}\nlet it = {expression}\ntext it")))
        .scene(0)
        .items[-1]
        .shared.letterings[-1]
        .text
    )


def shown(value):
    """A Python value as a scene prints it."""
    if isinstance(value, dict):
        return "{" + ", ".join(f"{shown(key)}: {shown(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list | tuple):
        is_point = isinstance(value, tuple) and len(value) in (2, 3) and all(type(v) in (int, float) for v in value)
        return ("({})" if is_point else "[{}]").format(", ".join(map(shown, value)))
    return str(value).lower() if isinstance(value, bool) else value if isinstance(value, str) else f"{value:.10g}"


def every_using(family):
    """Each algorithm of a family with each combination of the options that can move a pixel, as written after `using`."""
    for name, algorithm in FAMILIES[family].items():
        if algorithm.construction:  # which traces no pixels
            continue
        moving = [(key, option) for key, option in algorithm.options.items() if not option.only_shows]
        choices = [
            [f"{key}={word}" for word in o.values] or ["", f"{key}={2 if o.high < 7 else 7}"] for key, o in moving
        ]
        for options in itertools.product(*choices):
            yield f"{name}({', '.join(options)})"


def pieces(found):
    """The number of 8-connected parts."""
    left, count = set(found), 0
    while left:
        count += 1
        todo = [left.pop()]
        while todo:
            x, y = todo.pop()
            near = left & {(x + i, y + j) for i in (-1, 0, 1) for j in (-1, 0, 1)}
            left -= near
            todo += near
    return count


def holes(found):
    """The number of pixels that are not set, and that the others close in."""
    xs, ys = zip(*found, strict=True)
    left = {(x, y) for x in range(min(xs) - 1, max(xs) + 2) for y in range(min(ys) - 1, max(ys) + 2)} - found
    todo = [min(left)]
    while todo:
        x, y = todo.pop()
        near = left & {(x, y), (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)}
        left -= near
        todo += near
    return len(left)


def marked(image):
    """The (column, row) of each pixel that is not zero."""
    return {(x, y) for y, x in np.argwhere(np.asarray(image)).tolist()}


def rendered_svg(svg, **options):
    resvg = pytest.importorskip("resvg_py", exc_type=ImportError)  # Wine lacks a library that it needs
    font = str(ROOT / "scenelang/base/font/DejaVuSans.ttf")
    png = resvg.svg_to_bytes(svg_string=svg, font_files=[font], skip_system_fonts=True, **options)
    return np.asarray(Image.open(io.BytesIO(bytes(png))).convert("RGBA"))


def command(*words, **options):
    """Run scenelang as a process of its own."""
    return subprocess.run([sys.executable, "-m", "scenelang", *map(str, words)], capture_output=True, **options)
