"""Write GIF and APNG a frame at a time, so that memory does not grow with the length.

Pillow compresses each frame; its own animation writers keep all the frames until the end.
"""

import struct
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, chain, pairwise
from typing import BinaryIO, NamedTuple

import numpy as np
from PIL import GifImagePlugin, Image

from scenelang.base import colors
from scenelang.base.arrays import Bools, Ints
from scenelang.raster.pixels.blending import over_opaque
from scenelang.raster.pixels.spans import Packed

from . import png
from .image import from_packed

# Browsers slow down anything shorter.
_SHORTEST_GIF_FRAME = 2  # hundredths of a second
_SHORTEST_APNG_FRAME = 11  # thousandths


class _Patch(NamedTuple):
    """The part of a frame that has to be written."""

    x: int
    y: int
    packed: Packed
    changed: Bools


def _patch(frame: Packed, under: Packed | None) -> _Patch:
    changed = np.ones(frame.shape, bool) if under is None else frame != under
    rows, columns = (np.flatnonzero(changed.any(axis)).tolist() or [0] for axis in (1, 0))
    part = slice(rows[0], rows[-1] + 1), slice(columns[0], columns[-1] + 1)
    return _Patch(columns[0], rows[0], frame[part], changed[part])


def _gif_patches(frames: Iterable[Packed]) -> Iterator[tuple[_Patch, bool, bool]]:
    """Each with whether its frame is opaque, and whether it may stay under the next.

    Pixels that turn transparent cannot be patched over the frame before: that must be written whole, and then cleared.
    """
    judged = ((frame, bool(frame.min() >> 24 == 255)) for frame in frames)
    under = None
    for current, following in pairwise(chain(judged, [None])):
        assert current
        frame, is_opaque = current
        stays = is_opaque and (following is None or following[1])
        yield _patch(frame, under) if stays else _Patch(0, 0, frame, frame >> 24 > 0), is_opaque, stays
        under = frame if stays else None


def write_gif(file: BinaryIO, frames: Iterable[Packed], durations: Sequence[float]) -> float:
    """Returns the largest share of a frame's pixels whose colours the format could not hold."""
    delays = _delays(durations, 100, _SHORTEST_GIF_FRAME)
    patches = _gif_patches(frame for index, frame in enumerate(frames) if index in delays)
    most_altered, area, can_clear = 0, 1, False
    for index, ((patch, opaque, stays), delay) in enumerate(zip(patches, delays.values(), strict=True)):
        if index == 0:
            area = patch.packed.size
            file.write(b"GIF89a" + struct.pack("<HHBBB", *patch.packed.shape[::-1], 0x80, 0, 0) + bytes(6))
            file.write(b"!\xff\x0bNETSCAPE2.0\x03\x01\x00\x00\x00")  # repeat for ever
        # Some readers show transparency only if the first frame, and each that is cleared, has a colour for it.
        image, clear, altered = _with_palette(patch, opaque, wants_clear=not stays or index == 0 < len(delays) - 1)
        can_clear |= index == 0 and clear is not None
        most_altered = max(most_altered, altered if opaque or can_clear else area)
        options = {"duration": 10 * delay, "disposal": 1 if stays else 2, "include_color_table": True}
        blocks = GifImagePlugin.getdata(
            image, patch[:2], **options, **({} if clear is None else {"transparency": clear})
        )
        file.writelines(blocks)
        blocks.clear()  # some versions of Pillow keep this list alive
    file.write(b";")
    return most_altered / area


def _delays(durations: Sequence[float], ticks_a_second: int, shortest: int) -> dict[int, int]:
    """The frames to show, each with its ticks. Rounding the clock keeps the total right."""
    *starts, end = (round(ticks_a_second * time) for time in accumulate(durations, initial=0.0))
    kept = [0]
    for index, start in enumerate(starts):
        if min(start - starts[kept[-1]], end - start) >= shortest:
            kept.append(index)
    stops = [starts[index] for index in kept[1:]] + [max(end, shortest)]
    return {index: stop - starts[index] for index, stop in zip(kept, stops, strict=True)}


def _with_palette(patch: _Patch, opaque: bool, wants_clear: bool = False) -> tuple[Image.Image, int | None, int]:
    """The patch as a palette image, the index of its pixels that are left alone, and how many had to change."""
    wanted = patch.packed[patch.changed]
    values = wanted if opaque else over_opaque(wanted, np.full_like(wanted, colors.WHITE))
    known, counts = np.unique(values, return_counts=True)
    needs_clear = len(values) < patch.packed.size or not opaque or (wants_clear and len(known) != 256)
    if len(known) == 256 and needs_clear and opaque and len(np.unique(patch.packed)) == 256:
        return _with_palette(patch._replace(changed=np.ones_like(patch.changed)), opaque)
    palette, nearest = _reduced(known, counts, 256 - needs_clear)
    indexes = nearest[known.searchsorted(values)]
    cells = np.full(patch.packed.shape, len(palette) % 256, np.uint8)
    cells[patch.changed] = indexes
    image = Image.frombytes("P", patch.packed.shape[::-1], cells.tobytes())
    image.putpalette(palette.view(np.uint8).reshape(-1, 4)[:, :3].tobytes() + bytes(3 * needs_clear))
    return image, len(palette) if needs_clear else None, int(np.count_nonzero(palette[indexes] != wanted))


def _reduced(known: Packed, counts: Ints, room: int) -> tuple[Packed, Ints]:
    """A palette, and each colour's place in it. If there are too many, the commonest half of it is still exact."""
    places = np.arange(len(known))
    if len(known) <= room:
        return known, places
    kept, rest = np.split(np.argsort(-counts, kind="stable"), [room // 2])
    merged = from_packed(known[None, rest]).convert("RGB").quantize(room - len(kept), Image.Quantize.MEDIANCUT)
    means = np.array(merged.getpalette(), np.uint32).reshape(-1, 3)[: room - len(kept)]
    places[kept], places[rest] = np.arange(len(kept)), len(kept) + np.asarray(merged, np.int64)[0]
    return np.concatenate([known[kept], colors.pack(*means.T)]).astype("<u4"), places


def write_apng(file: BinaryIO, frames: Iterable[Packed], durations: Sequence[float]) -> None:
    def chunk(kind: bytes, data: bytes) -> None:
        file.write(png.chunk(kind, data))

    if 1000 * min(durations) < _SHORTEST_APNG_FRAME:
        delays = _delays(durations, 1000, _SHORTEST_APNG_FRAME)
        frames = (frame for index, frame in enumerate(frames) if index in delays)
        durations = [delay / 1000 for delay in delays.values()]
    sequence, under = 0, None
    for frame, duration in zip(frames, durations, strict=True):
        patch, under = _patch(frame, under), frame
        size = patch.packed.shape[::-1]
        if sequence == 0:
            file.write(png.header(patch.packed))
            chunk(b"acTL", struct.pack(">II", len(durations), 0))
        delay = Fraction(duration).limit_denominator(int(0xFFFF / max(duration, 1)))
        # The two zeros: keep what is there, and replace the patch's pixels instead of blending them.
        chunk(b"fcTL", struct.pack(">IIIIIHHBB", sequence, *size, *patch[:2], *delay.as_integer_ratio(), 0, 0))
        if sequence == 0:
            chunk(b"IDAT", png.compressed(patch.packed))
        else:
            sequence += 1
            chunk(b"fdAT", struct.pack(">I", sequence) + png.compressed(patch.packed))
        sequence += 1
    file.write(png.END)
