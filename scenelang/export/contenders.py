"""How each pixel of a comparison shows who set it, and how much of it."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from scenelang.base import colors
from scenelang.base.arrays import Floats, Ints, groups
from scenelang.base.diagnostics import SceneError
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pixels.blending import over_any
from scenelang.raster.pixels.framebuffer import Framebuffer


class Split(NamedTuple):
    """Pixels that are divided alike into stripes."""

    x: Ints
    y: Ints
    colors: list[int]
    name: str


def all_of(tally: Tally) -> str:
    return "both" if len(tally.names) == 2 else f"all {len(tally.names)}"


def set_name(tally: Tally, setters: int) -> str:
    return " + ".join(tally.names[member] for member in tally.members(setters))


def require_some(tallies: Sequence[Tally], layout: str) -> None:
    if not tallies:
        hint = "list algorithms, as in 'using dda, bresenham', or leave out --layout."
        raise SceneError(f"{layout} show the contenders of a comparison, but this scene has none", hint=hint)


def any_soft(tallies: Sequence[Tally]) -> bool:
    """Whether some contender covers a pixel only in part."""
    return any(tally.coverage is not None for tally in tallies)


def panel_titles(tallies: Sequence[Tally]) -> list[str]:
    require_some(tallies, "panels")
    count = max(len(tally.names) for tally in tallies)
    return [" / ".join(dict.fromkeys(t.names[i] for t in tallies if i < len(t.names))) for i in range(count)]


def showing(framebuffer: Framebuffer, tally: Tally, which: Ints) -> Ints:
    """Those of these indexes whose pixels are in the window, and have not been covered by a later shape."""
    which = which[framebuffer.window.holds(tally.x[which], tally.y[which])]
    seen: Ints = which[framebuffer.at(tally.x[which], tally.y[which]) == tally.shades_of(which)]
    return seen


def partly_covered(framebuffer: Framebuffer, tally: Tally) -> Ints:
    """The indexes of the pixels in sight that some contender covers less than wholly, or not at all."""
    which = tally.disputed if tally.coverage is None else np.flatnonzero((tally.coverage < 1).any(0))
    return showing(framebuffer, tally, which)


def tinted(color: int, coverage: Floats, background: int) -> Any:
    alpha = (255 * coverage + 0.5).astype(np.int64)
    return np.where(
        alpha > 0, over_any(np.maximum(alpha, 1) << 24 | color & 0xFFFFFF, np.int64(background)), background
    )


def splits(framebuffer: Framebuffer, tally: Tally) -> Iterator[Split]:
    """A disputed pixel has a stripe for each contender that set it. With coverage, each has its stripe in all."""
    which = partly_covered(framebuffer, tally)
    if tally.coverage is None:
        for part in groups(tally.setters[which]) if len(which) else ():
            setters = int(tally.setters[which[part[0]]])
            inks = [tally.color_of(member) for member in tally.members(setters)]
            yield Split(tally.x[which[part]], tally.y[which[part]], inks, set_name(tally, setters))
        return
    shares = tally.coverage[:, which]
    tints = np.array([tinted(tally.color_of(i), row, framebuffer.background) for i, row in enumerate(shares)])
    for part in groups(np.unique(tints, axis=1, return_inverse=True)[1].ravel()) if len(which) else ():
        named = zip(tally.names, shares[:, part[0]].tolist(), strict=True)
        name = " + ".join(f"{name} ({share:.0%})" for name, share in named if share)
        yield Split(tally.x[which[part]], tally.y[which[part]], tints[:, part[0]].tolist(), name)


class Alone(NamedTuple):
    """The picture as one contender makes it, and the pixels at which the others may have another."""

    framebuffer: Framebuffer
    x: Ints
    y: Ints
    coverage: Floats  # this contender's
    is_disputed: Any


def one_contender(framebuffer: Framebuffer, tallies: Sequence[Tally], index: int) -> Alone:
    alone, found = framebuffer.copy(), []
    for tally in tallies:
        which = partly_covered(framebuffer, tally)
        x, y, share = tally.x[which], tally.y[which], (tally.setters[which] >> index & 1) + 0.0
        is_among = index < len(tally.names)
        if is_among and tally.coverage is not None:
            share = tally.coverage[index, which]
        color = tally.color_of(index) if is_among else colors.BLACK
        alone.overwrite(alone.offset(x, y), tinted(color, share, alone.background))
        found.append((x, y, share, tally.setters[which] != tally.everyone))
    return Alone(alone, *map(np.concatenate, zip(*found, strict=True)))
