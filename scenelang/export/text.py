"""The ASCII grid, and the CSV list of pixels."""

import string
from collections.abc import Iterator, Sequence
from itertools import zip_longest

import numpy as np
from numpy.typing import NDArray

from scenelang.base import colors
from scenelang.base.arrays import CHUNK
from scenelang.base.diagnostics import printable
from scenelang.raster.pipeline.comparison import NEUTRAL, Tally
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer

from .contenders import all_of, any_soft, one_contender, panel_titles, set_name
from .layout import cropped
from .look import Caption, Look
from .plot import numbered

Characters = NDArray[np.uint8]
"""A character code for each pixel."""

_CHARACTERS = "#" + string.ascii_lowercase + string.digits + string.ascii_uppercase + "@%&*+=$~^<>/\\()[]{}!:;|_-,'\"`"
_OVERFLOW = "?"
_NAMED_IN_LEGEND = 24


def to_text(rendering: Rendering, look: Look, captions: Sequence[Caption] = ()) -> str:
    scene, framebuffer, tallies = cropped(rendering, look)
    if look.layout == "errors":
        from .error_plots import errors_as_lines

        lines, key = (
            errors_as_lines(tallies, framebuffer),
            ["An error is positive above a line, or outside a closed shape."],
        )
    elif look.layout == "panels":
        lines, key = _panels(framebuffer, tallies, look.plain, look.axes is not False)
    else:
        symbols, key = _symbols(framebuffer, tallies)
        lines = grid_lines(framebuffer, symbols, look)
    if not look.plain:
        key += [f"at {x},{y}: {printable(text)}" for x, y, text, _ in scene.labels if framebuffer.window.holds(x, y)]
        lines[:0] = [*map(printable, scene.title.split("\n")), ""] if scene.title else []
        unreplaced = () if scene.title and len(captions) == 1 else captions
        lines += ["", *key, *(line for caption in unreplaced for line in ["", *caption.lines])]
    return "\n".join(lines).encode("ascii", "backslashreplace").decode() + "\n"


def grid_lines(framebuffer: Framebuffer, symbols: dict[int, str], look: Look) -> list[str]:
    """`symbols` has a character for each colour."""
    return _lines(_grid(framebuffer, symbols), framebuffer, look.plain, look.axes is not False)


def _symbols(framebuffer: Framebuffer, tallies: Sequence[Tally]) -> tuple[dict[int, str], list[str]]:
    """A character for each colour, and the legend. Contenders are lettered, and a CSS colour gets its initial."""
    used, counts = np.unique(framebuffer.packed[framebuffer.packed != framebuffer.background], return_counts=True)
    meanings: dict[int, dict[str, None]] = {}
    wishes = {colors.BLACK: "#"}
    for tally in tallies:
        wishes |= {NEUTRAL: "#"} | {tally.color_of(i): "ABCDEF"[i] for i in range(len(tally.names))}
        for setters, shade in tally.shades.items():
            words = all_of(tally) if setters == tally.everyone else f"only {set_name(tally, setters)}"
            meanings.setdefault(shade, {})[f"set by {words}"] = None

    commonest = used[np.argsort(-counts, kind="stable")][: len(_CHARACTERS)].tolist()
    free, symbols, key = list(_CHARACTERS), {}, []
    for color in sorted(commonest, key=lambda color: (color not in wishes, wishes.get(color, ""))):
        name = colors.name_of(color) if len(used) <= _NAMED_IN_LEGEND and color not in meanings else None
        wish = "#" if len(used) == 1 else wishes.get(color, (name or "a")[0])
        symbols[color] = wish if wish in free else next((c for c in free if c != "#"), "#")
        free.remove(symbols[color])
        key.append(f"{symbols[color]}  " + (", or ".join(meanings.get(color, ())) or _described(color, name)))
    if len(used) > len(commonest):
        key.append(f"{_OVERFLOW}  any of {len(used) - len(commonest):,} rarer colours")
    background = framebuffer.background
    key.append(f".  background: {_described(background, colors.name_of(background)) if background else 'none'}")
    return symbols | {background: "."}, key


def _described(color: int, name: str | None) -> str:
    return f"{name} ({colors.to_hex(color)})" if name else colors.to_hex(color)


def _grid(framebuffer: Framebuffer, symbols: dict[int, str]) -> Characters:
    known = np.array(sorted(symbols), np.uint32)
    codes = np.array([ord(symbols[color]) for color in sorted(symbols)], np.uint8)
    grid = np.empty(framebuffer.packed.shape, np.uint8)
    for cells, row in zip(grid, framebuffer.packed, strict=True):
        index = known.searchsorted(row) % len(known)
        cells[:] = np.where(known[index] == row, codes[index], ord(_OVERFLOW))
    return grid


def _lines(grid: Characters, framebuffer: Framebuffer, plain: bool, axes: bool) -> list[str]:
    if plain:
        return [row.tobytes().decode() for row in grid]
    # Two characters make a cell about square.
    rows = [row.repeat(2).tobytes().decode().replace("..", ". ") for row in grid]
    if not axes:
        return [row.rstrip() for row in rows]
    window = framebuffer.window
    ys = range(window.y_max, window.y_min - 1, -1) if framebuffer.y_up else range(window.y_min, window.y_max + 1)
    x_room, y_room = (max(len(str(end)) for end in window[axis::2]) for axis in (0, 1))
    ticks, numbers = " " * (y_room + 1) + "+-", ""
    for x in numbered(window.x_min, window.x_max, (x_room + 1) / 2):
        column = y_room + 3 + 2 * (x - window.x_min)
        ticks = ticks.ljust(column, "-") + "+"
        numbers = numbers.ljust(column - (x < 0)) + str(x) + " "
    ruler = [ticks.ljust(y_room + 3 + 2 * window.width, "-"), numbers.rstrip()]
    return [f"{y:>{y_room}} | {row}".rstrip() for y, row in zip(ys, rows, strict=True)] + ruler


def _panels(framebuffer: Framebuffer, tallies: Sequence[Tally], plain: bool, axes: bool) -> tuple[list[str], list[str]]:
    panels = []
    for index, title in enumerate(panel_titles(tallies)):
        alone, x, y, shares, is_disputed = one_contender(framebuffer, tallies, index)
        grid = np.where(alone.packed == alone.background, ord("."), ord("#")).astype(np.uint8)
        grid[alone.row(y), x - alone.window.x_min] = np.select(
            [shares == 0, shares < 1, is_disputed],
            [ord("o"), ord("0") + np.clip(np.floor(10 * shares + 0.5), 1, 9), ord("@")],
            ord("#"),
        )
        lines = ([] if plain else [title]) + _lines(grid, alone, plain, axes)
        panels.append([line.ljust(max(map(len, lines))) for line in lines])
    key = ["#  agreed", "@  disputed, and set by this one", "o  disputed, and not set by this one", ".  background"]
    key += ["1 to 9  the tenths that this one covers"] * any_soft(tallies)
    return ["    ".join(row).rstrip() for row in zip_longest(*panels, fillvalue="")], key


def to_csv(framebuffer: Framebuffer) -> Iterator[str]:
    """The text in pieces, since it can be far larger than the picture."""
    yield "x,y,color\n"
    drawn = framebuffer.drawn()
    for start in range(0, len(drawn), CHUNK):
        x, y = framebuffer.coordinates(drawn[start : start + CHUNK])
        rows = zip(x.tolist(), y.tolist(), framebuffer.at(x, y).tolist(), strict=True)
        yield "".join(f"{x},{y},{colors.to_hex(color)}\n" for x, y, color in rows)
