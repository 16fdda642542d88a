"""Text: each glyph is rendered once, and stamped wherever it stands."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageChops, ImageDraw, ImageOps

from scenelang.base import fonts
from scenelang.base.arrays import Ints, expand, starts
from scenelang.model.display_list import Table
from scenelang.model.geometry import Lettering
from scenelang.model.transforms import unit_vector
from scenelang.raster.geometry.paths import box_around
from scenelang.raster.pixels.batch import Batch, View, pixels
from scenelang.raster.pixels.spans import Runs, Spans, union

_SHADES = 4  # few, so that edges look smooth and a GIF still has room for the exact colours
_INKED = 90  # of 255; under half, so that the thin strokes of turned, hard letters do not break
_LINE_SPACING = 1.25
_CACHED_SIZE = 200


class _Glyph(NamedTuple):
    """Its box is measured from the left end of its baseline, downwards, and leaves out `right` and `bottom`."""

    path: str
    size: int
    character: str
    advance: int
    box: tuple[int, ...]  # left, top, right, bottom
    is_hard: bool
    smear: int  # how many pixels bolder it is
    upright: "_Glyph | None" = None  # if it is turned: the same, before that
    turn: complex = 1  # what its places are multiplied by
    offset: complex = 0j  # and how far it then stands from its pixel


class _Typeset(NamedTuple):
    """The glyphs that have ink, one text after another."""

    glyphs: list[_Glyph]
    shape: Ints
    glyph: Ints
    x: Ints
    down: Ints  # how far its baseline is below the text's own y
    boxes: Ints  # from the text's own place, in four rows


def _set(table: Table) -> _Typeset:
    numbers: dict[_Glyph, int] = {}
    rows: list[int] = []
    for shape, index in enumerate(table.columns()[1].real.astype(np.int64).tolist()):
        lettering = table.shared.letterings[index]
        size, align, lines = lettering.size, lettering.align, lettering.text.split("\n")
        first_line = _first_baseline(lettering, len(lines))
        for count, line in enumerate(lines):
            glyphs = [_glyph(letter, size, lettering.font, lettering.samples == 1, lettering.bold) for letter in line]
            x = 0 if align == "left" else -round(sum(g.advance for g in glyphs) * (1 if align == "right" else 0.5))
            down = first_line + round(count * size * _LINE_SPACING)
            for glyph in glyphs:
                shown, *place = _turned(glyph, x, down, lettering.angle) if lettering.angle else (glyph, x, down)
                rows += shape, numbers.setdefault(shown, len(numbers)), *place
                x += glyph.advance
    shapes, glyph_numbers, xs, downs = np.array(rows, np.int64).reshape(-1, 4).T
    boxes = np.array([glyph.box for glyph in numbers], np.int64).reshape(-1, 4)[glyph_numbers].T
    boxes += np.array([xs, downs, xs, downs])
    inked = (boxes[0] < boxes[2]) & (boxes[1] < boxes[3])
    return _Typeset(list(numbers), shapes[inked], glyph_numbers[inked], xs[inked], downs[inked], boxes[:, inked])


def _turned(glyph: _Glyph, x: int, down: int, angle: float) -> tuple[_Glyph, int, int]:
    """About the middle of the text's own pixel. It keeps its fraction of a pixel, so that the line stays straight."""
    turn, middle = complex(*unit_vector(-angle)), 0.5 + 0.5j
    place = (complex(x, down) - middle) * turn + middle
    x, down = math.floor(place.real), math.floor(place.imag)
    offset = complex(round(4 * (place.real - x)), round(4 * (place.imag - down))) / 4
    left, top, right, bottom = glyph.box
    corners = np.array([complex(u, v) for u in (left, right) for v in (top, bottom)]) * turn + offset
    box = box_around(corners) if left < right and top < bottom else (0, 0, 0, 0)
    return glyph._replace(box=tuple(box), upright=glyph, turn=turn, offset=offset), x, down


