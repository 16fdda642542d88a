"""Who set which pixel in a comparison, and the colours that show it."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import NamedTuple

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats, Ints
from scenelang.model.shapes import Contest
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.raster.pixels.spans import Packed

NEUTRAL = colors.parse("#c4c4c4")
_SAME_COVERAGE = 1 / 255

# Okabe and Ito's palette for colour-blind readers, then colours of Paul Tol's for the sets of several contenders.
_PALETTE = "#e69f00 #0072b2 #009e73 #d55e00 #cc79a7 #56b4e9 #332288 #882255 #f0e442 #117733 #aa4499 #999933 #44aa99"


class Tally(NamedTuple):
    contest: Contest
    names: list[str]
    x: Ints  # of every pixel that any contender set, row by row from the top
    y: Ints
    setters: Ints  # for each pixel, a bit for each contender that set it
    shades: dict[int, int]  # the colour for each set of contenders that occurs, and for each contender alone
    coverage: Floats | None = None  # a row for each contender, if any covers some pixel only in part

    @property
    def everyone(self) -> int:
        return (1 << len(self.names)) - 1

    @property
    def disputed(self) -> Ints:
        """The indexes of the pixels that only some contenders set."""
        return np.flatnonzero(self.setters != self.everyone)

    @property
    def uneven(self) -> Ints:
        """The indexes of the pixels that the contenders do not cover alike."""
        if self.coverage is None:
            return self.disputed
        return np.flatnonzero((self.setters != self.everyone) | (np.ptp(self.coverage, axis=0) > _SAME_COVERAGE))

    def members(self, setters: int) -> list[int]:
        return [index for index in range(len(self.names)) if setters >> index & 1]

    def color_of(self, contender: int) -> int:
        return self.shades[1 << contender]

    def shades_of(self, which: Ints | slice) -> Packed:
        table = np.zeros(self.everyone + 1, np.uint32)
        table[list(self.shades)] = list(self.shades.values())
        return table[self.setters[which]]

    def paint(self, framebuffer: Framebuffer) -> None:
        framebuffer.overwrite(framebuffer.offset(self.x, self.y), self.shades_of(slice(None)))


def tally(contest: Contest, offsets: Sequence[Ints], framebuffer: Framebuffer) -> Tally:
    """`offsets` holds each contender's pixels, none of them twice."""
    pixels, which = np.unique(np.concatenate(offsets), return_inverse=True)
    bits = (1 << np.arange(len(offsets))).repeat([len(part) for part in offsets])
    setters = np.bincount(which, bits, len(pixels)).astype(np.int64)

    shades = {2 ** len(offsets) - 1: NEUTRAL}
    taken = {NEUTRAL, framebuffer.background}
    for index, contender in enumerate(contest.contenders):
        if contender.color is not None and contender.color >> 24 > 0 and contender.color | colors.BLACK not in taken:
            shades[1 << index] = contender.color | colors.BLACK
            taken.add(shades[1 << index])
    spare = (color for color in palette() if color not in taken)
    for group in [1 << index for index in range(len(offsets))] + np.unique(setters).tolist():
        if group not in shades:
            shades[group] = next(spare)
            taken.add(shades[group])

    names = distinct_names([contender.name for contender in contest.contenders])
    return Tally(contest, names, *framebuffer.coordinates(pixels), setters, shades)


def distinct_names(names: list[str]) -> list[str]:
    return [f"{name} #{i + 1}" if names.count(name) > 1 else name for i, name in enumerate(names)]


def palette() -> Iterator[int]:
    yield from map(colors.parse, _PALETTE.split())
    for n in count():
        yield colors.parse(f"hsl({n * 137.5 % 360:.0f}, 70%, {(30, 50, 70)[n % 3]}%)")
