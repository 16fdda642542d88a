"""Write GIF and APNG a frame at a time, so that memory does not grow with the length.

Pillow compresses each frame; its own animation writers keep all the frames until the end.
"""

import io
import struct
import zlib
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate
from typing import BinaryIO, NamedTuple

import numpy as np
from PIL import GifImagePlugin, Image

from .. import colors
from ..raster.framebuffer import Packed, over_opaque
from ..raster.runs import Bools
from .image import from_packed

_SHORTEST_GIF_FRAME = 2  # hundredths of a second; browsers slow down anything shorter


class _Patch(NamedTuple):
    """The part of a frame that has to be written."""

    x: int
    y: int
    packed: Packed
    changed: Bools


def _patches(frames: Iterable[Packed]) -> Iterator[_Patch]:
    previous = None
    for frame in frames:
        changed = np.ones(frame.shape, bool) if previous is None else frame != previous
        rows, columns = (np.flatnonzero(changed.any(axis)).tolist() or [0] for axis in (1, 0))
        part = slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)
        yield _Patch(columns[0], rows[0], frame[part], changed[part])
        previous = frame


def write_gif(file: BinaryIO, frames: Iterable[Packed], durations: Sequence[float], opaque: bool) -> bool:
    """Returns whether every colour could be kept exactly."""
    delays = _gif_delays(durations)
    shown = (frame for index, frame in enumerate(frames) if index in delays)
    # Pixels that turn transparent cannot be patched over the frame before: that frame must be cleared.
    patches = _patches(shown) if opaque else (_Patch(0, 0, frame, frame >> 24 > 0) for frame in shown)
    exact = True
    for index, (patch, delay) in enumerate(zip(patches, delays.values(), strict=True)):
        if index == 0:
            file.write(b"GIF89a" + struct.pack("<HHBBB", *patch.packed.shape[::-1], 0x80, 0, 0) + bytes(6))
            file.write(b"!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")  # repeat for ever
        image, clear, is_exact = _with_palette(patch, opaque)
        exact &= is_exact
        options = {"duration": 10 * delay, "disposal": 1 if opaque else 2, "include_color_table": True}
        blocks = GifImagePlugin.getdata(
            image, patch[:2], **options, **({} if clear is None else {"transparency": clear})
        )
        file.writelines(blocks)
        blocks.clear()  # some versions of Pillow keep this list alive
    file.write(b";")
    return exact


def _gif_delays(durations: Sequence[float]) -> dict[int, int]:
    """The frames to show, each with its hundredths of a second. Rounding the clock keeps the total right."""
    *starts, end = (round(100 * time) for time in accumulate(durations, initial=0.0))
    kept = [0]
    for index, start in enumerate(starts):
        if min(start - starts[kept[-1]], end - start) >= _SHORTEST_GIF_FRAME:
            kept.append(index)
    stops = [starts[index] for index in kept[1:]] + [max(end, _SHORTEST_GIF_FRAME)]
    return {index: stop - starts[index] for index, stop in zip(kept, stops, strict=True)}


def _with_palette(patch: _Patch, opaque: bool) -> tuple[Image.Image, int | None, bool]:
    """The patch as a palette image, the index of its pixels that are left alone, and whether it is exact."""
    values = patch.packed[patch.changed]
    is_exact = bool((values >> 24 == 255).all())
    if not is_exact:
        values = over_opaque(values, np.full_like(values, colors.WHITE))
    needs_clear = len(values) < patch.packed.size or not opaque
    room = 256 - needs_clear
    strip = from_packed(values[None, :] if len(values) else np.full((1, 1), colors.BLACK, np.uint32))
    if found := strip.getcolors(room):
        known = np.sort(np.array([colors.pack(*color) for _, color in found], "<u4"))  # type: ignore[misc]
        indexes, palette = known.searchsorted(values), known.view(np.uint8).reshape(-1, 4)[:, :3].tobytes()
    elif opaque and needs_clear and from_packed(patch.packed).getcolors(256):
        return _with_palette(patch._replace(changed=np.ones_like(patch.changed)), opaque)
    else:
        reduced = strip.convert("RGB").quantize(room, Image.Quantize.MEDIANCUT)
        indexes, palette, is_exact = np.asarray(reduced)[0], bytes(reduced.getpalette() or [])[: 3 * room], False
    clear = len(palette) // 3 if needs_clear else None
    cells = np.full(patch.packed.shape, clear or 0, np.uint8)
    cells[patch.changed] = indexes
    image = Image.frombytes("P", patch.packed.shape[::-1], cells.tobytes())
    image.putpalette(palette + bytes(3 * needs_clear))
    return image, clear, is_exact


def write_apng(file: BinaryIO, frames: Iterable[Packed], durations: Sequence[float]) -> None:
    def chunk(kind: bytes, data: bytes) -> None:
        file.write(struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data)))

    sequence = 0
    for patch, duration in zip(_patches(frames), durations, strict=True):
        size = patch.packed.shape[::-1]
        if sequence == 0:
            file.write(b"\x89PNG\r\n\x1a\n")
            chunk(b"IHDR", struct.pack(">IIBBBBB", *size, 8, 6, 0, 0, 0))
            chunk(b"acTL", struct.pack(">II", len(durations), 0))
        delay = Fraction(duration).limit_denominator(int(0xFFFF / max(duration, 1)))
        # The two zeros: keep what is there, and replace the patch's pixels instead of blending them.
        chunk(b"fcTL", struct.pack(">IIIIIHHBB", sequence, *size, *patch[:2], *delay.as_integer_ratio(), 0, 0))
        if sequence == 0:
            chunk(b"IDAT", _png_data(patch.packed))
        else:
            sequence += 1
            chunk(b"fdAT", struct.pack(">I", sequence) + _png_data(patch.packed))
        sequence += 1
    chunk(b"IEND", b"")


def _png_data(packed: Packed) -> bytes:
    """The compressed pixels of a PNG of this array."""
    still = io.BytesIO()
    from_packed(packed).save(still, "PNG")
    still.seek(8)
    parts = []
    while header := still.read(8):
        length, kind = struct.unpack(">I4s", header)
        data = still.read(length + 4)[:length]
        parts += [data] if kind == b"IDAT" else []
    return b"".join(parts)