def _first_baseline(lettering: Lettering, lines: int) -> int:
    """How far below the text's own y is the row just under the letters of its first line."""
    if lettering.valign == "baseline":
        return 1
    ascent, descent = fonts.load(lettering.font or fonts.BUILT_IN, lettering.size).getmetrics()
    height = ascent + round((lines - 1) * lettering.size * _LINE_SPACING) + descent
    return ascent - {"top": 0, "middle": height // 2, "bottom": height - 1}[lettering.valign]


def bounds(table: Table, y_up: bool) -> Ints:
    """The box round each text's ink, in four rows. Where it has none, the box is inside out."""
    setting, (x, y) = _set(table), pixels(table.columns()[0])
    boxes = np.array([[1], [1], [0], [0]]).repeat(table.size, axis=1)
    if len(heads := np.flatnonzero(starts(setting.shape))):
        low, stop = np.minimum.reduceat(setting.boxes[:2], heads, 1), np.maximum.reduceat(setting.boxes[2:], heads, 1)
        boxes[:, setting.shape[heads]] = np.concatenate([low, stop - 1])
    left, top, right, bottom = boxes
    return np.array([x + left, y - bottom, x + right, y - top] if y_up else [x + left, y + top, x + right, y + bottom])


def letters(batch: Batch, view: View) -> Iterator[Spans]:
    grid, window, setting = view.grid, view.grid.window, _set(batch.table)
    x, y = (axis[setting.shape] for axis in pixels(batch.table.columns()[0]))
    downwards = -1 if grid.y_up else 1
    left, top, right, bottom = setting.boxes
    rows = np.sort([y + downwards * top, y + downwards * bottom], axis=0)
    is_seen = (
        (x + right >= window.x_min) & (x + left <= window.x_max) & (rows[1] >= window.y_min) & (rows[0] <= window.y_max)
    )
    if not is_seen.any():
        return
    # Where the boxes of a text's glyphs overlap, a pixel may come twice.
    reached = np.maximum.accumulate(right + (setting.shape << 40)) - (setting.shape << 40)
    is_tight = np.zeros(batch.size, bool)
    is_tight[setting.shape[1:][(left[1:] < reached[:-1]) & (setting.shape[1:] == setting.shape[:-1])]] = True

    used, glyph = np.unique(setting.glyph[is_seen], return_inverse=True)
    glyphs = (setting.glyphs[number] for number in used)
    inks = [_cached_ink(one) if one.size <= _CACHED_SIZE else _ink(one) for one in glyphs]
    lengths = np.array([ink.shape[1] for ink in inks])
    row, first, last, level = np.concatenate(inks, axis=1)
    shape, x, y = setting.shape[is_seen], (x + setting.x)[is_seen], (y + downwards * setting.down)[is_seen]

    def stamped(which: Ints) -> Iterator[Spans]:
        for stamp, index in expand((lengths.cumsum() - lengths)[glyph[which]], lengths[glyph[which]]):
            stamp = which[stamp]
            runs = Runs(
                shape[stamp], y[stamp] + downwards * row[index], x[stamp] + first[index], x[stamp] + last[index]
            )
            seen = (runs.y >= window.y_min) & (runs.y <= window.y_max)
            yield grid.spans(runs.where(seen), level[index[seen]] / _SHADES)

    tight = is_tight[shape]
    loose = stamped(np.flatnonzero(~tight))
    yield from (
        batch._replace(blends=False).gathered([*loose, union(stamped(np.flatnonzero(tight)))]) if tight.any() else loose
    )


@lru_cache(maxsize=4096)
def _glyph(character: str, size: int, preferred: str | None, is_hard: bool, is_bold: bool) -> _Glyph:
    path = fonts.find(character, preferred) or fonts.BUILT_IN
    font, mode, smear = fonts.load(path, size), "1" if is_hard else "", max(1, round(size / 24)) if is_bold else 0
    left, top, right, bottom = map(int, font.getbbox(character, mode, anchor="ls"))
    box = (left, top - smear // 2, right + smear, bottom) if top < bottom else (left, top, right, bottom)
    return _Glyph(path, size, character, round(font.getlength(character, mode)) + smear, box, is_hard, smear)


def _picture(glyph: _Glyph) -> Image.Image:
    """Its box, and a spare column."""
    left, top, right, bottom = glyph.box
    size = right - left + 1, bottom - top
    if glyph.upright:
        back = 1 / glyph.turn
        corner = (complex(left, top) - glyph.offset) * back - complex(*glyph.upright.box[:2]) + (2 + 2j)
        matrix = back.real, -back.imag, corner.real, back.imag, back.real, corner.imag
        upright = ImageOps.expand(_picture(glyph.upright), 2)
        return upright.transform(size, Image.Transform.AFFINE, matrix, Image.Resampling.BILINEAR)
    image = Image.new("L", size)
    pen = ImageDraw.Draw(image)
    pen.fontmode = "1" if glyph.is_hard else "L"
    pen.text((-left, -top), glyph.character, 255, fonts.load(glyph.path, glyph.size), anchor="ls")
    for way in [(1, 0)] * glyph.smear + [(0, -1)] * (glyph.smear // 2):
        image = ImageChops.lighter(image, ImageChops.offset(image, *way))
    return image


def _ink(glyph: _Glyph) -> Ints:
    """Its runs of one shade, in four rows: how far down, the first x, the last x, and the shade."""
    left, top, _, _ = glyph.box
    image = _picture(glyph)
    shades = [_SHADES * (level > _INKED) if glyph.is_hard else round(level * _SHADES / 255) for level in range(256)]
    levels = np.array(image.point(shades))
    levels[:, -1] = 0  # a spare column, which ends every run
    changes = np.flatnonzero(starts(levels.ravel()))
    inked = np.flatnonzero(levels.ravel()[changes])
    row, first = np.divmod(changes[inked], image.width)
    last = first + changes[inked + 1] - changes[inked] - 1
    return np.array([row + top, first + left, last + left, levels[row, first]], np.int64)


_cached_ink = lru_cache(maxsize=1024)(_ink)
