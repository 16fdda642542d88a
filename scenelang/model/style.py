"""How a shape is drawn, apart from its place and its colours."""

from typing import Any, Literal, NamedTuple

import numpy as np

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel
from scenelang.base.arrays import Floats, Points

from .geometry import Box
from .transforms import Placement

MITER_LIMIT = 4
"""As in SVG: a miter that would be longer than so many widths is a bevel."""

ShapeWord = Literal["point", "line", "circle", "ellipse", "arc", "pie", "rect", "polygon", "curve", "flood", "text"]
ROUND_SHAPES = "circle", "ellipse", "arc", "pie"


class Clip(NamedTuple):
    """A clip window, and the algorithm that cuts lines to it; without one it is only a mask."""

    box: Box
    cutter: Choice | None = None
    slanted: tuple[Pixel, ...] = ()  # its corners, when a transform has turned it off its axes
    exact: tuple[float, ...] = ()  # the box before it was rounded, if the shapes have their placements


class Style(NamedTuple):
    """A field with the name of a clause gets that clause's value: from the statement, or the pen, or its default here.

    Shapes of one style are drawn together, so every value must be hashable.
    """

    kind: ShapeWord
    using: Choice
    clips: tuple[Clip, ...] = ()  # innermost first
    placement: Placement | None = None
    width: float = 1  # whole, unless there are samples
    dash: tuple[float, ...] = ()  # lengths on and off, an even number of them
    rule: str = "evenodd"
    cap: str = "butt"
    join: str = "round"
    samples: int = 0  # across a pixel, if the true shape is sampled and no algorithm draws it
    hatch: tuple[float, ...] = ()  # the angles of its lines
    gap: float = 6
    tangents: tuple[complex, ...] = ()  # after any transform
    neighbors: int = 4
    until: int | None = None  # the colour at which a flood stops

    @property
    def is_transformed(self) -> bool:
        """Known only if the shapes have their placements."""
        return bool(self.placement and self.placement.steps)

    @property
    def curve_keywords(self) -> dict[str, Any]:
        """What a curve's function takes, after the control points and t."""
        return self.using.keywords | ({"tangents": self.tangents} if self.using.algorithm.takes_tangents else {})

    def along_curve(self, control: Points, t: Floats) -> Points:
        return np.asarray(self.using.function(control, t, **self.curve_keywords))

    def reach(self, width: Floats) -> Floats:
        """How far beyond its geometry a shape of each width can set pixels. Any that lie further out may be lost."""
        return width / 2 * (MITER_LIMIT if self.join == "miter" else 1.5 if self.cap == "square" else 1) + 2
