"""Draw a sheet with Pillow."""

import math

import numpy as np
from PIL import Image

from scenelang.base import colors
from scenelang.raster.pixels.spans import Packed

from .sheet import Bars, Cells, Label, Sheet, Strokes, font_runs


def to_image(sheet: Sheet) -> Image.Image:
    bare = sheet.bare_cells()
    image = _magnified(bare) if bare else Image.new("RGBA", (sheet.width, sheet.height), colors.unpack(sheet.paper))
    for mark in sheet.marks[1 if bare else 0 :]:
        if isinstance(mark, Cells):
            image.paste(_magnified(mark), (mark.x, mark.y))
        elif isinstance(mark, Bars):
            _bars(image, mark)
        elif isinstance(mark, Strokes):
            _strokes(image, mark)
        else:
            _label(image, mark)
    return image


def to_packed(sheet: Sheet) -> Packed:
    """It may be the framebuffer itself."""
    bare = sheet.bare_cells()
    if bare and bare.zoom == 1 and len(sheet.marks) == 1:
        return bare.packed
    return np.asarray(to_image(sheet)).view("<u4")[:, :, 0]


def from_packed(packed: Packed) -> Image.Image:
    return Image.frombuffer("RGBA", packed.shape[::-1], np.ascontiguousarray(packed), "raw", "RGBA", 0, 1)


def on_white(image: Image.Image) -> Image.Image:
    """For formats that have no alpha."""
    return Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")


def _magnified(cells: Cells) -> Image.Image:
    height, width = cells.packed.shape
    return from_packed(cells.packed).resize((width * cells.zoom, height * cells.zoom), Image.Resampling.NEAREST)


def _ink(image: Image.Image, mask: Image.Image, x: int, y: int, color: int) -> None:
    """Blend a colour through a mask, whose corner is at x, y."""
    red, green, blue, alpha = colors.unpack(color)
    layer = Image.new("RGBA", mask.size, (red, green, blue, 0))
    layer.putalpha(mask if alpha == 255 else mask.point(lambda level: level * alpha // 255))
    image.alpha_composite(layer, (max(x, 0), max(y, 0)), (max(-x, 0), max(-y, 0)))


def _bars(image: Image.Image, bars: Bars) -> None:
    if not bars.boxes:
        return
    if colors.is_opaque(bars.color):
        for left, top, width, height in bars.boxes:
            corner = bars.x + left, bars.y + top
            image.paste(colors.unpack(bars.color), (*corner, corner[0] + width, corner[1] + height))
        return
    boxes = np.array(bars.boxes)
    (x, y), (right, bottom) = boxes[:, :2].min(0).tolist(), (boxes[:, :2] + boxes[:, 2:]).max(0).tolist()
    mask = np.zeros((bottom - y, right - x), np.uint8)
    for left, top, width, height in bars.boxes:
        mask[top - y : top - y + height, left - x : left - x + width] = 255
    _ink(image, Image.fromarray(mask), bars.x + x, bars.y + y, bars.color)


def _strokes(image: Image.Image, strokes: Strokes) -> None:
    from PIL import ImageDraw

    if not strokes.lines:
        return
    points, pad = np.concatenate(strokes.lines), strokes.width + 1
    x, y = math.floor(points.real.min() - pad), math.floor(points.imag.min() - pad)
    width, height = math.ceil(points.real.max() + pad) - x, math.ceil(points.imag.max() + pad) - y
    # Pillow's lines have hard edges, so they are drawn larger and then shrunk.
    scale = min(4, max(1, math.isqrt(30_000_000 // (width * height))))
    mask = Image.new("L", (width * scale, height * scale))
    draw, thickness = ImageDraw.Draw(mask), max(1, round(strokes.width * scale))
    for line in strokes.lines:
        fine = (line - complex(x, y)) * scale
        draw.line(fine.view(np.float64).tolist(), 255, thickness)
        for end in fine[[0, -1]] - (0.5 + 0.5j):
            reach = (thickness - 1) / 2
            draw.ellipse(
                [round(v) for v in (end.real - reach, end.imag - reach, end.real + reach, end.imag + reach)], 255
            )
    _ink(image, mask.reduce(scale), strokes.x + x, strokes.y + y, strokes.color)


def _label(image: Image.Image, label: Label) -> None:
    from PIL import ImageDraw

    from scenelang.base import fonts

    runs = [(fonts.load(path, label.size), text) for path, text in font_runs(label.text)]
    length = sum(font.getlength(text) for font, text in runs)
    pad = label.size
    mask = Image.new("L", (math.ceil(length) + 2 * pad, 3 * pad))
    x = 0.0
    for font, text in runs:
        ImageDraw.Draw(mask).text((pad + x, 2 * pad), text, 255, font, anchor="ls")
        x += font.getlength(text)
    left = label.x - round(length * {"start": 0, "middle": 0.5, "end": 1}[label.anchor])
    _ink(image, mask, left - pad, label.y - 2 * pad, label.color)
