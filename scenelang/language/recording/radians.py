"""Notice arcs whose angles were given in radians, where degrees are due."""

import math

import numpy as np

from scenelang.base.arrays import Floats
from scenelang.base.diagnostics import Source, Span
from scenelang.language.runtime.values import brief
from scenelang.model.display_list import Table

_TWO_TURNS = 4 * math.pi + 0.01
_USUAL_ANGLE = math.pi / 12  # people give multiples of this, to two places or more
_SHORT_ARC = 4  # pixels


class RadianWatch:
    """A statement is suspected by one of its arcs, and cleared by any with an angle too large to be radians."""

    def __init__(self) -> None:
        self._suspects: dict[Span, tuple[float, float, bool]] = {}
        self._cleared: set[int] = set()

    def see(self, arcs: Table, start: Floats, end: Floats) -> None:
        angles = np.stack([start, end])
        is_small = (abs(angles) <= _TWO_TURNS).all(0)
        self._cleared.update(arcs.start[~is_small].tolist())
        if not is_small.any():
            return
        angles = np.where(is_small, angles, 0)
        has_fraction = angles != np.round(angles)
        multiple = np.round(angles / _USUAL_ANGLE)
        is_multiple = has_fraction & (multiple != 0) & (abs(angles - multiple * _USUAL_ANGLE) < 0.005)
        is_usual = is_multiple.any(0) & (is_multiple | (angles == 0)).all(0)
        sweep = abs(angles[1] - angles[0])
        is_short = has_fraction.any(0) & (sweep >= 0.1) & (abs(angles) <= _TWO_TURNS / 2).all(0)
        is_short &= abs(arcs.points[arcs.first + 1]) * np.radians(sweep) < _SHORT_ARC
        for row in np.flatnonzero(is_usual | is_short)[:100].tolist():
            span = int(arcs.start[row]), int(arcs.end[row])
            self._suspects.setdefault(span, (float(start[row]), float(end[row]), bool(is_usual[row])))

    def warn(self, source: Source, is_animated: bool) -> None:
        """An arc that grows from frame to frame starts short, so in an animation that alone means nothing."""
        for span, (start, end, is_usual) in self._suspects.items():
            if span[0] not in self._cleared and (is_usual or not is_animated):
                meant = " to ".join(brief(round(math.degrees(angle), 0) + 0.0) for angle in (start, end))
                hint = f"an arc takes degrees: write from {meant}, or put degrees( ) round each angle."
                source.warn("this arc's angles look like radians", span, hint)
